import { LIMITS } from "../../base/limits";
import type { Case, Declaration, Parameter, Parameters, TableDeclaration } from "../declaration";
import { data, EFFECT_LABELS, ESTIMATE_COLUMNS, reps, sharedOptions, summaryTable, time, unit, y } from "./shared";

/** The highest power of a variable that a model or a test may take. Higher ones are lost to rounding. */
const HIGHEST_POWER = 20;
const MOST_THRESHOLDS = 3;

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
    keywords: ["unit", "twoways"],
    keywordLabels: EFFECT_LABELS,
    default: "unit",
    help: "Effects for units, or for units and periods.",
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

const fitOptions = { ...designOptions, m, ...searchOptions } as const satisfies Parameters;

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
  usually: "q",
  presentation: true,
  help: "The variables that the heterogeneity test tries as a second transition variable.",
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
  points: { ...points, default: 100, help: "The number of values of q, evenly spaced from the least to the greatest." },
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

const SEARCH_OPTIONS = Object.keys(searchOptions);

const NOTHING_RANDOM: Case = { name: "this function", when: () => true, idle: ["seed"] };

const CURVE_CASES: readonly Case[] = [
  NOTHING_RANDOM,
  { name: 'the grid that "at" gives', when: ({ at }) => at !== undefined, idle: ["points"] },
];

const BOOTSTRAP_CASES: readonly Case[] = [
  { name: "a test", when: () => true, idle: ["level"] },
  {
    name: "the linearity and threshold tests",
    when: ({ test }) => test === "linearity" || test === "threshold",
    passesOver: SEARCH_OPTIONS,
    idle: ["m"],
  },
  { name: "a test other than heterogeneity", when: ({ test }) => test !== "heterogeneity", passesOver: ["against"] },
  { name: "a test other than threshold", when: ({ test }) => test !== "threshold", passesOver: ["trim"] },
  {
    name: "the threshold test",
    when: ({ test }) => test === "threshold",
    bounds: { order: { max: MOST_THRESHOLDS } },
    labels: { order: "Most thresholds" },
  },
];

const TEST_COLUMNS = [
  ...["Variable", "Test", "Order", "LM", "LM p", "F", "F p"],
  ...["HAC", "HAC p", "HAC F", "HAC F p", "df1", "df2", "Note"],
] as const;

const COEFFICIENT_COLUMNS = ["Part", "Term", ...ESTIMATE_COLUMNS, "Note"] as const;

const effectsTable = {
  columns: ["Unit", "Effect"],
  chart: "effects",
  help: "Each unit's effect. With period effects, the first period's is 0.",
} as const satisfies TableDeclaration;

const FIRMS = 'Firms!A1:G3001, "firm", "year", "invest", "q, cashflow, debt"';
const FIRMS_MODEL = `${FIRMS}, "q", "controls", "size"`;

export const PSTR_LINTEST = {
  name: "PSTR.LINTEST",
  help: "Tests whether coefficients change with a transition variable, and suggests the variable and the number of switches.",
  arguments: {
    ...modelArguments,
    q: {
      kind: "terms",
      label: "Candidates",
      help: 'The candidates for the transition variable, such as "q, debt, size".',
    },
  },
  options: {
    ...designOptions,
    order: { ...order, default: 3 },
    m: { ...m, rare: true, help: "The model's number of switches. The tests don't depend on it: see order." },
    ...sharedOptions,
  },
  cases: [{ ...NOTHING_RANDOM, idle: ["seed", "m", "level"] }],
  tables: {
    tests: {
      columns: TEST_COLUMNS,
      chart: "tests",
      help: "The homogeneity and sequence tests of each candidate. The HAC columns are robust to clustering by unit.",
    },
    summary: { ...summaryTable, help: "The specification, the rows used, and the suggested q and m." },
  },
  example: `=PSTR.LINTEST(${FIRMS}, "q, debt, size", "controls", "size")`,
} as const satisfies Declaration;

