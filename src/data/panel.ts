import { dot } from "../numeric/columns";

/** Where each row belongs. Rows run by unit, then by period. A time series is a panel of one unit. */
export interface PanelIndex {
  /** Each row's unit, counted from 0. */
  readonly unit: Int32Array;
  /** Each row's place on the time axis: 0 is the data's first period, and gaps are counted. */
  readonly period: Int32Array;
}

/** For each row, the row of the same unit `lag` periods earlier (later, if negative); −1 where there is none. */
export function laggedRows({ unit, period }: PanelIndex, lag: number): Int32Array {
  const size = unit.length;
  const found = new Int32Array(size);
  // Rows are sorted, so the row sought never moves backwards.
  for (let row = 0, at = 0; row < size; row++) {
    const own = unit[row];
    const wanted = period[row] - lag;
    while (at < size && (unit[at] < own || (unit[at] === own && period[at] < wanted))) at++;
    found[row] = at < size && unit[at] === own && period[at] === wanted ? at : -1;
  }
  return found;
}

const ONE_OR_NAN = Float64Array.of(1, NaN);

/** Each row's value `lag` periods earlier in the same unit; NaN where that period is absent. */
export function lagged(index: PanelIndex, values: Float64Array, lag: number): Float64Array {
  if (lag === 0) return values;
  const rows = laggedRows(index, lag);
  const result = new Float64Array(rows.length);
  // Row −1 reads the first value times NaN. A branch would be slow where gaps are scattered.
  for (let row = 0; row < rows.length; row++) {
    const isAbsent = rows[row] >>> 31;
    result[row] = values[rows[row] + isAbsent] * ONE_OR_NAN[isAbsent];
  }
  return result;
}

/** x(t) − x(t − lag). */
export function differenced(index: PanelIndex, values: Float64Array, lag: number = 1): Float64Array {
  const earlier = lagged(index, values, lag);
  const result = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) result[row] = values[row] - earlier[row];
  return result;
}

/** Visits each unit's rows, from `start` up to, but without, `end`. */
export function forEachUnit({ unit }: PanelIndex, visit: (start: number, end: number) => void): void {
  for (let start = 0, end = 1; start < unit.length; start = end++) {
    while (end < unit.length && unit[end] === unit[start]) end++;
    visit(start, end);
  }
}

/** Each unit's sum so far, with missing values as 0. */
export function runningSums({ unit }: PanelIndex, values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    sums[row] = (row > 0 && unit[row] === unit[row - 1] ? sums[row - 1] : 0) + (values[row] || 0);
  }
  return sums;
}

/** The rows, ascending, at which no column is missing, among those that `mask` marks with 1. */
export function completeRows(columns: readonly Float64Array[], mask: Uint8Array): Int32Array {
  const complete = completeMask(columns, mask);
  const rows = new Int32Array(complete.length);
  let count = 0;
  // Without a branch, which scattered gaps would make slow.
  for (let row = 0; row < complete.length; row++) {
    rows[count] = row;
    count += complete[row];
  }
  return rows.subarray(0, count);
}

/** A copy of `mask`, with 0 wherever a column is missing. */
export function completeMask(columns: readonly Float64Array[], mask: Uint8Array): Uint8Array {
  const complete = mask.slice();
  for (const column of columns) {
    // A sum of squares shows a missing value several times faster than a test of each row.
    if (!Number.isNaN(dot(column, column))) continue;
    for (let row = 0; row < complete.length; row++) if (Number.isNaN(column[row])) complete[row] = 0;
  }
  return complete;
}

/** A new column of the given rows. */
export function gather(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** The index of the given rows, which must ascend. Units and periods keep their numbers. */
export function subIndex(index: PanelIndex, rows: Int32Array): PanelIndex {
  const unit = new Int32Array(rows.length);
  const period = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    unit[i] = index.unit[rows[i]];
    period[i] = index.period[rows[i]];
  }
  return { unit, period };
}
