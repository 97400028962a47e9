import type { Cell } from "../../base/cells";
import { carry, distinctHeaders, headerCell } from "../../data/shaping/carried-column";
import { columnsOfKey, type KeyedTable } from "../../data/shaping/keyed-table";
import type { SheetColumn } from "../../data/sheet-column";
import { type Match, placesAmong } from "../../panel/join/match";
import type { Pairs } from "../../panel/join/pairs";
import type { ResultColumn } from "./data-table";

/** The left's columns, then the right's but for its keys. */
export function joinedColumns(left: KeyedTable, right: KeyedTable, match: Match, pairs: Pairs): ResultColumn[] {
  const [unitColumn] = columnsOfKey(left.header, left.unit);
  const timeColumns = columnsOfKey(left.header, left.time);
  const { unit, time } = left;
  const ours = filledColumns(left).map((column): ResultColumn => {
    if (unit && column === unitColumn) return [unit.name, unitCells(unit, left, right, pairs)];
    if (time && timeColumns.length === 1 && column === timeColumns[0]) return timeCells(time, left, match, pairs);
    return carried(left, column, pairs.left);
  });
  // A row that only the right has can't fill in a year and a quarter, so then the two also appear as one.
  if (time && timeColumns.length > 1 && pairs.left.includes(-1)) ours.push(timeCells(time, left, match, pairs));

  const keys = [right.unit, right.time].flatMap((key) => columnsOfKey(right.header, key));
  const theirs = filledColumns(right)
    .filter((column) => !keys.includes(column))
    .map((column) => carried(right, column, pairs.right));
  const headersOf = (columns: readonly ResultColumn[]): Cell[] => columns.map(([header]) => header);
  const headers = distinctHeaders(headersOf(ours), headersOf(theirs));
  return [...ours, ...theirs.map(([, cellAt], place): ResultColumn => [headers[place], cellAt])];
}

/** A column without a header counts only if it holds something. */
const filledColumns = ({ header, rows }: KeyedTable): SheetColumn[] =>
  header.columns.filter((column) => column.name !== "" || rows.some((row) => !column.isBlank(row)));

function carried({ header, rows }: KeyedTable, column: SheetColumn, records: Int32Array): ResultColumn {
  const cellAt = carry(column, rows, header.end);
  return [headerCell(header, column), (row) => cellAt(records[row])];
}

function unitCells(unit: SheetColumn, left: KeyedTable, right: KeyedTable, pairs: Pairs): ResultColumn[1] {
  const inLeft = pairs.left.includes(-1) ? placesAmong(right.unitCells, left.unitCells) : [];
  return (row) => {
    const record = pairs.left[row];
    if (record >= 0)
      return unit.isBlank(left.rows[record]) ? left.unitCells[left.units[record]] : unit.cell(left.rows[record]);
    const theirs = right.units[pairs.right[row]];
    return right.unit ? (left.unitCells[inLeft[theirs]] ?? right.unitCells[theirs]) : "";
  };
}

function timeCells(time: SheetColumn, { rows }: KeyedTable, { periods }: Match, pairs: Pairs): ResultColumn {
  return [
    time.name,
    (row) => (pairs.left[row] < 0 ? periods.cellFor(pairs.right[row]) : time.cell(rows[pairs.left[row]])),
  ];
}
