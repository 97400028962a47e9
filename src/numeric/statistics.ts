/** Where a quantile lies among n sorted values: at (n + 1)p for `exc`, or at 1 + (n − 1)p for `inc`. */
export type QuantileMethod = "exc" | "inc";

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** NaN for no values. */
export function mean(values: Float64Array): number {
  const rough = sum(values) / values.length;
  // A second pass recovers the digits that a large offset costs the first.
  let excess = 0;
  for (let i = 0; i < values.length; i++) excess += values[i] - rough;
  return rough + excess / values.length;
}

/** Σ(x − mean)². */
export function centredSquares(values: Float64Array): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return total;
}

/** Divides by n − 1, or by n for a population. NaN for too few values. */
export function standardDeviation(values: Float64Array, population: boolean = false): number {
  const divisor = values.length - (population ? 0 : 1);
  return divisor > 0 ? Math.sqrt(centredSquares(values) / divisor) : NaN;
}

/** Interpolates linearly, and gives the least or greatest value beyond the ends. NaN for no values. */
export function quantileOfSorted(sorted: Float64Array, p: number, method: QuantileMethod): number {
  const n = sorted.length;
  if (n === 0) return NaN;
  const position = Math.min(Math.max(method === "exc" ? (n + 1) * p - 1 : (n - 1) * p, 0), n - 1);
  const below = Math.floor(position);
  const share = position - below;
  return share === 0 ? sorted[below] : sorted[below] + share * (sorted[below + 1] - sorted[below]);
}

/** The values that aren't missing, as a new column. */
export function validValues(values: Float64Array): Float64Array {
  const valid = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) valid[count++] = values[i];
  return valid.subarray(0, count);
}

/** The least and the greatest of the values strictly between two limits; ∞ and −∞ if there are none. */
export function extremesBetween(columns: readonly Float64Array[], above: number, below: number): Float64Array {
  // In plain variables that start from Infinity, V8 would box them, which is three times slower.
  const extremes = Float64Array.of(Infinity, -Infinity);
  for (const column of columns) {
    let least = extremes[0];
    let greatest = extremes[1];
    for (let i = 0; i < column.length; i++) {
      const value = column[i];
      if (value < least && value > above && value < below) least = value;
      if (value > greatest && value < below && value > above) greatest = value;
    }
    extremes[0] = least;
    extremes[1] = greatest;
  }
  return extremes;
}
