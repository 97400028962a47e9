import type { InputRange } from "../base/cells";
import { type Grid, Kind, toGrid } from "../base/grid";
import { likeliestHeader } from "./header/find-header";
import { type Header, headerAt } from "./header/header";
import type { Level } from "./header/heading";
import { looseKey, nameKey } from "./names";
import { isMissingMarker, readNumberText } from "./numbers/number-text";
import { datedColumns } from "./shaping/dated-columns";
import { isPeriodCell, periodDates } from "./shaping/period-dates";
import { rowsBetween, type SheetColumn } from "./sheet-column";
import { isYear } from "./time/calendar";
import { namesPartOfYear } from "./time/year-and-part";

export interface ColumnProfile {
  /** The header; "" for a column without one. */
  readonly name: string;
  readonly numeric: boolean;
  /** It holds only 0 and 1. */
  readonly binary: boolean;
}

/** A first guess at a range, for a form to start from. Formulas never rely on it. */
export interface RangeProfile {
  /** Counted from 0. */
  readonly headerRow: number;
  /** One for each column of the range. */
  readonly columns: ColumnProfile[];
  readonly unit?: string;
  readonly time?: string;
  /** It has a column for each period, and needs PANEL.LONG. */
  readonly wide: boolean;
}

const ROWS_EXAMINED = 5000;
/** Totals and notes may spoil this share of a column's cells. */
const STRAY_SHARE = 0.1;
const TIME_NAME =
  /year|date|period|time|quarter|month|week|wave|^(t|yr|fy|qtr|day|obs|jahr|datum|annee|ano|anno|fecha)$/;
const UNIT_NAME = /country|firm|company|unit|entity|bank|state|region|name|code|ticker|iso|gvkey|permno|id$/;

export function profileRange(range: InputRange): RangeProfile {
  const grid = toGrid(range.slice(0, ROWS_EXAMINED));
  const header = fullestHeader(grid, likeliestHeader(grid) ?? 0);
  const rows = [...rowsBetween(header.end, grid.rows)].filter((row) =>
    header.columns.some((column) => column.hasNumber(row)),
  );
  const columns = header.columns.map((column) => profileColumn(column, rows));
  const named = header.columns.filter(({ name }) => name !== "");
  const dated = datedColumns(header).columns.filter(({ period }) => /\d{4}|\d\D+\d|^\d+$/.test(String(period)));
  const periods = dated.map(({ column }) => header.columns[column.place]);
  const inRows = guessTime(
    named.filter((column) => !periods.includes(column)),
    rows,
  );
  // Beside a time column, "Sales 2019" is a variable.
  const plain = dated.filter(({ label }) => !inRows || label === "").map(({ period }) => String(period));
  const wide = new Set(plain).size >= 2 && !areUnitNumbers(plain, inRows, rows);

  const time = wide ? undefined : guessTime(named, rows);
  const candidates = named.filter((column) => column !== time && !(wide && periods.includes(column)));
  const unit = wide
    ? candidates.find(({ place }) => !columns[place].numeric)
    : time && guessUnit(candidates, time, rows);
  return { headerRow: header.row, columns, unit: unit?.name, time: time?.name, wide };
}

/** Of a header's several rows, such as units over names over codes, the one that leads to the most names. */
function fullestHeader(grid: Grid, row: number): Header {
  const first = headerAt(grid, row);
  const { levels, own } = first.heading;
  const place = levels.indexOf(own);
  // The units' header may stand a row above the periods, but so may a title, or "Source:" and its value.
  const isHeader = ({ labels }: Level): boolean =>
    new Set(labels.filter(Boolean)).size > 1 && !labels.some((label) => label.endsWith(":"));
  const others = [...levels.slice(place + 1), ...levels.slice(Math.max(place - 1, 0), place).filter(isHeader)];
  // Of rows that do equally well, "Time" should head a column of periods, and not be the caption of a row of them.
  const fitOfTime = (column: SheetColumn): number =>
    TIME_NAME.test(looseKey(column.name)) ? (isPeriodCell(column.cell(first.heading.end)) ? 0.5 : -0.5) : 0;
  const countNames = ({ columns }: Header): number =>
    new Set(columns.map(({ name }) => name).filter((name) => !isMissingMarker(name))).size + fitOfTime(columns[0]);
  return others
    .map((level) => headerAt(grid, level.row))
    .reduce((best, next) => (countNames(next) > countNames(best) ? next : best), first);
}

