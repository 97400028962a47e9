// The arguments and options that the PSTR functions share.
import { LIMITS } from "../../base/limits";
import type { Parameter, Parameters } from "../declaration";
import { inference } from "./panel-options";
import { data, EFFECT_LABELS, reps, sharedOptions, time, unit, y } from "./shared";

/** The highest power of a variable that a model or a test may take. Higher ones are lost to rounding. */
const HIGHEST_POWER = 20;
export const MOST_THRESHOLDS = 3;
const MOST_TRANSITIONS = 3;

const x = {
  label: "Regressors",
  kind: "terms",
  help: 'The regressors whose coefficients change with q, such as "cashflow, lag(debt)".',
} as const satisfies Parameter;

const q = {
  label: "Transition variable",
  kind: "term",
  help: "The transition variable, whose value decides each row's regime.",
} as const satisfies Parameter;

const modelArguments = { data, unit, time, y, x, q } as const satisfies Parameters;

/** The options of the functions that take `r`. */
const transitionArguments = {
  ...modelArguments,
  q: { ...q, kind: "terms", help: `${q.help} With several transitions, one for all of them or one for each.` },
} as const satisfies Parameters;

const designOptions = {
  controls: { kind: "terms", help: "Regressors whose coefficients don't change." },
  switchonly: {
    label: "Nonlinear part only",
    kind: "terms",
    rare: true,
    help: "Regressors in the nonlinear part alone.",
  },
  effects: {
    kind: "keyword",
    keywords: ["unit", "twoways", "cce"],
    keywordLabels: EFFECT_LABELS,
    default: "unit",
    help: "Effects for units, or for units and periods. With cce, each unit answers common shocks in its own way.",
  },
  inference: {
    ...inference,
    keywords: ["classic", "modern"],
    presentation: true,
    help: "modern gives tests and intervals that hold their level with few units. It changes no estimate.",
  },
} as const satisfies Parameters;

const m = {
  label: "Switches",
  kind: "number",
  default: 1,
  min: 1,
  max: HIGHEST_POWER,
  whole: true,
  help: "The number of switches. With 1, low and high q differ; with 2, the middle differs from both ends.",
} as const satisfies Parameter;

/** What the functions that fit the smooth transition take, beyond the design. */
const searchOptions = {
  start: {
    label: "Starting values",
    kind: "numbers",
    usually: "a global search",
    rare: true,
    help: 'Where a local search starts, as "gamma, c1, …" or a range.',
  },
  lower: {
    label: "Lower bounds",
    kind: "numbers",
    usually: "0.1 / sd(q)^m for gamma, and the least q",
    rare: true,
    help: 'The lower bounds of the search, as "gamma, c1, …" or a range.',
  },
  upper: {
    label: "Upper bounds",
    kind: "numbers",
    usually: "500 / sd(q)^m for gamma, and the greatest q",
    rare: true,
    help: 'The upper bounds of the search, as "gamma, c1, …" or a range.',
  },
  fix: {
    label: "Fixed gamma and c",
    kind: "numbers",
    usually: "estimated",
    rare: true,
    help: 'Take these values, as "gamma, c1, …" or a range, and don\'t search.',
  },
} as const satisfies Parameters;

const r = {
  label: "Transitions",
  kind: "number",
  default: 1,
  min: 1,
  max: MOST_TRANSITIONS,
  whole: true,
  help: "The number of transitions, each with its own gamma and c. Lists of those then give one transition after another.",
} as const satisfies Parameter;

const instrumentOptions = {
  endogenous: {
    label: "Endogenous regressors",
    kind: "terms",
    rare: true,
    help: "The regressors that are correlated with the error. q can't be one.",
  },
  instruments: {
    kind: "terms",
    rare: true,
    help: "Outside instruments for them, at least as many, in nonlinear two-stage least squares.",
  },
} as const satisfies Parameters;