export const PSTR_ESTIMATE = {
  name: "PSTR.ESTIMATE",
  help: "Fits a panel smooth transition regression, in which coefficients move between regimes as q changes.",
  arguments: {
    ...modelArguments,
    q: { ...q, optional: true, help: `${q.help} Leave it blank for the linear model.` },
  },
  options: { ...fitOptions, ...sharedOptions },
  cases: [
    NOTHING_RANDOM,
    {
      name: "the linear model, which a blank q asks for",
      when: ({ q }) => !q,
      passesOver: ["switchonly", "m", ...SEARCH_OPTIONS],
    },
  ],
  tables: {
    coefficients: {
      columns: COEFFICIENT_COLUMNS,
      chart: "estimates",
      help: "The linear part, the nonlinear part, their sum and the transition, with errors clustered by unit.",
    },
    summary: summaryTable,
    fitted: {
      columns: ["Unit", "Time", "q", "g", "Fitted", "Residual"],
      open: true,
      chart: "fitted",
      help: "The rows used. Further columns give each row's own coefficient, b0 + b1 g, for every switching term.",
    },
    effects: effectsTable,
    covariance: {
      columns: ["Term"],
      open: true,
      help: "The covariance of the coefficients, gamma and c, with a column for each.",
    },
  },
  example: `=PSTR.ESTIMATE(${FIRMS_MODEL})`,
} as const satisfies Declaration;

