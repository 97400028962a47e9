import type { Cell, Table } from "../../src/base/cells";
import { CATALOGUE } from "../../src/formulas/catalogue";
import type { ChartKind, TableDeclaration } from "../../src/formulas/declaration";
import type { Result } from "../../src/formulas/result";
import { isProgressTable } from "../../src/jobs/progress";
import type { Settings } from "../formulas/settings";

/** A result to chart. */
export interface ChartSource extends Result {
  /** The function, such as `LP.IRF`. */
  readonly formula: string;
  /** Which of the function's tables this is. Undefined where a formula calculates that. */
  readonly show?: string;
  /** The formula's settings, as a wizard writes them, for what its table doesn't say: the bands' levels, say. */
  readonly settings?: Settings;
  /** The data's headers, by which a column called "debt as share" is told from a term that is given a name. */
  readonly headers?: readonly string[];

  /** For PSTR.TRANSITION: PSTR.ESTIMATE's `fitted`, whose rows are marked on the curve. */
  readonly companion?: Table;
  /** What the formula's `y`, `q` and `values` are called, for the axes. The tables themselves don't say. */
  readonly names?: { readonly y?: string; readonly q?: string; readonly values?: string };
  /** Of a wide table of several variants, the one to draw. */
  readonly variant?: string;
  /** For a column function: its time column, row for row with `table`. */
  readonly time?: readonly Cell[];
}

/** Of a function's own tables, the one whose declared columns fit a header best. */
function tableWith(header: readonly Cell[], tables: readonly TableDeclaration[]): TableDeclaration | undefined {
  const fit = ({ columns }: TableDeclaration): number =>
    columns.reduce((score, name) => score + (header.includes(name) ? 1 : -1), 0);
  return [...tables].sort((one, other) => fit(other) - fit(one))[0];
}

/** The chart that the catalogue declares for a result, if the result has numbers to draw. */
export function chartKindOf({ formula, show, table }: ChartSource): ChartKind | undefined {
  const hasNumbers = table.some((row) => row.some((cell) => typeof cell === "number"));
  if (table.length < 2 || !hasNumbers || isProgressTable(table)) return undefined;
  const { tables = {}, chart } = CATALOGUE.find(({ name }) => name === formula) ?? {};
  return chart ?? (show === undefined ? tableWith(table[0], Object.values(tables)) : tables[show])?.chart;
}

export function canChart(source: ChartSource): boolean {
  return chartKindOf(source) !== undefined;
}
