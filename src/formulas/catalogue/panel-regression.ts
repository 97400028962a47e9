import type { Case, Declaration, OptionValues } from "../declaration";
import { A_SERIES, isSeries, PREDICTION_CASES, REGRESSION_CASES, WITHOUT_UNIT_EFFECTS } from "./panel-cases";
import { estimationOptions, regressOptions } from "./panel-options";
import { PAPER_CASE, paperTable } from "./paper";
import { data, ESTIMATE_COLUMNS, summaryTable, time, unit, y } from "./shared";

const x = { label: "Regressors", kind: "terms", help: 'The regressors, such as "value, lag(capital)".' } as const;

const regressTables = {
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
} as const satisfies Declaration["tables"];

type RegressValues = OptionValues<typeof regressOptions> & {
  readonly unit?: string;
  readonly time?: string;
  readonly show: keyof typeof regressTables;
};

const TABLE_CASES: readonly Case<RegressValues>[] = [
  {
    name: "a regression that the tests don't cover",
    when: ({ model, effects, instruments, quantile, weights, absorb }) =>
      (model !== "within" && model !== "random" && model !== "pooled") ||
      (effects !== "unit" && effects !== "twoways") ||
      [instruments, quantile, weights, absorb].some((option) => option !== undefined),
    without: { show: ["tests"] },
    remedy:
      'The tests need "model" within, random or pooled, "effects" unit or twoways, and no "instruments", ' +
      '"quantile", "weights" or "absorb".',
  },
  { name: A_SERIES, when: isSeries, without: { show: ["tests", "effects"] } },
  WITHOUT_UNIT_EFFECTS,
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
];

export const PANEL_REGRESS = {
  name: "PANEL.REGRESS",
  help: "Panel regression: fixed or random effects, pooled, differences, instruments, GMM or a quantile.",
  arguments: {
    data,
    unit: { ...unit, optional: true, help: `${unit.help} Leave it blank for one time series.` },
    time,
    y,
    x,
  },
  options: regressOptions,
  cases: [...REGRESSION_CASES, PAPER_CASE, ...TABLE_CASES],
  tables: regressTables,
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
  options: estimationOptions,
  // A prediction always has a unit.
  cases: [...PREDICTION_CASES, ...REGRESSION_CASES.filter(({ name }) => !name.startsWith(A_SERIES))],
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
