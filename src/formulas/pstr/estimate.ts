import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { allNotes } from "../../notes/note";
import { filled } from "../../numeric/columns";
import { numbered, parameterNames } from "../../pstr/bounds";
import { coefficientValues, switchingCoefficients, unitCoefficients } from "../../pstr/coefficients";
import { fitLinear, switchesOf, warningsOf } from "../../pstr/fit";
import { completeSample, linearTerms, switchingTerms } from "../../pstr/sample";
import { narrowIntervalsNote } from "../../pstr/transition-notes";
import { byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import type { Call } from "../call";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import type { ModelRecord } from "../model/record";
import { termsPaper } from "../paper/terms";
import type { DraftResult } from "../result";
import { covarianceOf, type Draft, type Item, itemsFrom } from "../tables";
import {
  coefficientRows,
  droppedNotes,
  partsTable,
  regimeRowsTable,
  type RowStates,
  unitEffectsTable,
} from "./estimate-tables";
import { fitModel, type FittedModel, openModel, smoothSampleFor, withModelNotes } from "./model";
import { fitStatistics, fitSummary, modelSummary, pstrRecord, statisticsNotes } from "./summary";

type EstimateCall = Call<Values<typeof PSTR_ESTIMATE>>;

const FITTED_COLUMNS = PSTR_ESTIMATE.tables.fitted.columns;

export const smoothEstimate = implement(PSTR_ESTIMATE, (call) =>
  call.values.q ? transitionTable(call, call.values.q) : linearTable(call),
);

function transitionTable(call: EstimateCall, q: readonly string[]): DraftResult {
  const { r, level, show } = call.values;
  const opened = openModel(call);
  const model = fitModel(opened, smoothSampleFor(opened, q, r), call.values);
  const { dataset, sample, fit } = model;
  const coefficients = (): Draft => partsTable(model, transitionRows(model, level));
  const record = (): ModelRecord =>
    pstrRecord(model, sample, { method: "smooth-transition", statistics: fitStatistics(fit) });
  switch (show) {
    case "coefficients":
      return coefficients();
    case "paper":
      return termsPaper(call, record(), sample.y.name, coefficients());
    case "summary":
      return { table: fitSummary(model), model: record() };
    case "fitted":
      return regimeRowsTable(FITTED_COLUMNS, dataset, sample, fit, rowStates(model));
    case "effects":
      return unitEffectsTable(dataset, sample, fit);
    case "covariance":
      return covarianceOf(parameterLabels(model), (row, column) => fit.covariance[column][row]);
    case "units":
      return unitsTable(model, level);
  }
}

function transitionRows({ sample, fit }: FittedModel, level: number): Draft {
  const shared = allNotes(fit.notes, narrowIntervalsNote(fit));
  const row = coefficientRows({ ...fit, notes: shared }, level);
  const infer = inferenceAt(level);
  const switching = switchingCoefficients(sample);
  const places = [...fit.transitions.keys()];
  return [
    ...linearTerms(sample).map(({ name }, j) => row("linear", name, [j])),
    ...places.flatMap((place) =>
      switching.map(({ term, changes }) => row(numbered("nonlinear", place), term.name, [changes[place]])),
    ),
    ...places.flatMap((place) =>
      sample.x.map(({ name }, j) =>
        row(numbered("sum", place), name, [j, ...switching[j].changes.slice(0, place + 1)]),
      ),
    ),
    ...fit.transitions.flatMap(({ parameters, notes }, place) =>
      parameterNames(switchesOf(fit), 0).map((name, j) => {
        const at = fit.coefficients.length + place * parameters.length + j;
        const inference = infer(parameters[j], Math.sqrt(fit.covariance[at][at]));
        return [numbered("transition", place), name, ...inference, allNotes(notes[j], shared)];
      }),
    ),
  ];
}

function parameterLabels({ sample, fit }: FittedModel): string[] {
  const places = [...fit.transitions.keys()];
  return [
    ...linearTerms(sample).map(({ name }) => name),
    ...places.flatMap((place) => switchingTerms(sample).map(({ name }) => `${name}*g${place > 0 ? place + 1 : ""}`)),
    ...places.flatMap((place) => parameterNames(switchesOf(fit), place)),
  ];
}

function rowStates({ sample, fit }: FittedModel): RowStates {
  const [first, ...others] = fit.transitions;
  return {
    q: first.q.values,
    state: first.g,
    coefficients: switchingCoefficients(sample).map((coefficient) => ({
      name: coefficient.term.name,
      values: coefficientValues(fit, coefficient, fit.transitions),
    })),
    further: others.flatMap(({ q, g }, j) => [
      { name: `q${j + 2}`, values: q.values },
      { name: `g${j + 2}`, values: g },
    ]),
  };
}

function unitsTable(model: FittedModel, level: number): Draft {
  const { dataset, sample, fit } = model;
  const { columns } = PSTR_ESTIMATE.tables.units;
  const firsts = [...firstRows(byUnit(sample.index))];
  const terms = switchingTerms(sample);
  checkFitsOnSheet(1 + firsts.length * terms.length, columns.length, "Use fewer switching terms.");
  const byTerm = unitCoefficients(sample, fit);
  const infer = inferenceAt(level);
  const rows = firsts.flatMap((first, unit) =>
    terms.map(({ name }, k) => {
      const { estimate, se, rows: count, sd, marginal } = byTerm[k][unit];
      const [, , , p, lower, upper] = infer(estimate, se);
      const notes = droppedNotes(estimate);
      return [dataset.unitCell(sample.rows[first]), name, count, estimate, sd, se, p, lower, upper, marginal, notes];
    }),
  );
  return withModelNotes([[...columns], ...rows], model, allNotes(warningsOf(fit), narrowIntervalsNote(fit)));
}

function linearTable(call: EstimateCall): DraftResult {
  const model = openModel(call);
  const { dataset } = model;
  const sample = completeSample(model.design, model.mask);
  const fit = call.share("linear model", () => fitLinear(sample));
  const names = linearTerms(sample).map(({ name }) => name);
  const row = coefficientRows(fit, call.values.level);
  const coefficients = (): Draft =>
    partsTable(
      model,
      names.map((name, j) => row("linear", name, [j])),
    );
  const record = pstrRecord(model, sample, { method: "regression", statistics: fitStatistics(fit) });
  switch (call.values.show) {
    case "coefficients":
      return coefficients();
    case "paper":
      return termsPaper(call, record, sample.y.name, coefficients());
    case "summary": {
      const items: Item[] = [...itemsFrom(record.statistics), ["Converged", true]];
      return { table: modelSummary(model, sample, {}, items, [...fit.notes, ...statisticsNotes(fit)]), model: record };
    }
    case "fitted": {
      const none = filled(sample.rows.length, NaN);
      return regimeRowsTable(FITTED_COLUMNS, dataset, sample, fit, { q: none, state: none, coefficients: [] });
    }
    case "effects":
      return unitEffectsTable(dataset, sample, fit);
    case "covariance":
      return covarianceOf(names, (row, column) => fit.covariance[column][row]);
    case "units":
      throw new InputError('In the linear model all units share their coefficients. Give q, or change "show".');
  }
}
