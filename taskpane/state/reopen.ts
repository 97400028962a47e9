import { InputError } from "../../src/base/errors";
import { PANEL_REGRESSION_FUNCTIONS } from "../../src/formulas/catalogue/panel-regression";
import { PANEL_TABLE } from "../../src/formulas/catalogue/paper";
import { PANEL_TEST_FUNCTIONS } from "../../src/formulas/catalogue/panel-tests";
import { familyOf } from "../../src/formulas/declaration";
import type { DataChoices } from "../data/choices";
import { RESHAPINGS } from "../data/shaped-data";
import { reopenLp } from "../lp/reopen";
import { reopenDescription, reopenPstr } from "../pstr/reopen";
import { editing } from "../regression/models";
import { asOneTable, linedUpCells } from "../regression/reopen";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { type Data, loadData, sourceAround } from "../sources/data-source";
import { guessProject, isOn, type Keys, type Project } from "./project";
import { dataSourceOf, readFormula, type ReadFormula, settingsOf } from "../formulas/read-formula";
import type { Settings } from "../formulas/settings";
import type { TabName } from "./pane-state";

function reopenData(name: string, settings: Settings, right?: Data): Partial<DataChoices> {
  if (name === "PANEL.INFO") return { task: "Overview", overview: settings };
  if (right) return { task: "Join", join: { right: right.source, settings } };
  if (name in RESHAPINGS) return { task: "Reshape", reshapeFunction: name, reshape: settings };
  if (name === "PANEL.BANDS") return { task: "Quantiles", bands: settings };
  return { task: "Column", columnFunction: name, column: settings };
}

function headersOfRight(formula: ReadFormula, { columns }: Data): Settings {
  const { rightunit, righttime } = settingsOf(
    formula,
    columns.map(({ name }) => name),
  );
  return { rightunit, righttime };
}

/** Here the argument changes what is computed, so its wizard has a field for it, apart from the data's keys. */
const OWN_KEYS: Readonly<Record<string, keyof Keys>> = { "PANEL.BANDS": "unit", "PANEL.DEMEAN": "time" };

/** The data around a column function's arguments, and the header of each. */
async function columnsOf(workbook: Workbook, { declaration, args }: ReadFormula): Promise<[Data, Settings]> {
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
  return [data, Object.fromEntries(headers)];
}

/** The wizard for a formula, with its present settings. Other wizards keep any choices made for the same data. */
export async function reopen(
  workbook: Workbook,
  cell: FormulaCell,
  known: readonly Project[],
): Promise<{ project: Project; tab: TabName }> {
  const formula = await readFormula(workbook, cell);
  const { declaration, args } = formula;
  if (declaration === PANEL_TABLE) {
    const opened = await Promise.all(
      (await linedUpCells(workbook, formula)).map((own) => reopen(workbook, own, known)),
    );
    return { tab: "Regression", project: asOneTable(opened.map(({ project }) => project)) };
  }
  const takesData = Object.values(declaration.arguments)[0].kind === "data";
  const [data, columns] = takesData
    ? [await loadData(workbook, await dataSourceOf(workbook, args[0])), {}]
    : await columnsOf(workbook, formula);
  const settings: Settings = {
    // Saying so tells these choices from those saved before the option existed.
    ...("inference" in declaration.options && { inference: "classic" }),
    ...settingsOf(
      formula,
      data.columns.map(({ name }) => name),
    ),
    ...columns,
  };

  const before = known.find(isOn(data.source)) ?? guessProject(data);
  const family = takesData ? familyOf(declaration) : "PANEL";
  const keyOf = (key: keyof Keys): string => {
    // A projection without a unit is one time series, whatever the data looks like.
    const isTaken = (key in declaration.arguments || family === "LP") && OWN_KEYS[declaration.name] !== key;
    return isTaken ? String(settings[key] ?? "") : before.keys[key];
  };
  const project = { ...before, source: data.source, keys: { unit: keyOf("unit"), time: keyOf("time") } };
  if (family === "LP")
    return { tab: "Local projections", project: { ...project, lp: reopenLp(declaration.name, settings) } };
  if (family === "PSTR")
    return { tab: "PSTR", project: { ...project, pstr: reopenPstr(declaration, settings, before.pstr) } };
  if (PANEL_TEST_FUNCTIONS.includes(declaration))
    return { tab: "PSTR", project: { ...project, pstr: reopenDescription(declaration, settings, before.pstr) } };
  if (PANEL_REGRESSION_FUNCTIONS.includes(declaration)) {
    const newData = "newData" in declaration.arguments ? await dataSourceOf(workbook, args[1]) : undefined;
    return { tab: "Regression", project: { ...project, data: { ...before.data, ...editing([settings], 0), newData } } };
  }
  const right =
    "right" in declaration.arguments ? await loadData(workbook, await dataSourceOf(workbook, args[1])) : undefined;
  const choices = reopenData(
    declaration.name,
    right ? { ...settings, ...headersOfRight(formula, right) } : settings,
    right,
  );
  return { tab: "Data", project: { ...project, data: { ...before.data, ...choices } } };
}
