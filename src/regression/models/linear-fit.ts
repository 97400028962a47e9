import { gather, subIndex } from "../../data/panel";
import { type Note, note, type Notes } from "../../notes/note";
import { type Columns, identity, minus, times } from "../../numeric/columns";
import { product } from "../../numeric/products";
import { rememberLast } from "../../numeric/remember-last";
import { solveUpper, solveUpperTransposed } from "../../numeric/triangular";
import { CorrectedErrors } from "../covariance/corrected-errors";
import { type CovarianceSpec, Sandwich } from "../covariance/sandwich";
import { concentrationNote, mayBeConcentrated, sandwichNotes } from "../covariance/sandwich-warnings";
import {
  type Fit,
  type FittedRows,
  keptWeights,
  overKeptTerms,
  plainUncertainty,
  type Statistics,
  TooFewRows,
  type Uncertainty,
  withDropped,
} from "../fit";
import { isClusterCorrection } from "../keywords";
import { type LinearSystem, roundingFloor, type Solution, solveTransformed } from "../least-squares";
import { waldStatistic } from "../wald";
import { linearStatistics } from "./linear-statistics";

/** R′⁻¹C. */
const loadingsOf = rememberLast((r, contrasts) => contrasts.map((contrast) => solveUpperTransposed(r, contrast)));

