import { dot } from "../numeric/columns";
import { crossProduct } from "../numeric/products";
import { cholesky, solveUpperTransposed } from "../numeric/triangular";
import { byUnit } from "../regression/groups";
import { middleMatrix, type Scores } from "../regression/middle";

/** S′(Σ hh′)⁻¹S, where h is a unit's sum of scores and S = Σ h. NaN if too few units inform it. */
export function robustStatistic(scores: Scores): number {
  const { directions, residuals, index } = scores;
  if (byUnit(index).sizes.length <= directions.length) return NaN;
  const factor = cholesky(middleMatrix(scores, { kind: "cluster" }));
  if (!factor) return NaN;
  const whitened = solveUpperTransposed(factor, crossProduct(directions, [residuals])[0]);
  return dot(whitened, whitened);
}
