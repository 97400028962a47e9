// The tables that ESTIMATE and THRESHOLD have in common.
import type { Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import type { Dataset } from "../../data/dataset";
import type { Term } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import type { ProfiledModel, ProfileInterval, Target } from "../../pstr/profile/profile";
import { type TransitionEstimates, varianceOf } from "../../pstr/regression";
import { type LinearSample, linearTerms } from "../../pstr/sample";
import { byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import { type Cells, type Draft, tableOf } from "../tables";
import { type PstrModel, withModelNotes } from "./model";

/** Why an estimate is missing, if it is. */
export const droppedNotes = (estimate: number): Notes => (Number.isNaN(estimate) ? [note("collinearCoefficient")] : []);

/** A coefficient of a fit, or the sum of those at several places; and the same as a target of the profile. */
export interface CoefficientRow {
  readonly Part: string;
  readonly Term: string;
  readonly places: readonly number[];
  readonly target: Target;
}

/** An estimate's cells. A profile's interval takes the place of the classic limits and p. */
export function estimateCells(level: number, estimate: number, se: number, interval?: ProfileInterval): Cells {
  const [Estimate, SE, t, p, LB, UB] = inferenceAt(level)(estimate, se);
  if (!interval) return { Estimate, SE, t, p, LB, UB };
  const known = (figure: number): number => (Number.isNaN(estimate) ? NaN : figure);
  return {
    Estimate,
    SE,
    t,
    p: known(interval.p),
    LB: known(interval.lower),
    UB: known(interval.upper),
    df: known(interval.df),
  };
}

export function coefficientRows(
  fit: TransitionEstimates,
  level: number,
  rows: readonly CoefficientRow[],
  profiled?: ProfiledModel,
): Cells[] {
  const intervals = profiled?.profile.intervals(
    rows.map(({ target }) => target),
    profiled.others,
  );
  return rows.map(({ Part, Term, places }, row) => {
    const estimate = places.reduce((sum, place) => sum + fit.coefficients[place], 0);
    const se = Math.sqrt(
      varianceOf(
        fit,
        places.map((place) => [place, 1]),
      ),
    );
    const own = Number.isNaN(estimate)
      ? droppedNotes(estimate)
      : allNotes(fit.coefficientNotes?.[places[0]], intervals?.[row].note);
    return { Part, Term, ...estimateCells(level, estimate, se, intervals?.[row]), Note: allNotes(own, fit.notes) };
  });
}

export function linearRows(sample: LinearSample): CoefficientRow[] {
  return linearTerms(sample).map(({ name }, j) => ({ Part: "linear", Term: name, places: [j], target: { linear: j } }));
}

export function partsTable(model: PstrModel, rows: readonly Cells[], warnings: Notes): Draft {
  return withModelNotes(tableOf(PSTR_ESTIMATE.tables.coefficients, rows), model, warnings);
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
