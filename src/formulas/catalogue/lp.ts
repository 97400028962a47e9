import { LIMITS } from "../../base/limits";
import type { Declaration, Parameter, Parameters, TableDeclaration } from "../declaration";
import { IRF_CASES, PANEL_CASES, QUANTILE_CASES, SHOCK_CASES } from "./lp-cases";
import { bandwidth, kernel, modelOptions, se } from "./panel-regression";
import { data, reps, sharedOptions, summaryTable, time, unit } from "./shared";

const CRITERIA = ["AIC", "AICc", "BIC"] as const;
const LAG_COUNT = { min: 0, max: LIMITS.regressors, whole: true } as const;

const variables = {
  kind: "terms",
  help: "The variables in causal order: on impact, each responds only to the shocks of those before it.",
} as const satisfies Parameter;

const responses = { kind: "terms", help: "The variables whose responses to estimate." } as const satisfies Parameter;
const shock = { kind: "term", help: "The observed shock." } as const satisfies Parameter;

const horizon = {
  kind: "number",
  default: 12,
  min: 0,
  max: LIMITS.horizons,
  whole: true,
  help: "The last horizon. The first is 0, the period of the shock itself.",
} as const satisfies Parameter;

const lags = {
  kind: "numberOrKeyword",
  keywords: CRITERIA,
  ...LAG_COUNT,
  help: "The lags of every variable, or a criterion that chooses them for each response and horizon.",
} as const satisfies Parameter;

const maxlags = {
  label: "Most lags to try",
  kind: "number",
  default: 8,
  ...LAG_COUNT,
  min: 1,
  rare: true,
  help: "The most lags that a criterion may choose.",
} as const satisfies Parameter;

const shocksize = {
  label: "Shock size",
  kind: "keyword",
  keywords: ["unit", "sd"],
  keywordLabels: { unit: "One unit", sd: "One s.d." },
  default: "unit",
  help: "A shock of one unit, or of one standard deviation.",
} as const satisfies Parameter;

const optionalTime = { ...time, usually: "none: the rows are in time order" } as const satisfies Parameter;
const optionalUnit = { ...unit, usually: "none: the data is one time series" } as const satisfies Parameter;

const narrowing = {
  responses: { kind: "terms", usually: "all", rare: true, help: "Show only these variables' responses." },
  shocks: { kind: "terms", usually: "all", rare: true, help: "Show only the responses to these variables' shocks." },
} as const satisfies Parameters;

/** What every projection but the bootstrap takes. */
export const projectionOptions = {
  horizon,
  lags: { ...lags, default: 4 },
  controls: { kind: "terms", help: 'Further regressors, dated t, such as "oil, lag(debt, 1:4)".' },
  trend: {
    kind: "number",
    default: 0,
    min: 0,
    max: 2,
    whole: true,
    rare: true,
    help: "1 adds a linear trend, and 2 its square as well.",
  },
  outcome: {
    kind: "keyword",
    keywords: ["level", "change", "sum", "multiplier"],
    keywordLabels: {
      level: "Level: y(t+h)",
      change: "Change: y(t+h) − y(t−1)",
      sum: "Sum: y(t) + … + y(t+h)",
      multiplier: "Multiplier: one sum per unit of another",
    },
    default: "level",
    help:
      "What is explained. level: y(t+h). change: y(t+h) − y(t−1). sum: " +
      "y(t) + … + y(t+h), and multiplier: that sum for each unit of the sum of per.",
  },
  shocksize,
  state: {
    kind: "term",
    label: "State variable",
    help: "Makes the responses depend on a state: off and on for a 0/1 column, otherwise high and low.",
  },
  transition: {
    kind: "keyword",
    keywords: ["dummy", "logistic", "weight"],
    usually: "dummy for a 0/1 column, otherwise logistic",
    rare: true,
    help: "How the state becomes a weight. Choose weight for a column that already is a probability.",
  },
  gamma: {
    label: "Steepness (gamma)",
    kind: "number",
    default: 1.5,
    min: 0,
    open: true,
    rare: true,
    help: "The steepness of the high state's weight, 1/(1 + exp(−gamma × state)).",
  },
  hp: {
    label: "HP filter's lambda",
    kind: "number",
    min: 0,
    open: true,
    rare: true,
    help: "A lambda, such as 1600. The state is then its own standardised Hodrick-Prescott cycle.",
  },
  statelag: {
    label: "Lag of the state",
    kind: "number",
    default: 1,
    min: 0,
    max: 1,
    whole: true,
    rare: true,
    help: "1 takes the state from the period before, and 0 from the same period.",
  },
  stateintercept: {
    label: "Intercept by state",
    kind: "boolean",
    default: false,
    rare: true,
    help: "Lets the constant differ between the states.",
  },
  at: {
    label: "Horizons of the fitted table",
    kind: "numbers",
    min: 0,
    max: LIMITS.horizons,
    whole: true,
    default: [1],
    rare: true,
    presentation: true,
    help: "The horizons that the fitted table lists.",
  },
  ...sharedOptions,
} as const satisfies Parameters;

