import { countOf, listOf } from "../base/wording";
import { gather, laggedRows, subIndex } from "../data/panel";
import { addScaled, type Columns, copyOf, dot, identity, norm, times, transpose } from "../numeric/columns";
import { chiSquareTail, twoSidedP } from "../numeric/distributions";
import { crossProduct, divideByUpper, gram, product, sandwich, subtractProduct } from "../numeric/products";
import { type Basis, orthogonalize } from "../numeric/qr";
import { cholesky, solveUpper, solveUpperTransposed } from "../numeric/triangular";
import {
  type Design,
  type Fit,
  type FittedRows,
  overKeptTerms,
  RANK_TOLERANCE,
  type Statistics,
  TooFewRows,
  Underidentified,
  withDropped,
} from "./fit";
import { deterministicColumns, gmmInstruments, type GmmSpec, type LevelRows, levelRowsOf } from "./gmm-instruments";
import { byUnit, type Grouping, groupSums } from "./groups";
import { roundingFloor } from "./least-squares";
import { differencesAt } from "./transformations";

/** One step of GMM. Z stands for its orthonormal basis throughout, and X for one in which it is well conditioned. */
interface Step {
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  /** K′, where b = KZ′y. */
  readonly bread: Columns;
  /** B = (G′AG)⁻¹. */
  readonly inverse: Columns;
  /** gᵢ = Zᵢ′eᵢ: a row for each unit, and a column for each instrument. */
  readonly scores: Columns;
}

