import { type Columns, dot } from "../numeric/columns";
import { crossProduct } from "../numeric/products";
import { orthogonalize } from "../numeric/qr";
import { cholesky, solveUpperTransposed } from "../numeric/triangular";
import { byUnit } from "./groups";
import { middleMatrix, type Scores } from "./covariance/middle";

/**
 * The Wald statistic for L′b = 0, where `covarianceOf` gives the covariance of any such combinations.
 * NaN if that is singular, as with fewer clusters than restrictions.
 */
export function waldStatistic(
  restrictions: Columns,
  estimates: Float64Array,
  covarianceOf: (combinations: Columns) => Columns,
): number {
  if (restrictions.length === 0) return NaN;
  // The test is the same on any basis of the restrictions, and an orthonormal one keeps collinearity out of it.
  const { q } = orthogonalize(restrictions, { tolerance: 0 });
  const factor = cholesky(covarianceOf(q), 1e-11);
  if (!factor) return NaN;
  const standardised = solveUpperTransposed(factor, crossProduct(q, [estimates])[0]);
  return dot(standardised, standardised);
}

/** S′(Σhh′)⁻¹S, where h is a unit's sum of the scores and S the sum of all. NaN if too few units inform them. */
export function clusteredScoreStatistic(scores: Scores): number {
  const { directions, residuals, index } = scores;
  const factor = byUnit(index).sizes.length > directions.length && cholesky(middleMatrix(scores, { kind: "cluster" }));
  if (!factor) return NaN;
  const whitened = solveUpperTransposed(factor, crossProduct(directions, [residuals])[0]);
  return dot(whitened, whitened);
}
