import type { Cell, Table } from "../../base/cells";
import { joinNotes } from "../../base/wording";
import { filled } from "../../numeric/columns";
import { parameterNames } from "../../pstr/bounds";
import { coefficientAt, switchingCoefficients } from "../../pstr/curves";
import { fitLinear } from "../../pstr/fit";
import { completeSample, linearTerms, switchingTerms } from "../../pstr/sample";
import { inferenceAt } from "../../regression/inference";
import type { Call } from "../call";
import { PSTR_ESTIMATE } from "../catalogue/pstr";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import { covarianceOf } from "../tables";
import { coefficientRows, coefficientsTable, effectsTable, fittedTable } from "./estimate-tables";
import { fitModel, fitSummary, type FittedModel, modelSummary, openModel, residualItems, sampleFor } from "./model";

type EstimateCall = Call<Values<typeof PSTR_ESTIMATE>>;

const FITTED_COLUMNS = PSTR_ESTIMATE.tables.fitted.columns;

export const estimate = implement(PSTR_ESTIMATE, (call) =>
  call.values.q ? transitionTable(call, call.values.q) : linearTable(call),
);

function transitionTable(call: EstimateCall, q: readonly string[]): Table {
  const opened = openModel(call);
  const model = fitModel(opened, sampleFor(opened, q), call.values);
  const { dataset, sample, fit } = model;
  switch (call.values.show) {
    case "coefficients":
      return coefficientsTable(dataset, transitionRows(model, call.values.level));
    case "summary":
      return fitSummary(model);
    case "fitted": {
      const coefficients = switchingCoefficients(sample).map((coefficient) => ({
        name: coefficient.term.name,
        inState: (g: number) => coefficientAt(fit, coefficient, g),
      }));
      return fittedTable(FITTED_COLUMNS, dataset, sample, fit, { q: sample.q.values, state: fit.g, coefficients });
    }
    case "effects":
      return effectsTable(dataset, sample, fit);
    case "covariance": {
      const labels = [
        ...linearTerms(sample).map(({ name }) => name),
        ...switchingTerms(sample).map(({ name }) => `${name}*g`),
        ...parameterNames(call.values.m),
      ];
      return covarianceOf(labels, (row, column) => fit.covariance[column][row]);
    }
  }
}

function transitionRows({ sample, fit }: FittedModel, level: number): Cell[][] {
  const row = coefficientRows(fit, level);
  const infer = inferenceAt(level);
  const linear = linearTerms(sample);
  return [
    ...linear.map(({ name }, j) => row("linear", name, [j])),
    ...switchingTerms(sample).map(({ name }, j) => row("nonlinear", name, [linear.length + j])),
    ...sample.x.map(({ name }, j) => row("sum", name, [j, linear.length + j])),
    ...parameterNames(fit.parameters.length - 1).map((name, j) => {
      const place = fit.coefficients.length + j;
      const inference = infer(fit.parameters[j], Math.sqrt(fit.covariance[place][place]));
      return ["transition", name, ...inference, joinNotes(...fit.parameterNotes[j], ...fit.notes)];
    }),
  ];
}

function linearTable(call: EstimateCall): Table {
  const model = openModel(call);
  const { dataset } = model;
  const sample = completeSample(model.design, model.mask);
  const fit = call.share("linear model", () => fitLinear(sample));
  const names = linearTerms(sample).map(({ name }) => name);
  switch (call.values.show) {
    case "coefficients": {
      const row = coefficientRows(fit, call.values.level);
      const rows = names.map((name, j) => row("linear", name, [j]));
      return coefficientsTable(dataset, rows);
    }
    case "summary":
      return modelSummary(model, sample, {}, [...residualItems(fit), ["Converged", true]], fit.notes);
    case "fitted": {
      const none = filled(sample.rows.length, NaN);
      return fittedTable(FITTED_COLUMNS, dataset, sample, fit, { q: none, state: none, coefficients: [] });
    }
    case "effects":
      return effectsTable(dataset, sample, fit);
    case "covariance":
      return covarianceOf(names, (row, column) => fit.covariance[column][row]);
  }
}
