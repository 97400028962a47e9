// The tables that ESTIMATE and THRESHOLD have in common.
import type { Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import type { Dataset } from "../../data/dataset";
import type { Term } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { type TransitionEstimates, varianceOf } from "../../pstr/regression";
import type { LinearSample } from "../../pstr/sample";
import { byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import type { Draft, DraftCell } from "../tables";
import { type PstrModel, withModelNotes } from "./model";

/** Why an estimate is missing, if it is. */
export const droppedNotes = (estimate: number): Notes => (Number.isNaN(estimate) ? [note("collinearCoefficient")] : []);

/** Makes the row of the coefficient at a place in the fit, or of the sum of those at several. */
export function coefficientRows(
  fit: TransitionEstimates,
  level: number,
): (part: string, term: string, places: number[]) => DraftCell[] {
  const infer = inferenceAt(level);
  return (part, term, places) => {
    const estimate = places.reduce((sum, place) => sum + fit.coefficients[place], 0);
    const weights = places.map((place) => [place, 1] as const);
    const se = Math.sqrt(varianceOf(fit, weights));
    const own = Number.isNaN(estimate) ? droppedNotes(estimate) : fit.coefficientNotes?.[places[0]];
    return [part, term, ...infer(estimate, se), allNotes(own, fit.notes)];
  };
}

export function partsTable(model: PstrModel, rows: Draft): Draft {
  return withModelNotes([[...PSTR_ESTIMATE.tables.coefficients.columns], ...rows], model);
}

/** What a `fitted` table says of each row's transition. */
export interface RowStates {
  readonly q: ArrayLike<number>;
  /** g, or the regime. */
  readonly state: ArrayLike<number>;
  /** Each switching term's coefficient, and then any further columns. */
  readonly coefficients: readonly Term[];
  readonly further?: readonly Term[];
}

export function regimeRowsTable(
  columns: readonly string[],
  dataset: Dataset,
  sample: LinearSample,
  { residuals }: TransitionEstimates,
  { q, state, coefficients, further = [] }: RowStates,
): Table {
  const last = [...coefficients.map(({ name, values }) => ({ name: `Coefficient of ${name}`, values })), ...further];
  const header = [...columns, ...last.map(({ name }) => name)];
  checkFitsOnSheet(sample.rows.length + 1, header.length, 'Use a shorter "sample".');
  const table: Table = [header];
  sample.rows.forEach((row, i) => {
    const fitted = sample.y.values[i] - residuals[i];
    const own = last.map(({ values }) => values[i]);
    table.push([dataset.unitCell(row), dataset.timeCell(row), q[i], state[i], fitted, residuals[i], ...own]);
  });
  return table;
}

export function unitEffectsTable(
  dataset: Dataset,
  { index, rows }: LinearSample,
  { unitEffects }: TransitionEstimates,
): Table {
  return [
    [...PSTR_ESTIMATE.tables.effects.columns],
    ...Array.from(firstRows(byUnit(index)), (first, unit) => [dataset.unitCell(rows[first]), unitEffects[unit]]),
  ];
}
