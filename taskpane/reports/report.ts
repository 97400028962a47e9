import type { Argument } from "../../src/base/cells";
import { InputError, messageOf } from "../../src/base/errors";
import { declarationOf } from "../../src/formulas/catalogue";
import {
  type Declaration,
  type Parameter,
  type Parameters,
  TABLE_LABELS,
  type TableDeclaration,
} from "../../src/formulas/declaration";
import { labelOf } from "../../src/formulas/describe";
import type { Result } from "../../src/formulas/result";
import type { Engine, RunOptions } from "../../src/jobs/types";
import type { Literal } from "../../workbook/formula-text";
import { fieldsOf, isSet, type Settings, written } from "../formulas/settings";
import { foundResult } from "../results/found";
import { columnOf, type Data, describeSource } from "../sources/data-source";

/** Rows of the settings block, under one heading. */
export interface SettingsGroup {
  readonly heading: string;
  /** Says which of the settings are positional, and which are options. */
  readonly declaration: Declaration;
  readonly settings: Settings;
  /** The settings' fields, for their labels. */
  readonly fields: Parameters;
}

/** One formula. The pane runs it for a preview, and writes it on a sheet, from this one description. */
export interface Request {
  readonly name: string;
  /** The formula's settings. Of two values for a name, the later holds. */
  readonly groups: readonly SettingsGroup[];
  /** The options that pick the formula's table, such as `show`. They are written in the formula itself. */
  readonly fixed?: Readonly<Record<string, Literal>>;
  /** Ranges other than the project's data, by the argument that takes each. */
  readonly others?: Readonly<Record<string, Data>>;
  /** For PANEL.TABLE: the tables of the report whose results are its arguments. */
  readonly linesUp?: readonly ReportTable[];
}

export interface ReportTable extends Request {
  readonly heading: string;
  /** For a table that is charted on the sheet: the name that its chart's style is kept under. */
  readonly chart?: string;
  /** The table's chart comes first, wherever the table stands. */
  readonly leads?: true;
  /** Another table of the report, which its chart needs. */
  readonly companion?: ReportTable;
}

/** What a wizard inserts. */
export interface Report {
  /** The sheet's name. Like the title and the headings, it names nothing that a setting could change. */
  readonly sheet: string;
  readonly title: string;
  readonly tables: readonly ReportTable[];
}

export function groupOf(
  heading: string,
  declaration: Declaration,
  fields: Parameters,
  settings: Settings,
): SettingsGroup {
  return { heading, declaration, fields, settings: written(fields, settings) };
}

/** A call with one group of settings. */
export function requestFor(name: string, settings: Settings): Request {
  const declaration = declarationOf(name);
  return { name, groups: [groupOf("Settings", declaration, fieldsOf(declaration, settings), settings)] };
}

/** The name of the table that a request asks for. */
export function showOf({ name, fixed }: Request): string {
  return String(fixed?.show ?? Object.keys(declarationOf(name).tables)[0]);
}

export function declaredTable(request: Request): TableDeclaration | undefined {
  return declarationOf(request.name).tables[showOf(request)];
}

/** Adds the table that `show` picks of `request`, unless it is there. Last tables of no fixed width stay last. */
export function withFurtherTable(
  tables: readonly ReportTable[],
  request: Request,
  show: Literal | undefined,
): ReportTable[] {
  if (show === undefined) return [...tables];
  const { name, groups, fixed, others } = request;
  const further = {
    name,
    groups,
    others,
    fixed: { ...fixed, show },
    heading: TABLE_LABELS[String(show)] ?? labelOf(String(show)),
  };
  const identity = (table: Request): string => keyOf({ ...table, fixed: { ...table.fixed, show: showOf(table) } });
  if (tables.some((table) => identity(table) === identity(further))) return [...tables];
  const place = tables.map((table) => !declaredTable(table)?.open).lastIndexOf(true) + 1;
  return [...tables.slice(0, place), further, ...tables.slice(place)];
}

export type Entry = readonly [name: string, value: Literal];

/** A group's settings: first the positional ones, then the options, which make its block. */
export function entriesOf({ declaration, settings }: SettingsGroup): { positional: Entry[]; options: Entry[] } {
  const entries = Object.entries(settings).filter((entry): entry is [string, Literal] => isSet(entry[1]));
  return {
    positional: entries.filter(([name]) => name in declaration.arguments),
    options: entries.filter(([name]) => !(name in declaration.arguments)),
  };
}

/** How each kind of argument is given: as cells for the engine, or as references for a formula. */
export interface Spelling<T> {
  /** The range that the argument of this name takes. */
  data(name: string): T;
  column(group: SettingsGroup, name: string): T;
  setting(group: SettingsGroup, name: string): T;
  block(group: SettingsGroup): T;
  /** The empty rows under a sheet's settings, which every formula reads last. */
  spare(): T;
  constant(value: Literal): T;
  readonly omitted: T;
}

export const SPARE_SETTINGS = 4;

export const takesOptions = ({ name }: Request): boolean => Object.keys(declarationOf(name).options).length > 0;

export function spell<T>(request: Request, spelling: Spelling<T>): T[] {
  const positional = ([name, { kind }]: [string, Parameter]): T => {
    if (kind === "data") return spelling.data(name);
    const group = request.groups.filter(({ settings }) => isSet(settings[name])).at(-1);
    if (!group) return spelling.omitted;
    return kind === "cells" ? spelling.column(group, name) : spelling.setting(group, name);
  };
  const args = [
    ...Object.entries(declarationOf(request.name).arguments).map(positional),
    ...request.groups.filter((group) => entriesOf(group).options.length > 0).map(spelling.block),
    ...(takesOptions(request) ? [spelling.spare()] : []),
    ...Object.entries(request.fixed ?? {})
      .flat()
      .map(spelling.constant),
  ];
  while (args.length > 0 && args.at(-1) === spelling.omitted) args.pop();
  return args;
}

/** The cells as a sheet will pass them, blank rows and all, so that its formulas find the pane's results in the cache. */
export function argumentsOf(request: Request, data: Data): Argument[] {
  const blankRow = [null, null];
  return spell<Argument>(request, {
    data: (name) => (request.others?.[name] ?? data).range,
    column: ({ settings }, name) => columnOf(data, String(settings[name])).cells,
    setting: ({ settings }, name) => settings[name],
    block: (group) => [...entriesOf(group).options, blankRow],
    spare: () => Array(SPARE_SETTINGS).fill(blankRow),
    constant: (value) => value,
    omitted: null,
  });
}

/** Runs a formula, after any whose results it takes. */
export async function runRequest(engine: Engine, request: Request, data: Data, options?: RunOptions): Promise<Result> {
  const parts = request.linesUp?.map((part) =>
    runRequest(engine, part, data, options).then(
      ({ table }) => table,
      (error) => {
        throw new InputError(`${part.heading}: ${messageOf(error)}`, error.option);
      },
    ),
  );
  const result = await engine.result(
    request.name,
    parts ? await Promise.all(parts) : argumentsOf(request, data),
    options,
  );
  return result.notes ? result : foundResult(result.table);
}

/** Equal for two requests that ask for the same table. */
export function keyOf({ name, groups, fixed, others = {}, linesUp = [] }: Request): string {
  const places = Object.values(others).map(({ source }) => describeSource(source));
  return JSON.stringify([name, groups.map(({ settings }) => settings), fixed, ...places, ...linesUp.map(keyOf)]);
}
