import { type Cell, type Table } from "../../src/base/cells";
import { declarationOf } from "../../src/formulas/catalogue";
import { areaReference, cellReference, extentReference } from "../addresses";
import type { CellStyle, Extent, Position, SheetPlan } from "../workbook";
import { columnOf, type Data, describeSource, sourceReference } from "./data-source";
import { formulaText, literal } from "./formula-text";
import { labelOf } from "./labels";
import { numberFormatsOf } from "./number-formats";
import { entriesOf, type Report, type ReportTable, type SettingsGroup, spell } from "./report";

/*
 * Settings go down the first three columns (label, name, value), with the charts below them. Tables go side by side
 * to the right, each with room for the most columns that it can have and nothing below it, so no spill is ever blocked.
 */
const NAME_COLUMN = 1;
const VALUE_COLUMN = 2;
const HEADING_ROW = 3;
const SETTINGS_WIDTHS = [210, 110, 300];
const GAP_WIDTH = 28;
const NUMBER_WIDTH = 84;
/** A setting may lengthen a table, so its formats reach further down than it does now. */
const SPARE_ROWS = 300;

export interface PlannedSheet {
  readonly plan: SheetPlan;
  /** Where each table's formula is. */
  readonly anchors: readonly Position[];
  /** The top left corner of the space for charts. */
  readonly chartsAt: Position;
}

class SheetBuilder {
  readonly values: SheetPlan["values"][number][] = [];
  readonly formats: NonNullable<SheetPlan["formats"]>[number][] = [];

  write(at: Position, cell: Cell, style: CellStyle): void {
    this.values.push({ ...at, cells: [[cell]] });
    this.formats.push({ ...at, rows: 1, columns: 1, style });
  }
}

/** Where each group's settings went. */
type Places = Map<SettingsGroup, { cells: Map<string, Position>; block: Extent }>;

const DATA_CELL: Position = { row: HEADING_ROW + 1, column: VALUE_COLUMN };

/** Returns the places, and the first free row. */
function writeSettings(sheet: SheetBuilder, groups: readonly SettingsGroup[], data: Data): [Places, number] {
  const places: Places = new Map();
  let row = HEADING_ROW;
  const writeRow = (name: string, value: Cell, isLive: boolean, label: string = labelOf(name)): Position => {
    sheet.write({ row, column: 0 }, label, "label");
    sheet.write({ row, column: NAME_COLUMN }, name, "remark");
    sheet.write({ row, column: VALUE_COLUMN }, value, isLive ? "input" : "label");
    return { row: row++, column: VALUE_COLUMN };
  };
  for (const group of groups) {
    const { positional, options } = entriesOf(group);
    if (positional.length + options.length === 0) continue;
    sheet.write({ row: row++, column: 0 }, group.heading, "heading");
    const { arguments: parameters } = group.declaration;
    if (places.size === 0) writeRow("data", describeSource(data.source), "data" in parameters && !!data.source.byName);
    const cells = new Map(
      positional.map(([name, value]) => [
        name,
        writeRow(name, value, parameters[name].kind !== "cells", group.labels?.[name]),
      ]),
    );
    places.set(group, { cells, block: { row, column: NAME_COLUMN, rows: options.length, columns: 2 } });
    for (const [name, value] of options) writeRow(name, value, true, group.labels?.[name]);
    row++;
  }
  return [places, row];
}

function formulaOf(table: ReportTable, data: Data, places: Places): string {
  const args = spell(table, {
    data: () => (data.source.byName ? cellReference(DATA_CELL, true) : sourceReference(data.source)),
    column: (header) => areaReference(columnOf(data, header).area),
    setting: (group, name) => cellReference(places.get(group)!.cells.get(name)!, true),
    block: (group) => extentReference(places.get(group)!.block, true),
    constant: literal,
    omitted: '""',
  });
  return formulaText(table.name, args);
}

function declaredColumns({ name, fixed }: ReportTable): readonly string[] {
  const { tables } = declarationOf(name);
  return (fixed?.show ? tables[String(fixed.show)] : Object.values(tables)[0])?.columns ?? [];
}

function widthOf(cells: readonly Cell[]): number {
  const longest = cells.reduce<number>((most, cell) => Math.max(most, typeof cell === "string" ? cell.length : 0), 0);
  return Math.min(320, Math.max(NUMBER_WIDTH, 7 * longest + 20));
}

/** Lays a report out. `results` are its tables as they stand, to size and format the columns by. */
export function planSheet(report: Report, data: Data, results: readonly (Table | undefined)[]): PlannedSheet {
  const sheet = new SheetBuilder();
  sheet.write({ row: 0, column: 0 }, report.title, "title");
  sheet.write({ row: 1, column: 0 }, "Change a shaded setting, and the tables and charts follow.", "remark");
  const [places, freeRow] = writeSettings(sheet, [...new Set(report.tables.flatMap(({ groups }) => groups))], data);

  const columnWidths = [...SETTINGS_WIDTHS];
  const formulas = report.tables.map((table, index) => {
    const result = results[index] ?? [[...declaredColumns(table)]];
    const column = columnWidths.push(GAP_WIDTH);
    const at = { row: HEADING_ROW + 1, column };
    sheet.write({ row: HEADING_ROW, column }, table.heading, "heading");
    sheet.formats.push({ ...at, rows: 1, columns: result[0].length, style: "header" });
    numberFormatsOf(result).forEach((numberFormat, offset) => {
      const body = { row: at.row + 1, column: column + offset, rows: result.length + SPARE_ROWS, columns: 1 };
      if (numberFormat) sheet.formats.push({ ...body, numberFormat });
      const isNumeric = result.length > 1 && result.slice(1).every((row) => typeof row[offset] !== "string");
      if (isNumeric) sheet.formats.push({ ...body, row: at.row, rows: 1, alignRight: true });
    });
    const room = table.width ?? declaredColumns(table).length;
    for (let offset = 0; offset < Math.max(result[0].length, Number.isFinite(room) ? room : 0); offset++) {
      columnWidths.push(widthOf(result.map((row) => row[offset])));
    }
    return { ...at, formula: formulaOf(table, data, places) };
  });

  return {
    plan: { name: report.sheet, values: sheet.values, formats: sheet.formats, formulas, columnWidths },
    anchors: formulas.map(({ row, column }) => ({ row, column })),
    chartsAt: { row: freeRow, column: 0 },
  };
}
