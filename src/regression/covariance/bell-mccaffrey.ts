import {
  addScaled,
  areEqualMatrices,
  type Columns,
  dot,
  filled,
  norm,
  rescale,
  times,
  transpose,
} from "../../numeric/columns";
import { gram, product } from "../../numeric/products";
import { sum } from "../../numeric/statistics";
import { type Categories, clustersAt, oneWayClusters } from "./clusters";
import { rankOfEffects } from "../effects/absorb";
import { type Grouping, groupMeans, groupSums, liesWithin } from "../groups";
import type { ClusterCorrection, CovarianceKind } from "../keywords";
import { type Adjusted, ClusterLeverage, rowLeverages } from "./leverage";
import type { Transformation } from "../effects/transformations";

export interface CorrectionSpec {
  readonly kind: CovarianceKind;
  readonly correction: ClusterCorrection;
  readonly clusters?: readonly Categories[];
}

/** An estimate's row weights ã, corrected for leverage. */
export interface Corrected {
  readonly weights: Float64Array;
  /** The clusters fit so much of the estimate exactly that its variance can't be known. */
  readonly isTooFew: boolean;
  /** ν. */
  readonly df: number;
}

/** The share of Σa² that may lie in directions which a cluster fits exactly. */
const MOST_LOST = 0.01;
const SPARE_COLUMNS = 4;

/**
 * CR2 and CR3 (Bell and McCaffrey 2002) for one right side. An estimate a′y has the variance
 *
 *   Σ (ã_g′u_g)² over the clusters g,   ã_g = (I − H_gg)^(−r) a_g
 *
 * where H is the hat matrix, and r is ½ for CR2 and 1 for CR3. Nothing here depends on the left side.
 */
export class BellMcCaffrey {
  readonly clusters: Grouping;
  private readonly leverage: ClusterLeverage;
  /** The estimates corrected so far. They take no more columns than Q does, besides a few. */
  private readonly known: { readonly loadings: Float64Array; readonly corrected: Corrected }[] = [];

  /** `q` is an orthonormal basis of the transformed X̂. */
  constructor(
    private readonly q: Columns,
    transformation: Transformation,
    private readonly spec: CorrectionSpec,
  ) {
    const { kind, correction, clusters } = spec;
    const { rows, index, absorbed, scales } = transformation;
    this.clusters = oneWayClusters(kind, clustersAt(rows, index, clusters), rows);
    const ones = scales?.slice() ?? filled(rows.length, 1);
    const basis = absorbed > 0 ? [...q, rescale(ones, 1 / norm(ones))] : q;
    const free = freeShares(transformation, this.clusters, kind);
    this.leverage = new ClusterLeverage(basis, this.clusters, free, correction === "CR2" ? 0.5 : 1);
  }

  serves({ kind, correction, clusters }: CorrectionSpec): boolean {
    return kind === this.spec.kind && correction === this.spec.correction && clusters === this.spec.clusters;
  }

  /** The least-squares estimate whose row weights are Q times the loadings. */
  correct(loadings: Float64Array): Corrected {
    const found = this.recall(loadings);
    if (found) return found;
    const [rowWeights] = product(this.q, [loadings]);
    const squares = dot(rowWeights, rowWeights);
    const adjusted = this.leverage.adjust(rowWeights);
    const isTooFew = this.clusters.sizes.length < 2 || adjusted.lost > MOST_LOST * squares;
    const corrected = { weights: adjusted.weights, isTooFew, df: isTooFew ? NaN : this.satterthwaite(adjusted) };
    if (this.known.length < this.q.length + SPARE_COLUMNS) this.known.push({ loadings: loadings.slice(), corrected });
    return corrected;
  }

  /** That estimate's ã alone, which spares the work of ν. */
  weightsOf(loadings: Float64Array): Float64Array {
    return this.recall(loadings)?.weights ?? this.adjusted(product(this.q, [loadings])[0]);
  }

  /** ã for any row weights a, which it overwrites. */
  adjusted(rowWeights: Float64Array): Float64Array {
    return this.leverage.adjust(rowWeights).weights;
  }

  private recall(loadings: Float64Array): Corrected | undefined {
    return this.known.find((entry) => areEqualMatrices([entry.loadings], [loadings]))?.corrected;
  }

  /** ν = (Σ(d − |B|²))² / (Σd(d − 2|B|²) + ‖ΣBB′‖²), with d = mã′ã in each cluster; at most G − 1. */
  private satterthwaite({ weights, coordinates: b }: Adjusted): number {
    const d = times(groupSums(this.clusters, weights, weights), this.leverage.free);
    const lengths = rowLeverages(b);
    // BB′ and B′B have the same norm.
    const products = gram(d.length < b.length ? transpose(b) : b);
    const squares = products.reduce((total, column) => total + dot(column, column), 0);
    const spread = dot(d, addScaled(d.slice(), lengths, -2)) + squares;
    return Math.min((sum(d) - sum(lengths)) ** 2 / spread, d.length - 1);
  }
}

/**
 * Each cluster's m, which stands in for the leverage of effects that cut across clusters. Two-way effects take 1/G of
 * it, or with weights the cluster's share of them. Further effects take their rank's share of the rows.
 */
function freeShares({ rows, scales, effects }: Transformation, clusters: Grouping, kind: CovarianceKind): Float64Array {
  const free = filled(clusters.sizes.length, 1);
  if (!effects) return free;
  const { own, further } = effects;
  if (own.length === 2 && kind !== "robust") {
    const weights = scales ? groupMeans(clusters, times(scales, scales)) : free.slice();
    addScaled(free, weights, -1 / sum(weights));
  }
  if (further.length === 0) return free;
  const nested = further.filter((set) => liesWithin(set, clusters));
  return rescale(free, 1 - Math.max(0, effects.absorption.rank - rankOfEffects([...own, ...nested])) / rows.length);
}