const lagBandwidth = {
  kind: "number",
  min: 0,
  max: LIMITS.dataRows,
  whole: true,
  usually: bandwidth.usually,
  rare: true,
  help: "The number of lags in newey-west and driscoll-kraay errors.",
} as const satisfies Parameter;

const seriesErrorOptions = {
  bandwidth: lagBandwidth,
  prewhiten: { kind: "boolean", default: false, rare: true, help: "Filters the scores by a VAR(1) first." },
  smallsample: {
    label: "Small-sample factor",
    kind: "boolean",
    default: false,
    rare: true,
    help: "Multiplies the covariance by n/(n − k).",
  },
} as const satisfies Parameters;

const observedShockOptions = {
  instruments: { kind: "terms", help: "Instruments for the shock, for two-stage least squares." },
  per: {
    label: "Per unit of",
    kind: "term",
    help: "For a multiplier: the variable in its denominator, such as government spending.",
  },
  joint: {
    label: "Joint bands",
    kind: "boolean",
    default: false,
    help: "Adds bands that cover all the horizons at once.",
  },
  reps: { ...reps, default: 10_000, rare: true, help: "The draws that find the joint bands' critical value." },
} as const satisfies Parameters;

const irf = {
  columns: ["Shock", "Response", "Horizon", "Mean", "LB", "UB", "SE", "N", "Note"],
  further: ["State", "Quantile", "Joint LB", "Joint UB"],
  chart: "responses",
  help: "A row for each response and horizon.",
} as const satisfies TableDeclaration;

const wide = {
  columns: ["Horizon"],
  open: true,
  chart: "wide",
  help: 'Ready to chart: for each curve, columns such as "rate → gdp", "rate → gdp LB" and "rate → gdp UB".',
} as const satisfies TableDeclaration;

export const projectionTables = {
  irf,
  wide,
  fitted: {
    columns: ["Unit", "Time", "Response", "Horizon", "Outcome", "Fitted", "Residual"],
    further: ["Quantile"],
    chart: "fitted",
    help: "The rows of each regression, at the horizons in at.",
  },
  diagnostics: {
    columns: ["Response", "Horizon", "N", "Lags", "R2", "Adj R2", "F", "p", "Note"],
    further: ["First-stage F", "Quantile", "Pseudo R2"],
    chart: "diagnostics",
    help: "A row for each regression.",
  },
  coefficients: {
    columns: ["Response", "Horizon", "Term", "Estimate", "SE", "t", "p", "Note"],
    further: ["Quantile"],
    chart: "projectionCoefficients",
    help: "Every regression's coefficients, whatever the shock's size.",
  },
  state: {
    columns: ["Unit", "Time", "Weight"],
    chart: "weights",
    help: "The weight of the high or on state in each row.",
  },
  difference: {
    columns: ["Shock", "Response", "Horizon", "Difference", "LB", "UB", "SE", "z", "p", "N", "Note"],
    further: ["Quantile", "Joint LB", "Joint UB"],
    chart: "difference",
    help: "High less low, or on less off, with its test.",
  },
  summary: { ...summaryTable, help: `${summaryTable.help} It also writes out the equation.` },
} as const satisfies Declaration["tables"];

export const LP_IRF = {
  name: "LP.IRF",
  help: "Impulse responses by local projections, with shocks identified by the order of the variables.",
  arguments: { data, variables },
  options: {
    method: {
      kind: "keyword",
      keywords: ["cholesky", "differences"],
      keywordLabels: { cholesky: "Cholesky, from a VAR in levels", differences: "Differences, in one regression" },
      default: "cholesky",
      help: "cholesky takes the shocks from a VAR. differences regresses on the variables' first differences.",
    },
    time: optionalTime,
    unit: optionalUnit,
    ...narrowing,
    ...projectionOptions,
    maxlags,
    varlags: {
      ...lags,
      label: "Lags of the VAR",
      min: 1,
      usually: "as lags",
      rare: true,
      help: "The lags of the VAR that identifies the shocks.",
    },
    se: { ...se, default: "newey-west" },
    ...seriesErrorOptions,
    hc: modelOptions.hc,
    bands: {
      label: "Band arithmetic",
      kind: "keyword",
      keywords: ["delta", "lpirfs"],
      default: "delta",
      rare: true,
      help: "delta uses the coefficients' covariance. lpirfs repeats that R package's arithmetic, which ignores it.",
    },
  },
  cases: IRF_CASES,
  tables: projectionTables,
  example: '=LP.IRF(Macro!A1:M204, "unemp, infl, tbilrate", "time", "period", "lags", 2)',
} as const satisfies Declaration;

export const LP_SHOCK = {
  name: "LP.SHOCK",
  help: "Responses to an observed or instrumented shock in a time series, by local projections.",
  arguments: { data, responses, shock },
  options: {
    time: optionalTime,
    ...projectionOptions,
    maxlags,
    ...observedShockOptions,
    se: { ...se, keywords: ["newey-west", "robust", "classical"], default: "newey-west" },
    ...seriesErrorOptions,
  },
  cases: SHOCK_CASES,
  tables: projectionTables,
  example: '=LP.SHOCK(Macro!A1:M204, "unemp, infl", "diff(tbilrate)", "time", "period", "horizon", 8)',
} as const satisfies Declaration;

