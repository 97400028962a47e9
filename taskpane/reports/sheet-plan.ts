import { type Cell, type Table } from "../../src/base/cells";
import { labelOf } from "../../src/formulas/describe";
import { areaReference, cellReference, extentReference } from "../../workbook/addresses";
import type { CellStyle, Extent, Position, SheetPlan } from "../../workbook/workbook";
import { columnOf, type Data, describeSource, sourceReference, sourceText } from "../sources/data-source";
import { formulaText, literal } from "../../workbook/formula-text";
import { numberFormatsOf } from "./number-formats";
import { declaredTable, entriesOf, type Report, type ReportTable, type SettingsGroup, spell } from "./report";

/*
 * From left to right: the settings (label, name, value), the charts, then the tables. Each table has room for the most
 * columns that it can have and nothing below it, so no spill is ever blocked.
 */
const NAME_COLUMN = 1;
const VALUE_COLUMN = 2;
const HEADING_ROW = 3;
const LABEL_WIDTHS = [164, 90];
const LEAST_VALUE_WIDTH = 160;
const GAP_WIDTH = 20;
/** Narrow columns, so that native charts can stand side by side. */
const CHART_WIDTHS: readonly number[] = Array(12).fill(45);
export const CHARTS_WIDTH = CHART_WIDTHS.reduce((sum, width) => sum + width);
const NUMBER_WIDTH = 84;
/** A setting may lengthen a table, so its formats reach further down than it does now. */
const SPARE_ROWS = 300;
const SPARE_COLUMNS = 20;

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

function writeSettings(sheet: SheetBuilder, groups: readonly SettingsGroup[], data: Data): Places {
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
    const byName = Object.values(parameters)[0].kind === "data" && !!data.source.byName;
    if (places.size === 0) writeRow("data", (byName ? sourceText : describeSource)(data.source), byName);
    const cells = new Map(
      positional.map(([name, value]) => [
        name,
        writeRow(name, value, parameters[name].kind !== "cells", labelOf(name, group.fields[name])),
      ]),
    );
    places.set(group, { cells, block: { row, column: NAME_COLUMN, rows: options.length, columns: 2 } });
    for (const [name, value] of options) writeRow(name, value, true, labelOf(name, group.fields[name]));
    row++;
  }
  return places;
}

function formulaOf(table: ReportTable, data: Data, places: Places): string {
  const args = spell(table, {
    data: (other) => {
      if (!other) return data.source.byName ? cellReference(DATA_CELL, true) : sourceReference(data.source);
      return data.source.byName || other.source.byName
        ? literal(sourceText(other.source))
        : sourceReference(other.source);
    },
    column: (header) => areaReference(columnOf(data, header).area),
    setting: (group, name) => cellReference(places.get(group)!.cells.get(name)!, true),
    block: (group) => extentReference(places.get(group)!.block, true),
    constant: literal,
    omitted: '""',
  });
  return formulaText(table.name, args);
}

/** The columns to leave for a table. One that grows with the model, and isn't the last, gets some to spare. */
function roomFor(table: ReportTable, result: Table, isLast: boolean): number {
  const { columns = [], further = [], open } = declaredTable(table) ?? {};
  return Math.max(columns.length + further.length, result[0].length + (open && !isLast ? SPARE_COLUMNS : 0));
}

function widthOf(cells: readonly Cell[]): number {
  const longest = cells.reduce<number>((most, cell) => Math.max(most, typeof cell === "string" ? cell.length : 0), 0);
  return Math.min(320, Math.max(NUMBER_WIDTH, 7 * longest + 20));
}

function formatTable(sheet: SheetBuilder, at: Position, result: Table): void {
  const [header, ...rows] = result;
  sheet.formats.push({ ...at, rows: 1, columns: header.length, style: "header" });
  numberFormatsOf(result).forEach((numberFormat, offset) => {
    const top = { row: at.row, column: at.column + offset, rows: 1, columns: 1 };
    const body = { ...top, row: at.row + 1, rows: rows.length + SPARE_ROWS };
    const isText = rows.length === 0 || rows.some((row) => typeof row[offset] === "string");
    if (numberFormat) sheet.formats.push({ ...body, numberFormat });
    if (!isText) sheet.formats.push({ ...top, alignRight: true });
  });
}

/** Lays a report out. `results` are its tables as they stand, to size and format the columns by. */
export function planSheet(report: Report, data: Data, results: readonly (Table | undefined)[]): PlannedSheet {
  const sheet = new SheetBuilder();
  sheet.write({ row: 0, column: 0 }, report.title, "title");
  sheet.write({ row: 1, column: 0 }, "Change a shaded setting, and the results to the right follow.", "remark");
  const places = writeSettings(sheet, [...new Set(report.tables.flatMap(({ groups }) => groups))], data);

  const settings = sheet.values.filter(({ column }) => column === VALUE_COLUMN).map(({ cells }) => cells[0][0]);
  const columnWidths = [...LABEL_WIDTHS, Math.max(LEAST_VALUE_WIDTH, widthOf(settings))];
  const chartsAt = { row: HEADING_ROW, column: columnWidths.length + 1 };
  if (report.tables.some(({ chart }) => chart)) columnWidths.push(GAP_WIDTH, ...CHART_WIDTHS);
  const formulas = report.tables.map((table, index) => {
    const result = results[index] ?? [[...(declaredTable(table)?.columns ?? [])]];
    const column = columnWidths.push(GAP_WIDTH);
    const at = { row: HEADING_ROW + 1, column };
    sheet.write({ row: HEADING_ROW, column }, table.heading, "heading");
    formatTable(sheet, at, result);
    const room = roomFor(table, result, table === report.tables.at(-1));
    for (let offset = 0; offset < room; offset++) {
      columnWidths.push(widthOf(result.map((row) => row[offset])));
    }
    return { ...at, formula: formulaOf(table, data, places) };
  });

  return {
    plan: { name: report.sheet, values: sheet.values, formats: sheet.formats, formulas, columnWidths },
    anchors: formulas.map(({ row, column }) => ({ row, column })),
    chartsAt,
  };
}
