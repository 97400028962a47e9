import type { Cell, Table } from "../../base/cells";
import type { Call } from "../call";
import { checkResultSize } from "../panel-tools/result-size";
import type { Item } from "../tables";

/** A column of a result: its header, and its cell in each row below that. */
export type ResultColumn = readonly [header: Cell, cellAt: (row: number) => Cell];

/** `remedy` says how to make the table smaller, should it not fit. */
export function dataTable(columns: readonly ResultColumn[], rows: number, remedy: string): Table {
  checkResultSize(rows + 1, columns.length, remedy);
  const table: Table = [columns.map(([header]) => header)];
  for (let row = 0; row < rows; row++) table.push(columns.map((column) => column[1](row)));
  return table;
}

/** How a summary starts. */
export function settingsAndSize(call: Call, columns: number, rows: number): Item[] {
  return [...call.settings(), ["Rows", rows], ["Columns", columns]];
}
