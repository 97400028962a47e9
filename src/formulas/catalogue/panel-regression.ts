import { LIMITS } from "../../base/limits";
import { CORRECTIONS, COVARIANCE_KINDS, EFFECTS, KERNELS, MODELS, BANDWIDTH_RULES } from "../../regression/keywords";
import type { Declaration, Parameters } from "../declaration";
import { data, ESTIMATE_COLUMNS, sharedOptions, summaryTable, time, unit, y } from "./shared";

/** The options that choose a panel model. LP.PANEL takes them too. */
export const modelOptions = {
  model: { kind: "keyword", keywords: MODELS, default: "within", help: "The estimator." },
  effects: {
    kind: "keyword",
    keywords: EFFECTS,
    default: "unit",
    help: "Effects for units, for periods, for both, or for units nested in groups (random effects only).",
  },
  group: { kind: "column", rare: true, help: "For nested effects: the column that names each unit's group." },
  constant: {
    kind: "boolean",
    default: true,
    rare: true,
    help: "FALSE removes the constant from the pooled, fd and gmm-system models.",
  },
  endogenous: {
    kind: "terms",
    rare: true,
    help: "The regressors to instrument. In hausman-taylor, those correlated with the unit effect.",
  },
  hc: {
    kind: "keyword",
    keywords: CORRECTIONS,
    default: "HC0",
    rare: true,
    help: "A small-sample correction of the residuals in a panel's robust covariance. sss is Stata's.",
  },
  steps: { kind: "number", default: 1, min: 1, max: 2, whole: true, rare: true, help: "GMM in one step or two." },
  gmmvars: {
    kind: "terms",
    usually: "the dependent variable",
    rare: true,
    help: "The variables whose lags are GMM instruments.",
  },
  gmmlags: { kind: "periods", usually: "2:99", rare: true, help: 'The lags that serve as GMM instruments, as "2:4".' },
} as const satisfies Parameters;

export const kernel = {
  kind: "keyword",
  keywords: KERNELS,
  default: "epa",
  rare: true,
  help: "In quantile regression, the kernel that estimates the residuals' density.",
} as const satisfies Parameters[string];

export const bandwidth = {
  kind: "numberOrKeyword",
  keywords: BANDWIDTH_RULES,
  min: 0,
  max: LIMITS.dataRows,
  whole: true,
  usually: "a rule of the method's own, which the summary shows",
  rare: true,
  help: "The number of lags in newey-west and driscoll-kraay errors. In quantile regression, the bandwidth's rule.",
} as const satisfies Parameters[string];

const x = { kind: "terms", help: 'The regressors, such as "value, lag(capital)".' } as const;

const regressionOptions = {
  ...modelOptions,
  se: {
    kind: "keyword",
    keywords: [...COVARIANCE_KINDS, "iid"],
    usually: "cluster; classical for between; robust for a quantile",
    help: "The kind of standard errors. A quantile regression takes robust or iid.",
  },
  bandwidth,
  instruments: { kind: "terms", rare: true, help: "Outside instruments for the endogenous regressors." },
  quantile: {
    kind: "number",
    min: 0,
    max: 1,
    open: true,
    rare: true,
    help: "Fit this quantile, with unit dummies, instead of the mean.",
  },
  kernel,
  ...sharedOptions,
} as const satisfies Parameters;

export const PANEL_REGRESS = {
  name: "PANEL.REGRESS",
  help: "Panel regression: fixed or random effects, pooled, differences, instruments, GMM or a quantile.",
  arguments: { data, unit, time, y, x },
  options: regressionOptions,
  tables: {
    coefficients: { columns: ["Term", ...ESTIMATE_COLUMNS, "Note"], help: "Each term's estimate and its interval." },
    summary: summaryTable,
    fitted: { columns: ["Unit", "Time", "Fitted", "Residual"], help: "The rows used." },
    effects: {
      columns: ["Unit", "Effect"],
      help: "The fixed effects of a within or quantile fit. With time effects alone, the first column is Time.",
    },
    covariance: { columns: ["Term"], help: "The coefficients' covariance, with a column for each term." },
  },
  example: '=PANEL.REGRESS(Grunfeld!A1:E221, "firm", "year", "invest", "value, capital")',
} as const satisfies Declaration;

export const PANEL_PREDICT = {
  name: "PANEL.PREDICT",
  help: "Fits a panel regression, then predicts each row of new data, with its unit's effect added.",
  arguments: {
    data,
    newData: { kind: "data", help: "The rows to predict, with a header and the unit, time and regressor columns." },
    unit,
    time,
    y,
    x,
  },
  options: regressionOptions,
  tables: {
    predictions: {
      columns: ["Unit", "Time", "Prediction", "Note"],
      help: "One row for each row of newData, in its order.",
    },
    summary: summaryTable,
  },
  example: '=PANEL.PREDICT(Grunfeld!A1:E221, Grunfeld!A1:E21, "firm", "year", "invest", "value, capital")',
} as const satisfies Declaration;

export const PANEL_REGRESSION_FUNCTIONS: readonly Declaration[] = [PANEL_REGRESS, PANEL_PREDICT];
