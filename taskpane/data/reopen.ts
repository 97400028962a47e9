import { InputError } from "../../src/base/errors";
import type { Workbook } from "../../workbook/workbook";
import { dataSourceOf, type ReadFormula, settingsOf } from "../formulas/read-formula";
import type { Settings } from "../formulas/settings";
import { type Data, loadData, sourceAround } from "../sources/data-source";
import { type Keys, type Project, withChoices } from "../state/project";
import { settingsAndProject } from "../state/reopen";
import type { Reopening } from "../state/wizard";
import { DATA_CHOICES, type DataChoices } from "./choices";
import { RESHAPINGS } from "./shaped-data";

/** The unit or time arguments that change what is computed, and so have a field apart from the data's keys. */
const OWN_KEYS: Readonly<Record<string, keyof Keys>> = { "PANEL.BANDS": "unit", "PANEL.DEMEAN": "time" };

/** The data around a column function's arguments, and the header of each. */
async function columnsOf(
  workbook: Workbook,
  { declaration, args }: ReadFormula,
): Promise<{ data: Data; headers: Settings }> {
  const refusal = new InputError(
    "The wizard takes whole single columns of one table, so only its cell can edit this formula.",
  );
  const first = args[0]?.source?.area;
  if (!first) throw refusal;
  const data = await loadData(workbook, await sourceAround(workbook, { ...first, rows: 1, columns: 1 }));
  const table = data.source.area;
  const headers = Object.entries(declaration.arguments).flatMap(([name, { kind }], place) => {
    const area = args[place]?.source?.area;
    if (kind !== "cells" || !area) return [];
    const column = data.columns[area.column - table.column];
    const isWhole = area.row <= table.row + data.headerRow + 1 && area.row + area.rows >= table.row + table.rows;
    if (!column || area.sheet !== table.sheet || area.columns > 1 || !isWhole) throw refusal;
    return [[name, column.name]];
  });
  return { data, headers: Object.fromEntries(headers) };
}

async function joinOf({ workbook, formula }: Reopening, settings: Settings): Promise<DataChoices["join"]> {
  const { source, columns } = await loadData(workbook, await dataSourceOf(workbook, formula.args[1]));
  const headers = columns.map(({ name }) => name);
  const { rightunit, righttime } = settingsOf(formula, headers);
  return { right: source, settings: { ...settings, rightunit, righttime } };
}

async function choicesOf(reopening: Reopening, settings: Settings): Promise<Partial<DataChoices>> {
  const { name } = reopening.formula.declaration;
  if (name === "PANEL.INFO") return { task: "Overview", overview: settings };
  if (name === "PANEL.JOIN") return { task: "Join", join: await joinOf(reopening, settings) };
  if (name in RESHAPINGS) return { task: "Reshape", reshapeFunction: name, reshape: settings };
  if (name === "PANEL.BANDS") return { task: "Quantiles", bands: settings };
  return { task: "Column", columnFunction: name, column: settings };
}

export async function reopenData(reopening: Reopening): Promise<Project> {
  const { workbook, formula } = reopening;
  const { name, arguments: parameters } = formula.declaration;
  const takesData = Object.values(parameters)[0].kind === "data";
  const [settings, project] = await settingsAndProject(reopening, {
    columns: takesData ? undefined : await columnsOf(workbook, formula),
    settles: (key) => key in parameters && OWN_KEYS[name] !== key,
  });
  return withChoices(project, DATA_CHOICES, await choicesOf(reopening, settings));
}
