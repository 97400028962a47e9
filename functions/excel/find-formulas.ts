import { calledFunction } from "../../workbook/formula-text";
import type { CellAddress } from "../../workbook/workbook";
import { EXTENT, extentOf, inExcel, sheetNames } from "./batch";
import { loadBlocks } from "./blocks";

export interface FoundFormula extends CellAddress {
  readonly formula: string;
}

/** Every cell whose formula calls a Panelsheet function. Only cells with formulas are read, so data costs nothing. */
export async function findFormulas(onSheet?: string): Promise<FoundFormula[]> {
  const sheets = onSheet === undefined ? await sheetNames() : [onSheet];
  const areas = await inExcel(async (context) => {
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
