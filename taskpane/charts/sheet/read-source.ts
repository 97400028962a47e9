import type { Table } from "../../../src/base/cells";
import { CATALOGUE } from "../../../src/formulas/catalogue";
import { parseArea } from "../../addresses";
import { outerFunction, parseCall } from "../../model/formula-text";
import { tableFrom } from "../../model/tables";
import type { FormulaCell, Workbook } from "../../workbook";
import type { ChartSource } from "../source";

/** Up to `rows` cells from the top of a positional argument. Empty unless it is a constant or an address. */
async function readArgument(workbook: Workbook, cell: FormulaCell, name: string, rows: number): Promise<Table> {
  const call = parseCall(cell.formula);
  const parameters = CATALOGUE.find((declaration) => declaration.name === call?.name)?.arguments ?? {};
  const argument = call?.args[Object.keys(parameters).indexOf(name)];
  if (!argument) return [];
  if ("value" in argument) return Array.isArray(argument.value) ? argument.value : [[argument.value]];
  const area = parseArea(argument.reference, cell.sheet);
  return area ? tableFrom(await workbook.read({ ...area, rows: Math.min(rows, area.rows), columns: 1 })) : [];
}

export async function readSource(workbook: Workbook, cell: FormulaCell, companion?: FormulaCell): Promise<ChartSource> {
  const formula = outerFunction(cell.formula) ?? "";
  const nameOf = async (argument: string): Promise<string | undefined> => {
    const first = (await readArgument(workbook, cell, argument, 1))[0]?.[0];
    return typeof first === "string" && first.trim() !== "" ? first.trim() : undefined;
  };
  const isColumnFunction = CATALOGUE.some(({ name, tables }) => name === formula && Object.keys(tables).length === 0);
  const [table, companionTable, y, q, values, time] = await Promise.all([
    workbook.read(cell.spill).then(tableFrom),
    companion && workbook.read(companion.spill).then(tableFrom),
    nameOf("y"),
    nameOf("q"),
    nameOf("values"),
    isColumnFunction ? readArgument(workbook, cell, "time", cell.spill.rows) : [],
  ]);
  return {
    formula,
    table,
    companion: companionTable,
    names: { y, q, values },
    time: time.length === table.length ? time.map(([period]) => period) : undefined,
  };
}
