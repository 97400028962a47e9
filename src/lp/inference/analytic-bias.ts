// The bias of order 1/T in a local projection, after Herbst and Johannsen (2024).
import { laggedRows, type PanelIndex } from "../../data/panel";
import { identity, norm } from "../../numeric/columns";
import { divideByUpper } from "../../numeric/products";
import { factorize } from "../../regression/factorize";
import type { Regression, SampleSize } from "../fitting/regressions";
import type { TracedPoint } from "../read-responses";
import type { ProjectionSpec, ShockReading } from "../spec";
import { aligned } from "./influences";

/**
 * ρⱼ for j from 0 to `horizon`: the trace of the j-th autocorrelation of the regressors other than the shock's own.
 *
 *   ρⱼ = (n − 1)/(Mⱼ − 1) · Σ q(t)′q(t+j)
 *
 * q is a row of their orthonormal basis after demeaning, and the sum is over the Mⱼ pairs of rows within a unit.
 */
export function controlAutocorrelations(
  { state }: ProjectionSpec,
  { fit, rows, equation, rightSide: { regressors, switching } }: Regression,
  { weights }: ShockReading,
  horizon: number,
): Float64Array {
  if (!fit?.system) return new Float64Array(horizon + 1);
  const coefficients = fit.coefficients.subarray(fit.names.length - regressors.length);
  const shockTerms = equation.shockTerms ?? weights.map(([name]) => name);
  const isShock = (place: number): boolean =>
    place < switching.length * (state ? 2 : 1) && shockTerms.includes(switching[place % switching.length]);
  const controls = regressors.filter((_, place) => !isShock(place) && !Number.isNaN(coefficients[place]));
  const { design, transformation } = fit.system;
  const { q, names } = factorize(design, transformation, controls);
  const basis = q.slice(names.length - controls.length);

  return Float64Array.from({ length: horizon + 1 }, (_, j) => {
    const [firsts, seconds] = pairsOfRows(transformation.index, j);
    const pairs = firsts.length;
    const total = basis.reduce((sum, column) => sum + sumOverPairs(column, firsts, seconds), 0);
    return pairs < 2 ? 0 : ((rows.length - 1) / (pairs - 1)) * total;
  });
}

/** The rows that have another `lead` periods later, and those others. */
function pairsOfRows(index: PanelIndex, lead: number): [Int32Array, Int32Array] {
  const seconds = laggedRows(index, -lead);
  const firsts = new Int32Array(seconds.length);
  let count = 0;
  for (let row = 0; row < seconds.length; row++) {
    const later = (seconds[count] = seconds[row]);
    firsts[count] = row;
    count += Number(later >= 0);
  }
  return [firsts.subarray(0, count), seconds.subarray(0, count)];
}

function sumOverPairs(column: Float64Array, firsts: Int32Array, seconds: Int32Array): number {
  let total = 0;
  for (let i = 0; i < firsts.length; i++) total += column[firsts[i]] * column[seconds[i]];
  return total;
}

/**
 * Corrects a curve, and each cluster's ψ with it, so that the SE counts the correction's own error:
 *
 *   θ*ₕ = θₕ + Σⱼ (Nₕ + ρⱼ)/nₕ · θ*ₕ₋ⱼ,   j = 1 … h
 *
 * A missing value adds nothing, and an exact fit has no bias.
 */
export function withoutBias(
  points: readonly TracedPoint[],
  sizes: readonly SampleSize[],
  autocorrelations: Float64Array,
): TracedPoint[] {
  const none = { ids: new Int32Array(0), psi: new Float64Array(0) };
  const { ids, columns } = aligned(points.map(({ influence }) => influence ?? none));
  const means = points.map(({ mean }) => mean);
  const isCorrected = ({ mean, se }: TracedPoint): boolean => !Number.isNaN(mean) && se !== 0;
  // The recursion is ψ*W = ψ, for this upper triangular W.
  const recursion = identity(points.length);
  points.forEach((point, h) => {
    for (let j = 1; j <= h && isCorrected(point); j++) {
      const weight = (sizes[h].units + autocorrelations[j]) / sizes[h].rows;
      if (!Number.isNaN(means[h - j])) means[h] += weight * means[h - j];
      if (point.influence) recursion[h][h - j] = -weight;
    }
  });
  divideByUpper(columns, recursion);
  return points.map((point, h) => {
    if (!isCorrected(point)) return point;
    const errors = point.influence && { se: norm(columns[h]), influence: { ids, psi: columns[h] } };
    return { ...point, mean: means[h], ...errors };
  });
}
