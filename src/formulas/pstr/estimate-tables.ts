// The tables that ESTIMATE and THRESHOLD have in common.
import type { Cell, Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import { joinNotes } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { type Estimates, varianceOf } from "../../pstr/regression";
import type { LinearSample } from "../../pstr/sample";
import { byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import { withDataNotes } from "../tables";

export const COLLINEAR_NOTE = "Dropped as collinear with the effects or with earlier terms.";

/** Makes the row of the coefficient at a place in the fit, or of the sum of those at several. */
export function coefficientRows(
  fit: Estimates,
  level: number,
): (part: string, term: string, places: number[]) => Cell[] {
  const infer = inferenceAt(level);
  return (part, term, places) => {
    const estimate = places.reduce((sum, place) => sum + fit.coefficients[place], 0);
    const weights = places.map((place) => [place, 1] as const);
    const se = Math.sqrt(varianceOf(fit, weights));
    return [part, term, ...infer(estimate, se), joinNotes(Number.isNaN(estimate) && COLLINEAR_NOTE, ...fit.notes)];
  };
}

export function coefficientsTable(dataset: Dataset, rows: readonly Cell[][]): Table {
  return withDataNotes([[...PSTR_ESTIMATE.tables.coefficients.columns], ...rows], dataset);
}

/** What a `fitted` table says of each row's transition. */
export interface RowStates {
  readonly q: ArrayLike<number>;
  /** g, or the regime. */
  readonly state: ArrayLike<number>;
  /** Each switching term's coefficient in a given state. */
  readonly coefficients: readonly { readonly name: string; inState(state: number): number }[];
}

export function fittedTable(
  columns: readonly string[],
  dataset: Dataset,
  sample: LinearSample,
  { residuals }: Estimates,
  { q, state, coefficients }: RowStates,
): Table {
  const header = [...columns, ...coefficients.map(({ name }) => `Coefficient of ${name}`)];
  checkFitsOnSheet(sample.rows.length + 1, header.length, 'Use a shorter "sample".');
  const table: Table = [header];
  sample.rows.forEach((row, i) => {
    const fitted = sample.y.values[i] - residuals[i];
    const own = coefficients.map((coefficient) => coefficient.inState(state[i]));
    table.push([dataset.unitCell(row), dataset.timeCell(row), q[i], state[i], fitted, residuals[i], ...own]);
  });
  return table;
}

export function effectsTable(dataset: Dataset, { index, rows }: LinearSample, { unitEffects }: Estimates): Table {
  return [
    [...PSTR_ESTIMATE.tables.effects.columns],
    ...Array.from(firstRows(byUnit(index)), (first, unit) => [dataset.unitCell(rows[first]), unitEffects[unit]]),
  ];
}
