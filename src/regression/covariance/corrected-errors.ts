import { note } from "../../notes/note";
import { type Columns, dot, zeros } from "../../numeric/columns";
import { gram } from "../../numeric/products";
import { keptWeights, type Uncertainty, weighsDropped } from "../fit";
import { groupSums } from "../groups";
import type { LinearSystem } from "../least-squares";
import type { BellMcCaffrey, CorrectionSpec } from "./bell-mccaffrey";
import { clusterNoun } from "./clusters";
import { DEGENERATE } from "./sandwich";

/** What a fit adds to its right side. */
interface FitScores {
  readonly residuals: Float64Array;
  /** The row weights a for given loadings, if they aren't those of least squares. */
  readonly rowWeights?: (loadings: Float64Array) => Float64Array;
  readonly firstStageResiduals?: (term: number) => Float64Array | undefined;
}

/** One fit's errors under CR2 or CR3: ψ = ã′u in each cluster, and covariances Σψψ′. For c′b, loadings are R′⁻¹c. */
export class CorrectedErrors {
  /** The residuals' mean square, which is 0 for an exact fit. */
  private readonly variance: number;

  constructor(
    private readonly system: LinearSystem,
    private readonly spec: CorrectionSpec,
    private readonly scores: FitScores,
  ) {
    this.variance = dot(scores.residuals, scores.residuals) / scores.residuals.length;
  }

  /** Σψψ′, whether or not enough clusters carry each combination. */
  products(loadings: Columns): Float64Array[] {
    if (this.isVoid()) return zeros(loadings.length, loadings.length);
    return gram(loadings.map((column) => this.sums(this.weightsOf(column), this.scores.residuals)));
  }

  covariance(loadings: Columns): Float64Array[] {
    if (this.isVoid()) return this.products(loadings);
    const isTooFew = loadings.map((column) => this.isTooFew([column]));
    const covariance = this.products(loadings);
    covariance.forEach((column, j) => {
      if (isTooFew[j] || this.isDegenerate(column[j], loadings[j])) column[j] = NaN;
    });
    return covariance;
  }

  isTooFew(loadings: Columns): boolean {
    return loadings.some((column) => this.correction.correct(column).isTooFew);
  }

  /** `contrasts` weigh all the terms, the dropped too. */
  uncertainty(contrasts: Columns): Uncertainty[] {
    const { regressors } = this.system;
    return contrasts.map((contrast) =>
      weighsDropped(contrast, regressors.kept)
        ? { se: NaN, df: NaN, note: note("noStandardError") }
        : this.uncertaintyOf(this.system.loadings([keptWeights(contrast, regressors.kept)])[0]),
    );
  }

  private uncertaintyOf(loadings: Float64Array): Uncertainty {
    const { residuals, firstStageResiduals } = this.scores;
    if (this.isVoid() || loadings.every((loading) => loading === 0)) {
      const psi = new Float64Array(0);
      return { se: 0, df: NaN, shares: { ids: new Int32Array(0), psi, phi: () => psi, sums: () => psi } };
    }
    const { isTooFew, df } = this.correction.correct(loadings);
    const { kind, clusters } = this.spec;
    if (isTooFew)
      return { se: NaN, df: NaN, note: note("tooFewClusters", { clusters: clusterNoun(kind, clusters) }), isTooFew };
    const weights = this.weightsOf(loadings);
    const psi = this.sums(weights, residuals);
    const variance = dot(psi, psi);
    if (this.isDegenerate(variance, loadings)) return { se: NaN, df: NaN, note: note("noStandardError") };
    const phi = (term: number): Float64Array => {
      const errors = firstStageResiduals?.(term);
      return errors ? this.sums(weights, errors) : new Float64Array(psi.length);
    };
    const groups = this.correction.clusters;
    const sums = (values: Float64Array): Float64Array => groupSums(groups, values);
    return { se: Math.sqrt(variance), df, shares: { ids: groups.codes, psi, phi, sums } };
  }

  private isVoid(): boolean {
    return this.variance === 0 || this.system.q.length === 0;
  }

  private isDegenerate(variance: number, loadings: Float64Array): boolean {
    return !this.scores.rowWeights && variance < DEGENERATE * this.variance * dot(loadings, loadings);
  }

  private sums(weights: Float64Array, errors: Float64Array): Float64Array {
    return groupSums(this.correction.clusters, weights, errors);
  }

  private weightsOf(loadings: Float64Array): Float64Array {
    const own = this.scores.rowWeights?.(loadings);
    return own ? this.correction.adjusted(own) : this.correction.weightsOf(loadings);
  }

  private get correction(): BellMcCaffrey {
    return this.system.correction(this.spec);
  }
}
