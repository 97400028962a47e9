import { LIMITS } from "../../base/limits";
import { CORRECTIONS, COVARIANCE_KINDS, EFFECTS, KERNELS, MODELS, BANDWIDTH_RULES } from "../../regression/keywords";
import type { Declaration, Parameters } from "../declaration";
import { REGRESSION_CASES } from "./panel-cases";
import { PAPER_CASE, paperOptions, paperTable } from "./paper";
import { data, EFFECT_LABELS, ESTIMATE_COLUMNS, sharedOptions, summaryTable, time, unit, y } from "./shared";

export const inference = {
  kind: "keyword",
  keywords: ["classic", "modern", "stata"],
  keywordLabels: { classic: "Classic", modern: "Modern (recommended)", stata: "As in Stata and fixest" },
  default: "classic",
  suggested: "modern",
  help: "modern changes other options' defaults so that bands hold their coverage. stata gives reghdfe's and fixest's.",
} as const satisfies Parameters[string];

/** The options that choose a panel model. LP.PANEL takes them too. */
export const modelOptions = {
  model: {
    kind: "keyword",
    keywords: MODELS,
    keywordLabels: {
      within: "Fixed effects",
      pooled: "Pooled",
      random: "Random effects",
      between: "Between",
      fd: "First differences",
      "hausman-taylor": "Hausman–Taylor",
      "gmm-difference": "Difference GMM",
      "gmm-system": "System GMM",
    },
    default: "within",
    help: "The estimator.",
  },
  effects: {
    kind: "keyword",
    keywords: EFFECTS,
    keywordLabels: EFFECT_LABELS,
    default: "unit",
    help: "Effects for units, for periods, for both, or for units nested in groups.",
  },
  group: { kind: "column", rare: true, help: "For nested effects: the column that names each unit's group." },
  constant: {
    kind: "boolean",
    default: true,
    rare: true,
    help: "FALSE removes the constant.",
  },
  endogenous: {
    label: "Endogenous regressors",
    kind: "terms",
    rare: true,
    help: "The regressors to instrument. In hausman-taylor, those correlated with the unit effect.",
  },
  inference,
  hc: {
    label: "Residual correction",
    kind: "keyword",
    keywords: CORRECTIONS,
    keywordLabels: {
      HC0: "None (HC0)",
      HC1: "Degrees of freedom (HC1)",
      HC2: "Leverage (HC2)",
      HC3: "Leverage, squared (HC3)",
      HC4: "High leverage (HC4)",
      sss: "Stata's factor",
      CR2: "Cluster leverage (CR2)",
      CR3: "Cluster leverage (CR3)",
    },
    default: "HC0",
    rare: true,
    help: "A small-sample correction of a robust covariance. sss is Stata's. CR2 and CR3 bring their own df.",
  },
  weights: {
    kind: "term",
    rare: true,
    help: "Weights for least squares, such as population. A row whose weight is zero or missing drops out.",
  },
  cluster: {
    label: "Cluster by",
    kind: "terms",
    usually: "the unit",
    rare: true,
    help: "A column whose groups replace the units in clustered errors; a second replaces the periods in twoway errors.",
  },
  absorb: {
    label: "Further effects",
    kind: "terms",
    rare: true,
    help: 'Further fixed effects: columns, or crossed columns such as "region*year".',
  },
  steps: {
    label: "GMM steps",
    kind: "number",
    default: 1,
    min: 1,
    max: 2,
    whole: true,
    rare: true,
    help: "GMM in one step or two.",
  },
  gmmvars: {
    label: "GMM instruments",
    kind: "terms",
    usually: "the dependent variable",
    rare: true,
    help: "The variables whose lags are GMM instruments.",
  },
  gmmlags: {
    label: "GMM instrument lags",
    kind: "periods",
    default: ["2:99"],
    rare: true,
    help: 'The lags that serve as GMM instruments, as "2:4"; or a range for each of gmmvars, as "2:99, 1:3".',
  },
  collapse: {
    label: "Collapse the instruments",
    kind: "boolean",
    default: false,
    rare: true,
    help: "TRUE keeps one GMM instrument for each variable and lag, rather than one for each period too.",
  },
} as const satisfies Parameters;

export const kernel = {
  kind: "keyword",
  keywords: KERNELS,
  keywordLabels: { epa: "Epanechnikov", biw: "Biweight", cos: "Cosine", gau: "Gaussian", par: "Parzen" },
  default: "epa",
  rare: true,
  help: "In quantile regression, the kernel that estimates the residuals' density.",
} as const satisfies Parameters[string];

export const bandwidth = {
  kind: "numberOrKeyword",
  keywords: BANDWIDTH_RULES,
  keywordLabels: { hsheather: "Hall and Sheather", bofinger: "Bofinger", chamberlain: "Chamberlain" },
  min: 0,
  max: LIMITS.dataRows,
  whole: true,
  usually: "a rule of the method's own, which the summary shows",
  rare: true,
  help: "The number of lags in newey-west and driscoll-kraay errors. In quantile regression, the bandwidth's rule.",
} as const satisfies Parameters[string];

