import type { PanelIndex } from "../../data/panel";
import { type Columns, dot, rescale } from "../../numeric/columns";
import { gram, product, sandwich } from "../../numeric/products";
import { rankOfEffects } from "../effects/absorb";
import { liesWithin } from "../groups";
import type { Correction, CovarianceKind } from "../keywords";
import type { LinearSystem } from "../least-squares";
import { type Categories, type Clusters, clustersAt } from "./clusters";
import { rowLeverages } from "./leverage";
import { middleMatrix, summedOver } from "./middle";

export interface CovarianceSpec {
  readonly kind: CovarianceKind;
  /** L, given the usable rows before any differencing. */
  readonly bandwidth: (usable: PanelIndex) => number;
  /**
   * All but the rows' corrections need a one-way kind. `clusters` is the factor G/(G − 1), with G − 1 degrees of freedom.
   * `stata` adds the factor for the coefficients that reghdfe and fixest have.
   */
  readonly correction?: Correction | "clusters" | "stata";
  /** Columns that take the place of the unit, and then of the period, in clustered errors. */
  readonly clusters?: readonly Categories[];
  /** Multiplies by n/df, where df counts absorbed dummies. */
  readonly smallSample?: boolean;
  readonly prewhiten?: boolean;
}

export interface SandwichParts {
  readonly residuals: Float64Array;
  readonly bandwidth: number;
  /** The scores' directions, for an estimator in which they aren't the system's Q. */
  readonly directions?: Columns;
}

export const takesDfFromClusters = (correction: CovarianceSpec["correction"]): boolean =>
  correction === "clusters" || correction === "stata";

/** A variance this far under its classical value is rounding error: a single cluster's scores, say, sum to zero. */
export const DEGENERATE = 1e-13;

/**
 * The covariance of the coordinates Rb = Q′y: the middle matrix of the scores qu. Working on the orthonormal Q = X̂R⁻¹
 * keeps X′X and its conditioning out. For c′b, pass the loadings R′⁻¹c.
 */
export class Sandwich {
  readonly sigma2: number;
  readonly clusters: Clusters;
  /** For t: the residuals', or one less than the clusters. */
  readonly df: number;
  private readonly directions: Columns;
  private whole?: Columns;

  constructor(
    readonly system: LinearSystem,
    readonly parts: SandwichParts,
    readonly spec: CovarianceSpec,
  ) {
    this.directions = parts.directions ?? system.q;
    this.sigma2 = dot(parts.residuals, parts.residuals) / system.df;
    const { rows, index } = system.transformation;
    this.clusters = clustersAt(rows, index, spec.clusters);
    const groups = takesDfFromClusters(spec.correction) && summedOver({ index, clusters: this.clusters }, spec.kind);
    this.df = groups ? groups.sizes.length - 1 : system.df;
  }

  covariance(loadings: Columns): Float64Array[] {
    const { q } = this.system;
    const classical = gram(loadings).map((column) => rescale(column, this.sigma2));
    if (this.spec.kind === "classical" || this.sigma2 === 0 || q.length === 0) return classical;

    // The two routes round differently, so the choice must not depend on what was asked before.
    const combineFirst = !this.spec.prewhiten && this.system.areFew(loadings);
    const covariance = combineFirst
      ? this.middle(this.rowWeights(loadings))
      : sandwich(loadings, (this.whole ??= this.middle(this.directions)));
    covariance.forEach((column, j) => {
      if (column[j] < DEGENERATE * classical[j][j]) column[j] = NaN;
    });
    return covariance;
  }

  /** The directions times the loadings. */
  rowWeights(loadings: Columns): Columns {
    const { directions } = this.parts;
    return directions ? product(directions, loadings) : this.system.rowWeights(loadings);
  }

  /** For `cluster` and `cluster-time`: the rank of the effects that aren't nested in the clusters. */
  crossingRank(): number {
    const { index, effects } = this.system.transformation;
    const clusters = summedOver({ index, clusters: this.clusters }, this.spec.kind)!;
    const sets = effects ? [...effects.own, ...effects.further] : [];
    return rankOfEffects(sets.filter((set) => !liesWithin(set, clusters)));
  }

  private middle(directions: Columns): Float64Array[] {
    const { q, transformation, df } = this.system;
    const { bandwidth } = this.parts;
    const { index } = transformation;
    const { kind, correction, smallSample, prewhiten } = this.spec;
    if (kind === "classical") throw new Error("the classical covariance has no middle matrix");
    const n = index.unit.length;
    const scale = (clusters: number): number => {
      const forRows = smallSample ? n / df : 1;
      if (correction === "clusters") return clusters / (clusters - 1);
      if (correction === "HC1") return (forRows * n) / (n - q.length);
      if (correction !== "sss" && correction !== "stata") return forRows;
      return ((forRows * clusters) / (clusters - 1)) * ((n - 1) / (n - this.parameters()));
    };
    const residuals = this.correctedResiduals();
    return middleMatrix(
      { directions, residuals, index, clusters: this.clusters },
      { kind, bandwidth, prewhiten, scale },
    );
  }

  /** K in the factor (n − 1)/(n − K). Effects that are nested in the clusters cost only the constant. */
  private parameters(): number {
    const { q, transformation } = this.system;
    const { kind, correction, smallSample } = this.spec;
    if (kind === "robust") return q.length + (smallSample ? 0 : transformation.absorbed);
    return correction === "stata" && transformation.effects ? q.length + Math.max(1, this.crossingRank()) : q.length;
  }

  /** HC2 to HC4 divide each residual by a power of 1 − h, where h is its row's leverage. */
  private correctedResiduals(): Float64Array {
    const { residuals } = this.parts;
    const { correction } = this.spec;
    if (correction !== "HC2" && correction !== "HC3" && correction !== "HC4") return residuals;
    const leverage = rowLeverages(this.directions);
    return residuals.map((residual, row) => {
      const h = leverage[row];
      const power =
        correction === "HC4"
          ? Math.min(4, (residuals.length * h) / this.directions.length)
          : correction === "HC3"
            ? 2
            : 1;
      // A row that has a coefficient to itself says nothing about the variance.
      return 1 - h < 1e-10 ? 0 : residual / (1 - h) ** (power / 2);
    });
  }
}
