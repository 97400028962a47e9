import { addScaled, type Columns, dot, minus, zeros } from "../numeric/columns";
import { symmetricEigen } from "../numeric/dense";
import { gram, product } from "../numeric/products";
import { schurComplement } from "./hessian";
import { type RowInfluence, leastSquaresInfluence, type WithinRegression } from "./regression";
import type { Curvature } from "./transition";
import type { FitProjection } from "./within";

/** H is singular if, scaled to a unit diagonal, its Schur complement has an eigenvalue smaller than this. */
const SINGULAR = 1e-12;

/**
 * J H⁻¹: each row's influence on b and θ, with H = J′J − C. Undefined if H is singular. J is Z beside `slopes`,
 * the fit's derivatives in θ. The rows of `curvature`'s mixed block are Z's last columns; without it, C is 0.
 *
 * In the terms of `schurComplement`, whose result is S, a row moves θ by T = (D̃ + QE) S⁻¹,
 * and b by (Q − T (P − E)′) R′⁻¹.
 */
export function transitionInfluence(
  projection: FitProjection,
  { basis, coefficients }: WithinRegression,
  slopes: Columns,
  curvature?: Curvature,
): RowInfluence | undefined {
  const { own = zeros(slopes.length, slopes.length), mixed = zeros(0, slopes.length) } = curvature ?? {};
  const first = coefficients.length - mixed[0].length;
  const fits = slopes.map((slope) => projection.regress(slope, basis.q));
  const p = fits.map((fit) => fit.coordinates);
  const leftOver = fits.map((fit) => fit.residuals);
  const remainder = gram(leftOver);
  const mixedKept = mixed.map((column) => Float64Array.from(basis.kept, (j) => (j < first ? 0 : column[j - first])));
  const { schur, e } = schurComplement({ r: basis.r, p, remainder, mixed: mixedKept, own });

  const diagonal = p.map((column, j) => dot(column, column) + remainder[j][j] - own[j][j]);
  const inverse = scaledInverse(schur, diagonal);
  if (!inverse) return undefined;

  const padded = (column: Float64Array): Float64Array => Float64Array.of(...column, ...zeros(e.length, 1)[0]);
  const stacked = e.map((column, j) => padded(column).fill(1, column.length + j, column.length + j + 1));
  const onTheta = product(stacked, inverse);
  const shifted = p.map((column, j) => minus(column, e[j]));
  const onCoefficients = leastSquaresInfluence(basis).bread.map((direct) =>
    onTheta.reduce((total, column, j) => addScaled(total, column, -dot(shifted[j], direct)), padded(direct)),
  );
  return { directions: [...basis.q, ...leftOver], bread: [...onCoefficients, ...onTheta] };
}

/** The inverse of a symmetric matrix; undefined if it is singular once scaled by `diagonal`. */
function scaledInverse(matrix: Columns, diagonal: readonly number[]): Columns | undefined {
  const scales = diagonal.map((entry) => 1 / Math.sqrt(Math.abs(entry)));
  const scale = (columns: Columns): Columns =>
    columns.map((column, j) => column.map((entry, i) => entry * scales[i] * scales[j]));
  const scaled = scale(matrix);
  if (!scaled.every((column) => column.every(Number.isFinite))) return undefined;
  const { values, vectors } = symmetricEigen(scaled);
  const sizes = values.map(Math.abs);
  if (Math.min(...sizes) < SINGULAR * Math.max(1, ...sizes)) return undefined;
  const weights = vectors.map((_, j) => values.map((value, k) => vectors[k][j] / value));
  return scale(product(vectors, weights));
}
