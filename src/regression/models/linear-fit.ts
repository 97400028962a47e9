import { gather, subIndex } from "../../data/panel";
import { type Note, note, type Notes } from "../../notes/note";
import { type Columns, identity, minus, times } from "../../numeric/columns";
import { product } from "../../numeric/products";
import { solveUpper } from "../../numeric/triangular";
import { CorrectedErrors } from "../covariance/corrected-errors";
import { type CovarianceSpec, Sandwich } from "../covariance/sandwich";
import { clusterSets, concentrationNote, mayBeConcentrated, sandwichNotes } from "../covariance/sandwich-warnings";
import { TooFewRows } from "../design";
import {
  type Fit,
  type FittedRows,
  type Influence,
  keptWeights,
  overKeptTerms,
  plainUncertainty,
  type RowWeighting,
  type Statistics,
  type Uncertainty,
  withDropped,
} from "../fit";
import { isClusterCorrection } from "../keywords";
import { type LinearSystem, roundingFloor, type Solution, solveTransformed } from "../least-squares";
import { waldStatistic } from "../wald";
import { classicalStatistics, linearStatistics } from "./linear-statistics";

/** A least-squares fit, in one stage or two, on transformed columns. */
export class LinearFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: Note[];
  readonly bandwidth: number;
  readonly isExact: boolean;
  private readonly sandwich: Sandwich;
  /** Takes the sandwich's place under CR2 and CR3. */
  private readonly corrected?: CorrectedErrors;

  /** `directions` replaces Q in the scores, for an estimator that isn't plain least squares. */
  constructor(
    readonly system: LinearSystem,
    readonly solution: Solution,
    readonly spec: CovarianceSpec,
    directions?: Columns,
  ) {
    const { design, transformation, regressors, df } = system;
    this.names = regressors.names;
    this.coefficients = withDropped(solution.coefficients, regressors.kept, this.names.length);
    this.observations = transformation.rows.length;
    if (df <= 0) throw new TooFewRows(this.observations, transformation.absorbed + this.names.length);

    const { index } = transformation;
    const bandwidth = spec.bandwidth(transformation.rows === design.rows ? index : subIndex(design.index, design.rows));
    const { residuals } = solution;
    this.sandwich = new Sandwich(system, { residuals, bandwidth, directions }, spec);
    this.bandwidth = bandwidth;
    this.isExact = this.sandwich.sigma2 === 0;
    this.df = this.sandwich.df;
    this.notes = sandwichNotes(this.sandwich);
    const { correction } = spec;
    if (!isClusterCorrection(correction)) return;
    const firstStageResiduals = (term: number): Float64Array | undefined => this.firstStageResiduals(term);
    this.corrected = new CorrectedErrors(system, { ...spec, correction }, { residuals, firstStageResiduals });
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.system.regressors.kept, (kept) =>
      (this.corrected ?? this.sandwich).covariance(this.system.loadings(kept)),
    );
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    if (this.corrected) return this.corrected.uncertainty(contrasts);
    const plain = plainUncertainty(this, contrasts, note("noStandardError"));
    if (!plain.some(({ se }) => se > 0)) return plain;
    const { sandwich } = this;
    // Many combinations' row weights would take as much memory as Q.
    if (!this.system.areFew(contrasts) && !sandwich.parts.directions && !mayBeConcentrated(sandwich)) return plain;
    const weights = sandwich.rowWeights(this.loadings(contrasts));
    return plain.map((one, j) => (one.se > 0 ? { ...one, note: concentrationNote(sandwich, weights[j]) } : one));
  }

  influence(contrast: Float64Array): Influence {
    const { kind, clusters } = this.spec;
    // These kinds pool residuals across rows, which has no counterpart across regressions.
    const isPooled = kind === "classical" || kind.startsWith("white2") || kind.startsWith("pcse");
    const [weights] = this.sandwich.rowWeights(this.loadings([contrast]));
    return {
      ids: this.system.transformation.rows,
      psi: times(weights, this.solution.residuals),
      middle: { kind: isPooled ? "robust" : kind, bandwidth: this.bandwidth, clusters },
    };
  }

  rowWeights(contrast: Float64Array): RowWeighting {
    const { regressors, r } = this.system;
    const loadings = this.loadings([contrast]);
    return {
      weights: this.sandwich.rowWeights(loadings)[0],
      unprojected: product(regressors.q, product(regressors.r, [solveUpper(r, loadings[0])]))[0],
      residuals: this.solution.residuals,
    };
  }

  clusterCount(): number | undefined {
    return clusterSets(this.sandwich).at(0)?.totals.length;
  }

  /** b′V⁻¹b/r over those r of the given terms that were kept. NaN if too few clusters carry any of them. */
  waldF(terms: readonly number[]): { f: number; restrictions: number } {
    const { kept } = this.system.regressors;
    const contrasts = identity(kept.length).filter((_, place) => terms.includes(kept[place]));
    const restrictions = contrasts.length;
    const loadings = this.system.loadings(contrasts);
    if (restrictions === 0 || this.corrected?.isTooFew(loadings)) return { f: NaN, restrictions };
    const [coordinates] = product(this.system.r, [this.solution.coefficients]);
    const wald = waldStatistic(
      loadings,
      coordinates,
      (basis) => this.corrected?.products(basis) ?? this.sandwich.covariance(basis),
    );
    return { f: wald / restrictions, restrictions };
  }

  firstStageF(serves: (instrument: string, term: string) => boolean = () => true): number {
    const { design, regressors } = this.system;
    const stage = this.system.firstStage();
    if (!stage || stage.df <= 0 || !design.instruments?.length) return NaN;
    const instruments = stage.regressors;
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

  classicalStatistics(): Statistics {
    return classicalStatistics(this);
  }

  statisticsNotes(): Notes {
    const isExact = this.system.transformation.effects?.absorption.isRankExact ?? true;
    return isExact ? [] : [note("residualDfUnderstated")];
  }

  /** x − x̂ for the term at this place in `names`, if it is instrumented. */
  private firstStageResiduals(term: number): Float64Array | undefined {
    const { design, regressors, instruments, q, r } = this.system;
    const j = regressors.kept.indexOf(term);
    const regressor = design.regressors[term - (this.names.length - design.regressors.length)];
    if (!instruments || j < 0 || !design.endogenous?.includes(regressor)) return undefined;
    return minus(product(regressors.q, [regressors.r[j]])[0], product(q, [r[j]])[0]);
  }

  /** For contrasts of all the terms, the dropped too. */
  private loadings(contrasts: Columns): Columns {
    return this.system.loadings(contrasts.map((contrast) => keptWeights(contrast, this.system.regressors.kept)));
  }
}
