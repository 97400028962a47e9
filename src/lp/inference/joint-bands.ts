import { type Columns, zeros } from "../../numeric/columns";
import { criticalValue } from "../../numeric/distributions";
import { product } from "../../numeric/products";
import { Random } from "../../numeric/random";
import { quantileOfSorted } from "../../numeric/statistics";
import { normalLoadings } from "./influences";

const DRAWS_AT_ONCE = 1000;

/**
 * The sup-t critical value (Montiel Olea and Plagborg-Møller 2019): the `level` quantile of the greatest absolute
 * value among normals with these correlations.
 */
export function jointCriticalValue(
  correlations: Columns,
  { level, reps, seed }: { level: number; reps: number; seed: number },
): number {
  const pointwise = criticalValue(level);
  if (correlations.length < 2) return pointwise;
  return Math.max(pointwise, quantileOfSorted(greatestNormals(correlations, { reps, seed }).sort(), level, "exc"));
}

/** Draws of the greatest absolute value among standard normals with these correlations. */
export function greatestNormals(correlations: Columns, { reps, seed }: { reps: number; seed: number }): Float64Array {
  const loadings = normalLoadings(correlations);
  const random = new Random(seed);
  const greatest = new Float64Array(reps);
  for (let first = 0; first < reps; first += DRAWS_AT_ONCE) {
    const batch = greatest.subarray(first, first + DRAWS_AT_ONCE);
    const normals = zeros(batch.length, loadings.length);
    for (const column of normals) for (let draw = 0; draw < batch.length; draw++) column[draw] = random.normal();
    for (const column of product(normals, loadings)) {
      for (let draw = 0; draw < batch.length; draw++) batch[draw] = Math.max(batch[draw], Math.abs(column[draw]));
    }
  }
  return greatest;
}
