import type { Table } from "../../src/base/cells";
import { cellReference } from "../../workbook/addresses";
import { formulaText } from "../../workbook/formula-text";
import { type Position, ROW_HEIGHTS, type SheetPlan, type Workbook } from "../../workbook/workbook";
import { type Data, sourceReference } from "../sources/data-source";
import { hasVariants } from "./comparison";
import { numberFormatsOf } from "./number-formats";
import { PlanBuilder, widthOf } from "./plan-builder";
import { declaredTable, type Report, type ReportTable, showOf } from "./report";
import { HINTS, SettingsBlock, VALUE_COLUMN } from "./settings-block";

/*
 * The settings are at the left. Beside them a band of charts runs to the right, and under it the tables, so that the
 * first screen of a laptop holds the main chart and the top of the main table. Each table has room for the most columns
 * that it can have and nothing below it, so no spill is ever blocked.
 */
const WARNING_AT: Position = { row: 1, column: 0 };
const HINT_AT: Position = { row: 2, column: 0 };
const HEADING_ROW = 3;
const CHARTS_AT: Position = { row: 2, column: VALUE_COLUMN + 2 };
/** The room for a report's charts, in pixels. */
export const CHART_BOX = { width: 540, band: 400 } as const;
const LABEL_WIDTHS = [146, 80];
const VALUE_WIDTHS = { least: 160, besideCharts: 180 };
const GAP_WIDTH = 16;
/** A setting or more data may lengthen a table, so its formats reach further down than it does now. */
const SPARE_ROWS = 300;
const SPARE_COLUMNS = 20;

export interface PlannedSheet {
  readonly plan: SheetPlan;
  /** Where each table's formula is. */
  readonly anchors: readonly Position[];
  /** The top left corner of the space for charts. */
  readonly chartsAt: Position;
}

/** The columns to leave for a table. One that grows with the model, and isn't the last, gets some to spare. */
function roomFor(table: ReportTable, result: Table, isLast: boolean): number {
  const { columns = [], further = [], open, keepsWidth } = declaredTable(table) ?? {};
  const isCompared = hasVariants(table);
  const grows = open && (!keepsWidth || isCompared);
  // A comparison adds Variant, and perhaps Note.
  const declared = columns.length + further.length + (isCompared ? 2 : 0);
  return Math.max(declared, result[0].length + (grows && !isLast ? SPARE_COLUMNS : 0));
}

function formatTable(sheet: PlanBuilder, at: Position, result: Table): void {
  const [header, ...rows] = result;
  sheet.formats.push({ ...at, rows: 1, columns: header.length, style: "header" });
  numberFormatsOf(result).forEach((numberFormat, offset) => {
    const top = { row: at.row, column: at.column + offset, rows: 1, columns: 1 };
    const whole = { ...top, rows: result.length + Math.max(SPARE_ROWS, rows.length) };
    const isText = rows.length === 0 || rows.some((row) => typeof row[offset] === "string");
    if (numberFormat) sheet.formats.push({ ...whole, numberFormat });
    if (!isText) sheet.formats.push({ ...top, alignRight: true });
    // Text would touch the numbers to its left.
    else if (offset > 0) sheet.formats.push({ ...whole, indent: true });
  });
}

/** Lays a report out. `results` are its tables as they stand, to size and format the columns by. */
export function planSheet(
  report: Report,
  data: Data,
  results: readonly (Table | undefined)[],
  host: Workbook["host"] = "excel",
): PlannedSheet {
  const sheet = new PlanBuilder();
  sheet.write({ row: 0, column: 0 }, report.title, "title");
  sheet.write(WARNING_AT, null, "warning");
  sheet.write(HINT_AT, HINTS.shaded, "remark");
  const block = new SettingsBlock(sheet, report, data, HEADING_ROW, { ...CHARTS_AT, row: 0 });

  const hasCharts = report.tables.some(({ chart }) => chart);
  const settings = sheet.values.filter(({ column }) => column === VALUE_COLUMN).map(({ cells }) => cells[0][0]);
  const wanted = Math.max(VALUE_WIDTHS.least, widthOf([...settings, sourceReference(data.source)]));
  const columnWidths = [...LABEL_WIDTHS, hasCharts ? Math.min(wanted, VALUE_WIDTHS.besideCharts) : wanted];
  const headingRow = hasCharts ? CHARTS_AT.row + Math.ceil(CHART_BOX.band / ROW_HEIGHTS[host]) : HEADING_ROW;
  const anchors = report.tables.map((table, index) => {
    const result = results[index] ?? [[...(declaredTable(table)?.columns ?? [])]];
    const column = columnWidths.push(GAP_WIDTH);
    const at = { row: headingRow + 1, column };
    sheet.write({ row: headingRow, column }, table.heading, "heading");
    formatTable(sheet, at, result);
    const room = roomFor(table, result, table === report.tables.at(-1));
    // A paper table's prose would push its other columns off the screen.
    const isPaper = !!table.linesUp || showOf(table) === "paper";
    const measured = result.filter(([label]) => !(isPaper && (label === "Stars" || label === "Note")));
    for (let offset = 0; offset < room; offset++) {
      columnWidths.push(widthOf(measured.map((row) => row[offset])));
    }
    return at;
  });
  const spillOf = (table: ReportTable): string => `${cellReference(anchors[report.tables.indexOf(table)], true)}#`;
  const tables = report.tables.map((table, index) => ({
    ...anchors[index],
    formula: table.linesUp ? formulaText(table.name, table.linesUp.map(spillOf)) : block.formulaOf(table),
  }));

  const { names, formulas } = block.wiring(WARNING_AT);
  const { values, formats } = sheet;
  return {
    plan: { name: report.sheet, values, formats, names, formulas: [...formulas, ...tables], columnWidths },
    anchors,
    chartsAt: CHARTS_AT,
  };
}
