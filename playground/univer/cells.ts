import { ERROR_TYPE_SET, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type Nullable } from "@univerjs/presets";
import { type Cell, type CellError, type InputCell, isCellError } from "../../src/base/cells";
import type { Extent, Position } from "../../workbook/workbook";
import { toExtent } from "./ranges";
import type { SpreadsheetCore } from "./core";

/** Univer's sparse store: rows by number, and in each the cells by number. */
export type CellRows = Record<number, Record<number, Nullable<ICellData>> | undefined>;

/** A cell's value at full precision. Univer's own readers round it, and guess at the meaning of text. */
export function valueOf(cell: Nullable<ICellData>): Cell | CellError {
  if (!cell) return null;
  const { v: value, t: type } = cell;
  if (typeof value === "number") return type === CellValueType.BOOLEAN ? value !== 0 : value;
  if (value === undefined || value === null) return cell.p?.body?.dataStream.replace(/\r\n$/, "") || null;
  if (typeof value === "boolean" || type === CellValueType.FORCE_STRING) return value;
  if (value === "") return null;
  if (type === CellValueType.NUMBER) return Number(value);
  return ERROR_TYPE_SET.has(value as ErrorType) ? { error: value } : value;
}

/** The inverse of `valueOf`. Text stays text, even if it reads as a number or an error, or starts with `=`. */
export function cellOf(value: InputCell): ICellData {
  if (value === null || value === undefined || value === "") return {};
  if (isCellError(value)) return { v: value.error, t: CellValueType.STRING };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: value ? 1 : 0, t: CellValueType.BOOLEAN };
  const couldBeMisread = /^[\s=+\-#'.\d]|^(true|false)$/i.test(value);
  return { v: value, t: couldBeMisread ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function forEachCell(rows: CellRows, visit: (cell: ICellData, row: number, column: number) => void): void {
  for (const row in rows) {
    const cells = rows[row];
    for (const column in cells) {
      const cell = cells[Number(column)];
      if (cell) visit(cell, Number(row), Number(column));
    }
  }
}

/** What a sheet holds now: the cells that were entered, and those that formulas spill over them. */
export class SheetCells {
  readonly entered: CellRows;
  readonly spilled: CellRows;

  constructor(
    private readonly spreadsheet: SpreadsheetCore,
    readonly sheet: FWorksheet,
  ) {
    this.entered = sheet.getSheet().getCellMatrix().getMatrix();
    this.spilled = this.ownPart(spreadsheet.formulaModel.getArrayFormulaCellData()) ?? {};
  }

  value(row: number, column: number): Cell | CellError {
    return valueOf(this.entered[row]?.[column]) ?? valueOf(this.spilled[row]?.[column]);
  }

  read({ row, column, rows, columns }: Extent): (Cell | CellError)[][] {
    return tabulate(rows, columns, (r, c) => this.value(row + r, column + c));
  }

  /** A formula fills its cell, and a spill its cells, even with empty text. */
  isFilled(row: number, column: number): boolean {
    const cell = this.entered[row]?.[column];
    return Boolean(cell?.f || cell?.si || this.spilled[row]?.[column]) || valueOf(cell) !== null;
  }

  /** The cells that the formula here fills. */
  spillAt({ row, column }: Position): Extent {
    const range = this.ownPart(this.spreadsheet.formulaModel.getArrayFormulaRange())?.[row]?.[column];
    const isBlocked = this.entered[row]?.[column]?.v === "#SPILL!";
    return range && !isBlocked ? toExtent(range) : { row, column, rows: 1, columns: 1 };
  }

  formulas(): (Position & { readonly formula: string })[] {
    const found: (Position & { formula: string })[] = [];
    forEachCell(this.ownPart(this.spreadsheet.formulaModel.getFormulaData()) ?? {}, (_, row, column) => {
      const formula = this.spreadsheet.formulaAt({ sheetId: this.sheet.getSheetId(), row, column });
      if (formula) found.push({ row, column, formula });
    });
    return found;
  }

  /** The smallest extent that holds every filled cell of `within`, if it has any. */
  used(within?: Extent): Extent | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const include = (_: ICellData, row: number, column: number): void => {
      if ((within && !contains(within, row, column)) || !this.isFilled(row, column)) return;
      top = Math.min(top, row);
      left = Math.min(left, column);
      bottom = Math.max(bottom, row);
      right = Math.max(right, column);
    };
    forEachCell(this.entered, include);
    forEachCell(this.spilled, include);
    return bottom < 0 ? undefined : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  /** The block around a cell that empty rows and columns bound: Excel's "current region". */
  regionAround({ row, column }: Position): Extent {
    let [top, left, bottom, right] = [row, column, row, column];
    const anyFilled = (fromRow: number, toRow: number, fromColumn: number, toColumn: number): boolean => {
      for (let r = fromRow; r <= toRow; r++) {
        for (let c = fromColumn; c <= toColumn; c++) if (this.isFilled(r, c)) return true;
      }
      return false;
    };
    for (;;) {
      if (anyFilled(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
      else if (anyFilled(top - 1, top - 1, left - 1, right + 1)) top--;
      else if (anyFilled(top, bottom, right + 1, right + 1)) right++;
      else if (anyFilled(top, bottom, left - 1, left - 1)) left--;
      else return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
    }
  }

  private ownPart<Part>(byWorkbook: Record<string, Nullable<Record<string, Part>>>): Part | undefined {
    return (byWorkbook[this.spreadsheet.book.getId()] || undefined)?.[this.sheet.getSheetId()];
  }
}

export function contains({ row, column, rows, columns }: Extent, r: number, c: number): boolean {
  return r >= row && r < row + rows && c >= column && c < column + columns;
}

/** Plain loops, since a data range has hundreds of thousands of cells. */
export function tabulate<Item>(rows: number, columns: number, at: (row: number, column: number) => Item): Item[][] {
  const table: Item[][] = [];
  for (let r = 0; r < rows; r++) {
    const row = new Array<Item>(columns);
    for (let c = 0; c < columns; c++) row[c] = at(r, c);
    table.push(row);
  }
  return table;
}
