import type { Engine } from "../../src/jobs/types";
import { areaReference } from "../../workbook/addresses";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { type ChartSource, readChartSource } from "../charts";
import { formulaAt, isSame } from "../results/formula-cells";

export interface SelectedResult {
  /** The selected cells' address. */
  readonly selection: string;
  readonly cell: FormulaCell;
  /** The result to show. Undefined until the formula is done. */
  readonly source?: ChartSource;
}

interface Hosts {
  readonly workbook: Workbook;
  readonly engine: Engine;
}

async function sourceOf({ workbook, engine }: Hosts, cell: FormulaCell): Promise<ChartSource> {
  const source = await readChartSource(workbook, cell);
  if (source.formula !== "PSTR.TRANSITION") return source;
  const { observationsOf } = await import("./observations");
  return { ...source, companion: await observationsOf(workbook, engine, cell) };
}

/** The result that the selection starts in. While its cells are unchanged it keeps its source, so no chart is redrawn. */
export async function selectedResult(
  hosts: Hosts,
  before: SelectedResult | undefined,
  hasCalculated: boolean,
): Promise<SelectedResult | undefined> {
  const area = await hosts.workbook.selection();
  const cell = await formulaAt(hosts.workbook, area);
  if (!cell) return undefined;
  const selection = areaReference(area);
  if (cell.status !== "done") return { selection, cell };
  if (!hasCalculated && isSame(cell, before?.cell)) return { selection, cell, source: before?.source };
  const source = await sourceOf(hosts, cell);
  return { selection, cell, source: isSame(source, before?.source) ? before?.source : source };
}
