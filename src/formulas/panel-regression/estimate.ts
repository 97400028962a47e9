import { InputError } from "../../base/errors";
import { checkRegressorCount } from "../../base/limits";
import { listOf } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { completeRows } from "../../data/panel";
import { distinctTerms, type Term } from "../../data/term";
import { estimatorFor, type ModelSpec, requiredColumns } from "../../regression/estimator";
import type { Design, Fit } from "../../regression/fit";
import { defaultErrors, isGmm } from "../../regression/keywords";
import type { Call } from "../call";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import type { Values } from "../declaration";
import { pickTerms, readModel, requireErrors } from "../model-spec";
import { explainingFewRows } from "../open-dataset";

export type RegressionCall = Call<Omit<Values<typeof PANEL_REGRESS>, "show">>;

export interface Estimate {
  readonly dataset: Dataset;
  readonly y: Term;
  readonly model: ModelSpec;
  readonly design: Design;
  readonly fit: Fit;
}

const FIT_OPTIONS = Object.keys(PANEL_REGRESS.options).filter((name) => name !== "level" && name !== "seed");

/** The regression behind PANEL.REGRESS and PANEL.PREDICT. */
export function estimate(call: RegressionCall, dataset: Dataset): Estimate {
  const { values } = call;
  const model = values.quantile === undefined ? meanModel(call, dataset) : quantileModel(call, values.quantile);
  const y = dataset.term(values.y, "y");
  const regressors = distinctTerms(dataset.terms(values.x, "x"));
  checkRegressorCount(regressors.length);
  const endogenous = values.endogenous && pickTerms(dataset, "endogenous", values.endogenous, regressors, '"x"');
  const instruments = values.instruments && distinctTerms(dataset.terms(values.instruments, "instruments"));
  if (instruments && !endogenous && !isGmm(values.model)) {
    throw new InputError('"instruments" needs "endogenous": the terms of "x" that they stand in for.');
  }
  const gmmVariables = values.gmmvars ? distinctTerms(dataset.terms(values.gmmvars, "gmmvars")) : [y];

  const required = [y.values, ...requiredColumns(model, { regressors, instruments })];
  const rows = completeRows(required, dataset.sampleMask(values.sample));
  const design = { index: dataset.index, rows, regressors, endogenous, instruments, gmmVariables };
  const fit = call.share("panel regression", FIT_OPTIONS, () =>
    explainingFewRows(dataset, () => estimatorFor(model)(design)(y.values)),
  );
  if (fit.coefficients.every(Number.isNaN)) {
    throw new InputError(
      `Nothing is left to estimate: the model's effects absorb ${listOf(fit.names)}. Use a term that varies within ` +
        `the units and periods that have effects, or set "model" to random or pooled.`,
    );
  }
  return { dataset, y, model, design, fit };
}

function meanModel(call: RegressionCall, dataset: Dataset): ModelSpec {
  const { model, se = defaultErrors(model, "cluster"), bandwidth } = call.values;
  call.passOver(["kernel"], 'without "quantile"');
  if (se === "iid")
    throw new InputError('"se" iid belongs to quantile regression. Set "se" to classical, or add "quantile".');
  if (typeof bandwidth === "string") {
    throw new InputError(
      `"bandwidth" ${bandwidth} belongs to quantile regression. Give a number of lags, or add "quantile".`,
    );
  }
  return readModel(call, dataset, { kind: se, bandwidth }, "exogenous");
}

function quantileModel(call: RegressionCall, tau: number): ModelSpec {
  const { se = "robust", kernel, bandwidth = "hsheather" } = call.values;
  const others = ["model", "effects", "group", "constant", "endogenous", "instruments", "steps", "gmmvars", "gmmlags"];
  call.forbid(others, "to quantile regression, which has unit dummies and no instruments");
  call.passOver(["hc"], "to quantile regression");
  requireErrors(se, ["robust", "iid"], "Quantile regression");
  if (typeof bandwidth === "number") {
    throw new InputError('In quantile regression, "bandwidth" is a rule: hsheather, bofinger or chamberlain.');
  }
  return { model: "quantile", tau, unitEffects: true, errors: se === "iid" ? se : "robust", kernel, bandwidth };
}
