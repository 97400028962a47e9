import { gather, subIndex } from "../data/panel";
import { type Columns, identity, times } from "../numeric/columns";
import { product } from "../numeric/products";
import { solveUpperTransposed } from "../numeric/triangular";
import { type CovarianceSpec, Sandwich } from "./covariance";
import { type Fit, type FittedRows, overKeptTerms, type Statistics, TooFewRows, withDropped } from "./fit";
import { type LinearSystem, roundingFloor, type Solution, solveTransformed } from "./least-squares";
import { linearStatistics } from "./linear-statistics";
import { waldStatistic } from "./wald";

/** A least-squares fit, in one stage or two, on transformed columns. */
export class LinearFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: readonly string[] = [];
  readonly sandwich: Sandwich;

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
    this.df = df;
    if (df <= 0) throw new TooFewRows(this.observations, transformation.absorbed + this.names.length);

    const { index } = transformation;
    const bandwidth = spec.bandwidth(transformation.rows === design.rows ? index : subIndex(design.index, design.rows));
    this.sandwich = new Sandwich({ q: directions, residuals: solution.residuals, index, df, bandwidth }, spec);
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.system.regressors.kept, (kept) =>
      this.sandwich.covariance(this.loadings(kept)),
    );
  }

  /** Each transformed row's share of the error in c′b: c′(X̂′X̂)⁻¹x̂u. */
  influence(contrast: Float64Array): Float64Array {
    const { q, residuals } = this.sandwich.parts;
    const kept = Float64Array.from(this.system.regressors.kept, (term) => contrast[term]);
    return times(product(q, this.loadings([kept]))[0], residuals);
  }

  /** b′V⁻¹b/r over those r of the given terms that were kept. */
  waldF(terms: readonly number[]): { f: number; restrictions: number } {
    const { kept } = this.system.regressors;
    const contrasts = identity(kept.length).filter((_, place) => terms.includes(kept[place]));
    const restrictions = contrasts.length;
    if (restrictions === 0) return { f: NaN, restrictions };
    const [coordinates] = product(this.system.r, [this.solution.coefficients]);
    const wald = waldStatistic(this.loadings(contrasts), coordinates, (loadings) => this.sandwich.covariance(loadings));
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
    return { rows: this.system.transformation.rows, outcome: this.solution.y, residuals: this.solution.residuals };
  }

  statistics(): Statistics {
    return linearStatistics(this);
  }

  private loadings(contrasts: Columns): Columns {
    return contrasts.map((contrast) => solveUpperTransposed(this.system.r, contrast));
  }
}
