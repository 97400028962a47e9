import { XLSX_TYPE } from "../../workbook/download";
import { writeBook } from "../../workbook/xlsx/write-book";
import { copySheet } from "../univer/copy-sheet";
import { definedNames } from "../univer/names";
import type { Spreadsheet } from "../univer/spreadsheet";
import { writeAddIn } from "./add-in";
import { toStored } from "./formulas";

/** The workbook as Excel would save it. */
export function writeXlsx(spreadsheet: Spreadsheet, settings: Readonly<Record<string, string>>): Blob {
  const names = definedNames(spreadsheet);
  const nameSet = new Set(names.map(({ name }) => name.toUpperCase()));
  const stored = (formula: string): string => toStored(formula, nameSet);
  const bytes = writeBook({
    sheets: spreadsheet.book.getSheets().map((sheet) => copySheet(spreadsheet, sheet, stored)),
    names: names.map(({ name, sheet, refersTo }) => ({ name, sheet, stored: stored(refersTo) })),
    activeSheet: spreadsheet.book.getActiveSheet().getIndex(),
    addParts: (file) => writeAddIn(file, settings),
  });
  return new Blob([bytes], { type: XLSX_TYPE });
}
