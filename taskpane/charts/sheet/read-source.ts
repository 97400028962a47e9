import type { Cell } from "../../../src/base/cells";
import { toGrid } from "../../../src/base/grid";
import { unlessRefused } from "../../../src/data/refusal";
import { termsIn } from "../../../src/data/terms/parse";
import { CATALOGUE } from "../../../src/formulas/catalogue";
import { optionsOf } from "../../../src/formulas/declaration";
import { readOptions } from "../../../src/formulas/read-options";
import { readValue } from "../../../src/formulas/read-value";
import { isProgressTable } from "../../../src/jobs/progress";
import { parseArea } from "../../../workbook/addresses";
import { outerFunction } from "../../../workbook/formula-text";
import type { Area, FormulaCell, Workbook } from "../../../workbook/workbook";
import { foundResult } from "../../results/found";
import { tableFrom } from "../../results/tables";
import { inputText } from "../../sources/input-names";
import { canChart, type ChartSource } from "../source";
import { formulaAnchoredAt } from "./anchors";
import { callOf, readSettings } from "./read-settings";

/** A positional argument: its value if it is a constant, and its area if it is an address. */
function argumentOf(
  cell: FormulaCell,
  name: string,
): { value?: unknown; area?: Area; input?: { reference: string; sheet: string } } {
  const call = callOf(cell);
  const parameters = CATALOGUE.find((declaration) => declaration.name === call?.name)?.arguments ?? {};
  const argument = call?.args[Object.keys(parameters).indexOf(name)] ?? {};
  if (!("reference" in argument)) return argument;
  const reference = String(argument.reference);
  return { area: parseArea(reference, cell.sheet), input: { reference, sheet: cell.sheet } };
}

async function readColumn(workbook: Workbook, area: Area): Promise<Cell[]> {
  return tableFrom(await workbook.read({ ...area, columns: 1 })).map(([first]) => first);
}

/** The text that an argument holds, or that heads its column from within or from just above. */
async function nameIn(
  workbook: Workbook,
  { value, area, input }: ReturnType<typeof argumentOf>,
): Promise<string | undefined> {
  if (input && !area) return inputText(workbook, input.reference, input.sheet);
  const above = area && area.rows > 1 && area.row > 0 ? 1 : 0;
  const cells = area ? await readColumn(workbook, { ...area, row: area.row - above, rows: 1 + above }) : [value];
  const names = cells.filter((cell) => typeof cell === "string").map((text) => text.trim());
  return names.filter(Boolean).pop();
}

/** The table that a formula asks for, where its own text settles that: a later block of settings could say otherwise. */
export function showWrittenIn(cell: FormulaCell): string | undefined {
  const call = callOf(cell);
  const declaration = CATALOGUE.find(({ name }) => name === call?.name);
  if (!call || !declaration) return undefined;
  const options = call.args.slice(Object.keys(declaration.arguments).length);
  const constants = options.slice(options.map((argument) => "value" in argument).lastIndexOf(false) + 1);
  const grids = constants.map((argument) => toGrid("value" in argument ? argument.value : null));
  return unlessRefused(() => {
    const given = readOptions(declaration, grids).given.get("show");
    const show = given && readValue("show", optionsOf(declaration).show, given.value);
    return (
      (show as string | undefined) ??
      (constants.length === options.length ? Object.keys(declaration.tables)[0] : undefined)
    );
  });
}

/** Of the transitions' variables, the one that a constant `along` picks. */
function variableAlong(cell: FormulaCell, q: string): string {
  const values = callOf(cell)?.args.map((argument) => ("value" in argument ? argument.value : null)) ?? [];
  const place = values.lastIndexOf("along");
  return (place > 0 && termsIn(q)[Number(values[place + 1]) - 1]) || q;
}

export async function readSource(workbook: Workbook, cell: FormulaCell, companion?: FormulaCell): Promise<ChartSource> {
  const formula = outerFunction(cell.formula) ?? "";
  const isColumnFunction = CATALOGUE.some(({ name, tables }) => name === formula && Object.keys(tables).length === 0);
  const periods = isColumnFunction ? argumentOf(cell, "time").area : undefined;
  const [table, companionTable, [y, q, values], time, { settings, headers }] = await Promise.all([
    workbook.read(cell.spill).then(tableFrom),
    companion && workbook.read(companion.spill).then(tableFrom),
    Promise.all(["y", "q", "values"].map((name) => nameIn(workbook, argumentOf(cell, name)))),
    periods?.rows === cell.spill.rows ? readColumn(workbook, periods) : undefined,
    readSettings(workbook, cell),
  ]);
  const names = { y, q: q && variableAlong(cell, q), values };
  const mentions = settings ? Object.values(settings).map(String) : [cell.formula];
  const result = foundResult(table, mentions);
  return { ...result, formula, show: showWrittenIn(cell), companion: companionTable, names, time, settings, headers };
}

/** Whether the cells held no result after all: a formula may start again between being listed and being read. */
export async function isUnfinished(workbook: Workbook, cell: FormulaCell, source: ChartSource): Promise<boolean> {
  if (isProgressTable(source.table)) return true;
  return !canChart(source) && formulaAnchoredAt(cell, await workbook.formulas(cell.sheet))?.status !== "done";
}
