import type { Argument } from "../../src/base/cells";
import { declarationOf } from "../../src/formulas/catalogue";
import type { Declaration, Parameter } from "../../src/formulas/declaration";
import { columnOf, type Data } from "../sources/data-source";
import type { Literal } from "../../workbook/formula-text";
import { isSet, type Settings } from "../state/settings";

/** Rows of the settings block, under one heading. */
export interface SettingsGroup {
  readonly heading: string;
  /** Says which of the settings are positional, and which are options. */
  readonly declaration: Declaration;
  readonly settings: Settings;
  /** Where a name means something else than it usually does. */
  readonly labels?: Readonly<Record<string, string>>;
}

/** One formula. The pane runs it for a preview, and writes it on a sheet, from this one description. */
export interface Request {
  readonly name: string;
  /** Of two values for a name, the later holds. */
  readonly groups: readonly SettingsGroup[];
  /** Options that make it the table that it is, such as `show`. They are written in the formula itself. */
  readonly fixed?: Readonly<Record<string, Literal>>;
}

export interface ReportTable extends Request {
  readonly heading: string;
  /** If it is charted on the sheet: the name that its style is kept under. */
  readonly chart?: string;
  /** Its chart comes first, wherever the table stands. */
  readonly leads?: true;
  /** Another table of the report, which its chart needs. */
  readonly companion?: ReportTable;
  /** The most columns that it can have, whatever the settings. Only a report's last table may be `Infinity`. */
  readonly width?: number;
}

/** What a wizard inserts. */
export interface Report {
  readonly sheet: string;
  readonly title: string;
  readonly tables: readonly ReportTable[];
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
  data(): T;
  column(header: string): T;
  setting(group: SettingsGroup, name: string): T;
  block(group: SettingsGroup): T;
  constant(value: Literal): T;
  readonly omitted: T;
}

export function spell<T>(request: Request, spelling: Spelling<T>): T[] {
  const positional = ([name, { kind }]: [string, Parameter]): T => {
    if (kind === "data") return spelling.data();
    const group = request.groups.filter(({ settings }) => isSet(settings[name])).at(-1);
    if (!group) return spelling.omitted;
    return kind === "cells" ? spelling.column(String(group.settings[name])) : spelling.setting(group, name);
  };
  const args = [
    ...Object.entries(declarationOf(request.name).arguments).map(positional),
    ...request.groups.filter((group) => entriesOf(group).options.length > 0).map(spelling.block),
    ...Object.entries(request.fixed ?? {})
      .flat()
      .map(spelling.constant),
  ];
  while (args.length > 0 && args.at(-1) === spelling.omitted) args.pop();
  return args;
}

export function argumentsOf(request: Request, data: Data): Argument[] {
  return spell<Argument>(request, {
    data: () => data.range,
    column: (header) => columnOf(data, header).cells,
    setting: ({ settings }, name) => settings[name],
    block: (group) => entriesOf(group).options,
    constant: (value) => value,
    omitted: null,
  });
}

/** Equal for two requests that ask for the same table. */
export function keyOf({ name, groups, fixed }: Request): string {
  return JSON.stringify([name, groups.map(({ settings }) => settings), fixed]);
}
