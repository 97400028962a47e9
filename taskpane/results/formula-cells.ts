import { cellReference } from "../../workbook/addresses";
import type { Area, FormulaCell, Position, Workbook } from "../../workbook/workbook";
import { foundResult } from "./found";
import { remarksOf } from "./notes";
import { tableFrom } from "./tables";

export const addressOf = (cell: FormulaCell): string => `${cell.sheet}!${cellReference(cell)}`;

export const covers = (area: Area, { row, column }: Position): boolean =>
  row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;

/** The Panelsheet formula whose result holds an area's first cell. */
export async function formulaAt(workbook: Workbook, area: Area): Promise<FormulaCell | undefined> {
  return (await workbook.formulas(area.sheet)).find(({ spill }) => covers(spill, area));
}

export const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

export interface ListedFormula extends FormulaCell {
  readonly notes: readonly string[];
}

/** Reads no more of a result than can hold its notes: its Note column, or all of a summary. */
async function readNotes(workbook: Workbook, { status, spill }: FormulaCell): Promise<string[]> {
  if (status !== "done" || spill.rows < 2) return [];
  const [header] = await workbook.read({ ...spill, rows: 1 });
  if (header[0] === "Item") return remarksOf(foundResult(tableFrom(await workbook.read(spill))));
  const note = header.indexOf("Note");
  if (note < 0) return [];
  return remarksOf(foundResult(tableFrom(await workbook.read({ ...spill, column: spill.column + note, columns: 1 }))));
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
