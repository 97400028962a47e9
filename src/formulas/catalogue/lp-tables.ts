import type { Declaration, TableDeclaration } from "../declaration";
import { curvesPaperTable } from "./paper";
import { summaryTable } from "./shared";

const irf = {
  columns: ["Shock", "Response", "Horizon", "Mean", "LB", "UB", "SE", "N", "Note"],
  further: ["State", "Quantile", "Joint LB", "Joint UB", "df", "Inner LB", "Inner UB", "Unsmoothed", "Penalty", "VAR"],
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
    further: ["Quantile", "Shock"],
    chart: "fitted",
    help: "The rows of each regression, at the horizons in at.",
  },
  diagnostics: {
    columns: ["Response", "Horizon", "N", "Lags", "R2", "Adj R2", "F", "p", "Note"],
    further: ["First-stage F", "Quantile", "Pseudo R2", "Shock"],
    chart: "diagnostics",
    help: "A row for each regression.",
  },
  coefficients: {
    columns: ["Response", "Horizon", "Term", "Estimate", "SE", "t", "p", "Note"],
    further: ["Quantile", "df", "Shock"],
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
    further: ["Quantile", "Joint LB", "Joint UB", "df", "Inner LB", "Inner UB"],
    chart: "difference",
    help: "High less low, or on less off, with its test.",
  },
  summary: { ...summaryTable, help: `${summaryTable.help} It also writes out the equation.` },
  paper: { ...curvesPaperTable, help: `${curvesPaperTable.help} A row for each horizon, and a column for each curve.` },
} as const satisfies Declaration["tables"];

export const wholeCurveTables = {
  tests: {
    columns: [
      ...["Shock", "Response", "Horizons", "Average", "LB", "UB", "SE", "z", "p"],
      ...["Sup-t", "Sup-t p", "Wald", "Wald p", "Note"],
    ],
    further: ["State"],
    help: "Each response's average over the horizons in over, and tests that it is zero at all of them. Read Sup-t p.",
  },
  variance: {
    columns: ["Shock", "Response", "Horizon", "Share", "Adj share", "N", "Note"],
    further: ["VAR"],
    chart: "varianceShares",
    help: "The shock's share in the variance of the forecast error. Adj share allows for the fit that chance gives.",
  },
} as const satisfies Declaration["tables"];