/** A least-squares fit, in one stage or two, on transformed columns. */
export class LinearFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: Note[];
  readonly sandwich: Sandwich;
  /** Takes the sandwich's place under CR2 and CR3. */
  private readonly corrected?: CorrectedErrors;

  /** `directions` replaces Q in the scores, for an estimator that isn't plain least squares. */
  constructor(
    readonly system: LinearSystem,
    readonly solution: Solution,
    readonly spec: CovarianceSpec,
    directions: Columns = system.q,
  ) {
    const { design, transformation, regressors, df } = system;
    this.names = regressors.names;
    this.coefficients = withDropped(solution.coefficients, regressors.kept, this.names.length);
    this.observations = transformation.rows.length;
    if (df <= 0) throw new TooFewRows(this.observations, transformation.absorbed + this.names.length);

    const { index } = transformation;
    const bandwidth = spec.bandwidth(transformation.rows === design.rows ? index : subIndex(design.index, design.rows));
    const { residuals } = solution;
    this.sandwich = new Sandwich({ q: directions, residuals, transformation, df, bandwidth }, spec);
    this.df = this.sandwich.df;
    this.notes = sandwichNotes(this.sandwich);
    const { correction } = spec;
    if (!isClusterCorrection(correction)) return;
    const firstStageResiduals = (term: number): Float64Array | undefined => this.firstStageResiduals(term);
    this.corrected = new CorrectedErrors(system, { ...spec, correction }, { residuals, firstStageResiduals });
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.system.regressors.kept, (kept) =>
      (this.corrected ?? this.sandwich).covariance(this.loadings(kept)),
    );
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    if (this.corrected) return this.corrected.uncertainty(contrasts);
    const plain = plainUncertainty(this, contrasts, note("noStandardError"));
    if (!plain.some(({ se }) => se > 0)) return plain;
    const { sandwich } = this;
    // Many combinations' row weights would take as much memory as Q.
    if (!sandwich.areFew(contrasts) && sandwich.parts.q === this.system.q && !mayBeConcentrated(sandwich)) return plain;
    const weights = this.rowWeights(contrasts);
    return plain.map((one, j) => (one.se > 0 ? { ...one, note: concentrationNote(sandwich, weights[j]) } : one));
  }

  /** Each transformed row's share of the error in c′b: c′(X̂′X̂)⁻¹x̂u. */
  influence(contrast: Float64Array): Float64Array {
    return times(this.rowWeights([contrast])[0], this.solution.residuals);
  }

  /** b′V⁻¹b/r over those r of the given terms that were kept. NaN if too few clusters carry any of them. */
  waldF(terms: readonly number[]): { f: number; restrictions: number } {
    const { kept } = this.system.regressors;
    const contrasts = identity(kept.length).filter((_, place) => terms.includes(kept[place]));
    const restrictions = contrasts.length;
    const loadings = this.loadings(contrasts);
    if (restrictions === 0 || this.corrected?.isTooFew(loadings)) return { f: NaN, restrictions };
    const [coordinates] = product(this.system.r, [this.solution.coefficients]);
    const wald = waldStatistic(
      loadings,
      coordinates,
      (basis) => this.corrected?.products(basis) ?? this.sandwich.covariance(basis),
    );
    return { f: wald / restrictions, restrictions };
  }

  /**
   * The F of the outside instruments in each endogenous term's regression on Z: the least of them.
   * `serves` narrows the instruments that count for a term. Infinite where the first stage is an identity.
   */
  firstStageF(serves: (instrument: string, term: string) => boolean = () => true): number {
    const { design, transformation, regressors, instruments } = this.system;
    if (!instruments || !design.instruments?.length) return NaN;
    const df = this.observations - transformation.absorbed - instruments.kept.length;
    if (df <= 0) return NaN;
    const stage = { design, transformation, regressors: instruments, q: instruments.q, r: instruments.r, df };
    const firstOutside = instruments.names.length - design.instruments.length;
    const constants = this.names.length - design.regressors.length;

    const statistics = regressors.kept.flatMap((place, j) => {
      const term = design.regressors[place - constants];
      if (!design.endogenous?.includes(term)) return [];
      const [column] = product(regressors.q, [regressors.r[j]]);
      const solution = solveTransformed(stage, column, roundingFloor(gather(term.values, design.rows)));
      if (solution.ordinarySsr === 0) return [Infinity];
      const tested = instruments.kept.filter((at) => at >= firstOutside && serves(instruments.names[at], term.name));
      return [new LinearFit(stage, solution, this.spec).waldF(tested).f];
    });
    return Math.min(...statistics);
  }

  fitted(): FittedRows {
    const { rows, scales } = this.system.transformation;
    const unweighted = (column: Float64Array): Float64Array =>
      scales ? column.map((value, row) => value / scales[row]) : column;
    return { rows, outcome: unweighted(this.solution.y), residuals: unweighted(this.solution.residuals) };
  }

  statistics(): Statistics {
    return linearStatistics(this);
  }

  statisticsNotes(): Notes {
    const isExact = this.system.transformation.effects?.absorption.isRankExact ?? true;
    return isExact ? [] : [note("residualDfUnderstated")];
  }

  /** X(X̂′X̂)⁻¹c, which differs from the row weights only with instruments. */
  unprojectedWeights(contrast: Float64Array): Float64Array {
    const { regressors, r } = this.system;
    const [loadings] = this.loadings([keptWeights(contrast, regressors.kept)]);
    return product(regressors.q, product(regressors.r, [solveUpper(r, loadings)]))[0];
  }

  /** a = X̂(X̂′X̂)⁻¹c, which is never written to. */
  rowWeights(contrasts: Columns): Columns {
    const kept = contrasts.map((contrast) => keptWeights(contrast, this.system.regressors.kept));
    return this.sandwich.rowWeights(this.loadings(kept));
  }

  /** x − x̂ for the term at this place in `names`, if it is instrumented. */
  private firstStageResiduals(term: number): Float64Array | undefined {
    const { design, regressors, instruments, q, r } = this.system;
    const j = regressors.kept.indexOf(term);
    const regressor = design.regressors[term - (this.names.length - design.regressors.length)];
    if (!instruments || j < 0 || !design.endogenous?.includes(regressor)) return undefined;
    return minus(product(regressors.q, [regressors.r[j]])[0], product(q, [r[j]])[0]);
  }

  private loadings(contrasts: Columns): Columns {
    return loadingsOf(this.system.r, contrasts);
  }
}
