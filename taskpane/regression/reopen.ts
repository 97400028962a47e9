import { filledCells, toGrid } from "../../src/base/grid";
import { InputError } from "../../src/base/errors";
import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import { PANEL_TABLE } from "../../src/formulas/catalogue/paper";
import { calledFunction } from "../../workbook/formula-text";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { dataSourceOf, type ReadFormula, readFormula } from "../formulas/read-formula";
import { addressOf, formulaAt } from "../results/formula-cells";
import { choicesIn, isOn, type Project, withChoices } from "../state/project";
import { settingsAndProject } from "../state/reopen";
import type { Reopening } from "../state/wizard";
import { REGRESSION_CHOICES } from "./choices";
import { editing } from "./models";

const STILL_EXPORTS = "You can still export the table: select one of its cells.";

/** The regressions whose results a PANEL.TABLE formula lines up. */
async function linedUpCells(workbook: Workbook, { args }: ReadFormula): Promise<FormulaCell[]> {
  const cells: FormulaCell[] = [];
  for (const [place, { value, source }] of args.entries()) {
    const cell = source && (await formulaAt(workbook, source.area));
    if (!cell && filledCells(toGrid(value)).length === 0) continue;
    if (!cell)
      throw new InputError(
        `Table ${place + 1} isn't the result of a formula, so it has no model to open. ${STILL_EXPORTS}`,
      );
    const name = calledFunction(cell.formula);
    if (name !== PANEL_REGRESS.name) {
      throw new InputError(
        `Table ${place + 1} comes from ${name}, and the Regression tab holds only regressions. Open ${addressOf(cell)} by itself.`,
      );
    }
    cells.push(cell);
  }
  if (cells.length === 0) throw new InputError("This formula has no model yet. Give it the results of some.");
  return cells;
}

/** Several regressions, each opened by itself, as the columns of one table. */
function asOneTable(opened: readonly Project[]): Project {
  const [first] = opened;
  const stray = opened.findIndex(
    (own) => !isOn(first.source)(own) || own.keys.unit !== first.keys.unit || own.keys.time !== first.keys.time,
  );
  if (stray >= 0) {
    throw new InputError(
      `Models 1 and ${stray + 1} differ in their data, or in its unit or time column, and the Regression tab has one ` +
        `of each. Open each model's formula by itself. ${STILL_EXPORTS}`,
    );
  }
  const models = opened.map((own) => choicesIn(own, REGRESSION_CHOICES).regression);
  return withChoices(first, REGRESSION_CHOICES, editing(models, 0));
}

async function reopenModel(reopening: Reopening): Promise<Project> {
  const { declaration, args } = reopening.formula;
  const [settings, project] = await settingsAndProject(reopening);
  const newData = "newData" in declaration.arguments ? await dataSourceOf(reopening.workbook, args[1]) : undefined;
  return withChoices(project, REGRESSION_CHOICES, { ...editing([settings], 0), newData });
}

export async function reopenRegression(reopening: Reopening): Promise<Project> {
  const { workbook, formula } = reopening;
  if (formula.declaration !== PANEL_TABLE) return reopenModel(reopening);
  const opened = (await linedUpCells(workbook, formula)).map(async (cell) =>
    reopenModel({ ...reopening, formula: await readFormula(workbook, cell) }),
  );
  return asOneTable(await Promise.all(opened));
}
