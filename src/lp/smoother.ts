// Barnichon and Brownlees's (2019) penalised B-splines, applied to a curve's ordinary estimates.
import { type Columns, dot, zeros } from "../numeric/columns";
import { gram, product } from "../numeric/products";
import { orthogonalize } from "../numeric/qr";
import { solveUpperTransposed } from "../numeric/triangular";
import type { RowWeights } from "./inference/row-weights";

/** A curve's horizons that have a standard error. */
export interface SplineData {
  /** The last horizon of the whole curve. */
  readonly horizon: number;
  readonly horizons: readonly number[];
  readonly estimates: Float64Array;
  readonly weights: readonly RowWeights[];
  /** The degree of the polynomial that a large penalty leads to. */
  readonly order: number;
}

const FOLDS = 5;
/** Beyond this many times the weights, or this small a part of them, a penalty changes nothing that rounding doesn't. */
const WIDEST_RATIO = 1e17;
const SPLINE = [1 / 6, 4 / 6, 1 / 6];

const meanOf = (values: Float64Array): number => values.reduce((total, value) => total + value, 0) / values.length;

/** K(W) = B(B′WB + λΔ′Δ)⁻¹B′, by the QR of √λΔ stacked on √W·B. Undefined if that system is singular. */
function splineKernel(
  { horizon, horizons, order }: SplineData,
  weights: Float64Array,
  penalty: number,
): Columns | undefined {
  if (weights.filter((weight) => weight > 0).length <= order) return undefined;
  const size = horizon + 3;
  const differences = size - order - 1;
  const scale = meanOf(weights);
  const root = Math.sqrt(scale * Math.min(Math.max(penalty / scale, 1 / WIDEST_RATIO), WIDEST_RATIO));
  let stencil = [1];
  for (let step = 0; step <= order; step++) stencil = [...stencil, 0].map((value, j) => value - (stencil[j - 1] ?? 0));

  const stacked = zeros(differences + horizons.length, size);
  const basisRows = zeros(size, horizons.length);
  for (let row = 0; row < differences; row++) stencil.forEach((value, j) => (stacked[row + j][row] = root * value));
  horizons.forEach((h, i) => {
    basisRows[i].set(SPLINE, h);
    SPLINE.forEach((value, j) => (stacked[h + j][differences + i] = Math.sqrt(weights[i]) * value));
  });
  const { r, kept } = orthogonalize(stacked, { tolerance: 1e-13, overwrite: true });
  return kept.length < size ? undefined : gram(basisRows.map((row) => solveUpperTransposed(r, row)));
}

const precisionsOf = ({ weights }: SplineData): Float64Array =>
  Float64Array.from(weights, ({ precision }) => precision);

/** S = K(W)W with W = diag(d), so that the smoothed curve is Sb. */
export function smootherOf(data: SplineData, penalty: number): Columns | undefined {
  const d = precisionsOf(data);
  return splineKernel(data, d, penalty)?.map((column, j) => column.map((value) => value * d[j]));
}

/**
 * The penalty that predicts best when each fifth of the periods is left out in turn. Over a fold's rows, f = d²Σw² and
 * c = f·b + dΣψ; the fit without them is β = K(diag(d − f))·(d·b − c), and their squared error is fβ² − 2cβ, but for a constant.
 */
export function crossValidatedPenalty(data: SplineData): number {
  const { estimates: b, weights } = data;
  const d = precisionsOf(data);
  const periods = Int32Array.from(new Set(weights.flatMap((own) => [...own.periods]))).sort();
  const foldOf = new Map(Array.from(periods, (period, rank) => [period, Math.floor((FOLDS * rank) / periods.length)]));
  const [f, c] = [zeros(b.length, FOLDS), zeros(b.length, FOLDS)];
  weights.forEach(({ periods: own, squares, scores }, h) =>
    own.forEach((period, at) => {
      const [fold, share] = [foldOf.get(period)!, d[h] ** 2 * squares[at]];
      f[fold][h] += share;
      c[fold][h] += share * b[h] + d[h] * scores[at];
    }),
  );
  const lossIn = (fold: number, penalty: number): number => {
    const left = d.map((whole, h) => (whole - f[fold][h] > 1e-12 * whole ? whole - f[fold][h] : 0));
    const kernel = splineKernel(data, left, penalty);
    if (!kernel) return 0;
    const [beta] = product(kernel, [b.map((estimate, h) => d[h] * estimate - c[fold][h])]);
    return dot(
      beta,
      beta.map((value, h) => f[fold][h] * value - 2 * c[fold][h]),
    );
  };
  const penalties = Array.from({ length: 33 }, (_, j) => meanOf(d) * 10 ** ((j - 8) / 4));
  const losses = penalties.map((penalty) => f.reduce((total, _, fold) => total + lossIn(fold, penalty), 0));
  return penalties[Math.max(losses.indexOf(Math.min(...losses)), 0)];
}
