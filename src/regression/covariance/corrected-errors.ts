import { note } from "../../notes/note";
import { areEqualMatrices, type Columns, dot, zeros } from "../../numeric/columns";
import { gram, product } from "../../numeric/products";
import { solveUpperTransposed } from "../../numeric/triangular";
import { keptWeights, type Uncertainty, weighsDropped } from "../fit";
import { groupSums } from "../groups";
import type { LinearSystem } from "../least-squares";
import { BellMcCaffrey, type Corrected, type CorrectionSpec } from "./bell-mccaffrey";
import { clusterNoun } from "./clusters";
import { DEGENERATE } from "./sandwich";

/** What a fit adds to its right side. */
interface FitScores {
  readonly residuals: Float64Array;
  /** The row weights a for given loadings, if they aren't those of least squares. */
  readonly rowWeights?: (loadings: Float64Array) => Float64Array;
  readonly firstStageResiduals?: (term: number) => Float64Array | undefined;
}

interface RightSide {
  readonly spec: CorrectionSpec;
  readonly correction: BellMcCaffrey;
  /** It holds no more columns than Q does, besides a few. */
  readonly known: { readonly loadings: Float64Array; readonly corrected: Corrected }[];
}

/** By Q, so that the left sides which share a factorisation share its leverages too. */
const rightSides = new WeakMap<Columns, RightSide>();
const SPARE_COLUMNS = 4;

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
    return loadings.some((column) => this.leastSquares(column).isTooFew);
  }

  /** `contrasts` weigh all the terms, the dropped too. */
  uncertainty(contrasts: Columns): Uncertainty[] {
    const { regressors, r } = this.system;
    return contrasts.map((contrast) =>
      weighsDropped(contrast, regressors.kept)
        ? { se: NaN, df: NaN, note: note("noStandardError") }
        : this.uncertaintyOf(solveUpperTransposed(r, keptWeights(contrast, regressors.kept))),
    );
  }

  private uncertaintyOf(loadings: Float64Array): Uncertainty {
    const { residuals, firstStageResiduals } = this.scores;
    if (this.isVoid() || loadings.every((loading) => loading === 0)) {
      const psi = new Float64Array(0);
      return { se: 0, df: NaN, shares: { ids: new Int32Array(0), psi, phi: () => psi } };
    }
    const { isTooFew, df } = this.leastSquares(loadings);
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
    const ids = this.rightSide().correction.clusters.codes;
    return { se: Math.sqrt(variance), df, shares: { ids, psi, phi } };
  }

  private isVoid(): boolean {
    return this.variance === 0 || this.system.q.length === 0;
  }

  private isDegenerate(variance: number, loadings: Float64Array): boolean {
    return !this.scores.rowWeights && variance < DEGENERATE * this.variance * dot(loadings, loadings);
  }

  private sums(weights: Float64Array, errors: Float64Array): Float64Array {
    return groupSums(this.rightSide().correction.clusters, weights, errors);
  }

  private weightsOf(loadings: Float64Array): Float64Array {
    const { correction } = this.rightSide();
    const own = this.scores.rowWeights?.(loadings);
    if (own) return correction.weightsFor(own);
    return this.recall(loadings)?.weights ?? correction.weightsFor(product(this.system.q, [loadings])[0]);
  }

  private leastSquares(loadings: Float64Array): Corrected {
    const { correction, known } = this.rightSide();
    const found = this.recall(loadings);
    const corrected = found ?? correction.correct(product(this.system.q, [loadings])[0]);
    if (!found && known.length < loadings.length + SPARE_COLUMNS) known.push({ loadings: loadings.slice(), corrected });
    return corrected;
  }

  private recall(loadings: Float64Array): Corrected | undefined {
    return this.rightSide().known.find((entry) => areEqualMatrices([entry.loadings], [loadings]))?.corrected;
  }

  private rightSide(): RightSide {
    const { system, spec } = this;
    const found = rightSides.get(system.q);
    const { kind, correction, clusters } = found?.spec ?? {};
    if (found && kind === spec.kind && correction === spec.correction && clusters === spec.clusters) return found;
    const made = { spec, correction: new BellMcCaffrey(system.q, system.transformation, spec), known: [] };
    rightSides.set(system.q, made);
    return made;
  }
}
