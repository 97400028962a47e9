import type { Cell } from "../../src/base/cells";
import { labelOf } from "../../src/formulas/describe";
import { cellReference, extentReference } from "../../workbook/addresses";
import { HIDDEN_FORMAT } from "../../workbook/cell-looks";
import { formulaText, literal } from "../../workbook/formula-text";
import type { Extent, Position } from "../../workbook/workbook";
import { MAIN_INPUT } from "../sources/input-names";
import type { Data } from "../sources/data-source";
import { DataInput, type Warning, WORKING_CELLS } from "./data-input";
import type { PlanBuilder } from "./plan-builder";
import {
  entriesOf,
  type Report,
  type ReportTable,
  type SettingsGroup,
  SPARE_SETTINGS,
  spell,
  takesOptions,
} from "./report";

const NAME_COLUMN = 1;
export const VALUE_COLUMN = 2;
/** How far below the spare rows a stray setting is noticed. */
const WATCHED_ROWS = 20;
/** The Text format. Without it Excel takes a sample such as 1975:1986 for a time of day. */
const AS_TYPED = "@";

/** What a live sheet says of itself, and a copy of its values mustn't. The last is that of version 0.1.0. */
export const HINTS = {
  shaded: "Change a shaded cell, and the results follow.",
  spare: "Another: name, value",
  spareForAll: "For all: name, value",
  released: "Change a shaded setting, and the results to the right follow.",
} as const;

/** Columns A to C of a report: its data and its settings, each with a label, the name that formulas know, and a value. */
export class SettingsBlock {
  private readonly inputs: Map<string, DataInput> = new Map();
  private readonly places: Map<SettingsGroup, { cells: Map<string, Position>; block: Extent }> = new Map();
  private readonly spare?: Extent;

  /** Writes from `row` down. `working` is where the data's hidden working cells start. */
  constructor(
    private readonly sheet: PlanBuilder,
    { tables }: Report,
    data: Data,
    private row: number,
    private readonly working: Position,
  ) {
    const groups = [...new Set(tables.flatMap((table) => table.groups))];
    const [first, ...rest] = groups.filter((group) => Object.values(entriesOf(group)).flat().length > 0);
    this.writeHeading(first?.heading ?? "Settings");
    const others: Record<string, Data> = Object.assign({}, ...tables.map((table) => table.others));
    this.writeInput(MAIN_INPUT, "Data", data);
    for (const [name, other] of Object.entries(others)) {
      // What makes Excel refuse one range makes it refuse the call.
      const byName = data.source.byName || other.source.byName;
      this.writeInput(name, "Other data", { ...other, source: { ...other.source, byName } });
    }
    if (first) this.writeGroup(first);
    for (const group of rest) {
      this.writeHeading(group.heading);
      this.writeGroup(group);
    }
    if (!tables.some(takesOptions)) return;
    this.spare = { row: this.row, column: NAME_COLUMN, rows: SPARE_SETTINGS, columns: 2 };
    sheet.write({ row: this.row, column: 0 }, rest.length > 0 ? HINTS.spareForAll : HINTS.spare, "remark");
    sheet.formats.push({ ...this.spare, style: "input", numberFormat: AS_TYPED });
  }

  formulaOf(table: ReportTable): string {
    const cellOf = (group: SettingsGroup, name: string): string =>
      cellReference(this.places.get(group)!.cells.get(name)!, true);
    const args = spell(table, {
      data: (name) => this.inputs.get(table.others?.[name] ? name : MAIN_INPUT)!.argument,
      column: (group, name) => this.inputs.get(MAIN_INPUT)!.column(name, cellOf(group, name)),
      setting: cellOf,
      block: (group) => extentReference(this.places.get(group)!.block, true),
      spare: () => extentReference(this.spare!, true),
      constant: literal,
      omitted: '""',
    });
    return formulaText(table.name, args);
  }

  /** What the formulas need in order to read the data, and at `warningAt` a cell that says what they can't follow. */
  wiring(warningAt: Position): { names: Record<string, string>; formulas: DataInput["formulas"] } {
    const inputs = [...this.inputs.values()];
    const warnings = [...this.strayWarning(), ...inputs.flatMap((input) => input.warnings())];
    const warning = warnings.reduceRight((other, [when, text]) => `IF(${when},${literal(text)},${other})`, '""');
    return {
      names: Object.assign({}, ...inputs.map(({ names }) => names)),
      formulas: [...inputs.flatMap(({ formulas }) => formulas), { ...warningAt, formula: `=${warning}` }],
    };
  }

  private strayWarning(): Warning[] {
    if (!this.spare) return [];
    const below = extentReference({ ...this.spare, row: this.spare.row + SPARE_SETTINGS, rows: WATCHED_ROWS }, true);
    return [
      [`SUM(LEN(${below}))>0`, "A setting below the shaded rows isn't read. Move it up, or insert a row among them."],
    ];
  }

  private writeHeading(heading: string): void {
    this.sheet.write({ row: this.row++, column: 0 }, heading, "heading");
  }

  private writeRow(name: string, label: string, value: Cell): Position {
    const row = this.row++;
    this.sheet.write({ row, column: 0 }, label, "label");
    this.sheet.write({ row, column: NAME_COLUMN }, name, "remark");
    this.sheet.write({ row, column: VALUE_COLUMN }, value, "input");
    return { row, column: VALUE_COLUMN };
  }

  private writeInput(name: string, label: string, data: Data): void {
    const working = { ...this.working, column: this.working.column + WORKING_CELLS * this.inputs.size };
    this.sheet.formats.push({ ...working, rows: 1, columns: WORKING_CELLS, numberFormat: HIDDEN_FORMAT });
    this.inputs.set(name, new DataInput(name, label, data, this.writeRow(name, label, null), working));
  }

  private writeGroup(group: SettingsGroup): void {
    const { positional, options } = entriesOf(group);
    const write = ([name, value]: (typeof options)[number]): [string, Position] => [
      name,
      this.writeRow(name, labelOf(name, group.fields[name]), value),
    ];
    const cells = new Map(positional.map(write));
    // The block takes in the row after it, so that a row inserted at its end falls inside.
    const block = { row: this.row, column: NAME_COLUMN, rows: options.length + 1, columns: 2 };
    for (const entry of options) {
      const [name, at] = write(entry);
      if (group.fields[name]?.kind === "periods")
        this.sheet.formats.push({ ...at, rows: 1, columns: 1, numberFormat: AS_TYPED });
    }
    this.places.set(group, { cells, block });
  }
}
