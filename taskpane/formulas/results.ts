import type { Engine } from "../../src/jobs/types";
import { areaReference, cellReference } from "../../workbook/addresses";
import { type ChartSource, readChartSource } from "../charts";
import type { Area, FormulaCell, Workbook } from "../../workbook/workbook";
import { notesOf, tableFrom } from "./tables";

export const addressOf = (cell: FormulaCell): string => `${cell.sheet}!${cellReference(cell)}`;

const covers = (area: Area, { row, column }: Area): boolean =>
  row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;

/** The Panelsheet formula whose result holds an area's first cell. */
export async function formulaAt(workbook: Workbook, area: Area): Promise<FormulaCell | undefined> {
  return (await workbook.formulas(area.sheet)).find(({ spill }) => covers(spill, area));
}

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

export interface SelectedResult {
  /** The selected cells' address. */
  readonly selection: string;
  readonly cell: FormulaCell;
  /** Undefined until the formula is done. */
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

export interface ListedFormula extends FormulaCell {
  readonly notes: readonly string[];
}

/** Reads no more of a result than can hold its notes: its Note column, or all of a summary. */
async function readNotes(workbook: Workbook, { status, spill }: FormulaCell): Promise<string[]> {
  if (status !== "done" || spill.rows < 2) return [];
  const [header] = await workbook.read({ ...spill, rows: 1 });
  if (header[0] === "Item") return notesOf(tableFrom(await workbook.read(spill)));
  const note = header.indexOf("Note");
  if (note < 0) return [];
  return notesOf(tableFrom(await workbook.read({ ...spill, column: spill.column + note, columns: 1 })));
}

export async function listFormulas(
  workbook: Workbook,
  before: readonly ListedFormula[] = [],
  hasCalculated: boolean = true,
): Promise<ListedFormula[]> {
  const listed = (await workbook.formulas()).map(async (cell) => {
    const known = !hasCalculated && before.find((other) => isSame(other, { ...cell, notes: other.notes }));
    return known || { ...cell, notes: await readNotes(workbook, cell) };
  });
  return Promise.all(listed);
}
