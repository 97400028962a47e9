import { type Grid, Kind } from "../../base/grid";
import { isPeriodCell } from "../shaping/period-dates";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import { Header } from "./header";
import { TALLEST_HEADER } from "./heading";

const ROWS_EXAMINED = 100;

/**
 * The header, with the rows near it that hold the names which it lacks, as where one row names the series and a later
 * one the time column. `keys` are the names of the unit and time columns, which may stand alone in their row.
 */
export function withOtherRows(header: Header, names: readonly string[], keys: readonly string[] = []): Header {
  const { grid, row, range, naming } = header;
  let lacking = names.filter((name) => !header.has(name));
  if (lacking.length === 0 || lacking.length === names.length) return header;

  const others: Header[] = [];
  for (const near of rowsAround(grid, row)) {
    const other = new Header(grid, near, range);
    const found = lacking.filter((name) => other.matches(name).some((column) => headsColumn(other, column)));
    if (found.length === 0 || !areOneHeader(header, other, keys)) continue;
    others.push(other);
    lacking = lacking.filter((name) => !found.includes(name));
  }
  const stacked = new Header(grid, row, range, naming, others);
  const isClear = (name: string): boolean =>
    keys.includes(name) || stacked.matches(name).every((column) => !spansNext(stacked, column, [header, ...others]));
  return others.length > 0 && names.every(isClear) ? stacked : header;
}

/** Nearest first. Below the header, a row with a number in it is data. */
function rowsAround(grid: Grid, row: number): number[] {
  const rows = rowsBetween(Math.max(row - TALLEST_HEADER, 0), Math.min(row + TALLEST_HEADER + 1, grid.rows));
  const hasNumber = (near: number): boolean =>
    rowsBetween(0, grid.columns).some((column) => grid.kinds[column * grid.rows + near] === Kind.number);
  return [...rows]
    .filter((near) => near < row || (near > row && !hasNumber(near)))
    .sort((a, b) => Math.abs(a - row) - Math.abs(b - row));
}

/** A value in a column of names, such as an indicator's, comes again further down. */
function headsColumn({ row }: Header, { kinds, values }: SheetColumn): boolean {
  const below = rowsBetween(row + 1, Math.min(row + 1000, kinds.length));
  return !below.some((other) => kinds[other] === kinds[row] && values[other] === values[row]);
}

/** No data may lie between the rows: no period, where there is a time column, and otherwise no figure. */
function areOneHeader(header: Header, other: Header, keys: readonly string[]): boolean {
  const end = Math.max(header.row, other.row) + 1;
  const below = rowsBetween(end, Math.min(end + TALLEST_HEADER, header.grid.rows));
  const keyColumns = keys
    .flatMap((key) => [...header.matches(key), ...other.matches(key)])
    .filter((column) => below.some((row) => isPeriodCell(column.cell(row))));
  const isData = (row: number): boolean =>
    keyColumns.length > 0
      ? keyColumns.some((column) => isPeriodCell(column.cell(row)))
      : header.columns.some((column) => column.hasNumber(row));
  const between = rowsBetween(Math.min(header.row, other.row) + 1, end);
  return !between.some((row) => row !== header.row && isData(row));
}

/** A title, or a name merged over several columns, has a blank beside it with figures below. It names none of them. */
function spansNext({ end, grid }: Header, column: SheetColumn, rows: readonly Header[]): boolean {
  const next = rows.find(({ columns }) => columns.includes(column))?.columns[column.place + 1];
  return (
    next?.name === "" && rowsBetween(end, Math.min(end + ROWS_EXAMINED, grid.rows)).some((row) => next.hasNumber(row))
  );
}
