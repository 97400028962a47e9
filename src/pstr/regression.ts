import type { Term } from "../data/term";
import { allNotes, type Note, note, type Notes } from "../notes/note";
import { addScaled, type Columns, dot, filled, identity } from "../numeric/columns";
import { sandwich } from "../numeric/products";
import type { Basis } from "../numeric/qr";
import { solveUpper, solveUpperTransposed } from "../numeric/triangular";
import { middleMatrix } from "../regression/covariance/middle";
import type { CovarianceSpec } from "../regression/covariance/sandwich";
import { absorb } from "../regression/effects/absorb";
import { withinUnitSlopes } from "../regression/effects/unit-slopes";
import { estimatorFor } from "../regression/estimator";
import { type Fit, withDropped } from "../regression/fit";
import { singleRowUnits } from "../regression/groups";
import { linearSystem } from "../regression/least-squares";
import { WithinFit } from "../regression/models/effects-fits";
import { fewClustersNote } from "../regression/warnings";
import type { LinearSample } from "./sample";
import { type FitProjection, negligibleSquares, type Within } from "./within";

/** What the linear, smooth and threshold models have in common. */
export interface TransitionEstimates {
  /** One for each column of Z; NaN where it is collinear. */
  readonly coefficients: Float64Array;
  /** Of the coefficients, then of any further parameters. NaN where it isn't known. */
  readonly covariance: Columns;
  readonly residuals: Float64Array;
  readonly ssr: number;
  /** Each unit's effect. With period effects, the first period's is 0. */
  readonly unitEffects: Float64Array;
  /** What must be known about every estimate. */
  readonly notes: Notes;
  /** What must be known about each coefficient's error. */
  readonly coefficientNotes?: readonly (Note | undefined)[];
}

export interface InformationCriteria {
  readonly parameters: number;
  readonly aic: number;
  readonly bic: number;
}

/** The regression of My on MZ. */
export interface WithinRegression extends Omit<TransitionEstimates, "covariance" | "notes" | "coefficientNotes"> {
  readonly basis: Basis;
}

/** The influence of a row on parameter i is its residual times its row of `directions` × `bread[i]`. */
export interface RowInfluence {
  readonly directions: Columns;
  /** For each kept column of Z, then each further parameter. */
  readonly bread: Columns;
}

/** With instruments, `projection` is P: the basis is that of PZ, and the residuals are still M(y − Zb). */
export function regress(
  sample: LinearSample,
  within: Within,
  z: Columns,
  projection: FitProjection = within,
): WithinRegression {
  const basis = projection.factorise(z);
  within.requireRowsFor(basis.kept.length);
  const { residuals: projected, coordinates } = projection.regress(sample.y.values, basis.q);
  const coefficients = filled(z.length, NaN);
  const unexplained = sample.y.values.slice();
  solveUpper(basis.r, coordinates).forEach((coefficient, place) => {
    coefficients[basis.kept[place]] = coefficient;
    addScaled(unexplained, z[basis.kept[place]], -coefficient);
  });
  const residuals = projection === within ? projected : within.regress(unexplained, []).residuals;
  const unitEffects = unitEffectsOf(sample, within, unexplained);
  return { basis, coefficients, residuals, ssr: dot(residuals, residuals), unitEffects };
}

function unitEffectsOf({ index, effects }: LinearSample, within: Within, unexplained: Float64Array): Float64Array {
  return (effects === "cce" ? within.absorption : absorb(index, effects)).extract(unexplained).unit!;
}

/** The regression of y on some columns of the sample, with its effects and any covariance. */
export function panelFit(
  sample: LinearSample,
  within: Within,
  regressors: readonly Term[],
  errors: CovarianceSpec,
): Fit {
  const { index, effects, rows, y } = sample;
  const design = { index, rows: Int32Array.from(rows.keys()), regressors };
  if (effects !== "cce") return estimatorFor({ model: "within", effects, covariance: errors })(design)(y.values);
  return new WithinFit(linearSystem(design, withinUnitSlopes(design, within.unitSlopes!)), y.values, errors);
}