/** Difference GMM (Arellano and Bond 1991) or system GMM (Blundell and Bond 1998), in one step or two. */
export class GmmFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number = Infinity;
  readonly notes: string[] = [];

  private readonly level: LevelRows;
  private readonly units: Grouping;
  private readonly y: Float64Array;
  private readonly x: Columns;
  private readonly z: Basis;
  /** The kept regressors are `x` × `r`. Period dummies are among them, but aren't listed. */
  private readonly r: Columns;
  private readonly listed: { readonly term: number; readonly place: number }[];
  /** W with WW′ = S⁻¹. */
  private readonly whitening: Columns;
  private readonly last: Step;
  private readonly variance: Columns;

  constructor(design: Design, outcome: Float64Array, spec: GmmSpec) {
    const level = (this.level = levelRowsOf(design, spec));
    const constants = spec.system && spec.constant ? ["const"] : [];
    this.names = [...constants, ...design.regressors.map((term) => term.name)];
    this.observations = level.following.length;
    this.units = byUnit(level.index);
    this.y = gather(outcome, level.rows);

    const deterministic = deterministicColumns(level, spec);
    const columns = [...deterministic, ...design.regressors.map((term) => gather(term.values, level.rows))];
    const { kept, r } = orthogonalize(
      spec.system ? columns : columns.map((column) => differencesAt(column, level.following)),
      { tolerance: RANK_TOLERANCE, lengths: columns.map(norm) },
    );
    if (this.observations <= kept.length) throw new TooFewRows(this.observations, columns.length);
    this.r = r;
    this.x = kept.map((column) => columns[column]);
    divideByUpper(this.x, r);
    const dummies = deterministic.length - constants.length;
    this.listed = kept
      .map((column, place) => ({ term: column < constants.length ? column : column - dummies, place }))
      .filter((_, place) => kept[place] < constants.length || kept[place] >= deterministic.length);

    const instruments = gmmInstruments(design, outcome, level, spec);
    this.z = orthogonalize(instruments, { tolerance: RANK_TOLERANCE, overwrite: true });
    const first = this.step(identity(this.z.q.length));
    const isExact = first.residuals.every((residual) => residual === 0);
    this.whitening = isExact ? [] : this.whiten(first.scores);
    const firstVariance = gram(product(first.scores, first.bread));
    this.last = spec.steps === 1 || isExact ? first : this.step(this.whitening);
    if (this.last === first) this.variance = firstVariance;
    else this.variance = spec.classical ? this.last.inverse : this.windmeijer(first.scores, firstVariance);

    const all = solveUpper(r, this.last.coefficients);
    const estimates = Float64Array.from(this.listed, ({ place }) => all[place]);
    this.coefficients = withDropped(estimates, this.listedTerms(), this.names.length);
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.listedTerms(), (kept) => {
      const covariance = sandwich(this.loadings(kept), this.variance);
      // Scores sum to zero, so a single unit's say nothing.
      return this.units.sizes.length > 1 ? covariance : covariance.map((column) => column.fill(NaN));
    });
  }

  fitted(): FittedRows {
    const { rows, following } = this.level;
    return {
      rows: following.map((place) => rows[place]),
      outcome: differencesAt(this.y, following),
      residuals: differencesAt(this.last.residuals, following),
    };
  }

  statistics(): Statistics {
    const df = this.z.q.length - this.x.length;
    const [moments] = crossProduct(this.whitening, crossProduct(this.z.q, [this.last.residuals]));
    const sargan = df > 0 && this.whitening.length > 0 ? dot(moments, moments) : NaN;
    const [ar1, ar2] = [this.autocorrelation(1), this.autocorrelation(2)];
    const slopes = identity(this.listed.length).filter((_, j) => this.listed[j].place > 0 || this.names[0] !== "const");
    const loadings = orthogonalize(this.loadings(slopes), { tolerance: 0 }).q;
    const factor = cholesky(sandwich(loadings, this.variance), 1e-11);
    const standardised = factor && solveUpperTransposed(factor, crossProduct(loadings, [this.last.coefficients])[0]);
    const wald = standardised ? dot(standardised, standardised) : NaN;
    return {
      Instruments: this.z.q.length,
      "Sargan-Hansen": sargan,
      "Sargan-Hansen df": df,
      "Sargan-Hansen p": chiSquareTail(sargan, df),
      "AR(1)": ar1,
      "AR(1) p": twoSidedP(ar1),
      "AR(2)": ar2,
      "AR(2) p": twoSidedP(ar2),
      Wald: wald,
      "Wald p": chiSquareTail(wald, slopes.length),
    };
  }

  /** b = (G′AG)⁻¹G′AZ′y, with G = Z′X and A = WW′: least squares of W′Z′y on W′G. */
  private step(weights: Columns): Step {
    const weighted = crossProduct(weights, crossProduct(this.z.q, this.x));
    const { q, r, kept } = orthogonalize(weighted, { tolerance: RANK_TOLERANCE });
    if (kept.length < this.x.length || kept.length === 0) throw this.tooFewInstruments(weights.length);
    const inverseRows = identity(kept.length).map((unit) => solveUpperTransposed(r, unit));
    const bread = product(weights, product(q, inverseRows));
    const [coefficients] = crossProduct(bread, crossProduct(this.z.q, [this.y]));
    const residuals = this.y.slice();
    subtractProduct([residuals], this.x, [coefficients]);
    if (dot(residuals, residuals) <= roundingFloor(this.y)) residuals.fill(0);
    const scores = this.z.q.map((column) => groupSums(this.units, column, residuals));
    return { coefficients, residuals, bread, inverse: gram(inverseRows), scores };
  }

  /** Factorises S = Σgᵢgᵢ′ through the scores themselves, which doesn't square their condition. */
  private whiten(scores: Columns): Columns {
    let directions: Columns = identity(scores.length);
    let basis = orthogonalize(scores, { tolerance: RANK_TOLERANCE });
    if (basis.kept.length < scores.length) {
      this.notes.push(
        `The moments' covariance is singular, with ${countOf(scores.length, "instrument")} for ` +
          `${countOf(this.units.sizes.length, "unit")}, so its generalised inverse is used and the Sargan-Hansen ` +
          `test is unreliable. Narrow "gmmlags".`,
      );
      // The Moore–Penrose inverse is the inverse on S's range, taken in the instruments' own coordinates.
      const range = orthogonalize(crossProduct(this.z.r, transpose(scores)), { tolerance: RANK_TOLERANCE }).q;
      directions = product(this.z.r, range);
      basis = orthogonalize(product(scores, directions), { tolerance: RANK_TOLERANCE ** 1.5 });
    }
    const weights = basis.kept.map((column) => directions[column]);
    divideByUpper(weights, basis.r);
    return weights;
  }

  /** B + DB + BD′ + DV₁D′, where column j of D is K(Q + Q′)AZ′e and Q = Σ(Zᵢ′xᵢⱼ)gᵢ′ (Windmeijer 2005). */
  private windmeijer(firstScores: Columns, firstVariance: Columns): Columns {
    const { z, units, last, whitening } = this;
    const weightedMoments = product(whitening, crossProduct(whitening, crossProduct(z.q, [last.residuals])));
    const [byRow] = product(z.q, weightedMoments);
    const [ofUnit] = product(firstScores, weightedMoments);
    const onRows = Float64Array.from(units.of, (unit) => ofUnit[unit]);
    const direct = crossProduct(
      z.q,
      this.x.map((column) => times(column, onRows)),
    );
    const transposed = crossProduct(
      firstScores,
      this.x.map((column) => groupSums(units, column, byRow)),
    );
    const d = crossProduct(
      last.bread,
      direct.map((column, j) => addScaled(column, transposed[j], 1)),
    );
    const db = product(d, last.inverse);
    const parts = [db, transpose(db), sandwich(transpose(d), firstVariance)];
    return copyOf(last.inverse).map((column, j) => parts.reduce((total, part) => addScaled(total, part[j], 1), column));
  }

  /** Arellano and Bond's statistic for correlation between Δe(t) and Δe(t − order): standard normal. */
  private autocorrelation(order: number): number {
    const { index, following } = this.level;
    const changes = differencesAt(this.last.residuals, following);
    const earlier = Float64Array.from(laggedRows(subIndex(index, following), order), (row) => changes[row] ?? 0);
    const byUnitSums = new Float64Array(this.units.sizes.length);
    following.forEach((place, i) => (byUnitSums[this.units.of[place]] += changes[i] * earlier[i]));
    const q = Float64Array.from(this.x, (column) => dot(differencesAt(column, following), earlier));
    const [crossed] = crossProduct(this.last.bread, crossProduct(this.last.scores, [byUnitSums]));
    const variance = dot(byUnitSums, byUnitSums) - 2 * dot(q, crossed) + sandwich([q], this.variance)[0][0];
    return byUnitSums.reduce((total, value) => total + value, 0) / Math.sqrt(variance);
  }

  private listedTerms(): number[] {
    return this.listed.map(({ term }) => term);
  }

  /** Turns weights on the listed coefficients into weights on those of `x`. */
  private loadings(contrasts: Columns): Columns {
    return contrasts.map((contrast) => {
      const weights = new Float64Array(this.x.length);
      this.listed.forEach(({ place }, j) => (weights[place] = contrast[j]));
      return solveUpperTransposed(this.r, weights);
    });
  }

  private tooFewInstruments(count: number): Underidentified {
    if (this.x.length === 0) {
      return new Underidentified(`Differencing removes ${listOf(this.names)}. Use terms that vary over time.`);
    }
    return new Underidentified(
      `Too few instruments for ${listOf(this.names)}: GMM has ${countOf(count, "usable moment")} for ` +
        `${countOf(this.x.length, "coefficient")}. Widen "gmmlags", add "instruments", or use more units or periods.`,
    );
  }
}
