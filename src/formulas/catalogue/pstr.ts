import { COVARIANCE_KINDS } from "../../regression/keywords";
import type { Declaration, TableDeclaration } from "../declaration";
import { WITHOUT_BANDWIDTH } from "./error-cases";
import { WITHOUT_UNIT_EFFECTS } from "./panel-cases";
import { se } from "./panel-options";
import { PAPER_CASE, paperOptions, paperTable } from "./paper";
import {
  BOOTSTRAP_CASES,
  COMMON_EFFECTS,
  CURVE_CASES,
  IN_TWO_STAGES,
  LINEAR_MODEL,
  LINTEST_CASES,
  NO_INSTRUMENTS,
  NOTHING_RANDOM,
  ONE_TRANSITION,
  SELECT_CASES,
  THRESHOLD_CASES,
  THRESHOLD_ERROR_CASES,
  TWO_STAGE_CASES,
} from "./pstr-cases";
import { MOST_THRESHOLDS, pstrParameters } from "./pstr-options";
import { ESTIMATE_COLUMNS, sharedOptions, summaryTable, variantOptions } from "./shared";

const { q, modelArguments, transitionArguments, designOptions, m, searchOptions, r, instrumentOptions } =
  pstrParameters;
const { singleR, noInstruments, fitOptions, plainFitOptions, thresholdInstruments, lr, cover } = pstrParameters;
const { order, against, trim, points, curveOptions, bootstrapOptions } = pstrParameters;

const MOST_SELECTED_SWITCHES = 3;

const STATISTIC_COLUMNS = ["LM", "LM p", "F", "F p", "HAC", "HAC p", "HAC F", "HAC F p", "df1", "df2"] as const;
const LR_COLUMNS = ["LR", "LR p"] as const;
const TEST_COLUMNS = ["Variable", "Test", "Order", ...STATISTIC_COLUMNS, "Note"] as const;

const COEFFICIENT_COLUMNS = ["Part", "Term", ...ESTIMATE_COLUMNS, "Note"] as const;

const effectsTable = {
  columns: ["Unit", "Effect"],
  chart: "effects",
  help: "Each unit's effect. With period effects, the first period's is 0.",
} as const satisfies TableDeclaration;

