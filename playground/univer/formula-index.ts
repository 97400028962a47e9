import type { IFormulaData } from "@univerjs/preset-sheets-core";
import type { SpreadsheetCore } from "./core";

/**
 * Before each calculation Univer searches every cell for formulas, which takes 30 ms beside 200,000 cells of data.
 * This makes it pass over a sheet that had none last time, and hasn't changed since.
 */
export function skipSheetsOfData(spreadsheet: SpreadsheetCore): void {
  const { book, formulaModel: model } = spreadsheet;
  const withoutFormulas = new Set<string>();
  spreadsheet.onSheetChanged((sheetIds) => sheetIds.forEach((sheetId) => withoutFormulas.delete(sheetId)));

  model.getFormulaData = (): IFormulaData => {
    const sheets = book.getWorkbook().getSheets();
    const formulas = sheets.map((sheet) => {
      const sheetId = sheet.getSheetId();
      const found = withoutFormulas.has(sheetId) ? {} : model.getSheetFormulaData(book.getId(), sheetId);
      if (Object.keys(found ?? {}).length === 0) withoutFormulas.add(sheetId);
      return [sheetId, found];
    });
    return { [book.getId()]: Object.fromEntries(formulas) };
  };
}
