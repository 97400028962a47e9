import { type Cell, cellText, isCellError } from "../base/cells";
import { InputError } from "../base/errors";
import { cellAt, type Grid, Kind } from "../base/grid";
import { quote } from "../base/wording";
import { nameKey, tidy } from "./names";
import { isNumberText } from "./numbers/number-text";

/** One column of a range. Rows count from 0 at the top of the range, whatever they hold. */
export class SheetColumn {
  readonly kinds: Uint8Array;
  readonly values: Float64Array;

  /**
   * @param name Its header, or the argument that it came from.
   * @param range How a message refers to the range.
   */
  constructor(
    readonly grid: Grid,
    readonly place: number,
    readonly name: string,
    readonly range: string = "the range",
  ) {
    this.kinds = grid.kinds.subarray(place * grid.rows, (place + 1) * grid.rows);
    this.values = grid.values.subarray(place * grid.rows, (place + 1) * grid.rows);
  }

  /** The cell as a result may repeat it. */
  cell(row: number): Cell {
    const cell = cellAt(this.grid, row, this.place);
    return isCellError(cell) ? null : cell;
  }

  text(row: number): string {
    return cellText(cellAt(this.grid, row, this.place));
  }

  isBlank(row: number): boolean {
    return this.kinds[row] === Kind.blank || (this.kinds[row] === Kind.text && tidy(this.text(row)) === "");
  }

  /** One column has several names where the header has several rows. */
  isSameAs(other: SheetColumn | undefined): boolean {
    return other?.grid === this.grid && other.place === this.place;
  }

  repeatsHeader(row: number): boolean {
    return nameKey(this.text(row)) === nameKey(this.name);
  }

  hasNumber(row: number): boolean {
    const kind = this.kinds[row];
    return kind === Kind.number || kind === Kind.boolean || (kind === Kind.text && isNumberText(this.text(row)));
  }

  /** An error that quotes a cell with its column and row. `rest` finishes the sentence and gives the remedy. */
  fault(row: number, rest: string): InputError {
    return new InputError(
      `Column ${quote(this.name)} holds ${quote(this.text(row))} in row ${row + 1} of ${this.range}, ${rest}`,
    );
  }

  errorValue(row: number): InputError {
    return this.fault(row, "which is an error value. Mend that cell, or clear it if the value is missing.");
  }
}

/** The rows from `first` up to, but without, `end`. */
export function rowsBetween(first: number, end: number): Int32Array {
  const rows = new Int32Array(Math.max(end - first, 0));
  for (let i = 0; i < rows.length; i++) rows[i] = first + i;
  return rows;
}

export function isBlankRow(grid: Grid, row: number): boolean {
  for (let at = row; at < grid.kinds.length; at += grid.rows) {
    const kind = grid.kinds[at];
    if (kind !== Kind.blank && (kind !== Kind.text || tidy(grid.texts[grid.values[at]]) !== "")) return false;
  }
  return true;
}

/** The row after the last number in any of the columns; `top` if there is none from there. */
export function endOfNumbers(columns: readonly SheetColumn[], top: number): number {
  let end = top;
  for (const column of columns) {
    let row = column.kinds.length - 1;
    while (row >= end && !column.hasNumber(row)) row--;
    end = row + 1;
  }
  return end;
}
