import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import { addScaled, filled, zeros } from "../numeric/columns";
import { completeRows, type PanelIndex } from "./panel";

/** Beyond this, rounding in λD′D swamps the data. */
const GREATEST_LAMBDA = 1e13;
const MOST_PERIODS = 2e7;

/**
 * Each unit's Hodrick–Prescott trend: the τ that minimises Σ(y − τ)² + λΣ(Δ²τ)², over the unit's own calendar. It is
 * missing where y is.
 */
export function hpTrend({ unit, period }: PanelIndex, values: Float64Array, lambda: number): Float64Array {
  if (lambda > GREATEST_LAMBDA) throw new InputError(`The HP filter's lambda is limited to 1e13. Use a smaller one.`);
  const trend = values.slice();
  const valid = completeRows([values], new Uint8Array(values.length).fill(1));
  for (let start = 0, end = 0, periodsSoFar = 0; start < valid.length; start = end) {
    while (end < valid.length && unit[valid[end]] === unit[valid[start]]) end++;
    if (end - start < 3 || lambda === 0) continue;
    const rows = valid.subarray(start, end);
    const first = period[rows[0]];
    const span = period[valid[end - 1]] - first + 1;
    if ((periodsSoFar += span) > MOST_PERIODS) {
      throw new InputError(
        `With their gaps, the units span more than ${withCommas(MOST_PERIODS)} periods, the HP filter's limit. ` +
          `Check the time column.`,
      );
    }
    const series = filled(span, NaN);
    for (const row of rows) series[period[row] - first] = values[row];
    const smoothed = smooth(series, lambda);
    for (const row of rows) trend[row] = smoothed[period[row] - first];
  }
  return trend;
}

/** Solves (M + λD′D)τ = My, where D takes second differences and M marks the values that exist, as both ends do. */
function smooth(y: Float64Array, lambda: number): Float64Array {
  const n = y.length;
  const solve = factorise(y, lambda);
  // Refining from the line through the ends recovers the digits that a large λ or a large offset would cost.
  const trend = y.map((_, t) => y[0] + ((y[n - 1] - y[0]) * t) / (n - 1));
  for (let pass = 0; pass < 4; pass++) {
    const residual = y.map((value, t) => (Number.isNaN(value) ? 0 : value - trend[t]));
    for (let t = 0; t + 2 < n; t++) {
      const bend = lambda * (trend[t + 2] - trend[t + 1] - (trend[t + 1] - trend[t]));
      residual[t] -= bend;
      residual[t + 1] += 2 * bend;
      residual[t + 2] -= bend;
    }
    addScaled(trend, solve(residual), 1);
  }
  return trend;
}

/** LDL′ of the pentadiagonal matrix, in O(n). The solver overwrites its argument. */
function factorise(y: Float64Array, lambda: number): (b: Float64Array) => Float64Array {
  const n = y.length;
  const [diagonal, below, twoBelow] = zeros(n + 2, 3);
  for (let t = 0; t < n; t++) {
    if (!Number.isNaN(y[t])) diagonal[t] += 1;
    if (t + 2 >= n) continue;
    diagonal[t] += lambda;
    diagonal[t + 1] += 4 * lambda;
    diagonal[t + 2] += lambda;
    below[t] -= 2 * lambda;
    below[t + 1] -= 2 * lambda;
    twoBelow[t] = lambda;
  }
  for (let t = 0; t < n; t++) {
    const [one, two] = [below[t], twoBelow[t]];
    below[t] /= diagonal[t];
    twoBelow[t] /= diagonal[t];
    diagonal[t + 1] -= one * below[t];
    below[t + 1] -= two * below[t];
    diagonal[t + 2] -= two * twoBelow[t];
  }
  return (b) => {
    for (let t = 1; t < n; t++) b[t] -= below[t - 1] * b[t - 1] + (t > 1 ? twoBelow[t - 2] * b[t - 2] : 0);
    for (let t = n - 1; t >= 0; t--) {
      b[t] = b[t] / diagonal[t] - (t + 1 < n ? below[t] * b[t + 1] : 0) - (t + 2 < n ? twoBelow[t] * b[t + 2] : 0);
    }
    return b;
  };
}
