import type { Cell, Table } from "../base/cells";
import type { Result } from "../formulas/result";

/**
 * A table in typed arrays, row by row. It moves between threads without a copy, and each caller unpacks its own.
 * Unlike a `Grid`, it tells an empty Note from a missing number.
 */
export interface PackedTable {
  readonly columns: number;
  readonly isNumber: Uint8Array;
  /** The number, or else the cell's place in `others`. */
  readonly values: Float64Array;
  readonly others: readonly Cell[];
}

export function packTable(table: Table): PackedTable {
  const columns = table[0].length;
  const isNumber = new Uint8Array(table.length * columns);
  const values = new Float64Array(isNumber.length);
  const places = new Map<Cell, number>();
  let at = 0;
  for (const row of table) {
    if (row.length !== columns) throw new Error(`a table of ${columns} columns has a row of ${row.length}`);
    for (const cell of row) {
      isNumber[at] = typeof cell === "number" ? 1 : 0;
      values[at++] = typeof cell === "number" ? cell : (places.get(cell) ?? places.set(cell, places.size).size - 1);
    }
  }
  return { columns, isNumber, values, others: [...places.keys()] };
}

export function unpackTable({ columns, isNumber, values, others }: PackedTable): Table {
  const table: Table = [];
  for (let at = 0; at < values.length;) {
    const row = new Array<Cell>(columns);
    for (let c = 0; c < columns; c++, at++) row[c] = isNumber[at] ? values[at] : others[values[at]];
    table.push(row);
  }
  return table;
}

export type PackedResult = Omit<Result, "table"> & { readonly table: PackedTable };

export const packResult = (result: Result): PackedResult => ({ ...result, table: packTable(result.table) });
