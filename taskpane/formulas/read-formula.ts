import type { Argument } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { LIMITS } from "../../src/base/limits";
import { filledCells, type Grid, toGrid } from "../../src/base/grid";
import { quote } from "../../src/base/wording";
import { profileRange } from "../../src/data/profile";
import { termFor } from "../../src/data/terms/scan";
import { declarationOf } from "../../src/formulas/catalogue";
import { type Declaration, optionsOf, type Parameter } from "../../src/formulas/declaration";
import { readOptions } from "../../src/formulas/read-options";
import { readValue } from "../../src/formulas/read-value";
import { isSameArea, parseArea } from "../../workbook/addresses";
import { isSameName, parseName } from "../../workbook/named-references";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { type DataSource, findNamed, namedSource } from "../sources/data-source";
import { type Literal, parseCall, type TypedArgument } from "../../workbook/formula-text";
import type { Settings } from "./settings";
import { inputName, inputText, MAIN_INPUT } from "../sources/input-names";

/** An argument's cells, with their place if the formula refers to them. */
export interface ReadArgument {
  readonly value: Argument;
  readonly source?: DataSource;
}

export interface ReadFormula {
  readonly declaration: Declaration;
  readonly args: readonly ReadArgument[];
}

async function locate(workbook: Workbook, reference: string, sheet: string): Promise<DataSource> {
  const address = parseArea(reference, sheet);
  if (address) return { area: address.rows < LIMITS.sheetRows ? address : await workbook.dataAround(address) };
  const area = await workbook.resolve(reference, sheet);
  if (!area) throw new InputError(`The workbook has no table or range named ${quote(reference)}.`);
  if (reference.endsWith("#")) return { area, follows: "spill" };
  const named = await findNamed(workbook, parseName(reference, sheet)?.name ?? "");
  return named && isSameArea(named.area, area) ? namedSource(named) : { area };
}

/** Data needs its header, so a table's name alone stands for all of it, where a formula would get only its body. */
async function locateData(workbook: Workbook, reference: string, sheet: string): Promise<DataSource> {
  const named = await findNamed(workbook, reference);
  return named?.kind === "table" ? namedSource(named) : locate(workbook, reference, sheet);
}

/** One column of a report's data, from its top. */
async function locateColumn(workbook: Workbook, header: string, sheet: string): Promise<DataSource> {
  const { area } = await locateArgument(workbook, inputName(MAIN_INPUT), sheet, "data");
  const { columns } = profileRange(await workbook.read(area));
  const offset = columns.findIndex(({ name }) => isSameName(name, header));
  if (offset < 0) throw new InputError(`The data has no column ${quote(header)}. Type another header in its place.`);
  return { area: { ...area, column: area.column + offset, columns: 1 } };
}

/** The cells that a formula on `sheet` means by a reference, which it gives to a parameter of this kind. */
export async function locateArgument(
  workbook: Workbook,
  reference: string,
  sheet: string,
  kind?: Parameter["kind"],
): Promise<DataSource> {
  const input = await inputText(workbook, reference, sheet);
  if (kind === "data") return locateData(workbook, input ?? reference, sheet);
  return input === undefined ? locate(workbook, reference, sheet) : locateColumn(workbook, input, sheet);
}

/** A formula's function and the present values of its arguments. */
export async function readFormula(workbook: Workbook, cell: FormulaCell): Promise<ReadFormula> {
  const call = parseCall(cell.formula);
  if (!call) {
    throw new InputError("This formula calculates its arguments or its result further, so only its cell can edit it.");
  }
  const declaration = declarationOf(call.name);
  const parameters = Object.values(declaration.arguments);
  const read = async (argument: TypedArgument, place: number): Promise<ReadArgument> => {
    if ("value" in argument) return argument;
    const source = await locateArgument(workbook, argument.reference, cell.sheet, parameters[place]?.kind);
    return { value: await workbook.read(source.area), source };
  };
  return { declaration, args: await Promise.all(call.args.map(read)) };
}

/** Where a `data` argument's cells are, whether it refers to them or gives their name as text. */
export async function dataSourceOf(workbook: Workbook, { value, source }: ReadArgument): Promise<DataSource> {
  const { kinds } = toGrid(value);
  if (kinds.length > 1 && source) return source;
  const [name] = filledCells(toGrid(value));
  if (kinds.length > 1 || typeof name !== "string") throw new InputError("The formula's data isn't on a sheet.");
  const found = await locateData(workbook, name.trim(), source?.area.sheet ?? "");
  return { ...found, byName: true };
}

/** What a field would hold for these cells. */
function asSetting(name: string, parameter: Parameter, grid: Grid, headers: string[]): Literal {
  const cells = filledCells(grid).filter((cell): cell is Literal => typeof cell !== "object");
  if (cells.length > 1) {
    const isTerm = parameter.kind === "terms";
    return cells.map((cell) => (isTerm && headers.includes(String(cell)) ? termFor(String(cell)) : cell)).join(", ");
  }
  if (parameter.kind === "keyword" || parameter.kind === "boolean" || parameter.kind === "numberOrKeyword") {
    return (readValue(name, parameter, grid) as Literal | undefined) ?? "";
  }
  if (parameter.kind !== "column") return cells[0] ?? "";
  const wanted = String(cells[0] ?? "").trim();
  const isLike = (header: string): boolean => header.toLowerCase() === wanted.toLowerCase();
  return headers.includes(wanted) ? wanted : (headers.find(isLike) ?? wanted);
}

/** A formula's settings by name, but for its ranges of data. */
export function settingsOf({ declaration, args }: ReadFormula, headers: string[] = []): Settings {
  const positional = Object.entries(declaration.arguments);
  const options = optionsOf(declaration);
  const grids = args.slice(positional.length).map(({ value }) => toGrid(value));
  return Object.fromEntries([
    ...positional.flatMap(([name, parameter], place) =>
      parameter.kind === "data" || parameter.kind === "cells"
        ? []
        : [[name, asSetting(name, parameter, toGrid(args[place]?.value), headers)]],
    ),
    ...[...readOptions(declaration, grids).given].map(([name, { value }]) => [
      name,
      asSetting(name, options[name], value, headers),
    ]),
  ]);
}
