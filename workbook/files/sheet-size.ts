import { InputError } from "../../src/base/errors";
import { withCommas } from "../../src/base/limits";

const MOST_CELLS = 100_000_000;

export function checkSheetSize(rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `A sheet spans ${withCommas(rows)} rows and ${withCommas(columns)} columns, and the limit is ` +
      `${withCommas(MOST_CELLS)} cells. Delete any stray cells far from the data, or the columns that aren't used.`,
  );
}
