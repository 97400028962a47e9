import packageJson from "../../package.json";
import type { Cell, Table } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import { CATALOGUE } from "../../src/formulas/catalogue";
import { cellReference } from "../../workbook/addresses";
import { refreshCharts } from "../charts";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { calledFunction } from "../../workbook/formula-text";
import { readFormula, settingsOf } from "../formulas/read-formula";
import { usualOf, isSet } from "../state/settings";

const PRODUCT = `Panelsheet ${packageJson.version}`;

async function seedOf(workbook: Workbook, cell: FormulaCell): Promise<Cell> {
  const parameter = CATALOGUE.find(({ name }) => name === calledFunction(cell.formula))?.options.seed;
  if (!parameter) return "none";
  try {
    const { seed } = settingsOf(await readFormula(workbook, cell));
    return isSet(seed) ? seed : usualOf(parameter)!;
  } catch (error) {
    if (error instanceof InputError) return "as in the formula";
    throw error;
  }
}

/** What a reader needs in order to make the sheet again. */
async function appendixOf(workbook: Workbook, sheet: string, formulas: readonly FormulaCell[]): Promise<Table> {
  const rows = formulas.map(async (cell) => [cellReference(cell), await seedOf(workbook, cell), cell.formula]);
  return [
    [`Values of ${quote(sheet)}, made with ${PRODUCT}`, "", ""],
    ["Cell", "Seed", "Formula"],
    ...(await Promise.all(rows)),
  ];
}

/** Adds a values-only copy of each sheet, and returns their names. If one fails, none is left. */
export async function shareSheets(workbook: Workbook, sheets: readonly string[]): Promise<string[]> {
  const formulas = (await workbook.formulas()).filter(({ sheet }) => sheets.includes(sheet));
  const busy = formulas.find(({ status }) => status === "busy");
  if (busy) {
    throw new InputError(`${cellReference(busy)} on ${quote(busy.sheet)} is still calculating. Share once it is done.`);
  }
  await refreshCharts(workbook);
  const copies: string[] = [];
  try {
    for (const sheet of sheets) {
      const appendix = await appendixOf(
        workbook,
        sheet,
        formulas.filter((cell) => cell.sheet === sheet),
      );
      copies.push(await workbook.copyAsValues(sheet, `Values of ${sheet}`, appendix));
    }
    return copies;
  } catch (error) {
    for (const copy of copies) await workbook.removeSheet(copy);
    throw error;
  }
}
