// What the tests and the smoothing need of a response's regression. A row's weight is w = a′(X̂′X̂)⁻¹x̂.
import { dot, rescale, times } from "../../numeric/columns";
import type { ClusterShares, Fit, Influence } from "../../regression/fit";
import { byPeriod, groupSums } from "../../regression/groups";

export interface RowWeights {
  /** d = 1/Σw², for a shock of one unit. */
  readonly precision: number;
  /** The periods that the regression uses, with each one's Σw² for a shock of one unit, and its Σψ. */
  readonly periods: Int32Array;
  readonly squares: Float64Array;
  readonly scores: Float64Array;
  /** What each row's or cluster's ψ gains, for each unit of the estimate, when the residuals are those of a zero response. */
  readonly underNull: Influence;
}

/**
 * `size` is the shock's, by which `contrast` has been scaled. `influence` is the estimate's own: by cluster if it has
 * `shares`, and otherwise by row. Undefined unless the fit is by least squares.
 */
export function rowWeightsOf(
  fit: Fit,
  contrast: Float64Array,
  { size, influence, shares }: { size: number; influence: Influence; shares?: ClusterShares },
): RowWeights | undefined {
  if (!fit.rowWeights || !fit.system) return undefined;
  const { weights, unprojected, residuals } = fit.rowWeights(contrast);
  const squares = dot(weights, weights);
  const periods = byPeriod(fit.system.transformation.index);
  // ψ° = w·(u + b·d·a′(X̂′X̂)⁻¹x), in which x is not projected.
  const gains = rescale(times(weights, unprojected), 1 / squares);
  return {
    precision: size ** 2 / squares,
    periods: periods.codes,
    squares: rescale(groupSums(periods, weights, weights), 1 / size ** 2),
    scores: groupSums(periods, weights, residuals),
    underNull: { ...influence, psi: shares?.sums(gains) ?? gains },
  };
}
