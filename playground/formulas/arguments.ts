import { ArrayValueObject, BaseReferenceObject, type BaseValueObject } from "@univerjs/preset-sheets-core";
import type { InputRange } from "../../src/base/cells";
import { toGrid } from "../../src/base/grid";
import { hashGrid } from "../../src/base/hash";
import type { Declaration } from "../../src/formulas/declaration";
import { type CellRows, tabulate, valueOf } from "../univer/cells";
import { areaNamed, readNamedRange } from "../univer/names";
import { toExtent } from "../univer/ranges";
import type { Spreadsheet } from "../univer/spreadsheet";
import { BUSY, fromUniver } from "./values";

export type UniverArgument = BaseValueObject | BaseReferenceObject;

export interface GridArgument {
  readonly cells: InputRange;
  /** A hash of the argument's contents, wherever they lie, so that moving data is no reason to fit again. */
  readonly hash: string;
  /** The argument holds a result that hasn't arrived. */
  readonly isBusy: boolean;
}

/** Reads a formula's arguments. A range of plain data is read once, however many formulas use it. */
export class ArgumentReader {
  private readonly plainRanges: Map<string, Map<string, GridArgument>> = new Map();

  constructor(private readonly spreadsheet: Spreadsheet) {
    spreadsheet.onSheetChanged((sheetIds) => sheetIds.forEach((sheetId) => this.plainRanges.delete(sheetId)));
  }

  read(declaration: Declaration, args: readonly UniverArgument[]): GridArgument[] {
    const parameters = Object.values(declaration.arguments);
    return args.map((argument, place) => {
      const read = argument instanceof BaseReferenceObject ? this.readReference(argument) : readValue(argument);
      return parameters[place]?.kind === "data" ? this.followName(read) : read;
    });
  }

  /** The engine reads data by name itself, but which job a cell needs depends on what the name holds now. */
  private followName(data: GridArgument): GridArgument {
    const name = data.cells.length === 1 && data.cells[0].length === 1 && data.cells[0][0];
    if (typeof name !== "string" || !areaNamed(this.spreadsheet, name)) return data;
    return { ...describe(readNamedRange(this.spreadsheet, name)), cells: data.cells };
  }

  private readReference(reference: BaseReferenceObject): GridArgument {
    const sheetId = reference.getSheetId();
    const isSheetMissing = reference.getForcedSheetName() && !reference.getForcedSheetId();
    const entered: CellRows | undefined = reference.getCurrentActiveSheetData()?.cellData.getMatrix();
    if (isSheetMissing || !entered || reference.isMultiArea()) return describe([[{ error: "#REF!" }]]);

    const range = toExtent(reference.getRangePosition());
    const address = JSON.stringify([range, reference.isColumn()]);
    const known = this.plainRanges.get(sheetId)?.get(address);
    const calculated = calculatedCells(reference);
    const isCalculated = (row: number, column: number): boolean => {
      for (const layer of calculated) if (layer[row]?.[column] !== undefined) return true;
      return false;
    };
    const isPlain = !calculated.some((layer) => touches(layer, range.column, range.columns));
    if (known && isPlain) return known;

    // A whole column ends with the sheet's last entry, so that a column function's result can fit beside it.
    const rows = reference.isColumn() ? rowsInUse(entered, calculated, range.column, range.columns) : range.rows;
    // Univer's own lookup takes a microsecond or more for each cell, and only calculated cells need it.
    const cells = tabulate(rows, range.columns, (r, c) => {
      const [row, column] = [range.row + r, range.column + c];
      return valueOf(
        !isPlain && isCalculated(row, column) ? reference.getCellData(row, column) : entered[row]?.[column],
      );
    });
    const argument = describe(cells);
    if (isPlain) this.plainRanges.set(sheetId, (this.plainRanges.get(sheetId) ?? new Map()).set(address, argument));
    return argument;
  }
}

function readValue(value: BaseValueObject): GridArgument {
  if (!(value instanceof ArrayValueObject)) return describe([[fromUniver(value)]]);
  return describe(tabulate(value.getRowCount(), value.getColumnCount(), (r, c) => fromUniver(value.get(r, c))));
}

function describe(cells: InputRange): GridArgument {
  const grid = toGrid(cells);
  return { cells, hash: hashGrid(grid), isBusy: grid.texts.includes(BUSY) };
}

/** Values that lie over the entered cells: spills, and the results of the calculation under way. */
function calculatedCells(reference: BaseReferenceObject): CellRows[] {
  return [
    reference.getCurrentRuntimeSheetData(),
    reference.getCurrentRuntimeActiveArrayFormulaCellData(),
    reference.getCurrentActiveArrayFormulaCellData(),
  ].flatMap((matrix) => (matrix ? [matrix.getMatrix()] : []));
}

function hasCellIn(cells: CellRows[number], column: number, columns: number): boolean {
  for (const key in cells) if (Number(key) >= column && Number(key) < column + columns) return true;
  return false;
}

function touches(layer: CellRows, column: number, columns: number): boolean {
  return Object.values(layer).some((cells) => hasCellIn(cells, column, columns));
}

function rowsInUse(entered: CellRows, calculated: CellRows[], column: number, columns: number): number {
  const lastRow = (layer: CellRows, counts: (cells: CellRows[number]) => boolean): number => {
    const rows = Object.keys(layer).map(Number).reverse();
    return rows.find((row) => counts(layer[row])) ?? 0;
  };
  const lastEntry = lastRow(entered, (cells) => Object.values(cells ?? {}).some((cell) => valueOf(cell) !== null));
  const lastResults = calculated.map((layer) => lastRow(layer, (cells) => hasCellIn(cells, column, columns)));
  return 1 + Math.max(lastEntry, ...lastResults);
}
