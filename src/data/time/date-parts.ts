// The parts of the dates in a column, which need not be the time column.
import { InputError } from "../../base/errors";
import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { filled } from "../../numeric/columns";
import { isMissingMarker } from "../numbers/number-text";
import { SheetColumn } from "../sheet-column";
import type { TimeAxis } from "./axis";
import { dayOfMonth, firstDay, isFiner, type PartOfYear, PER_YEAR, tickOfDay, weekdayOf } from "./calendar";
import { collectTimes } from "./cells";
import { chooseAxis, timesOfCells } from "./choose-axis";
import { isPeriod, readPeriodText } from "./period-text";
import { readingsOf } from "./readings";
import { withTypedDates } from "./typed-dates";

const fromDay =
  (grain: PartOfYear) =>
  (day: number): number =>
    (tickOfDay(grain, day) % PER_YEAR[grain]) + 1;

/** Each part, with the longest period that tells it. */
const PARTS = {
  year: { grain: "year", of: (day: number): number => tickOfDay("year", day) },
  quarter: { grain: "quarter", of: fromDay("quarter") },
  month: { grain: "month", of: fromDay("month") },
  day: { grain: "day", of: dayOfMonth },
  weekday: { grain: "day", of: (day: number): number => weekdayOf(day) + 1 },
} as const;
export type DatePart = keyof typeof PARTS;
export const isDatePart = (name: string): name is DatePart => Object.hasOwn(PARTS, name);

/** That part of each row's cell; NaN where the cell is missing. `axis` is the column's own, if it is the time column. */
export function dateParts(column: SheetColumn, rows: Int32Array, part: DatePart, axis?: TimeAxis): Float64Array {
  const places = Int32Array.from(rows.keys()).filter((place) => holdsPeriod(column, rows[place]));
  const parts = filled(rows.length, NaN);
  if (places.length === 0) return parts;
  const { distinct, cells, describe } = collectTimes(
    column,
    places.map((place) => rows[place]),
    new Int32Array(places.length),
  );
  const times = { ...timesOfCells(column.name, distinct), describe };
  const { style } = axis ?? chooseAxis(times, "consecutive").axis;
  const { calendars } = withTypedDates(readingsOf(distinct), times);
  const reading = calendars.find((own) => own.style === style) ?? calendars.at(0);

  // A week lies in its Thursday's year, but may straddle two months.
  const isWeekly = reading?.grain === "week";
  if (!reading || isFiner(PARTS[part].grain, isWeekly ? "year" : reading.grain)) {
    throw new InputError(
      `Column ${quote(column.name)} holds ${describe(0)}, which doesn't tell the ${part}. Give ${part}() a column of dates.`,
    );
  }
  const ofCell = reading.ticks.map((tick) => PARTS[part].of(firstDay(reading.grain, tick) + (isWeekly ? 3 : 0)));
  places.forEach((place, at) => (parts[place] = ofCell[cells[at]]));
  return parts;
}

function holdsPeriod(column: SheetColumn, row: number): boolean {
  if (column.kinds[row] === Kind.number) return true;
  const text = column.text(row);
  if (isMissingMarker(text)) return false;
  if (isPeriod(readPeriodText(text))) return true;
  throw column.fault(row, "which isn't a date or a period. Mend that cell, or clear it.");
}
