import { cellText } from "../../../src/base/cells";
import { InputError } from "../../../src/base/errors";
import { declarationOf } from "../../../src/formulas/catalogue";
import type { Parameter } from "../../../src/formulas/declaration";
import { parseCall, type TypedArgument, type TypedCall } from "../../../workbook/formula-text";
import type { FormulaCell, Workbook } from "../../../workbook/workbook";
import { locateArgument, type ReadArgument, settingsOf } from "../../formulas/read-formula";
import { tableFrom } from "../../results/tables";
import { isSet, type Settings, usualOf } from "../../formulas/settings";
import type { ChartSource } from "../source";

/** A header is among the first rows of its data. */
const TOP_ROWS = 20;

const kindAt = (name: string, place: number): Parameter["kind"] | undefined =>
  Object.values(declarationOf(name).arguments).at(place)?.kind;

/** A formula's call, even if it calculates its data, as with FILTER. */
export const callOf = ({ formula }: FormulaCell): TypedCall | undefined =>
  parseCall(formula, (name, place) => kindAt(name, place) === "data");

function unlessUnreadable<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
}

/** A call's settings, with the default level if it gives none. Its data isn't read. */
async function settingsIn(workbook: Workbook, { name, args }: TypedCall, sheet: string): Promise<Settings> {
  const read = async (argument: TypedArgument, place: number): Promise<ReadArgument> => {
    const kind = kindAt(name, place);
    if (kind === "data" || kind === "cells") return { value: null };
    if ("value" in argument) return argument;
    return { value: await workbook.read((await locateArgument(workbook, argument.reference, sheet)).area) };
  };
  const declaration = declarationOf(name);
  const given = settingsOf({ declaration, args: await Promise.all(args.map(read)) });
  const { level } = declaration.options;
  return level && !isSet(given.level) ? { ...given, level: usualOf(level) } : given;
}

async function headersIn(workbook: Workbook, { name, args: [data] }: TypedCall, sheet: string): Promise<string[]> {
  if (kindAt(name, 0) !== "data" || "value" in data) return [];
  const { area } = await locateArgument(workbook, data.reference, sheet, "data");
  const top = tableFrom(await workbook.read({ ...area, rows: Math.min(TOP_ROWS, area.rows) }));
  return top.flat().map(cellText);
}

/** A formula's settings, unless it calculates them. Headers are read only where one could pass for an `as` name. */
export async function readSettings(
  workbook: Workbook,
  cell: FormulaCell,
): Promise<Pick<ChartSource, "settings" | "headers">> {
  const call = callOf(cell);
  const settings = call && (await unlessUnreadable(settingsIn(workbook, call, cell.sheet)));
  const hasNames = settings && Object.values(settings).some((value) => /\sas\s/i.test(String(value)));
  return { settings, headers: hasNames ? await unlessUnreadable(headersIn(workbook, call, cell.sheet)) : undefined };
}