/** Firms' numbers over the columns read as counts or dates, but then the periods run down a column of their own. */
function areUnitNumbers(headers: readonly string[], time: SheetColumn | undefined, rows: readonly number[]): boolean {
  if (!headers.every((name) => /^\d+$/.test(name)) || headers.every((name) => isYear(Number(name)))) return false;
  return (
    !!time && TIME_NAME.test(looseKey(time.name)) && new Set(rows.map((row) => time.text(row))).size === rows.length
  );
}

const filledRows = (column: SheetColumn, rows: readonly number[]): number[] =>
  rows.filter((row) => column.kinds[row] === Kind.number || !isMissingMarker(column.text(row)));

const mostly = (rows: readonly number[], test: (row: number) => boolean): boolean =>
  rows.length > 0 && rows.filter(test).length >= (1 - STRAY_SHARE) * rows.length;

function profileColumn(column: SheetColumn, rows: readonly number[]): ColumnProfile {
  const filled = filledRows(column, rows);
  const numeric = mostly(filled, (row) => column.hasNumber(row));
  const valueAt = (row: number): number =>
    column.kinds[row] === Kind.text ? readNumberText(column.text(row)).point : column.values[row];
  return {
    name: column.name,
    numeric,
    binary: numeric && filled.every((row) => valueAt(row) === 0 || valueAt(row) === 1),
  };
}

/** A column of periods that is named like one; or else one whose cells make a calendar with few gaps. */
function guessTime(columns: readonly SheetColumn[], rows: readonly number[]): SheetColumn | undefined {
  const periodic = columns.filter((column) => mostly(rows, (row) => isPeriodCell(column.cell(row))));
  const isCalendar = (column: SheetColumn): boolean => {
    const cells = [...new Set(rows.map((row) => column.cell(row)))].filter(isPeriodCell);
    const dates = periodDates(cells)?.sort((a, b) => a - b) ?? [];
    const steps = dates.slice(1).map((date, i) => date - dates[i]);
    const least = Math.min(...steps);
    const isWhole = cells.every((cell) => typeof cell === "string" || Number.isInteger(cell * 4));
    return isWhole && steps.length > 1 && steps.filter((step) => step < 1.2 * least).length > 0.7 * steps.length;
  };
  const byName = periodic.filter(({ name }) => TIME_NAME.test(looseKey(name)));
  return byName.find(isCalendar) ?? periodic.find(isCalendar) ?? byName[0];
}

/** Where periods repeat: a column of names that tells the repeats apart. */
function guessUnit(
  columns: readonly SheetColumn[],
  time: SheetColumn,
  rows: readonly number[],
): SheetColumn | undefined {
  const timed = rows.filter((row) => isPeriodCell(time.cell(row)));
  const distinct = (keyOf: (row: number) => string): number => new Set(timed.map(keyOf)).size;
  const isNamed = ({ name }: SheetColumn): boolean => UNIT_NAME.test(looseKey(name));
  const holdsNames = (column: SheetColumn): boolean =>
    timed.every((row) => column.kinds[row] !== Kind.number || Number.isInteger(column.values[row]));
  const labels = columns.filter((column) => holdsNames(column) && !namesPartOfYear(column.name));
  if (distinct((row) => time.text(row)) === timed.length) {
    return labels.find(
      (column) => isNamed(column) && distinct((row) => column.text(row)) === 1 && !column.hasNumber(timed[0]),
    );
  }
  const separates = (column: SheetColumn): boolean => {
    const given = timed.filter((row) => !column.isBlank(row));
    const pairs = new Set(given.map((row) => `${time.text(row)}\n${nameKey(column.text(row))}`));
    return given.length > 0 && pairs.size >= (1 - STRAY_SHARE) * given.length;
  };
  const separating = labels.filter(separates);
  return separating.find(isNamed) ?? separating[0];
}
