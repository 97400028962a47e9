import { type Argument, type Cell, type CellError, type InputCell, type InputRange, isCellError } from "./cells";
import { InputError } from "./errors";
import { LIMITS, withCommas } from "./limits";

const LARGE_RANGE = 1_000_000;

export const Kind = { blank: 0, number: 1, text: 2, boolean: 3, error: 4 } as const;

/**
 * A range packed column by column into typed arrays, which are cheap to hash and to hand to a worker.
 * The cell in row r and column c is at c × rows + r.
 */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly kinds: Uint8Array;
  /** The number; 1 or 0 for a boolean; NaN for a blank; the place in `texts` for a text or an error. */
  readonly values: Float64Array;
  /** Each distinct text once, so that it need be parsed only once. */
  readonly texts: readonly string[];
}

/** Packs an argument. Short rows are padded with blanks, and `""` is blank. */
export function toGrid(argument: Argument): Grid {
  const range = toRange(argument);
  const rows = range.length;
  let columns = 1;
  for (let r = 0; r < rows; r++) {
    const row = range[r];
    if (!Array.isArray(row)) {
      throw new InputError(`A range is an array of rows, but its row ${r + 1} isn't an array. Write [[1], [2]].`);
    }
    if (row.length > columns) columns = row.length;
  }

  const kinds = new Uint8Array(rows * columns).fill(Kind.number);
  const values = new Float64Array(rows * columns);
  const isLarge = rows * columns > LARGE_RANGE;
  const places = new Map<string, number>();
  const placeOf = (text: string): number => places.get(text) ?? places.set(text, places.size).size - 1;
  for (let r = 0; r < rows; r++) {
    const row = range[r];
    for (let c = 0, at = r; c < columns; c++, at += rows) {
      // Where rows differ in kind, V8 turns `row[c]` into code that boxes the caller's numbers for good, which
      // doubles their memory. `at` is slower, but leaves them alone.
      const cell = isLarge ? row.at(c) : row[c];
      if (typeof cell === "number" && cell - cell === 0) {
        values[at] = cell;
      } else if (cell === null || cell === undefined || cell === "" || Number.isNaN(cell)) {
        kinds[at] = Kind.blank;
        values[at] = NaN;
      } else if (typeof cell === "boolean") {
        kinds[at] = Kind.boolean;
        values[at] = cell ? 1 : 0;
      } else {
        kinds[at] = typeof cell === "string" || cell instanceof Date ? Kind.text : Kind.error;
        values[at] = placeOf(textOf(cell));
      }
    }
  }
  return { rows, columns, kinds, values, texts: [...places.keys()] };
}

export function cellAt(grid: Grid, row: number, column: number): Cell | CellError {
  const at = column * grid.rows + row;
  const value = grid.values[at];
  switch (grid.kinds[at]) {
    case Kind.number:
      return value;
    case Kind.text:
      return grid.texts[value];
    case Kind.boolean:
      return value === 1;
    case Kind.error:
      return { error: grid.texts[value] };
    default:
      return null;
  }
}

/** The cells that aren't blank, row by row. */
export function filledCells(grid: Grid): (string | number | boolean | CellError)[] {
  const cells = [];
  for (let r = 0; r < grid.rows; r++) {
    for (let c = 0; c < grid.columns; c++) {
      const cell = cellAt(grid, r, c);
      if (cell !== null && !(typeof cell === "string" && cell.trim() === "")) cells.push(cell);
    }
  }
  return cells;
}

function toRange(argument: Argument): InputRange {
  if (!Array.isArray(argument)) return [[argument as InputCell]];
  if (argument.length === 0) return [[null]];
  if (argument.length > LIMITS.sheetRows) {
    throw new InputError(
      `A range has ${withCommas(argument.length)} rows, and the limit is ${withCommas(LIMITS.dataRows)} ` +
        `below the header. Use fewer rows.`,
    );
  }
  return argument;
}

function textOf(cell: string | number | CellError | Date): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "number") return "#NUM!";
  if (cell instanceof Date) return dayOf(cell);
  return isCellError(cell) ? String(cell.error) : "#VALUE!";
}

/** `new Date(1990, 0, 1)` is a local midnight and `new Date("1990-01-01")` one in UTC, and both mean that day. */
function dayOf(date: Date): string {
  const isLocalMidnight = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  const inUtc = isLocalMidnight ? new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())) : date;
  return inUtc.toJSON()?.slice(0, 10) ?? String(date);
}