export const se = {
  kind: "keyword",
  keywords: COVARIANCE_KINDS,
  keywordLabels: {
    cluster: "Clustered by unit",
    "cluster-time": "Clustered by period",
    twoway: "Clustered by unit and period",
    robust: "Heteroskedasticity-robust",
    white2: "A variance for each unit",
    "white2-time": "A variance for each period",
    "newey-west": "Newey–West",
    "driscoll-kraay": "Driscoll–Kraay",
    pcse: "Panel-corrected, by unit",
    "pcse-time": "Panel-corrected, by period",
    classical: "Classical",
    iid: "Identically distributed",
  },
  label: "Standard errors",
  help: "The kind of standard errors.",
} as const satisfies Parameters[string];

const x = { label: "Regressors", kind: "terms", help: 'The regressors, such as "value, lag(capital)".' } as const;

const regressionOptions = {
  ...modelOptions,
  se: { ...se, keywords: [...COVARIANCE_KINDS, "iid"], default: "cluster" },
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
  options: {
    ...regressionOptions,
    combine: {
      label: "Combinations",
      kind: "terms",
      rare: true,
      presentation: true,
      help: 'Expressions of coefficients, each written as its term, such as "demand/(1 - lag(output)) as long run".',
    },
    ...paperOptions,
  },
  cases: [
    ...REGRESSION_CASES,
    PAPER_CASE,
    {
      name: "a regression that the tests don't cover",
      when: ({ model, effects, instruments, quantile, weights, absorb }) =>
        !["within", "random", "pooled"].includes(String(model)) ||
        !["unit", "twoways"].includes(String(effects)) ||
        [instruments, quantile, weights, absorb].some((option) => option !== undefined),
      without: { show: ["tests"] },
      remedy:
        'The tests need "model" within, random or pooled, "effects" unit or twoways, and no "instruments", ' +
        '"quantile", "weights" or "absorb".',
    },
    { name: "the combinations table", when: ({ show }) => show === "combinations", needs: ["combine"] },
    {
      name: 'a regression with "absorb"',
      when: ({ absorb }) => !!absorb,
      without: { show: ["effects"] },
      remedy: "The sets of effects can't be told apart.",
    },
    {
      name: "a model other than within",
      when: ({ model }) => model !== "within",
      without: { show: ["effects"] },
      remedy: "Only the within model estimates fixed effects.",
    },
  ],
  tables: {
    coefficients: {
      columns: ["Term", ...ESTIMATE_COLUMNS, "Note"],
      further: ["df"],
      chart: "estimates",
      help: "Each term's estimate and its interval. CR2 and CR3 add df.",
    },
    summary: summaryTable,
    fitted: { columns: ["Unit", "Time", "Fitted", "Residual"], chart: "fitted", help: "The rows used." },
    effects: {
      columns: ["Unit", "Effect"],
      chart: "effects",
      help: "The fixed effects of a within or quantile fit. With time effects alone, the first column is Time.",
    },
    covariance: { columns: ["Term"], open: true, help: "The coefficients' covariance, with a column for each term." },
    combinations: {
      columns: ["Term", ...ESTIMATE_COLUMNS, "Note"],
      further: ["df"],
      chart: "estimates",
      help: "Each expression in combine, with its interval by the delta method.",
    },
    tests: {
      columns: ["Test", "Null", "Statistic", "df1", "df2", "p", "Note"],
      help: "Tests for effects, serial correlation, dependence across units and equal slopes. model and se don't change them.",
    },
    paper: paperTable,
  },
  example: '=PANEL.REGRESS(Grunfeld!A1:E221, "firm", "year", "invest", "value, capital", "inference", "modern")',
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
  cases: [
    {
      name: "a prediction",
      when: () => true,
      only: { model: ["within", "pooled", "random", "between"] },
      remedy: "The other models don't predict levels.",
    },
    {
      name: "a prediction",
      when: () => true,
      refuses: ["absorb"],
      remedy: 'Those effects are never estimated one by one: put dummies(column) in "x" instead.',
    },
    ...REGRESSION_CASES,
  ],
  tables: {
    predictions: {
      columns: ["Unit", "Time", "Prediction", "Note"],
      chart: "predictions",
      help: "One row for each row of newData, in its order.",
    },
    summary: summaryTable,
  },
  example: '=PANEL.PREDICT(Grunfeld!A1:E221, Grunfeld!A1:E21, "firm", "year", "invest", "value, capital")',
} as const satisfies Declaration;

export const PANEL_REGRESSION_FUNCTIONS: readonly Declaration[] = [PANEL_REGRESS, PANEL_PREDICT];
