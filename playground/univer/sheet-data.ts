import {
  BooleanNumber,
  BorderStyleTypes,
  generateRandomId,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/presets";
import type { InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { LIMITS } from "../../src/base/limits";
import { LOOKS } from "../../workbook/cell-looks";
import type { CellStyle, Extent, Position, SheetPlan } from "../../workbook/workbook";
import { cellOf } from "./cells";

const SPARE = { rows: 1000, columns: 20 };
export const INDENT_PIXELS = 10;

export function styleOf(style: CellStyle): IStyleData {
  const { font = {}, fill, rule, alignLeft } = LOOKS[style];
  return {
    ...(font.bold && { bl: BooleanNumber.TRUE }),
    ...(font.italic && { it: BooleanNumber.TRUE }),
    ...(font.size && { fs: font.size }),
    ...(font.color && { cl: { rgb: font.color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(rule && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
    ...(alignLeft && { ht: HorizontalAlign.LEFT }),
  };
}

export type SheetData = Partial<IWorksheetData> & Pick<IWorksheetData, "id" | "name">;

/** Univer's sheets have a finite size. This one leaves room to work after the last row and column in use. */
export function sizeFor(rows: number, columns: number): { rowCount: number; columnCount: number } {
  return {
    rowCount: Math.min(rows + SPARE.rows, LIMITS.sheetRows),
    columnCount: Math.min(columns + SPARE.columns, LIMITS.sheetColumns),
  };
}

/** Builds a whole sheet apart from the workbook, so that adding it is one step, which happens or doesn't. */
export class SheetBuilder {
  private readonly cellData: Record<number, Record<number, ICellData>> = {};
  private readonly columnData: IWorksheetData["columnData"] = {};
  private readonly rowData: IWorksheetData["rowData"] = {};
  private rows: number = 0;
  private columns: number = 6;

  /** Adds to what the cell has already. */
  put(row: number, column: number, cell: ICellData): void {
    if (!(row >= 0 && row < LIMITS.sheetRows && column >= 0 && column < LIMITS.sheetColumns)) {
      throw new InputError(`Row ${row + 1}, column ${column + 1} is outside a sheet. Use a smaller table.`);
    }
    const cells = (this.cellData[row] ??= {});
    cells[column] = cells[column] ? { ...cells[column], ...cell } : cell;
    this.rows = Math.max(this.rows, row + 1);
    this.columns = Math.max(this.columns, column + 1);
  }

  putValues({ row, column }: Position, values: InputRange): void {
    values.forEach((cells, r) =>
      cells.forEach((value, c) => {
        const cell = cellOf(value);
        if (cell.v !== undefined) this.put(row + r, column + c, cell);
      }),
    );
  }

  addStyle({ row, column, rows, columns }: Extent, style: IStyleData): void {
    for (let r = row; r < row + rows; r++) {
      for (let c = column; c < column + columns; c++) {
        const earlier = this.cellData[r]?.[c]?.s as IStyleData | undefined;
        this.put(r, c, { s: earlier ? { ...earlier, ...style } : style });
      }
    }
  }

  /** In pixels. */
  setWidth(column: number, width: number): void {
    this.columnData[column] = { ...this.columnData[column], w: width };
    this.columns = Math.max(this.columns, column + 1);
  }

  hideColumn(column: number): void {
    this.columnData[column] = { ...this.columnData[column], hd: BooleanNumber.TRUE };
    this.columns = Math.max(this.columns, column + 1);
  }

  hideRow(row: number): void {
    this.rowData[row] = { hd: BooleanNumber.TRUE };
    this.rows = Math.max(this.rows, row + 1);
  }

  build(name: string): SheetData {
    const { cellData, columnData, rowData } = this;
    return { id: generateRandomId(), name, cellData, columnData, rowData, ...sizeFor(this.rows, this.columns) };
  }
}

export function sheetFromPlan(plan: SheetPlan): SheetData {
  const sheet = new SheetBuilder();
  for (const block of plan.values) sheet.putValues(block, block.cells);
  for (const { row, column, formula } of plan.formulas ?? []) sheet.put(row, column, { f: formula });
  for (const { style, numberFormat, alignRight, indent, ...extent } of plan.formats ?? []) {
    sheet.addStyle(extent, {
      ...(style && styleOf(style)),
      ...(alignRight && { ht: HorizontalAlign.RIGHT }),
      ...(indent && { ht: HorizontalAlign.LEFT, pd: { l: INDENT_PIXELS } }),
      ...(numberFormat && { n: { pattern: numberFormat } }),
    });
  }
  plan.columnWidths?.forEach((width, column) => sheet.setWidth(column, width));
  return sheet.build(plan.name);
}

/** A sheet of data from A1, with its header row marked and held in view. */
export function sheetOfData(name: string, rows: InputRange): SheetData {
  const sheet = new SheetBuilder();
  sheet.putValues({ row: 0, column: 0 }, rows);
  const firstRows = rows.slice(0, 200);
  const columns = Math.max(0, ...firstRows.map((row) => row.length));
  sheet.addStyle({ row: 0, column: 0, rows: 1, columns }, styleOf("header"));
  for (let column = 0; column < columns; column++) {
    const longest = Math.max(...firstRows.map(({ [column]: cell }) => (typeof cell === "string" ? cell.length : 0)));
    sheet.setWidth(column, Math.min(Math.max(8 * longest + 12, 88), 260));
  }
  return { ...sheet.build(name), freeze: { xSplit: 0, ySplit: 1, startRow: 1, startColumn: -1 } };
}

export function workbookOf(sheets: readonly SheetData[]): Partial<IWorkbookData> {
  return {
    id: "workbook",
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
}
