import { LIMITS } from "../../src/base/limits";
import { calledFunction } from "../../workbook/formula-text";
import type { Area, CellAddress } from "../../workbook/workbook";
import { EXTENT, extentOf, inExcel, isRefusal, sheetNames } from "./batch";
import { loadBlocks } from "./blocks";
import { isProtected } from "./protection";
import { usedPart } from "./read-cells";

export interface FoundFormula extends CellAddress {
  readonly formula: string;
}

function areasWithFormulas(sheets: readonly string[]): Promise<Area[]> {
  return inExcel(async (context) => {
    const found = sheets.map((sheet) => {
      const used = context.workbook.worksheets.getItem(sheet).getUsedRange();
      return { sheet, cells: used.getSpecialCellsOrNullObject("Formulas").load("areaCount") };
    });
    await context.sync();
    const lists = found
      .filter(({ cells }) => !cells.isNullObject)
      .map(({ sheet, cells }) => ({ sheet, ranges: cells.areas.load(EXTENT) }));
    await context.sync();
    return lists.flatMap(({ sheet, ranges }) => ranges.items.map((range) => ({ sheet, ...extentOf(range) })));
  });
}

/** Excel may refuse to pick out the formulas of a protected sheet, all of whose cells are then read. */
async function areasToRead(sheet: string): Promise<Area[]> {
  if (!(await isProtected(sheet))) return areasWithFormulas([sheet]);
  const used = await usedPart({ sheet, row: 0, column: 0, rows: LIMITS.sheetRows, columns: LIMITS.sheetColumns });
  return used ? [used] : [];
}

/** Every cell whose formula calls a Panelsheet function. Only cells with formulas are read, so data costs nothing. */
export async function findFormulas(onSheet?: string): Promise<FoundFormula[]> {
  const sheets = onSheet === undefined ? await sheetNames() : [onSheet];
  const areas = await areasWithFormulas(sheets).catch(async (error) => {
    if (!isRefusal(error)) throw error;
    return (await Promise.all(sheets.map(areasToRead))).flat();
  });
  return (await loadBlocks(areas, "formulas")).flatMap(({ area, cells }) =>
    cells.flatMap((row, r) =>
      row.flatMap((formula, c) =>
        typeof formula === "string" && formula.startsWith("=") && calledFunction(formula)
          ? [{ sheet: area.sheet, row: area.row + r, column: area.column + c, formula }]
          : [],
      ),
    ),
  );
}
