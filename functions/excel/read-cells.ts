import type { InputCell, InputRange } from "../../src/base/cells";
import type { Area } from "../../workbook/workbook";
import { inExcel, areaOfRange, rangeAt } from "./batch";
import { type Block, BLOCK_CELLS, loadBlocks, loadRows, cellsInArea } from "./blocks";
import { withPlainDates } from "./dates";
import { errorInEnglish } from "./error-names";

/** The part of an area that holds values, if any does. */
export function usedPart(area: Area): Promise<Area | undefined> {
  return inExcel((context) => areaOfRange(rangeAt(context, area).getUsedRangeOrNullObject(true)));
}

/** An area's cells from its top left corner. Of a large area, the empty rows and columns at the far ends are left out. */
export async function readFilled(area: Area): Promise<InputRange> {
  const used = cellsInArea(area) > BLOCK_CELLS ? await usedPart(area) : area;
  if (!used) return [];
  const rows = used.row + used.rows - area.row;
  const columns = used.column + used.columns - area.column;
  const decoded: InputRange[] = [];
  for (const block of await loadBlocks([{ ...area, rows, columns }], "values")) decoded.push(await decode(block));
  return decoded.flat();
}

/** An area's filled cells, as a formula is to receive them. */
export async function readData(area: Area): Promise<InputRange> {
  return withPlainDates(await readFilled(area), area);
}

export async function readArea(area: Area): Promise<InputRange> {
  const filled = await readData(area);
  if (filled.length === area.rows && filled[0].length === area.columns) return filled;
  const pad = (row: readonly InputCell[]): InputCell[] =>
    Array.from({ length: area.columns }, (_, c) => row[c] ?? null);
  const blankRow = pad([]);
  return Array.from({ length: area.rows }, (_, r) => (r < filled.length ? pad(filled[r]) : blankRow));
}

/** `values` spells an error, a data type and a text such as "#N/A" alike, so those take a further look. */
async function decode({ area, cells }: Block): Promise<InputRange> {
  const isUnclear = (cell: unknown): boolean => typeof cell === "string" && cell.startsWith("#");
  const types = cells.some((row) => row.some(isUnclear)) ? await loadRows(area, "valueTypes") : undefined;
  const shown = types?.some((row) => row.includes("RichValue")) ? await loadRows(area, "text") : undefined;
  const errors = new Map<unknown, string>();
  for (const [r, row] of types?.entries() ?? []) {
    for (const [c, type] of row.entries()) {
      if (type !== "Error" || errors.has(cells[r][c])) continue;
      const at = { sheet: area.sheet, row: area.row + r, column: area.column + c };
      errors.set(cells[r][c], await errorInEnglish(String(cells[r][c]), at));
    }
  }
  return cells.map((row, r) =>
    row.map((cell, c) => {
      if (cell === "") return null;
      if (types?.[r][c] === "Error") return { error: errors.get(cell)! };
      return shown && types?.[r][c] === "RichValue" ? shown[r][c] : cell;
    }),
  );
}