export const LP_PANEL = {
  name: "LP.PANEL",
  help: "Responses to an observed or instrumented shock in a panel, by local projections.",
  arguments: { data, unit, time, responses, shock },
  options: {
    ...projectionOptions,
    lags: { kind: "number", default: 2, ...LAG_COUNT, help: "The lags of every response." },
    ...observedShockOptions,
    bias: {
      label: "Bias correction",
      kind: "keyword",
      keywords: ["none", "jackknife"],
      keywordLabels: { none: "None", jackknife: "Split-panel jackknife" },
      default: "none",
      help: "jackknife removes the bias that unit effects cause when the periods are few.",
    },
    se: { ...se, default: "driscoll-kraay" },
    bandwidth: lagBandwidth,
    ...modelOptions,
    gmmvars: { ...modelOptions.gmmvars, usually: "the response" },
    gmmstyle: {
      label: "GMM instrument style",
      kind: "keyword",
      keywords: ["standard", "lpirfs"],
      default: "standard",
      rare: true,
      help: "lpirfs repeats that R package's GMM instruments, which overlap the error beyond horizon 0.",
    },
  },
  cases: PANEL_CASES,
  tables: projectionTables,
  example: '=LP.PANEL(Countries!A1:L1148, "country", "year", "gdp", "shock", "horizon", 8)',
} as const satisfies Declaration;

export const LP_QUANTILE = {
  name: "LP.QUANTILE",
  help: "Responses of a variable's quantiles, by local projections with quantile regression.",
  arguments: {
    data,
    variables: { kind: "terms", help: "The variables in causal order; or with the shock option, the responses." },
    quantiles: { kind: "numbers", min: 0, max: 1, open: true, help: 'One or more, such as 0.5 or "0.1, 0.5, 0.9".' },
  },
  options: {
    time: optionalTime,
    unit: optionalUnit,
    shock: { ...shock, help: "An observed shock. Without one, the design is that of LP.IRF's differences method." },
    ...narrowing,
    ...projectionOptions,
    maxlags,
    se: { ...se, keywords: ["robust", "iid"], default: "robust" },
    kernel,
    bandwidth: {
      kind: "keyword",
      keywords: bandwidth.keywords,
      keywordLabels: bandwidth.keywordLabels,
      default: "hsheather",
      rare: true,
      help: "The rule for the kernel's bandwidth.",
    },
  },
  cases: QUANTILE_CASES,
  tables: projectionTables,
  example:
    '=LP.QUANTILE(Grunfeld!A1:E221, "invest, value", "0.1, 0.5, 0.9", "unit", "firm", "time", "year", "horizon", 4)',
} as const satisfies Declaration;

export const LP_BOOTSTRAP = {
  name: "LP.BOOTSTRAP",
  help: "Recursive responses with bootstrap bands, which keep their coverage on persistent data. Streams progress.",
  arguments: { data, variables },
  options: {
    time: optionalTime,
    horizon,
    lags: { kind: "number", default: 4, ...LAG_COUNT, min: 1, help: "The lags of every variable." },
    ...narrowing,
    shocksize,
    reps,
    ...sharedOptions,
    sample: { ...sharedOptions.sample, help: "The consecutive periods to keep, before leads and lags are built." },
    where: {
      ...sharedOptions.where,
      help: "A condition that keeps consecutive periods, before leads and lags are built.",
    },
  },
  tables: {
    irf: { ...irf, further: undefined },
    wide,
    summary: { ...summaryTable, help: `${summaryTable.help} It gives the VAR's largest root, raw and corrected.` },
  },
  example: '=LP.BOOTSTRAP(Macro!A1:M204, "unemp, tbilrate", "time", "period", "lags", 2, "horizon", 8, "reps", 499)',
  streaming: { methodVersion: 1 },
} as const satisfies Declaration;

export const LP_HPFILTER = {
  name: "LP.HPFILTER",
  help: "The Hodrick-Prescott filter: two columns, cycle and trend, row for row.",
  arguments: {
    values: { kind: "cells", help: "One column, with or without its header." },
    lambda: {
      kind: "number",
      optional: true,
      default: 1600,
      min: 0,
      help: "The smoothing: usually 1600 for quarters, 6.25 for years and 129600 for months.",
    },
    unit: { kind: "cells", optional: true, help: "The unit column, to filter each unit by itself." },
    time: { kind: "cells", optional: true, help: "The time column. Without it, the rows are in time order." },
  },
  options: {},
  tables: {},
  chart: "trendAndCycle",
  example: "=LP.HPFILTER(Macro!B1:B204, 1600)",
} as const satisfies Declaration;

export const LP_FUNCTIONS: readonly Declaration[] = [
  LP_IRF,
  LP_SHOCK,
  LP_PANEL,
  LP_QUANTILE,
  LP_BOOTSTRAP,
  LP_HPFILTER,
];