const FIRMS = 'Firms!A1:G3001, "firm", "year", "invest", "q, cashflow, debt"';
const MODERN = '"inference", "modern"';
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
    lr,
    ...instrumentOptions,
    ...sharedOptions,
    ...variantOptions,
  },
  cases: LINTEST_CASES,
  tables: {
    tests: {
      columns: TEST_COLUMNS,
      further: [...LR_COLUMNS, "Robust p", "Own-slopes p"],
      chart: "tests",
      help: "The homogeneity and sequence tests of each candidate. Under modern inference, read Robust p; Own-slopes p lets each unit have slopes of its own.",
    },
    summary: {
      ...summaryTable,
      help: "The specification, the rows used, and the suggested q and m. Modern inference adds Joint p, for all the candidates at once.",
    },
  },
  example: `=PSTR.LINTEST(${FIRMS}, "q, debt, size", "controls", "size", ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_SELECT = {
  name: "PSTR.SELECT",
  help: "Chooses the numbers of switches and of transitions in one variable, by a sequence of tests and BIC.",
  arguments: modelArguments,
  options: {
    ...designOptions,
    maxm: { ...m, default: 2, max: MOST_SELECTED_SWITCHES, label: "Most switches", help: "Try each m from 1 to this." },
    maxr: { ...r, default: 2, label: "Most transitions", help: "Try each r from 0, the linear model, to this." },
    ...noInstruments,
    ...sharedOptions,
  },
  cases: SELECT_CASES,
  tables: {
    models: {
      columns: ["m", "r", "SSR", "Parameters", "AIC", "BIC", ...STATISTIC_COLUMNS, ...LR_COLUMNS, "Note"],
      further: ["Robust p"],
      help: "Each model's fit, and its test against one more transition.",
    },
    summary: { ...summaryTable, help: "The specification, the rows used, and the suggested m and r." },
  },
  example: `=PSTR.SELECT(TwoSwitch!A1:G401, "unit", "period", "y", "x1, x2", "q", "maxr", 1, ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_ESTIMATE = {
  name: "PSTR.ESTIMATE",
  help: "Fits a panel smooth transition regression, in which coefficients move between regimes as q changes.",
  arguments: {
    ...modelArguments,
    q: { ...transitionArguments.q, optional: true, help: `${transitionArguments.q.help} Blank for the linear model.` },
  },
  options: { ...fitOptions, ...sharedOptions, ...paperOptions, ...variantOptions },
  cases: [NOTHING_RANDOM, ...COMMON_EFFECTS, WITHOUT_UNIT_EFFECTS, PAPER_CASE, LINEAR_MODEL, ...TWO_STAGE_CASES],
  tables: {
    coefficients: {
      columns: COEFFICIENT_COLUMNS,
      further: ["df"],
      chart: "estimates",
      help: "The linear part, the nonlinear part, their sum and the transition, with errors clustered by unit. Under modern inference, LB, UB and p come from the profile.",
    },
    summary: summaryTable,
    fitted: {
      columns: ["Unit", "Time", "q", "g", "Fitted", "Residual"],
      open: true,
      chart: "fitted",
      help: "The rows used. Further columns give each row's own coefficient, b0 + b1 g, for every switching term; then q2, g2, … for further transitions.",
    },
    effects: effectsTable,
    covariance: {
      columns: ["Term"],
      open: true,
      help: "The covariance of the coefficients, gamma and c, with a column for each.",
    },
    units: {
      columns: ["Unit", "Term", "N", "Estimate", "SD", "SE", "p", "LB", "UB", "Marginal", "Note"],
      chart: "unitCoefficients",
      help: "Each switching coefficient's mean and spread over a unit's rows. Marginal is the mean of ∂y/∂term.",
    },
    paper: paperTable,
  },
  example: `=PSTR.ESTIMATE(${FIRMS_MODEL}, ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_EVALTEST = {
  name: "PSTR.EVALTEST",
  help: "Tests a fitted smooth transition for coefficients that drift over time, and for heterogeneity that remains.",
  arguments: transitionArguments,
  options: { ...fitOptions, against, order, lr, ...noInstruments, ...sharedOptions },
  cases: [NOTHING_RANDOM, ...COMMON_EFFECTS, NO_INSTRUMENTS],
  tables: {
    tests: {
      columns: TEST_COLUMNS,
      further: [...LR_COLUMNS, "Robust p"],
      chart: "tests",
      help: "The constancy and heterogeneity tests. Under modern inference, read Robust p.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.EVALTEST(${FIRMS_MODEL}, "against", "q, debt", ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_BOOTSTRAP = {
  name: "PSTR.BOOTSTRAP",
  help: "Wild and wild cluster bootstrap p-values for the PSTR tests. The cell shows its progress, then the table.",
  arguments: {
    ...modelArguments,
    q: { kind: "terms", label: q.label, help: "The transition variable. The linearity test takes several candidates." },
  },
  options: bootstrapOptions,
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
  streaming: {
    methodVersion: 2,
    // Version 1 could miss a steep transition, which matters only to the tests that fit one.
    stillHolds: (table) => table.some(([, test]) => test === "homogeneity" || test === "threshold"),
  },
} as const satisfies Declaration;

export const PSTR_TRANSITION = {
  name: "PSTR.TRANSITION",
  help: "The fitted transition function g, which moves between 0 and 1 as q changes.",
  arguments: transitionArguments,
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
  arguments: transitionArguments,
  options: { ...curveOptions, ...variantOptions },
  cases: CURVE_CASES,
  tables: {
    coefficients: {
      columns: ["Term", "q", "Estimate", "SE", "p", "LB", "UB", "Note"],
      further: ["df"],
      chart: "coefficientCurves",
      help: "By term, then q. The errors allow for the uncertainty in gamma and c.",
    },
    summary: summaryTable,
  },
  example: `=PSTR.COEFFICIENTS(${FIRMS_MODEL}, ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_RESPONSE = {
  name: "PSTR.RESPONSE",
  help: "Each switching term's contribution to y, (b0 + b1 g(q)) x, over a grid of x and q.",
  arguments: modelArguments,
  options: {
    ...fitOptions,
    r: singleR,
    terms: { kind: "terms", usually: "every switching term", presentation: true, help: "The switching terms to show." },
    points: { ...points, default: 20, help: "The number of values on each axis." },
    cover,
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
  cases: [NOTHING_RANDOM, ...COMMON_EFFECTS, ONE_TRANSITION, IN_TWO_STAGES],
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
    ...plainFitOptions,
    points: { ...points, default: 30, help: "The number of values of gamma, and of c1, between their bounds." },
    ...sharedOptions,
  },
  cases: [NOTHING_RANDOM, ...COMMON_EFFECTS, ONE_TRANSITION, NO_INSTRUMENTS],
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
    fix: {
      ...searchOptions.fix,
      label: "Fixed thresholds",
      help: 'Take these thresholds, as "c1, …" or a range, and don\'t search.',
    },
    se: {
      label: "Standard errors",
      kind: "keyword",
      keywords: COVARIANCE_KINDS,
      keywordLabels: se.keywordLabels,
      default: "cluster",
      rare: true,
      help: "The coefficients' errors, as in PANEL.REGRESS. Hansen's paper gives classical and robust ones.",
    },
    bandwidth: {
      kind: "number",
      min: 0,
      whole: true,
      usually: "the fourth root of the longest unit's rows",
      rare: true,
      help: "The lags of newey-west and driscoll-kraay errors.",
    },
    r: singleR,
    ...thresholdInstruments,
    ...sharedOptions,
    ...paperOptions,
    ...variantOptions,
  },
  cases: [...THRESHOLD_CASES, ...THRESHOLD_ERROR_CASES, WITHOUT_UNIT_EFFECTS, WITHOUT_BANDWIDTH, PAPER_CASE],
  tables: {
    coefficients: {
      columns: COEFFICIENT_COLUMNS,
      further: ["df"],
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
    paper: paperTable,
  },
  example: `=PSTR.THRESHOLD(${FIRMS_MODEL}, ${MODERN})`,
} as const satisfies Declaration;

export const PSTR_FUNCTIONS: readonly Declaration[] = [
  PSTR_LINTEST,
  PSTR_SELECT,
  PSTR_ESTIMATE,
  PSTR_EVALTEST,
  PSTR_BOOTSTRAP,
  PSTR_TRANSITION,
  PSTR_COEFFICIENTS,
  PSTR_RESPONSE,
  PSTR_TARGET,
  PSTR_THRESHOLD,
];
