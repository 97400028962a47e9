import { InputError } from "./errors";

export const LIMITS = {
  dataRows: 1_048_575,
  regressors: 1000,
  variants: 300,
  horizons: 1000,
  replications: 100_000,
  gridPoints: 1000,
  termNesting: 20,
  termLength: 2000,
  termOperations: 500,
  movingAverage: 1000,
  dummyCells: 100_000_000,
  sheetRows: 1_048_576,
  sheetColumns: 16_384,
  cellText: 32_767,
} as const;

export const withCommas = (count: number): string => count.toLocaleString("en-US");

/** Call before building the columns, so that an oversized model costs nothing. */
export function checkRegressorCount(count: number): void {
  if (count <= LIMITS.regressors) return;
  throw new InputError(
    `The model has ${withCommas(count)} regressors, and the limit is ${withCommas(LIMITS.regressors)}. ` +
      `Use fewer terms or lags.`,
  );
}

/** Call before computing a table. `rows` counts its header; `remedy` says how to make it smaller. */
export function checkFitsOnSheet(rows: number, columns: number, remedy: string): void {
  if (rows <= LIMITS.sheetRows && columns <= LIMITS.sheetColumns) return;
  throw new InputError(
    `The result would have ${withCommas(rows)} rows and ${withCommas(columns)} columns, beyond a sheet's limit of ` +
      `${withCommas(LIMITS.sheetRows)} rows and ${withCommas(LIMITS.sheetColumns)} columns. ${remedy}`,
  );
}
