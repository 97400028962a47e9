// The options of a panel regression. The projections take some of them too.
import { LIMITS } from "../../base/limits";
import {
  BANDWIDTH_RULES,
  CORRECTIONS,
  COVARIANCE_KINDS,
  EFFECTS,
  KERNELS,
  MODELS,
  REGRESSION_MODELS,
  XTABOND_STYLES,
} from "../../regression/keywords";
import type { Parameters } from "../declaration";
import { paperOptions } from "./paper";
import { EFFECT_LABELS, sharedOptions, variantOptions } from "./shared";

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
      "mean-group": "Mean group",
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

/** What PANEL.REGRESS and PANEL.PREDICT both take. */
export const estimationOptions = {
  ...modelOptions,
  gmmstyle: {
    label: "GMM conventions",
    kind: "keyword",
    keywords: ["standard", ...XTABOND_STYLES],
    keywordLabels: {
      xtabond2: "As Stata's xtabond2, with iv(x)",
      "xtabond2-level": "As xtabond2, with iv(x, eq(level))",
    },
    default: "standard",
    rare: true,
    help: "xtabond2 takes the rows, instruments and tests of that Stata command. xtabond2-level is for its iv(x, eq(level)).",
  },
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

export const regressOptions = {
  ...estimationOptions,
  model: { ...modelOptions.model, keywords: REGRESSION_MODELS },
  effects: {
    ...modelOptions.effects,
    keywords: [...EFFECTS, "cce"],
    help: `${modelOptions.effects.help} With cce, each unit answers common shocks in its own way.`,
  },
  combine: {
    label: "Combinations",
    kind: "terms",
    rare: true,
    presentation: true,
    help: 'Expressions of coefficients, each written as its term, such as "demand/(1 - lag(output)) as long run".',
  },
  ...paperOptions,
  ...variantOptions,
} as const satisfies Parameters;
