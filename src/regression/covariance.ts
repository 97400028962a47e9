import type { PanelIndex } from "../data/panel";
import { type Columns, dot, rescale } from "../numeric/columns";
import { gram, product, sandwich } from "../numeric/products";
import type { Correction, CovarianceKind } from "./keywords";
import { middleMatrix } from "./middle";

export interface CovarianceSpec {
  readonly kind: CovarianceKind;
  /** L, given the usable rows before any differencing. */
  readonly bandwidth: (usable: PanelIndex) => number;
  readonly correction?: Correction;
  /** Multiplies by n/df, where df counts absorbed dummies. */
  readonly smallSample?: boolean;
  readonly prewhiten?: boolean;
}

export interface SandwichParts {
  /** The scores' directions, X̂R⁻¹. Working on this orthonormal Q keeps X′X and its conditioning out. */
  readonly q: Columns;
  readonly residuals: Float64Array;
  readonly index: PanelIndex;
  readonly df: number;
  readonly bandwidth: number;
}

/** A variance this far under its classical value is rounding error: a single cluster's scores, say, sum to zero. */
const DEGENERATE = 1e-13;

/** The covariance of the coordinates Rb. For c′b, pass the loadings R′⁻¹c. */
export class Sandwich {
  private readonly sigma2: number;
  private whole?: Columns;

  constructor(
    readonly parts: SandwichParts,
    private readonly spec: CovarianceSpec,
  ) {
    this.sigma2 = dot(parts.residuals, parts.residuals) / parts.df;
  }

  covariance(loadings: Columns): Float64Array[] {
    const { q } = this.parts;
    const classical = gram(loadings).map((column) => rescale(column, this.sigma2));
    if (this.spec.kind === "classical" || this.sigma2 === 0 || q.length === 0) return classical;

    // For a few combinations of many coefficients, combining first is far cheaper.
    const combineFirst = !this.whole && !this.spec.prewhiten && 2 * loadings.length <= q.length;
    const covariance = combineFirst
      ? this.middle(product(q, loadings))
      : sandwich(loadings, (this.whole ??= this.middle(q)));
    covariance.forEach((column, j) => {
      if (column[j] < DEGENERATE * classical[j][j]) column[j] = NaN;
    });
    return covariance;
  }

  private middle(directions: Columns): Float64Array[] {
    const { q, index, df, bandwidth } = this.parts;
    const { kind, correction, smallSample, prewhiten } = this.spec;
    if (kind === "classical") throw new Error("the classical covariance has no middle matrix");
    const n = index.unit.length;
    const scale = (clusters: number): number => {
      const forRows = smallSample ? n / df : 1;
      if (correction === "HC1") return (forRows * n) / (n - q.length);
      return correction === "sss" ? ((forRows * clusters) / (clusters - 1)) * ((n - 1) / (n - q.length)) : forRows;
    };
    const residuals = this.correctedResiduals();
    return middleMatrix({ directions, residuals, index }, { kind, bandwidth, prewhiten, scale });
  }

  /** HC2 to HC4 divide each residual by a power of 1 − h, where h is its row's leverage. */
  private correctedResiduals(): Float64Array {
    const { q, residuals } = this.parts;
    const { correction } = this.spec;
    if (correction !== "HC2" && correction !== "HC3" && correction !== "HC4") return residuals;
    const leverage = new Float64Array(residuals.length);
    for (const column of q) for (let row = 0; row < column.length; row++) leverage[row] += column[row] ** 2;
    return residuals.map((residual, row) => {
      const h = leverage[row];
      const power =
        correction === "HC4" ? Math.min(4, (residuals.length * h) / q.length) : correction === "HC3" ? 2 : 1;
      // A row that has a coefficient to itself says nothing about the variance.
      return 1 - h < 1e-10 ? 0 : residual / (1 - h) ** (power / 2);
    });
  }
}