/** With Z taken as known: MZ (Z′MZ)⁻¹ = Q R′⁻¹. */
export function leastSquaresInfluence({ q, r }: Basis): RowInfluence {
  return { directions: q, bread: identity(q.length).map((column) => solveUpperTransposed(r, column)) };
}

/** Adds the covariance, with no small-sample factor. It has room for `further` parameters after the coefficients. */
export function withCovariance(
  sample: LinearSample,
  { basis, ...regression }: WithinRegression,
  { directions, bread }: RowInfluence = leastSquaresInfluence(basis),
  further: number = 0,
): TransitionEstimates {
  const { index } = sample;
  const { coefficients, residuals, ssr, unitEffects } = regression;
  const size = coefficients.length + further;
  const covariance = Array.from({ length: size }, () => filled(size, NaN));
  // A unit with one row is fitted by its effect, so it is no cluster.
  const units = unitEffects.length - singleRowUnits(index);
  // The units' scores sum to zero, so one unit's is zero; with period effects, so are both of two units'.
  const hasClusters = units > (sample.effects === "unit" ? 1 : 2);
  if (hasClusters && bread.length > 0) {
    const places = bread.map((_, i) => basis.kept[i] ?? coefficients.length + i - basis.kept.length);
    const known = sandwich(bread, middleMatrix({ directions, residuals, index }, { kind: "cluster" }));
    places.forEach((column, j) =>
      places.forEach((row, i) => (covariance[column][row] = (known[j][i] + known[i][j]) / 2)),
    );
  }

  const few = !hasClusters
    ? note("tooFewUnits", { units })
    : units <= bread.length
      ? note("fewUnitsForParameters", { units, parameters: bread.length })
      : fewClustersNote(units, "units");
  const isExact = ssr <= negligibleSquares(sample.y.values);
  return { ...regression, covariance, notes: allNotes(few, isExact && note("errorsAreRounding")) };
}

/** Adds any covariance of the within model, with its notes. `terms` are Z's columns. */
export function withPanelCovariance(
  sample: LinearSample,
  within: Within,
  { basis, ...regression }: WithinRegression,
  terms: readonly Term[],
  errors: CovarianceSpec,
): TransitionEstimates {
  const fit = panelFit(
    sample,
    within,
    basis.kept.map((j) => terms[j]),
    errors,
  );
  const contrasts = identity(basis.kept.length);
  const known = fit.covariance(contrasts);
  const doubts = fit.uncertainty(contrasts);
  const coefficientNotes = terms.map((_, j) => doubts[basis.kept.indexOf(j)]?.note);
  const covariance = terms.map(() => filled(terms.length, NaN));
  basis.kept.forEach((column, j) => (covariance[column] = withDropped(known[j], basis.kept, terms.length)));
  return { ...regression, covariance, coefficientNotes, notes: fit.notes };
}

/** The variance of Σ weight × parameter, given as [its place, its weight]. NaN if it is lost in rounding. */
export function varianceOf(
  { covariance }: TransitionEstimates,
  weights: readonly (readonly [number, number])[],
): number {
  let variance = 0;
  let size = 0;
  for (const [i, a] of weights) {
    size += a * covariance[i][i] * a;
    for (const [j, b] of weights) variance += a * covariance[j][i] * b;
  }
  return variance >= 1e-14 * size ? variance : NaN;
}

/** The count of kept coefficients and further parameters, without the effects, and the criteria that it gives. */
export function informationCriteria({
  coefficients,
  covariance,
  residuals,
  ssr,
}: TransitionEstimates): InformationCriteria {
  const parameters = covariance.length - coefficients.filter(Number.isNaN).length;
  const n = residuals.length;
  const fit = Math.log(ssr / n);
  return { parameters, aic: fit + (2 * parameters) / n, bic: fit + (parameters * Math.log(n)) / n };
}
