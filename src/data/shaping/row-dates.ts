import type { Arrangement } from "../rows/arrange";
import { unlessRefused } from "../refusal";
import type { SheetColumn } from "../sheet-column";
import { countBelow, distinctAscending } from "../sorting";
import type { TimeAxis } from "../time/axis";
import { dayOfMonth, type Grain, isFiner, type PartOfYear, PER_YEAR, tickOfDay } from "../time/calendar";
import { collectTimes } from "../time/cells";
import { chooseAxis } from "../time/choose-axis";

/** Where a panel's rows lie in the calendar, so that they can be compared with periods of another length. */
export interface RowDates {
  /** The length of a period. Months that lie three apart are quarters. */
  readonly grain: Grain;
  /** For each row of the panel: its own date if it has one, and otherwise a day in its period. */
  readonly days: Float64Array;
  readonly areDates: boolean;
  /** The dates mark events, such as meetings, and don't stand for the weeks or months in which they fall. */
  readonly areEvents: boolean;
}

const PARTS_OF_YEAR = Object.keys(PER_YEAR) as PartOfYear[];
/** The start, the middle and the end of a month, with room for weekends and holidays. */
const USUAL_DAYS = [
  [1, 5],
  [14, 16],
  [25, 31],
];
const THURSDAY = 3;

/** Undefined where the periods are plain numbers. */
export function rowDates(time: SheetColumn, { axis, index, source }: Arrangement): RowDates | undefined {
  if (!axis.grain) return undefined;
  const grain = lengthOfPeriod(axis.grain, axis.step);
  const column = collectTimes(time, source, index.unit);
  const daily = axis.grain === "day" ? undefined : unlessRefused(() => chooseAxis(column, "daily"));
  const days = new Float64Array(source.length);
  if (daily?.axis.grain === "day" && daily.axis.style === axis.style) {
    const dates = daily.axis.positions;
    for (let row = 0; row < days.length; row++) days[row] = dates[daily.markOf[column.cells[row]]];
    return { grain, days, areDates: true, areEvents: grain === "week" ? isSparse(axis) : !fallOnUsualDays(dates) };
  }
  const into = grain === "week" ? THURSDAY : 0;
  for (let row = 0; row < days.length; row++)
    days[row] = axis.positions[countBelow(axis.marks, index.period[row])] + into;
  return { grain, days, areDates: grain === "day", areEvents: grain === "day" && isSparse(axis) };
}

function lengthOfPeriod(grain: Grain, step: number = 1): Grain {
  if (grain === "day" || grain === "week") return grain;
  return PARTS_OF_YEAR.find((part) => PER_YEAR[part] * step === PER_YEAR[grain]) ?? grain;
}

const isSparse = ({ marks }: TimeAxis): boolean => 2 * marks.length <= marks[marks.length - 1];

function fallOnUsualDays(dates: Float64Array): boolean {
  const days = Array.from(dates, dayOfMonth);
  const isWithin = (day: number, [from, to]: number[]): boolean => day >= from && day <= to;
  if (USUAL_DAYS.some((part) => days.every((day) => isWithin(day, part))) || new Set(days).size === 1) return true;
  // Units may differ in their habits, and a few dates may stray; a short list could pass this by chance.
  const usual = days.filter((day) => USUAL_DAYS.some((part) => isWithin(day, part)));
  return days.length >= 10 && usual.length >= 0.9 * days.length;
}

/** For each row, the tick of the period of that grain in which it lies. */
export function ticksOfRows({ days }: RowDates, grain: Grain): Float64Array {
  if (!isFiner("week", grain)) return days.map((day) => tickOfDay(grain, day));
  const distinct = distinctAscending(days);
  const ticks = distinct.map((day) => tickOfDay(grain, day));
  return days.map((day) => ticks[countBelow(distinct, day)]);
}

/** A period as results write it: the number 2001, or 2001H1, 2001Q1 or 2001M03. */
export function periodCell(grain: PartOfYear, tick: number): string | number {
  if (grain === "year") return tick;
  const part = String((tick % PER_YEAR[grain]) + 1).padStart(grain === "month" ? 2 : 1, "0");
  return `${Math.floor(tick / PER_YEAR[grain])}${grain[0].toUpperCase()}${part}`;
}
