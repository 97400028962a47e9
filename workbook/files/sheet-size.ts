import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { withCommas } from "../../src/base/limits";
import { cellReference } from "../addresses";

/** Just under the longest string that JavaScript can hold. */
const MOST_MEGABYTES = 500;
const MOST_CELLS = 100_000_000;
/** A formula pays for blank cells as for full ones, so a larger sheet must have one in a hundred filled. */
const MOST_CELLS_IF_SPARSE = 10_000_000;

export function checkFileSize(bytes: number): void {
  if (bytes <= MOST_MEGABYTES * 1e6) return;
  throw new InputError(
    `It holds more than the limit of ${MOST_MEGABYTES} MB. Leave out the files or columns that aren't used.`,
  );
}

export function checkSheetSize(rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `A sheet spans ${withCommas(rows)} rows and ${withCommas(columns)} columns, to ` +
      `${cellReference({ row: rows - 1, column: columns - 1 })}, and the limit is ` +
      `${withCommas(MOST_CELLS)} cells. Delete any stray cells far from the data, or the columns that aren't used.`,
  );
}

/** The addresses of the lowest and the rightmost cell of a large rectangle that is nearly all blank; otherwise none. */
export function strayCells(rows: readonly InputCell[][]): string[] {
  const span = rows.length * rows[0].length;
  if (span <= MOST_CELLS_IF_SPARSE) return [];
  let filled = 0;
  let [lowest, rightmost] = Array(2).fill({ row: 0, column: -1 });
  for (let row = 0; row < rows.length; row++) {
    if (rows[row] === rows[row - 1]) continue;
    rows[row].forEach((cell, column) => {
      if ((cell ?? "") === "") return;
      filled++;
      lowest = { row, column };
      if (column >= rightmost.column) rightmost = lowest;
    });
    if (filled > span / 100) return [];
  }
  return [...new Set([lowest, rightmost].map((cell) => cellReference(cell)))];
}