// A function that can't honour these still declares them, so that it refuses them in a settings block too.
const singleR = { ...r, rare: true, help: "Only 1: this function takes no further transition." } as const;
const NOT_TAKEN = "Refused, even in a settings block: this function has no two-stage form.";
const noInstruments = {
  endogenous: { ...instrumentOptions.endogenous, help: NOT_TAKEN },
  instruments: { ...instrumentOptions.instruments, help: NOT_TAKEN },
} as const satisfies Parameters;

const thresholdInstruments = {
  endogenous: {
    ...instrumentOptions.endogenous,
    help: "The controls that are correlated with the error, such as a lag of y.",
  },
  instruments: {
    ...instrumentOptions.instruments,
    help: "Instruments for them, at least as many. They enter untransformed, so lag(y) may instrument itself.",
  },
  constant: {
    label: "Constants among the instruments",
    kind: "boolean",
    default: true,
    rare: true,
    help: "Each instrument comes with a dummy for its presence. With FALSE, the results depend on its origin.",
  },
} as const satisfies Parameters;

const fitOptions = { ...designOptions, m, r, ...searchOptions, ...instrumentOptions } as const satisfies Parameters;
const plainFitOptions = { ...fitOptions, r: singleR, ...noInstruments } as const satisfies Parameters;

const lr = {
  label: "Likelihood ratio",
  kind: "boolean",
  default: false,
  suggested: true,
  rare: true,
  presentation: true,
  help: "Adds LR, the pseudo-likelihood ratio. Like LM, it assumes a constant variance.",
} as const satisfies Parameter;

const cover = {
  label: "Share of rows covered",
  kind: "number",
  default: 1,
  suggested: 0.95,
  min: 0.5,
  max: 1,
  rare: true,
  presentation: true,
  help: "The grid spans this middle share of the rows. 0.95 leaves out each tail's 2.5%.",
} as const satisfies Parameter;

const order = {
  presentation: true,
  kind: "number",
  default: 1,
  min: 1,
  max: HIGHEST_POWER,
  whole: true,
  help: "Test each order of the expansion from 1 to this one.",
} as const satisfies Parameter;

const against = {
  label: "Test against",
  kind: "terms",
  usually: "each q",
  presentation: true,
  help: "The variables that the heterogeneity test tries as a further transition variable.",
} as const satisfies Parameter;

const trim = {
  label: "Least regime share",
  kind: "number",
  default: 0.05,
  min: 0,
  max: 1,
  open: true,
  help: "The least share of the rows that each regime of a threshold model must hold.",
} as const satisfies Parameter;

const points = { kind: "number", min: 2, max: LIMITS.gridPoints, whole: true, presentation: true } as const;

const curveOptions = {
  ...fitOptions,
  along: {
    ...r,
    label: "Along transition",
    rare: true,
    presentation: true,
    help: "The number of the transition whose q the table runs along.",
  },
  points: { ...points, default: 100, help: "The number of values of q, evenly spaced from the least to the greatest." },
  cover,
  at: {
    label: "Values of q",
    kind: "numbers",
    usually: "the even grid",
    rare: true,
    presentation: true,
    help: "The values of q to use instead of the grid.",
  },
  ...sharedOptions,
} as const satisfies Parameters;

const bootstrapOptions = {
  test: {
    kind: "keyword",
    keywords: ["linearity", "constancy", "heterogeneity", "threshold"],
    default: "linearity",
    presentation: true,
    help: "The test to bootstrap: LINTEST's, either of EVALTEST's, or one more threshold in Hansen's model.",
  },
  ...plainFitOptions,
  against,
  order: { ...order, help: `${order.help} For the threshold test, the most thresholds.` },
  trim: { ...trim, label: "Least regime share", rare: true },
  reps,
  ...sharedOptions,
} as const satisfies Parameters;

export const pstrParameters = {
  q,
  modelArguments,
  transitionArguments,
  designOptions,
  m,
  searchOptions,
  r,
  instrumentOptions,
  singleR,
  noInstruments,
  thresholdInstruments,
  fitOptions,
  plainFitOptions,
  lr,
  cover,
  order,
  against,
  trim,
  points,
  curveOptions,
  bootstrapOptions,
};
