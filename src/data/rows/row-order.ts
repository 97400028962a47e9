import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { type Note, note } from "../../notes/note";
import { readNames } from "../labels";
import { looseKey } from "../names";
import { unlessRefused } from "../refusal";
import { isPeriodCell } from "../shaping/period-dates";
import type { SheetColumn } from "../sheet-column";
import { pick } from "../sorting";
import { collectTimes } from "../time/cells";
import { chooseAxis } from "../time/choose-axis";
import { mixedFrequencies } from "../time/mixed-frequencies";
import { tellingColumns } from "./telling-columns";

/** What a column of periods that the formula doesn't name says about taking row order for time order. */
export interface RowOrder {
  readonly isNewestFirst: boolean;
  readonly note?: Note;
}

const IN_ORDER: RowOrder = { isNewestFirst: false };

/** `units` holds each row's unit, and `labels` the columns that might hold a unit that the formula doesn't name. */
export function checkRowOrder(
  calendars: readonly SheetColumn[],
  rows: Int32Array,
  units: Int32Array,
  labels: readonly SheetColumn[],
): RowOrder {
  if (calendars.length === 0) return units.every((unit) => unit === 0) ? orderOfUnits(rows, labels) : IN_ORDER;
  const orders = calendars.map((calendar) => orderOf(calendar, rows, units, labels));
  // Beside a date that runs with the rows, another may be a maturity or a vintage.
  return orders.includes(IN_ORDER) ? IN_ORDER : orders[0];
}

const NAMES_UNITS = /^(country|firm|company|entity|ticker|gvkey|permno|iso\d?)_?(id|code|name)?$/;

/** With no periods to go by, only a header such as "country" over runs of names shows that units are stacked. */
function orderOfUnits(rows: Int32Array, labels: readonly SheetColumn[]): RowOrder {
  const isStacked = (column: SheetColumn): boolean => {
    const count = unlessRefused(() => readNames(column, rows))?.firstRows.length ?? 0;
    return count > 1 && count <= rows.length / 2;
  };
  const unit = labels.find((column) => NAMES_UNITS.test(looseKey(column.name)) && isStacked(column));
  return unit ? { isNewestFirst: false, note: note("stackedUnits", { column: unit.name }) } : IN_ORDER;
}

function orderOf(
  calendar: SheetColumn,
  all: Int32Array,
  allUnits: Int32Array,
  labels: readonly SheetColumn[],
): RowOrder {
  const isPeriodText = new Map<number, boolean>();
  const hasPeriod = (row: number): boolean => {
    if (calendar.kinds[row] !== Kind.text) return calendar.kinds[row] === Kind.number;
    const text = calendar.values[row];
    return isPeriodText.get(text) ?? !!isPeriodText.set(text, isPeriodCell(calendar.cell(row))).get(text);
  };
  const timed = all.map((_, i) => i).filter((i) => hasPeriod(all[i]));
  const [rows, units] = [pick(all, timed), pick(allUnits, timed)];
  const times = collectTimes(calendar, rows, units);
  const column = calendar.name;
  const doubt = (cause: Note): RowOrder => ({ isNewestFirst: false, note: cause });
  if (mixedFrequencies(times.distinct)) return doubt(note("mixedPeriods", { column }));
  const markOf = unlessRefused(() => chooseAxis(times, "consecutive"))?.markOf;
  if (!markOf) return IN_ORDER;

  const marks = pick(markOf, times.cells);
  const { forward, backward, still } = countSteps(marks, units);
  if (backward === 0 && still === 0) return IN_ORDER;
  if (forward === 0 && still === 0) {
    return { isNewestFirst: true, note: note("newestFirst", { column }) };
  }
  const others = labels.filter(({ place }) => calendar.grid !== labels[0].grid || place !== calendar.place);
  const isOneSeries = units.every((unit) => unit === 0);
  const causes = isOneSeries ? tellingColumns(others, rows, marks) : [];
  // In order of the years, a column that tells their rows apart may just as well hold seasons or days.
  const isStacked = backward > 0 || causes.some((cause) => holdsNames(cause, rows));
  if (causes.length > 0 && isStacked) {
    return doubt(note("repeatedPeriods", { column, causes: causes.map(({ name }) => quote(name)) }));
  }
  if (backward === 0) return IN_ORDER;
  return doubt(note("outOfOrder", { column }));
}

const UNIT_HEADER = /country|firm|company|unit|entity|bank|state|region|area|geo|iso|gvkey|permno|ticker|(^|_)id$/;

const holdsNames = (column: SheetColumn, rows: Int32Array): boolean =>
  UNIT_HEADER.test(looseKey(column.name)) ||
  (!/season|day|date|period/.test(looseKey(column.name)) &&
    !column.hasNumber(rows[0]) &&
    !isPeriodCell(column.cell(rows[0])) &&
    !isPeriodCell(`2001 ${column.text(rows[0])}`));

/** How time moves from each row to the next of its unit. */
function countSteps(marks: Int32Array, units: Int32Array): { forward: number; backward: number; still: number } {
  const steps = { forward: 0, backward: 0, still: 0 };
  const latest: number[] = [];
  marks.forEach((mark, i) => {
    const before = latest[units[i]];
    if (before !== undefined) steps[mark > before ? "forward" : mark < before ? "backward" : "still"]++;
    latest[units[i]] = mark;
  });
  return steps;
}
