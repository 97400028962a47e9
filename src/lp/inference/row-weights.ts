// What the tests and the smoothing need of a response's regression. A row's weight is w = a′(X̂′X̂)⁻¹x̂.
import { dot, rescale, times } from "../../numeric/columns";
import { oneWayClusters } from "../../regression/covariance/clusters";
import type { ClusterShares } from "../../regression/fit";
import { byPeriod, groupSums } from "../../regression/groups";
import type { LinearFit } from "../../regression/models/linear-fit";
import { type Influence, influenceOf } from "./influences";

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

/** `size` is the shock's, by which `contrast` has been scaled. */
export function rowWeightsOf(fit: LinearFit, contrast: Float64Array, size: number, shares?: ClusterShares): RowWeights {
  const { rows, index } = fit.system.transformation;
  const [weights] = fit.rowWeights([contrast]);
  const squares = dot(weights, weights);
  const periods = byPeriod(index);
  // ψ° = w·(u + b·d·a′(X̂′X̂)⁻¹x), in which x is not projected.
  const gains = rescale(times(weights, fit.unprojectedWeights(contrast)), 1 / squares);
  const psi = shares ? groupSums(oneWayClusters(fit.spec.kind, fit.sandwich.clusters, rows), gains) : gains;
  return {
    precision: size ** 2 / squares,
    periods: periods.codes,
    squares: rescale(groupSums(periods, weights, weights), 1 / size ** 2),
    scores: groupSums(periods, weights, fit.solution.residuals),
    underNull: { ...influenceOf(fit, contrast, shares)!, psi },
  };
}
