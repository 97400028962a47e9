import { countOf } from "../base/wording";
import { addScaled, type Columns, dot, filled, identity } from "../numeric/columns";
import { sandwich } from "../numeric/products";
import type { Basis } from "../numeric/qr";
import { solveUpper, solveUpperTransposed } from "../numeric/triangular";
import { absorb } from "../regression/effects";
import { middleMatrix } from "../regression/middle";
import type { LinearSample } from "./sample";
import { negligibleSquares, type Within } from "./within";

/** What the linear, smooth and threshold models have in common. */
export interface Estimates {
  /** One for each column of Z; NaN where it is collinear. */
  readonly coefficients: Float64Array;
  /** Clustered by unit: of the coefficients, then of any further parameters. NaN where it isn't known. */
  readonly covariance: Columns;
  readonly residuals: Float64Array;
  readonly ssr: number;
  /** Each unit's effect. With period effects, the first period's is 0. */
  readonly unitEffects: Float64Array;
  /** What must be known about every estimate. */
  readonly notes: readonly string[];
}

/** The regression of My on MZ. */
export interface Regression extends Omit<Estimates, "covariance" | "notes"> {
  readonly basis: Basis;
}

/** The influence of a row on parameter i is its residual times its row of `directions` × `bread[i]`. */
export interface Influence {
  readonly directions: Columns;
  /** For each kept column of Z, then each further parameter. */
  readonly bread: Columns;
}

export function regress(sample: LinearSample, within: Within, z: Columns): Regression {
  const basis = within.factorise(z);
  within.requireRowsFor(basis.kept.length);
  const { residuals, coordinates } = within.regress(sample.y.values, basis.q);
  const coefficients = filled(z.length, NaN);
  const unexplained = sample.y.values.slice();
  solveUpper(basis.r, coordinates).forEach((coefficient, place) => {
    coefficients[basis.kept[place]] = coefficient;
    addScaled(unexplained, z[basis.kept[place]], -coefficient);
  });
  const unitEffects = absorb(sample.index, sample.effects).extract(unexplained).unit as Float64Array;
  return { basis, coefficients, residuals, ssr: dot(residuals, residuals), unitEffects };
}

/** With Z taken as known: MZ (Z′MZ)⁻¹ = Q R′⁻¹. */
export function leastSquaresInfluence({ q, r }: Basis): Influence {
  return { directions: q, bread: identity(q.length).map((column) => solveUpperTransposed(r, column)) };
}

/** Adds the covariance, with no small-sample factor. It has room for `further` parameters after the coefficients. */
export function withCovariance(
  sample: LinearSample,
  { basis, ...regression }: Regression,
  { directions, bread }: Influence = leastSquaresInfluence(basis),
  further: number = 0,
): Estimates {
  const { index } = sample;
  const { coefficients, residuals, ssr, unitEffects } = regression;
  const size = coefficients.length + further;
  const covariance = Array.from({ length: size }, () => filled(size, NaN));
  const units = unitEffects.length;
  // The units' scores sum to zero, so one unit's is zero; with period effects, so are both of two units'.
  const hasClusters = units > (sample.effects === "twoways" ? 2 : 1);
  if (hasClusters && bread.length > 0) {
    const places = bread.map((_, i) => basis.kept[i] ?? coefficients.length + i - basis.kept.length);
    const known = sandwich(bread, middleMatrix({ directions, residuals, index }, { kind: "cluster" }));
    places.forEach((column, j) =>
      places.forEach((row, i) => (covariance[column][row] = (known[j][i] + known[i][j]) / 2)),
    );
  }

  const notes = [];
  if (!hasClusters)
    notes.push(`Errors are clustered by unit, and with ${countOf(units, "unit")} there are too few units.`);
  else if (units <= bread.length) {
    notes.push(`With ${units} units for ${bread.length} parameters, errors clustered by unit are unreliable.`);
  }
  if (ssr <= negligibleSquares(sample.y.values)) notes.push("The fit is exact, so the errors measure only rounding.");
  return { ...regression, covariance, notes };
}

/** The variance of Σ weight × parameter, given as [the parameter's place, its weight]. */
export function varianceOf({ covariance }: Estimates, weights: readonly (readonly [number, number])[]): number {
  let variance = 0;
  for (const [i, a] of weights) for (const [j, b] of weights) variance += a * covariance[j][i] * b;
  return Math.max(variance, 0);
}
