import type { Cell, Table } from "../../src/base/cells";

/** A result to chart. */
export interface ChartSource {
  /** The function, such as `LP.IRF`. */
  readonly formula: string;
  readonly table: Table;
  /** For PSTR.TRANSITION: PSTR.ESTIMATE's `fitted`, whose rows are marked on the curve. */
  readonly companion?: Table;
  /** What the formula's `y`, `q` and `values` are called, for the axes. The tables themselves don't say. */
  readonly names?: { readonly y?: string; readonly q?: string; readonly values?: string };
  /** For a column function: its time column, row for row with `table`. */
  readonly time?: readonly Cell[];
}

/** Each kind of table, by the headers that mark it. The first match holds. */
const MARKS = {
  responses: ["Shock", "Response", "Horizon", "Mean"],
  difference: ["Shock", "Response", "Horizon", "Difference"],
  projectionCoefficients: ["Response", "Horizon", "Term", "Estimate"],
  diagnostics: ["Response", "Horizon", "N", "Lags"],
  fitted: ["Unit", "Time", "Fitted", "Residual"],
  weights: ["Unit", "Time", "Weight"],
  predictions: ["Unit", "Time", "Prediction"],
  effects: ["Unit", "Effect"],
  tests: ["Variable", "Test", "Order", "LM"],
  coefficientCurves: ["Term", "q", "Estimate", "SE"],
  responseSurfaces: ["Term", "x", "q", "Response"],
  profile: ["Term", "q", "LR", "Critical"],
  estimates: ["Term", "Estimate", "LB", "UB"],
  criterion: ["gamma", "c1", "Sigma2"],
  transition: ["q", "g"],
} as const;

export type TableKind = keyof typeof MARKS | "wide" | "trendAndCycle" | "quantiles" | "long" | "columns";

/** The PANEL functions whose headers are their own. Those of the others are the user's, and mark nothing. */
const PANEL_TABLES = ["PANEL.REGRESS", "PANEL.PREDICT", "PANEL.INFO"];

export function kindOf({ formula, table }: ChartSource): TableKind | undefined {
  if (table.length < 2 || !table.some((row) => row.some((cell) => typeof cell === "number"))) return undefined;
  const [header] = table;
  if (formula === "LP.HPFILTER") return header.length === 2 ? "trendAndCycle" : undefined;
  if (formula === "PANEL.BANDS") return "quantiles";
  if (formula === "PANEL.LONG") return header.slice(0, -1).includes("Time") ? "long" : undefined;
  if (formula.startsWith("PANEL.") && !PANEL_TABLES.includes(formula)) return "columns";

  const isCovariance = header[0] === "Term" && table.every((row, index) => row[0] === header[index]);
  if (isCovariance) return undefined;
  if (header[0] === "Horizon" && header.length > 1) return "wide";
  const kinds = Object.keys(MARKS) as (keyof typeof MARKS)[];
  return kinds.find((kind) => MARKS[kind].every((name) => header.includes(name)));
}

export function canChart(source: ChartSource): boolean {
  return kindOf(source) !== undefined;
}
