import { SetWorksheetActiveOperation } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../univer/spreadsheet";
import { recall, remember } from "./session";

/** Shows the sheet that was last in use in the workbook of this title, and remembers each change of sheet. */
export function keepActiveSheet(spreadsheet: Spreadsheet, title: string): void {
  const { book } = spreadsheet;
  const key = `panelsheet.sheet.${title}`;
  const last = book.getSheetBySheetId(recall(key) ?? "");
  if (last && !last.isSheetHidden()) book.setActiveSheet(last);
  spreadsheet.onCommand(({ id }) => {
    if (id === SetWorksheetActiveOperation.id) remember(key, book.getActiveSheet().getSheetId());
  });
}
