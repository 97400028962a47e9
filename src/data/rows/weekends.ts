import { type Note, note } from "../../notes/note";
import { periodDates } from "../shaping/period-dates";
import type { SheetColumn } from "../sheet-column";
import { countBelow } from "../sorting";
import { DAY_MS, weekdayOf } from "../time/calendar";
import type { Arrangement, PanelColumns } from "./arrange";

/** Friday, Saturday and Sunday, of which each country rests on one or two. */
const DAYS_OF_REST = [4, 5, 6];
const LEAST_VALUES = 10;

/** Each row's date, in daily data. Without `time`, a column of dates that the formula doesn't name gives them. */
function daysOf({ time, calendars }: PanelColumns, { axis, index, source }: Arrangement): number[] | undefined {
  if (time) return Array.from(index.period, (period) => axis.positions[countBelow(axis.marks, period)]);
  const calendar = calendars?.at(0);
  return calendar && periodDates(Array.from(source, (row) => calendar.cell(row)))?.map((date) => date / DAY_MS);
}

/** The days of rest that are among some days more often than an exchange's odd Saturday is. */
function weekendsAmong(days: Iterable<number>): number[] {
  const counts = new Int32Array(7);
  for (const day of days) counts[weekdayOf(day)]++;
  const total = counts.reduce((sum, count) => sum + count);
  return DAYS_OF_REST.filter((weekday) => counts[weekday] > total / 50);
}

/**
 * The Note on a column that has values on working days alone, although weekends are periods: they have empty rows, or
 * other units have values then. `values` are in the panel's order.
 */
export function emptyWeekendsNote(
  keys: PanelColumns,
  arrangement: Arrangement,
  column: SheetColumn,
  values: Float64Array,
): Note | undefined {
  const { axis, index, unitRows } = arrangement;
  const isOnWeekdays = axis.holidays !== undefined && weekendsAmong(axis.positions).length === 1;
  const mayHaveWeekends = keys.time ? axis.grain === "day" && !isOnWeekdays : values.some(Number.isNaN);
  const days = mayHaveWeekends ? daysOf(keys, arrangement) : undefined;
  if (!days) return undefined;
  const counted = keys.time && axis.step === 1 ? DAYS_OF_REST : weekendsAmong(new Set(days));

  const byUnit: number[][] = Array.from({ length: Math.max(unitRows.length, 1) }, () => []);
  values.forEach((value, row) => Number.isNaN(value) || byUnit[index.unit[row]].push(days[row]));
  const isDaily = (own: number[]): boolean =>
    own.length >= LEAST_VALUES && own.filter((day, i) => day === own[i - 1] + 1).length >= own.length / 2;
  const rests = byUnit.map((own) => isDaily(own) && weekendsAmong(own).length < counted.length);
  if (!rests.includes(true)) return undefined;

  const other = byUnit.findIndex((own, unit) => isDaily(own) && !rests[unit]);
  if (!keys.unit || other < 0) return note("emptyWeekends", { column: column.name });
  const units = rests.filter(Boolean).length;
  return note("unitsWithEmptyWeekends", { column: column.name, units, other: keys.unit.text(unitRows[other]).trim() });
}
