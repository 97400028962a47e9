import type { PanelIndex } from "../../data/panel";
import { type Columns, dot, rescale } from "../../numeric/columns";
import { gram, product, sandwich } from "../../numeric/products";
import { rememberLast } from "../../numeric/remember-last";
import { type Categories, type Clusters, clustersAt } from "./clusters";
import { rankOfEffects } from "../effects/absorb";
import { liesWithin } from "../groups";
import type { Correction, CovarianceKind } from "../keywords";
import { rowLeverages } from "./leverage";
import { middleMatrix, summedOver } from "./middle";
import type { Transformation } from "../effects/transformations";

export interface CovarianceSpec {
  readonly kind: CovarianceKind;
  /** L, given the usable rows before any differencing. */
  readonly bandwidth: (usable: PanelIndex) => number;
  /** CR2, CR3 and `stata` need a one-way kind. `stata` is the factor and the degrees of freedom of reghdfe and fixest. */
  readonly correction?: Correction | "stata";
  /** Columns that take the place of the unit, and then of the period, in clustered errors. */
  readonly clusters?: readonly Categories[];
  /** Multiplies by n/df, where df counts absorbed dummies. */
  readonly smallSample?: boolean;
  readonly prewhiten?: boolean;
}

export interface SandwichParts {
  /** The scores' directions, X̂R⁻¹. Working on this orthonormal Q keeps X′X and its conditioning out. */
  readonly q: Columns;
  readonly residuals: Float64Array;
  readonly transformation: Transformation;
  readonly df: number;
  readonly bandwidth: number;
}

/** A variance this far under its classical value is rounding error: a single cluster's scores, say, sum to zero. */
export const DEGENERATE = 1e-13;

const sharedProduct = rememberLast(product);

/** The covariance of the coordinates Rb. For c′b, pass the loadings R′⁻¹c. */
export class Sandwich {
  readonly sigma2: number;
  readonly clusters: Clusters;
  /** For t: the residuals', or under Stata's conventions one less than the clusters. */
  readonly df: number;
  private whole?: Columns;

  constructor(
    readonly parts: SandwichParts,
    readonly spec: CovarianceSpec,
  ) {
    this.sigma2 = dot(parts.residuals, parts.residuals) / parts.df;
    const { rows, index } = parts.transformation;
    this.clusters = clustersAt(rows, index, spec.clusters);
    const groups = spec.correction === "stata" && summedOver({ index, clusters: this.clusters }, spec.kind);
    this.df = groups ? groups.sizes.length - 1 : parts.df;
  }

  covariance(loadings: Columns): Float64Array[] {
    const { q } = this.parts;
    const classical = gram(loadings).map((column) => rescale(column, this.sigma2));
    if (this.spec.kind === "classical" || this.sigma2 === 0 || q.length === 0) return classical;

    const combineFirst = !this.whole && !this.spec.prewhiten && this.areFew(loadings);
    const covariance = combineFirst
      ? this.middle(this.rowWeights(loadings))
      : sandwich(loadings, (this.whole ??= this.middle(q)));
    covariance.forEach((column, j) => {
      if (column[j] < DEGENERATE * classical[j][j]) column[j] = NaN;
    });
    return covariance;
  }

  /** For a few combinations of many coefficients, it is far cheaper to work on their row weights than on all of Q. */
  areFew(loadings: Columns): boolean {
    return 2 * loadings.length <= this.parts.q.length;
  }

  /** Q times the loadings. It may be shared, so it is never written to. */
  rowWeights(loadings: Columns): Columns {
    return (this.areFew(loadings) ? sharedProduct : product)(this.parts.q, loadings);
  }

  /** For `cluster` and `cluster-time`: the rank of the effects that aren't nested in the clusters. */
  crossingRank(): number {
    const { index, effects } = this.parts.transformation;
    const clusters = summedOver({ index, clusters: this.clusters }, this.spec.kind)!;
    const sets = effects ? [...effects.own, ...effects.further] : [];
    return rankOfEffects(sets.filter((set) => !liesWithin(set, clusters)));
  }

  private middle(directions: Columns): Float64Array[] {
    const { q, transformation, df, bandwidth } = this.parts;
    const { index } = transformation;
    const { kind, correction, smallSample, prewhiten } = this.spec;
    if (kind === "classical") throw new Error("the classical covariance has no middle matrix");
    const n = index.unit.length;
    const scale = (clusters: number): number => {
      const forRows = smallSample ? n / df : 1;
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
    const { q, transformation } = this.parts;
    const { kind, correction, smallSample } = this.spec;
    if (kind === "robust") return q.length + (smallSample ? 0 : transformation.absorbed);
    return correction === "stata" && transformation.effects ? q.length + Math.max(1, this.crossingRank()) : q.length;
  }

  /** HC2 to HC4 divide each residual by a power of 1 − h, where h is its row's leverage. */
  private correctedResiduals(): Float64Array {
    const { q, residuals } = this.parts;
    const { correction } = this.spec;
    if (correction !== "HC2" && correction !== "HC3" && correction !== "HC4") return residuals;
    const leverage = rowLeverages(q);
    return residuals.map((residual, row) => {
      const h = leverage[row];
      const power =
        correction === "HC4" ? Math.min(4, (residuals.length * h) / q.length) : correction === "HC3" ? 2 : 1;
      // A row that has a coefficient to itself says nothing about the variance.
      return 1 - h < 1e-10 ? 0 : residual / (1 - h) ** (power / 2);
    });
  }
}
