// The arguments and options that several projections share.
import { LIMITS } from "../../base/limits";
import { CLUSTER_CORRECTIONS } from "../../regression/keywords";
import type { Parameter, Parameters } from "../declaration";
import { bandwidth, inference, modelOptions } from "./panel-options";
import { paperOptions } from "./paper";
import { reps, sharedOptions, time, unit, variantOptions } from "./shared";

const CRITERIA = ["AIC", "AICc", "BIC"] as const;
export const LAG_COUNT = { min: 0, max: LIMITS.regressors, whole: true } as const;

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

export const narrowing = {
  responses: { kind: "terms", usually: "all", rare: true, help: "Show only these variables' responses." },
  shocks: { kind: "terms", usually: "all", rare: true, help: "Show only the responses to these variables' shocks." },
} as const satisfies Parameters;

const bias = {
  label: "Bias correction",
  kind: "keyword",
  keywords: ["none", "analytic"],
  keywordLabels: {
    none: "None",
    analytic: "Analytic",
    jackknife: "Split-panel jackknife",
    forward: "Forward deviations",
  },
  differsInFamily: true,
  default: "none",
  rare: true,
  help: "analytic removes the bias that a short sample causes, by Herbst and Johannsen's formula.",
} as const satisfies Parameter;

const clusterCorrection = {
  label: modelOptions.hc.label,
  kind: "keyword",
  keywords: CLUSTER_CORRECTIONS,
  keywordLabels: modelOptions.hc.keywordLabels,
  differsInFamily: true,
  usually: "none",
  rare: true,
  help: "Corrects the errors for leverage, and gives each estimate its own degrees of freedom.",
} as const satisfies Parameter;

const shocklags = {
  label: "Lags of the shock",
  kind: "boolean",
  default: false,
  rare: true,
  help: "Adds lags of the shock and of each instrument to the regressors.",
} as const satisfies Parameter;

export const innerlevel = {
  label: "Second band's level",
  kind: "number",
  min: 0,
  max: 1,
  open: true,
  presentation: true,
  usually: "none",
  help: "Adds a narrower band, such as 0.68, as Inner LB and Inner UB.",
} as const satisfies Parameter;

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
  inference: {
    ...inference,
    keywords: ["classic", "modern"],
    differsInFamily: true,
    help: "modern changes other options' defaults so that bands hold their coverage. classic matches other packages.",
  },
  state: {
    kind: "term",
    label: "State variable",
    help: "Makes the responses depend on a state: off and on for a 0/1 column, otherwise high and low.",
  },
  transition: {
    kind: "keyword",
    keywords: ["dummy", "logistic", "weight"],
    keywordLabels: {
      dummy: "Sharp: the state is 0 or 1",
      logistic: "Smooth, around zero",
      weight: "The state is a probability",
    },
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
    suggested: true,
    rare: true,
    help: "Lets the constant differ between the states.",
  },
  statecontrols: {
    label: "Controls by state",
    kind: "boolean",
    default: false,
    suggested: true,
    rare: true,
    help: "Lets the controls' coefficients differ between the states.",
  },
  bias,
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
  innerlevel,
  ...paperOptions,
  ...variantOptions,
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

export const seriesErrorOptions = {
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

export const observedShockOptions = {
  instruments: { kind: "terms", help: "Instruments for the shock, for two-stage least squares." },
  per: {
    label: "Per unit of",
    kind: "term",
    help: "For a multiplier: the variable in its denominator, such as government spending.",
  },
  shocklags,
  combine: {
    label: "Sums of the shock's terms",
    kind: "terms",
    rare: true,
    help: `Further curves, each a weighted sum of the shock's terms, such as "rise - fall as gap".`,
  },
  placebo: {
    label: "Placebo horizons",
    kind: "number",
    default: 0,
    min: 0,
    max: LIMITS.horizons,
    whole: true,
    rare: true,
    help: "Adds so many horizons before the shock. Beyond the lags, they test that the past doesn't predict it.",
  },
  bands: {
    label: "Limits",
    kind: "keyword",
    keywords: ["delta", "anderson-rubin"],
    keywordLabels: { delta: "Symmetric", "anderson-rubin": "Anderson–Rubin" },
    differsInFamily: true,
    default: "delta",
    rare: true,
    help: "delta is the estimate plus or minus a multiple of SE. anderson-rubin stays valid when instruments are weak.",
  },
  joint: {
    label: "Joint bands",
    kind: "boolean",
    default: false,
    help: "Adds bands that cover all the horizons at once.",
  },
  reps: { ...reps, default: 10_000, rare: true, help: "The draws behind the joint bands and Sup-t p." },
  smooth: {
    label: "Smoothing penalty",
    kind: "numberOrKeyword",
    keywords: ["cv"],
    default: 0,
    min: 0,
    help: "Smooths each response across horizons. 0 doesn't, and cv chooses the penalty by cross-validation.",
  },
  smoothorder: {
    label: "Degree smoothed towards",
    kind: "number",
    default: 2,
    min: 0,
    max: 3,
    whole: true,
    rare: true,
    help: "A large penalty leaves a polynomial of this degree.",
  },
  over: {
    label: "Horizons of the tests",
    kind: "periods",
    usually: "all from 0",
    rare: true,
    presentation: true,
    help: 'The horizons that the tests table covers, such as "1:4, 8".',
  },
} as const satisfies Parameters;

/** The parameters that each function picks for itself. */
export const lpParameters = {
  variables,
  responses,
  shock,
  horizon,
  lags,
  maxlags,
  shocksize,
  optionalTime,
  optionalUnit,
  bias,
  clusterCorrection,
  shocklags,
  lagBandwidth,
} as const;
