import type { CellAddress } from "../../workbook/workbook";
import { inExcel } from "./batch";

/** Excel's errors in the order of ERROR.TYPE, which counts from 1. */
const BY_TYPE = [
  ...["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#GETTING_DATA"],
  ...["#SPILL!", "#CONNECT!", "#BLOCKED!", "#UNKNOWN!", "#FIELD!", "#CALC!"],
];

const englishNames = new Map([...BY_TYPE, "#BUSY!"].map((name) => [name, name]));

/** Excel may spell an error in its display language, as #NV for #N/A. Each new spelling is put to ERROR.TYPE once. */
export async function errorInEnglish(spelt: string, { sheet, row, column }: CellAddress): Promise<string> {
  if (!englishNames.has(spelt)) {
    await inExcel(async (context) => {
      const cell = context.workbook.worksheets.getItem(sheet).getCell(row, column).load("values");
      const type = context.workbook.functions.error_Type(cell).load("value");
      await context.sync();
      // The cell may have changed since it was read.
      const [[now]] = cell.values;
      if (type.value) englishNames.set(now, BY_TYPE[type.value - 1] ?? now);
    });
  }
  return englishNames.get(spelt) ?? spelt;
}
