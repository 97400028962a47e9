import { type Column, type Data, variablesOf } from "../sources/data-source";

const ROWS_EXAMINED = 5000;

/** A column's figures, unit by unit. NaN stands for anything else. */
function seriesOf({ range, headerRow, columns }: Data, column: Column, unit: string): number[][] {
  const [own, keyed] = [columns.indexOf(column), columns.findIndex(({ name }) => name && name === unit)];
  const byUnit = new Map<unknown, number[]>();
  for (const row of range.slice(headerRow + 1, ROWS_EXAMINED)) {
    const series = byUnit.get(row[keyed]) ?? [];
    byUnit.set(row[keyed], series);
    series.push(parseFloat(String(row[own]).replace(",", ".")));
  }
  return [...byUnit.values()];
}

const changesIn = (series: readonly number[]): number[] => series.slice(1).map((value, row) => value - series[row]);

/** It is constant within units, as a sector is, or a trend in time, as an age or its square is. */
function isForeseeable(series: readonly number[][]): boolean {
  const first = series.map(changesIn);
  const third = first.map(changesIn).map(changesIn);
  return [first, third].some((changes) => {
    const known = changes.flat().filter(Number.isFinite);
    return known.length > 0 && known.every((change) => change === 0);
  });
}

/** Two columns agree wherever both have a figure. */
function isCopy(one: readonly number[], other: readonly number[]): boolean {
  return one.every((value, row) => value === other[row] || Number.isNaN(value - other[row]));
}

/**
 * The headers of the columns that a first model can use: none that effects or lags would absorb, and none that repeats
 * another. A 0/1 column serves only where measured ones are short.
 */
export function likelyVariables(data: Data, { unit, time }: Record<"unit" | "time", string>): string[] {
  const numeric = variablesOf(data, [unit, time, ...time.split(", ")]);
  const kept = new Map<Column, number[]>();
  for (const column of numeric) {
    const series = seriesOf(data, column, unit);
    const values = series.flat();
    if (!isForeseeable(series) && ![...kept.values()].some((other) => isCopy(values, other))) kept.set(column, values);
  }
  const usable = kept.size > 0 ? [...kept.keys()] : numeric;
  const measured = usable.filter(({ binary }) => !binary);
  const dummies = measured.length > 1 ? [] : usable.filter(({ binary }) => binary);
  return [...measured, ...dummies].map(({ name }) => name);
}
