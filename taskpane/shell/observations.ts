import type { Table } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { PSTR_ESTIMATE } from "../../src/formulas/catalogue/pstr";
import type { Engine } from "../../src/jobs/types";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { readFormula, settingsOf } from "../formulas/read-formula";

/** The fitted rows of a PSTR.TRANSITION formula's model, to mark on its curve. Undefined if the formula can't be read. */
export async function observationsOf(
  workbook: Workbook,
  engine: Engine,
  cell: FormulaCell,
): Promise<Table | undefined> {
  try {
    const formula = await readFormula(workbook, cell);
    const positional = formula.args.slice(0, Object.keys(PSTR_ESTIMATE.arguments).length).map(({ value }) => value);
    const options = Object.entries(settingsOf(formula)).filter(([name]) => name in PSTR_ESTIMATE.options);
    return await engine.run(PSTR_ESTIMATE.name, [...positional, ...options.flat(), "show", "fitted"]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
