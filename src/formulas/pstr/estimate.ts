import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import type { Term } from "../../data/term";
import { allNotes } from "../../notes/note";
import { filled } from "../../numeric/columns";
import { numbered, parameterNames } from "../../pstr/bounds";
import { coefficientValues, switchingCoefficients, unitCoefficients } from "../../pstr/coefficients";
import { fitLinear, switchesOf, warningsOf } from "../../pstr/fit";
import { profileLinear } from "../../pstr/profile/profile";
import type { SmoothProfile } from "../../pstr/profile/smooth";
import { completeSample, linearTerms, switchingTerms } from "../../pstr/sample";
import { narrowIntervalsNote } from "../../pstr/transition-notes";
import { byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import type { Call } from "../call";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import { termsPaper } from "../paper/terms";
import type { DraftResult } from "../result";
import { type Cells, covarianceOf, type Draft, type Item, itemsFrom } from "../tables";
import {
  type CoefficientRow,
  coefficientRows,
  droppedNotes,
  estimateCells,
  linearRows,
  partsTable,
  regimeRowsTable,
  type RowStates,
  unitEffectsTable,
} from "./estimate-tables";
import { intervalNotes, intervalsOf, obstacleToProfile } from "./inference";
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
  switch (show) {
    case "coefficients":
    case "paper":
    case "summary": {
      const { profiled, notes } = intervalsOf(model);
      const coefficients = (): Draft => partsTable(model, transitionRows(model, level, profiled), notes);
      if (show === "coefficients") return coefficients();
      const bands = profiled && "profile";
      const record = pstrRecord(model, sample, { method: "smooth-transition", statistics: fitStatistics(fit), bands });
      if (show === "summary") return { table: fitSummary(model, {}, notes), model: record };
      return termsPaper(call, record, sample.y.name, coefficients());
    }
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

function transitionRows({ sample, fit }: FittedModel, level: number, profiled?: SmoothProfile): Cells[] {
  const switching = switchingCoefficients(sample);
  const byTransition = (
    part: string,
    terms: readonly Term[],
    own: (k: number, place: number) => Pick<CoefficientRow, "places" | "target">,
  ): CoefficientRow[] =>
    fit.transitions.flatMap((_, place) =>
      terms.map(({ name }, k) => ({ Part: numbered(part, place), Term: name, ...own(k, place) })),
    );
  const slopes = [
    ...linearRows(sample),
    ...byTransition("nonlinear", switchingTerms(sample), (k, place) => ({
      places: [switching[k].changes[place]],
      target: { switching: k },
    })),
    ...byTransition("sum", sample.x, (k, place) => ({
      places: [k, ...switching[k].changes.slice(0, place + 1)],
      target: { linear: k, switching: k },
    })),
  ];
  const shapes = fit.transitions.flatMap(({ parameters, notes }, place) =>
    parameterNames(switchesOf(fit), 0).map((Term, j): Cells => {
      const at = fit.coefficients.length + place * parameters.length + j;
      const [lower, upper] = profiled?.limits?.[j] ?? [NaN, NaN];
      const cells = estimateCells(
        level,
        parameters[j],
        Math.sqrt(fit.covariance[at][at]),
        profiled && { lower, upper, p: NaN, df: NaN },
      );
      return { Part: numbered("transition", place), Term, ...cells, Note: allNotes(notes[j], fit.notes) };
    }),
  );
  return [...coefficientRows(fit, level, slopes, profiled), ...shapes];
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
  const doubts = intervalNotes(model, sample, fit, "modern ones don't cover a unit's mean");
  return withModelNotes([[...columns], ...rows], model, allNotes(warningsOf(fit), narrowIntervalsNote(fit), doubts));
}

function linearTable(call: EstimateCall): DraftResult {
  const model = openModel(call);
  const { dataset } = model;
  const sample = completeSample(model.design, model.mask);
  const fit = call.share("linear model", () => fitLinear(sample));
  const names = linearTerms(sample).map(({ name }) => name);
  const { level } = call.values;
  const obstacle = obstacleToProfile(model, 1);
  const hasProfile = model.isModern && !obstacle;
  const notes = intervalNotes(model, sample, fit, obstacle);
  const coefficients = (): Draft =>
    partsTable(
      model,
      coefficientRows(fit, level, linearRows(sample), hasProfile ? profileLinear(sample, level) : undefined),
      notes,
    );
  const bands = hasProfile ? "profile" : undefined;
  const record = pstrRecord(model, sample, { method: "regression", statistics: fitStatistics(fit), bands });
  switch (call.values.show) {
    case "coefficients":
      return coefficients();
    case "paper":
      return termsPaper(call, record, sample.y.name, coefficients());
    case "summary": {
      const items: Item[] = [...itemsFrom(record.statistics), ["Converged", true]];
      return {
        table: modelSummary(model, sample, {}, items, allNotes(fit.notes, statisticsNotes(fit), notes)),
        model: record,
      };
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
