import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import { gather, type PanelIndex, subIndex } from "../data/panel";
import { type Columns, filled, norm, rescale, transpose, zeros } from "../numeric/columns";
import { symmetricEigen } from "../numeric/dense";
import { criticalValue } from "../numeric/distributions";
import { product } from "../numeric/products";
import { Random } from "../numeric/random";
import { quantileOfSorted } from "../numeric/statistics";
import type { LinearFit } from "../regression/linear-fit";
import { middleMatrix, type MiddleSpec } from "../regression/middle";

const MOST_CELLS = 6e7;
const DRAWS_AT_ONCE = 1000;

/** Collects each row's influence on each curve's estimates, to find how the horizons' errors move together. */
export class Influences<Key> {
  private readonly columns: Map<Key, Float64Array[]> = new Map();
  private readonly used: Uint8Array;
  private middle: MiddleSpec = { kind: "robust", bandwidth: 0 };

  constructor(
    private readonly index: PanelIndex,
    points: number,
  ) {
    if (points * index.unit.length > MOST_CELLS) {
      throw new InputError(
        `Joint bands keep a number for every row, response and horizon, and the limit is ${withCommas(MOST_CELLS)}. ` +
          `Use fewer responses or horizons.`,
      );
    }
    this.used = new Uint8Array(index.unit.length);
  }

  add(key: Key, fit: LinearFit, contrast: Float64Array): void {
    const { rows } = fit.system.transformation;
    const column = new Float64Array(this.used.length);
    fit.influence(contrast).forEach((value, i) => {
      column[rows[i]] = value;
      this.used[rows[i]] = 1;
    });
    this.columns.set(key, [...(this.columns.get(key) ?? []), column]);

    // The other kinds pool residuals across rows, which has no counterpart across regressions.
    const { kind } = fit.spec;
    const isPooled = kind === "classical" || kind.startsWith("white2") || kind.startsWith("pcse");
    const bandwidth = Math.max(this.middle.bandwidth ?? 0, fit.sandwich.parts.bandwidth);
    this.middle = { kind: isPooled ? "robust" : kind, bandwidth };
  }

  correlations(key: Key): Columns {
    const rows = Int32Array.from(this.used.keys()).filter((row) => this.used[row]);
    const directions = (this.columns.get(key) ?? []).map((column) => gather(column, rows));
    const scores = { directions, residuals: filled(rows.length, 1), index: subIndex(this.index, rows) };
    const covariance = middleMatrix(scores, this.middle);
    const errors = covariance.map((column, j) => Math.sqrt(column[j]));
    // A horizon whose variance isn't positive here counts as independent of the rest, which widens the band.
    const scaled = (value: number, i: number, j: number): number =>
      i === j ? 1 : errors[i] > 0 && errors[j] > 0 ? value / (errors[i] * errors[j]) : 0;
    return covariance.map((column, j) => column.map((value, i) => scaled(value, i, j)));
  }
}

/**
 * The sup-t critical value (Montiel Olea and Plagborg-Møller 2019): the `level` quantile of the greatest absolute
 * value among normals with these correlations.
 */
export function jointCriticalValue(
  correlations: Columns,
  { level, reps, seed }: { level: number; reps: number; seed: number },
): number {
  const pointwise = criticalValue(level);
  if (correlations.length < 2) return pointwise;
  const { values, vectors } = symmetricEigen(correlations);
  const roots = vectors.map((vector, j) => rescale(vector, Math.sqrt(Math.max(values[j], 0))));
  const loadings = transpose(roots).map((row) => rescale(row, 1 / norm(row)));

  const random = new Random(seed);
  const greatest = new Float64Array(reps);
  for (let first = 0; first < reps; first += DRAWS_AT_ONCE) {
    const batch = greatest.subarray(first, first + DRAWS_AT_ONCE);
    const normals = zeros(batch.length, loadings.length);
    for (const column of normals) for (let draw = 0; draw < batch.length; draw++) column[draw] = random.normal();
    for (const column of product(normals, loadings)) {
      for (let draw = 0; draw < batch.length; draw++) batch[draw] = Math.max(batch[draw], Math.abs(column[draw]));
    }
  }
  return Math.max(pointwise, quantileOfSorted(greatest.sort(), level, "exc"));
}
