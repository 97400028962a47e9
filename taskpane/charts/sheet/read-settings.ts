import { cellText } from "../../../src/base/cells";
import { InputError } from "../../../src/base/errors";
import { declarationOf } from "../../../src/formulas/catalogue";
import { parseArea } from "../../../workbook/addresses";
import { parseCall, type TypedArgument } from "../../../workbook/formula-text";
import type { Area, FormulaCell, Workbook } from "../../../workbook/workbook";
import { type ReadArgument, settingsOf } from "../../formulas/read-formula";
import { tableFrom } from "../../formulas/tables";
import { isSet, usualOf } from "../../state/settings";
import type { ChartSource } from "../source";

/** A header is among the first rows of its data. */
const TOP_ROWS = 20;

async function areaOf(workbook: Workbook, reference: string, sheet: string): Promise<Area> {
  const area = parseArea(reference, sheet) ?? (await workbook.resolve(reference, sheet));
  if (!area) throw new InputError("");
  return area;
}

/**
 * A formula's settings, with the level that it has unless told. Nothing where it calculates them. Its data isn't read,
 * but for the headers, where one of them could be mistaken for a name given with `as`.
 */
export async function readSettings(
  workbook: Workbook,
  cell: FormulaCell,
): Promise<Pick<ChartSource, "settings" | "headers">> {
  const call = parseCall(cell.formula);
  if (!call) return {};
  try {
    const declaration = declarationOf(call.name);
    const kinds = Object.values(declaration.arguments).map(({ kind }) => kind);
    const read = async (argument: TypedArgument, place: number): Promise<ReadArgument> => {
      if ("value" in argument) return argument;
      if (kinds[place] === "data" || kinds[place] === "cells") return { value: null };
      return { value: await workbook.read(await areaOf(workbook, argument.reference, cell.sheet)) };
    };
    const given = settingsOf({ declaration, args: await Promise.all(call.args.map(read)) });
    const { level } = declaration.options;
    const settings = level && !isSet(given.level) ? { ...given, level: usualOf(level) } : given;
    const [data] = call.args;
    if (kinds[0] !== "data" || "value" in data || !Object.values(given).some((value) => /\sas\s/i.test(String(value))))
      return { settings };
    const area = await areaOf(workbook, data.reference, cell.sheet);
    const top = tableFrom(await workbook.read({ ...area, rows: Math.min(TOP_ROWS, area.rows) }));
    return { settings, headers: top.flat().map(cellText) };
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
