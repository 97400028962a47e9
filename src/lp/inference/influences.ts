import { InputError } from "../../base/errors";
import { withCommas } from "../../base/limits";
import { type PanelIndex, subIndex } from "../../data/panel";
import { type Columns, filled, norm, rescale, transpose, zeros } from "../../numeric/columns";
import { symmetricEigen } from "../../numeric/dense";
import { gram } from "../../numeric/products";
import { clustersAt } from "../../regression/covariance/clusters";
import type { Influence } from "../../regression/fit";
import { middleMatrix } from "../../regression/covariance/middle";

const MOST_CELLS = 6e7;

/** Refuses to keep as many numbers for each of `points` estimates. */
export function checkInfluencesFit({ psi }: Influence, points: number): void {
  if (points * psi.length <= MOST_CELLS) return;
  throw new InputError(
    `Joint bands and tests, smoothing, Anderson-Rubin limits and the bias correction keep a number for every row or cluster, ` +
      `response and horizon, and the limit is ${withCommas(MOST_CELLS)}. Use fewer responses or horizons.`,
  );
}

/** The influences side by side, over every row or cluster that any of them has, and 0 where one lacks it. */
export function aligned(influences: readonly Influence[]): { ids: Int32Array; columns: Float64Array[] } {
  const places = new Int32Array(influences.reduce((most, { ids }) => Math.max(most, (ids.at(-1) ?? -1) + 1), 0));
  for (const { ids } of influences) for (let i = 0; i < ids.length; i++) places[ids[i]] = 1;
  const ids = places.map((_, id) => id).filter((id) => places[id]);
  ids.forEach((id, place) => (places[id] = place));
  const columns = zeros(ids.length, influences.length);
  influences.forEach(({ ids: own, psi }, j) => {
    for (let i = 0, column = columns[j]; i < own.length; i++) column[places[own[i]]] = psi[i];
  });
  return { ids, columns };
}

/** How the errors of some estimates move together. Rows take the largest bandwidth of any of the estimates. */
export function correlationsOf(index: PanelIndex, influences: readonly Influence[]): Columns {
  if (influences.length === 0) return [];
  const covariance = covarianceOfInfluences(index, influences);
  const errors = covariance.map((column, j) => Math.sqrt(column[j]));
  // An estimate whose variance isn't positive here counts as independent of the rest, which widens a joint band.
  const scaled = (value: number, i: number, j: number): number =>
    i === j ? 1 : errors[i] > 0 && errors[j] > 0 ? value / (errors[i] * errors[j]) : 0;
  return covariance.map((column, j) => column.map((value, i) => scaled(value, i, j)));
}

/** For each estimate, its error as a combination of independent standard normals: SE times its row of P. */
export function errorLoadings(
  index: PanelIndex,
  estimates: readonly { se: number; influence?: Influence }[],
): Float64Array[] {
  const correlations = correlationsOf(
    index,
    estimates.map(({ influence }) => influence!),
  );
  return normalLoadings(correlations).map((row, j) => rescale(row, estimates[j].se));
}

/** The rows of P = E√Λ, each of length 1, for correlations EΛE′ with any negative eigenvalue set to zero. */
export function normalLoadings(correlations: Columns): Float64Array[] {
  if (correlations.length === 0) return [];
  const { values, vectors } = symmetricEigen(correlations);
  const roots = vectors.map((vector, j) => rescale(vector, Math.sqrt(Math.max(values[j], 0))));
  return transpose(roots).map((row) => rescale(row, 1 / norm(row)));
}

export function covarianceOfInfluences(panel: PanelIndex, influences: readonly Influence[]): Columns {
  const { ids, columns } = aligned(influences);
  const [{ middle }] = influences;
  if (!middle) return gram(columns);
  const index = subIndex(panel, ids);
  const bandwidth = Math.max(...influences.map((own) => own.middle?.bandwidth ?? 0));
  const clusters = clustersAt(ids, index, middle.clusters);
  const scores = { directions: columns, residuals: filled(ids.length, 1), index, clusters };
  return middleMatrix(scores, { kind: middle.kind, bandwidth });
}
