import { gather, laggedRows, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import { allNotes, note, type Notes } from "../../notes/note";
import { type Columns, dot, identity, norm, rescale } from "../../numeric/columns";
import { chiSquareTail, twoSidedP } from "../../numeric/distributions";
import { crossProduct, divideByUpper, sandwich } from "../../numeric/products";
import { orthogonalize, RANK_TOLERANCE } from "../../numeric/qr";
import { sum } from "../../numeric/statistics";
import { solveUpper, solveUpperTransposed } from "../../numeric/triangular";
import { type Design, TooFewRows, Underidentified } from "../design";
import { differencesAt } from "../effects/transformations";
import {
  type Fit,
  type FittedRows,
  overKeptTerms,
  plainUncertainty,
  type Statistics,
  type Uncertainty,
  withDropped,
} from "../fit";
import { byUnit } from "../groups";
import { isXtabond } from "../keywords";
import { waldStatistic } from "../wald";
import { fewClustersNote } from "../warnings";
import { deterministicColumns, gmmInstruments } from "./instruments";
import { type LevelRows, levelRowsOf } from "./rows";
import type { GmmSpec } from "./spec";
import { type GmmSolution, type Moments, solveMoments, step } from "./steps";

/** The kept columns, period dummies among them, as `x` × `r`, where `x` is well conditioned. */
interface Regressors {
  readonly x: Columns;
  readonly r: Columns;
  /** The kept terms that tables list, and the place of each among the kept columns. */
  readonly terms: readonly number[];
  readonly places: readonly number[];
}

/**
 * Difference GMM (Arellano and Bond 1991) or system GMM (Blundell and Bond 1998), in one step or two. With e = y − x′b,
 * the moments are
 *
 *   E[v(t−j) Δe(t)] = 0,   and in a system also   E[Δv(t−a+1) e(t)] = 0
 *
 * for each GMM variable v, and each j in its range of lags, which starts at a.
 */
export class GmmFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: Notes;

  private readonly constants: number;
  /** Multiplies the covariance, except in the AR tests. */
  private readonly factor: number;
  private readonly level: LevelRows;
  private readonly regressors: Regressors;
  private readonly moments: Moments;
  private readonly solution: GmmSolution;

  constructor(
    design: Design,
    outcome: Float64Array,
    private readonly spec: GmmSpec,
  ) {
    this.constants = spec.system && spec.constant ? 1 : 0;
    this.names = [...(this.constants ? ["const"] : []), ...design.regressors.map((term) => term.name)];
    this.level = levelRowsOf(design, outcome, spec);
    this.observations = (spec.system && isXtabond(spec.style) ? this.level.inLevels : this.level.following).length;
    this.regressors = this.factorise(design);

    const { x, r, terms, places } = this.regressors;
    const instruments = gmmInstruments(design, outcome, this.level, spec);
    const z = orthogonalize(instruments, { tolerance: RANK_TOLERANCE, overwrite: true });
    this.moments = { y: gather(outcome, this.level.rows), x, z, units: byUnit(this.level.index) };
    const solution = solveMoments(this.moments, spec);
    if (!solution) {
      const counts = { instruments: z.q.length, units: this.moments.units.sizes.length, coefficients: x.length };
      throw new Underidentified(note("tooFewMoments", { terms: this.names, ...counts }));
    }
    this.solution = solution;
    const [n, groups] = [this.observations, this.moments.units.sizes.length];
    this.factor = spec.small ? ((groups / (groups - 1)) * (n - 1)) / (n - x.length) : 1;
    this.df = spec.small ? groups - this.constants : Infinity;
    const units = new Set(pick(this.level.index.unit, this.level.following)).size;
    this.notes = allNotes(solution.note, fewClustersNote(units, "units"));
    const all = solveUpper(r, solution.coefficients);
    this.coefficients = withDropped(
      Float64Array.from(places, (place) => all[place]),
      terms,
      this.names.length,
    );
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.regressors.terms, (kept) => this.covarianceOf(this.loadings(kept)));
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    return plainUncertainty(this, contrasts, note("noStandardError"));
  }

  fitted(): FittedRows {
    const { rows, following } = this.level;
    return {
      rows: pick(rows, following),
      outcome: differencesAt(this.moments.y, following),
      residuals: differencesAt(this.solution.residuals, following),
    };
  }

  statistics(): Statistics {
    const { z, x } = this.moments;
    const { coefficients } = this.solution;
    const { terms } = this.regressors;
    const df = z.q.length - x.length;
    const hansen = df > 0 ? this.hansen() : NaN;
    const sargan = df > 0 ? this.sargan() : NaN;
    const [ar1, ar2] = [this.autocorrelation(1), this.autocorrelation(2)];
    const slopes = identity(terms.length).filter((_, j) => terms[j] >= this.constants);
    const wald = waldStatistic(this.loadings(slopes), coefficients, (loadings) => this.covarianceOf(loadings));
    return {
      Instruments: z.q.length,
      "Sargan-Hansen": hansen,
      "Sargan-Hansen df": df,
      "Sargan-Hansen p": chiSquareTail(hansen, df),
      ...(isXtabond(this.spec.style) && { Sargan: sargan, "Sargan p": chiSquareTail(sargan, df) }),
      "AR(1)": ar1,
      "AR(1) p": twoSidedP(ar1),
      "AR(2)": ar2,
      "AR(2) p": twoSidedP(ar2),
      Wald: wald,
      "Wald p": chiSquareTail(wald, slopes.length),
    };
  }

  statisticsNotes(): Notes {
    const statistics = this.statistics();
    const { index, following } = this.level;
    const lacksPairs = (order: number): boolean =>
      laggedRows(subIndex(index, following), order).every((row) => row < 0);
    const causes: Record<string, string | false> = {
      "Sargan-Hansen": statistics["Sargan-Hansen df"] <= 0 && "there are no more instruments than coefficients",
      "AR(1)": lacksPairs(1) && "no unit has differenced rows in consecutive periods",
      "AR(2)": lacksPairs(2) && "no unit has differenced rows two periods apart",
      Wald: false,
    };
    return Object.entries(causes)
      .filter(([test]) => !Number.isFinite(statistics[test]))
      .map(([test, cause]) => note("gmmTestMissing", { test, cause: cause || "its variance isn't positive" }));
  }

  /** The period dummies go first, so that a term which they absorb is the one dropped. */
  private factorise(design: Design): Regressors {
    const { spec } = this;
    const { rows, following } = this.level;
    const deterministic = deterministicColumns(this.level, spec);
    const columns = [...deterministic, ...design.regressors.map((term) => gather(term.values, rows))];
    const fitted = spec.system ? columns : columns.map((column) => differencesAt(column, following));
    const { kept, r } = orthogonalize(fitted, { tolerance: RANK_TOLERANCE, lengths: columns.map(norm) });
    const fewest = Math.min(following.length, this.observations);
    if (fewest <= kept.length) throw new TooFewRows(fewest, columns.length);
    if (kept.length === 0) throw new Underidentified(note("differencedAway", { terms: this.names }));

    const x = kept.map((column) => columns[column]);
    divideByUpper(x, r);
    const dummies = deterministic.length - this.constants;
    const listed = kept.filter((column) => column < this.constants || column >= deterministic.length);
    const terms = listed.map((column) => (column < this.constants ? column : column - dummies));
    return { x, r, terms, places: listed.map((column) => kept.indexOf(column)) };
  }

  /** e′ZS⁻¹Z′e, with the last step's e. xtabond2 takes a second step for it, if there was none. */
  private hansen(): number {
    const { solution, moments, spec } = this;
    const last = isXtabond(spec.style) && spec.steps === 1 ? step(moments, solution.whitening) : solution;
    if (!last || solution.whitening.length === 0) return NaN;
    const [whitened] = crossProduct(solution.whitening, crossProduct(moments.z.q, [last.residuals]));
    return dot(whitened, whitened);
  }

  /** e′Z(Z′Z)⁻¹Z′e/s², with the first step's e, and s² half the mean of Δe². */
  private sargan(): number {
    const { firstResiduals } = this.solution;
    const [projected] = crossProduct(this.moments.z.q, [firstResiduals]);
    const changes = differencesAt(firstResiduals, this.level.following);
    return (2 * changes.length * dot(projected, projected)) / dot(changes, changes);
  }

  /** Arellano and Bond's statistic for correlation between Δe(t) and Δe(t − order): standard normal. */
  private autocorrelation(order: number): number {
    const { index, following } = this.level;
    const { x, units } = this.moments;
    const { residuals, bread, scores } = this.solution;
    const changes = differencesAt(residuals, following);
    const earlier = Float64Array.from(laggedRows(subIndex(index, following), order), (row) => changes[row] ?? 0);
    const products = new Float64Array(units.sizes.length);
    following.forEach((place, i) => (products[units.of[place]] += changes[i] * earlier[i]));
    const q = Float64Array.from(x, (column) => dot(differencesAt(column, following), earlier));
    const [crossed] = crossProduct(bread, crossProduct(scores, [products]));
    return sum(products) / Math.sqrt(dot(products, products) - 2 * dot(q, crossed) + this.covarianceOf([q], 1)[0][0]);
  }

  /** Turns weights on the listed coefficients into weights on those of `x`. */
  private loadings(contrasts: Columns): Columns {
    const { r, places } = this.regressors;
    return contrasts.map((contrast) => {
      const weights = new Float64Array(r.length);
      places.forEach((place, j) => (weights[place] = contrast[j]));
      return solveUpperTransposed(r, weights);
    });
  }

  private covarianceOf(loadings: Columns, factor: number = this.factor): Float64Array[] {
    const covariance = sandwich(loadings, this.solution.variance).map((column) => rescale(column, factor));
    // Scores sum to zero, so a single unit's say nothing.
    return this.moments.units.sizes.length > 1 ? covariance : covariance.map((column) => column.fill(NaN));
  }
}