export const PSTR_EVALTEST = {
  name: "PSTR.EVALTEST",
  help: "Tests a fitted smooth transition for coefficients that drift over time, and for heterogeneity that remains.",
  arguments: modelArguments,
  options: { ...fitOptions, against, order, ...sharedOptions },
  cases: [NOTHING_RANDOM],
  tables: {
    tests: {
      columns: TEST_COLUMNS,
      chart: "tests",
      help: "The constancy and heterogeneity tests. The HAC columns are robust to clustering by unit.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.EVALTEST(${FIRMS_MODEL}, "against", "q, debt")`,
} as const satisfies Declaration;

export const PSTR_BOOTSTRAP = {
  name: "PSTR.BOOTSTRAP",
  help: "Wild and wild cluster bootstrap p-values for the PSTR tests. The cell shows its progress, then the table.",
  arguments: {
    ...modelArguments,
    q: { kind: "terms", label: q.label, help: "The transition variable. The linearity test takes several candidates." },
  },
  options: {
    test: {
      kind: "keyword",
      keywords: ["linearity", "constancy", "heterogeneity", "threshold"],
      default: "linearity",
      presentation: true,
      help: "The test to bootstrap: LINTEST's, either of EVALTEST's, or one more threshold in Hansen's model.",
    },
    ...fitOptions,
    against,
    order: { ...order, help: `${order.help} For the threshold test, the most thresholds.` },
    trim: { ...trim, label: "Least regime share", rare: true },
    reps,
    ...sharedOptions,
  },
  cases: BOOTSTRAP_CASES,
  tables: {
    tests: {
      columns: ["Variable", "Test", "Order", "LM", "WB p", "WCB p", "Reps", "Note"],
      further: ["F"],
      chart: "tests",
      help: "WB draws a sign for each row, and WCB for each unit. The threshold test adds Hansen's F.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.BOOTSTRAP(${FIRMS_MODEL}, "reps", 999)`,
  streaming: { methodVersion: 1 },
} as const satisfies Declaration;

export const PSTR_TRANSITION = {
  name: "PSTR.TRANSITION",
  help: "The fitted transition function g, which moves between 0 and 1 as q changes.",
  arguments: modelArguments,
  options: curveOptions,
  cases: CURVE_CASES,
  tables: {
    transition: { columns: ["q", "g"], chart: "transition", help: "The transition function along q." },
    summary: summaryTable,
  },
  example: `=PSTR.TRANSITION(${FIRMS_MODEL})`,
} as const satisfies Declaration;

export const PSTR_COEFFICIENTS = {
  name: "PSTR.COEFFICIENTS",
  help: "Each switching coefficient, b0 + b1 g(q), along q, with its confidence band.",
  arguments: modelArguments,
  options: curveOptions,
  cases: CURVE_CASES,
  tables: {
    coefficients: {
      columns: ["Term", "q", "Estimate", "SE", "p", "LB", "UB", "Note"],
      chart: "coefficientCurves",
      help: "By term, then q. The errors allow for the uncertainty in gamma and c.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.COEFFICIENTS(${FIRMS_MODEL})`,
} as const satisfies Declaration;

export const PSTR_RESPONSE = {
  name: "PSTR.RESPONSE",
  help: "Each switching term's contribution to y, (b0 + b1 g(q)) x, over a grid of x and q.",
  arguments: modelArguments,
  options: {
    ...fitOptions,
    terms: { kind: "terms", usually: "every switching term", presentation: true, help: "The switching terms to show." },
    points: { ...points, default: 20, help: "The number of values on each axis." },
    logx: {
      label: "Log axis for x",
      kind: "boolean",
      default: false,
      rare: true,
      presentation: true,
      help: "Space x geometrically. Its values must be positive.",
    },
    logq: {
      label: "Log axis for q",
      kind: "boolean",
      default: false,
      rare: true,
      presentation: true,
      help: "Space q geometrically. Its values must be positive.",
    },
    ...sharedOptions,
  },
  cases: [NOTHING_RANDOM],
  tables: {
    response: {
      columns: ["Term", "x", "q", "Response"],
      chart: "responseSurfaces",
      help: "By term, then x, then q: a surface for each term, or a curve where the term is q.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.RESPONSE(${FIRMS_MODEL}, "terms", "cashflow")`,
} as const satisfies Declaration;

export const PSTR_TARGET = {
  name: "PSTR.TARGET",
  help: "The residual variance over a grid of gamma and c1, to see whether the optimum is clear.",
  arguments: modelArguments,
  options: {
    ...fitOptions,
    points: { ...points, default: 30, help: "The number of values of gamma, and of c1, between their bounds." },
    ...sharedOptions,
  },
  cases: [NOTHING_RANDOM],
  tables: {
    target: {
      columns: ["gamma", "c1", "Sigma2"],
      chart: "criterion",
      help: "By gamma, then c1. Any other c stays at its estimate.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.TARGET(${FIRMS_MODEL})`,
} as const satisfies Declaration;

export const PSTR_THRESHOLD = {
  name: "PSTR.THRESHOLD",
  help: "Fits Hansen's panel threshold model, in which coefficients jump where q passes a threshold.",
  arguments: modelArguments,
  options: {
    ...designOptions,
    m: { ...m, max: MOST_THRESHOLDS, label: "Thresholds", help: "The number of thresholds." },
    trim,
    ...sharedOptions,
  },
  cases: [NOTHING_RANDOM],
  tables: {
    coefficients: {
      columns: COEFFICIENT_COLUMNS,
      chart: "estimates",
      help: "The controls, each regime's coefficients, and the thresholds with the ends of their confidence sets.",
    },
    profile: {
      columns: ["Term", "q", "SSR", "LR", "Critical"],
      chart: "profile",
      help: "Every candidate for each threshold. Its confidence set is where LR is at most Critical.",
    },
    summary: summaryTable,
    fitted: {
      columns: ["Unit", "Time", "q", "Regime", "Fitted", "Residual"],
      open: true,
      chart: "fitted",
      help: "The rows used. Further columns give each row's own coefficient for every switching term.",
    },
    effects: effectsTable,
    covariance: {
      columns: ["Term"],
      open: true,
      help: "The coefficients' covariance, with the thresholds taken as known.",
    },
  },
  example: `=PSTR.THRESHOLD(${FIRMS_MODEL})`,
} as const satisfies Declaration;

export const PSTR_FUNCTIONS: readonly Declaration[] = [
  PSTR_LINTEST,
  PSTR_ESTIMATE,
  PSTR_EVALTEST,
  PSTR_BOOTSTRAP,
  PSTR_TRANSITION,
  PSTR_COEFFICIENTS,
  PSTR_RESPONSE,
  PSTR_TARGET,
  PSTR_THRESHOLD,
];
