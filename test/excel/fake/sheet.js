const { check } = require("./errors");

const ROWS = 1_048_576;
const COLUMNS = 16_384;
const ROW_POINTS = 15;
const COLUMN_POINTS = 48;

const keyOf = (row, column) => row * COLUMNS + column;
const single = ({ row, column }) => ({ row, column, rows: 1, columns: 1 });
const overlaps = (a, b) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

/** The smallest extent that holds all of `extents`. */
function bounding(extents) {
  let [top, left, bottom, right] = [Infinity, Infinity, 0, 0];
  for (const { row, column, rows = 1, columns = 1 } of extents) {
    top = Math.min(top, row);
    left = Math.min(left, column);
    bottom = Math.max(bottom, row + rows);
    right = Math.max(right, column + columns);
  }
  return top === Infinity ? undefined : { row: top, column: left, rows: bottom - top, columns: right - left };
}

function checkExtent({ row, column, rows, columns }) {
  const isInside = row >= 0 && column >= 0 && row + rows <= ROWS && column + columns <= COLUMNS;
  check([row, column, rows, columns].every(Number.isInteger) && rows > 0 && columns > 0 && isInside, "No such range.");
}

const mapExtent = ({ row, column, rows, columns }, cellAt) =>
  Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => cellAt(row + r, column + c)));

/**
 * A cell is `{ row, column, value }`, with `formula` if it has one or `anchor` if it is spilled. A value is a number,
 * a text, a boolean, `{ error, message }`, or one of Excel's data types, which have a `type`.
 */
class Sheet {
  cells = new Map();
  charts = [];
  shapes = [];
  formats = [];
  isProtected = false;
  #used;

  constructor(id, name) {
    Object.assign(this, { id, name });
  }

  cell(row, column) {
    return this.cells.get(keyOf(row, column));
  }

  put(cell) {
    this.cells.set(keyOf(cell.row, cell.column), cell);
    this.#used = undefined;
  }

  remove({ row, column }) {
    this.cells.delete(keyOf(row, column));
    this.#used = undefined;
  }

  /** The extent of the filled cells, if there are any. The add-in asks often, and a sheet may be large. */
  get used() {
    return (this.#used ??= bounding(this.cells.values()));
  }

  values(extent) {
    return mapExtent(extent, (row, column) => this.cell(row, column)?.value ?? null);
  }

  within(extent) {
    return [...this.cells.values()].filter((cell) => overlaps(single(cell), extent));
  }

  /** The block of filled cells around one, as Ctrl+A selects it. */
  region(cell) {
    for (let region = single(cell); ;) {
      const { row, column, rows, columns } = region;
      const [above, beside] = [
        { row: row - 1, column: column - 1, rows: 1, columns: columns + 2 },
        { row, rows, columns: 1 },
      ];
      const filledIn = (...edges) =>
        edges
          .flatMap((edge) => mapExtent(edge, (r, c) => (c >= 0 ? this.cell(r, c) : undefined)).flat())
          .filter(Boolean);
      // The long sides are read only once the ends have stopped growing.
      const ends = filledIn(above, { ...above, row: row + rows });
      const neighbours =
        ends.length > 0 ? ends : filledIn({ ...beside, column: column - 1 }, { ...beside, column: column + columns });
      region = bounding([region, ...neighbours]);
      if (region.rows === rows && region.columns === columns) return region;
    }
  }
}

const WHOLE_SHEET = { row: 0, column: 0, rows: ROWS, columns: COLUMNS };

module.exports = { Sheet, WHOLE_SHEET, ROW_POINTS, COLUMN_POINTS, single, overlaps, bounding, checkExtent, mapExtent };
