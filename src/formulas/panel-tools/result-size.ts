import { InputError } from "../../base/errors";
import { checkFitsOnSheet, withCommas } from "../../base/limits";

/** A table may fit a sheet's rows and columns, and still not fit in memory. */
const MOST_CELLS = 30_000_000;

/** Call before building a table whose rows and columns both grow with the data. */
export function checkResultSize(rows: number, columns: number, remedy: string): void {
  checkFitsOnSheet(rows, columns, remedy);
  if (rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `The result would have ${withCommas(rows * columns)} cells, and the limit is ${withCommas(MOST_CELLS)}. ${remedy}`,
  );
}
