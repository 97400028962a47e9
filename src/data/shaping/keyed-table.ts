import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import type { Grid } from "../../base/grid";
import { quote } from "../../base/wording";
import type { Notes } from "../../notes/note";
import { findHeader } from "../header/find-header";
import type { Header } from "../header/header";
import { accountFor, arrangeLayout, findLayout } from "../header/layout";
import { readNames } from "../labels";
import type { Arrangement } from "../rows/arrange";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import { possibleNames } from "../terms/possible-names";

/** A table whose rows are known by a unit, a period or both. Unlike a dataset's, its keys may repeat. */
export interface KeyedTable {
  readonly header: Header;
  readonly unit?: SheetColumn;
  readonly time?: SheetColumn;
  /** For each record, its row in the range, and its unit counted from 0. */
  readonly rows: Int32Array;
  readonly units: Int32Array;
  /** For each unit, the cell that first names it. */
  readonly unitCells: readonly Cell[];
  /** With a time column. Its rows are the records. */
  readonly arrangement?: Arrangement;
  readonly notes: Notes;
}

/** At least one of `unit` and `time` is given. `range` is how messages refer to the table. */
export function readKeyedTable(grid: Grid, keys: { unit?: string; time?: string }, range: string): KeyedTable {
  if (keys.time === undefined) return readByUnit(grid, keys.unit ?? "", range);
  const layout = findLayout(grid, { ...keys, mentions: [] }, range);
  const arrangement = arrangeLayout(layout);
  const { header, unit, time } = layout;
  return {
    header,
    unit,
    time,
    rows: arrangement.source,
    units: arrangement.index.unit,
    unitCells: unit ? arrangement.unitRows.map((row) => unit.cell(row)) : [],
    arrangement,
    notes: accountFor(layout, arrangement).notes,
  };
}

/** Such a table may hold no number at all, as a list of countries and their regions. */
function readByUnit(grid: Grid, name: string, range: string): KeyedTable {
  const header = findHeader(grid, possibleNames([name]), range, possibleNames([name]));
  const unit = header.column(name, "unit");
  const top = header.end;
  // A note below the table fills one cell, and follows a blank row.
  const isRecord = (row: number): boolean =>
    !unit.isBlank(row) && header.columns.some((column) => column !== unit && !column.isBlank(row));
  let end = grid.rows;
  while (end > top && !isRecord(end - 1)) end--;
  while (end < grid.rows && !unit.isBlank(end)) end++;

  const candidates = rowsBetween(top, end).filter((row) => !unit.repeatsHeader(row));
  const { codes, firstRows } = readNames(unit, candidates);
  if (firstRows.length === 0) {
    throw new InputError(
      `No row below the header of ${range} has a name in ${quote(unit.name)}. Extend the range to the data.`,
    );
  }
  return {
    header,
    unit,
    rows: candidates.filter((_, place) => codes[place] >= 0),
    units: codes.filter((code) => code >= 0),
    unitCells: firstRows.map((row) => unit.cell(row)),
    notes: [],
  };
}

/** The header's columns that hold a key: its own, or the year and the quarter of which it was made. */
export function columnsOfKey({ columns, grid }: Header, key?: SheetColumn): SheetColumn[] {
  if (!key) return [];
  if (key.grid !== grid)
    return columns.filter(({ name }) => key.name.startsWith(`${name}, `) || key.name.endsWith(`, ${name}`));
  return [columns.find(({ name }) => name === key.name) ?? columns[key.place]];
}

/** The places of distinct rows, in the order in which the range has them. */
export function inSheetOrder(rows: Int32Array): Int32Array {
  const places = new Int32Array(rows.reduce((last, row) => Math.max(last, row), -1) + 1).fill(-1);
  for (let place = 0; place < rows.length; place++) places[rows[place]] = place;
  return places.filter((place) => place >= 0);
}
