import { distinctAscending } from "../sorting";
import { dateTick, firstDay, tickOfDay } from "./calendar";
import { DAY_FIRST, MONTH_FIRST, YEAR_FIRST } from "./period-text";
import type { Reading, Readings } from "./readings";
import type { TimedRows } from "./spacings";

/** As a date serial, this is 1 January 2100. */
const FAR_SERIAL = 73_051;
/** Fewer rows could fall in order by chance. */
const TELLING_STEPS = 7;

type Parts = readonly [year: number, month: number, day: number];

/** Dates typed without separators, of which a number has lost any leading zero. */
interface TypedDates {
  readonly readings: Reading[];
  /** The rows are in order as these dates, and not as numbers, which rules out any other reading. */
  readonly areCertain: boolean;
}

/** Adds the readings of a column's numbers as typed dates, where they have any. */
export function withTypedDates(readings: Readings, rows: TimedRows): Readings {
  const { numbers, calendars } = readings;
  if (!numbers) return readings;
  // 200103 is a month and 20010331 a day of it. Only in 190101, 190201, … may the month be a day instead.
  const isYearFirst = calendars.some(startsWithYear);
  if (isYearFirst && numbers.some((value) => value % 100 !== numbers[0] % 100)) return readings;
  const typed = typedDates(numbers, rows);
  if (typed.areCertain && !isYearFirst) return { calendars: typed.readings };
  return { ...readings, calendars: [...calendars, ...typed.readings] };
}

function startsWithYear({ style, grain, ticks }: Reading): boolean {
  const isModern = (tick: number): boolean => Math.abs(tickOfDay("year", firstDay(grain, tick)) - 1850) < 350;
  return !!style?.startsWith("yyyy") && ticks.every(isModern);
}

/** Reads 11574 and 1151974 as 15 January 1974, month first; likewise 150174, day first, and 740115, year first. */
function typedDates(numbers: Float64Array, rows: TimedRows): TypedDates {
  const none = { readings: [], areCertain: false };
  if (!numbers.every((value) => Number.isInteger(value) && value > 100 && value < 1e8)) return none;
  const base = numbers.every((value) => value < 1e6) ? 100 : 10_000;
  const split = (value: number): Parts => [
    Math.floor(value / base / 100),
    Math.floor(value / base) % 100,
    value % base,
  ];
  const orders: [string, (parts: Parts) => Parts][] = [
    [MONTH_FIRST, ([month, day, year]) => [year, month, day]],
    [DAY_FIRST, ([day, month, year]) => [year, month, day]],
  ];
  if (base === 100) orders.push([YEAR_FIRST, (parts) => parts]);

  const readings = orders.flatMap(([style, reorder]): Reading[] => {
    const mayBeDate = ([, month, day]: Parts): boolean => month >= 1 && month <= 12 && day >= 1 && day <= 31;
    if (!numbers.every((value) => mayBeDate(reorder(split(value))))) return [];
    const fullYear = base === 100 ? centuryRule(numbers.map((value) => reorder(split(value))[0])) : Number;
    const ticks = numbers.map((value) => {
      const [year, month, day] = reorder(split(value));
      return dateTick(fullYear(year), month, day);
    });
    return ticks.some(Number.isNaN) ? [] : [{ style, grain: "day", ticks }];
  });
  if (readings.length === 0) return none;

  const ordered = readings.filter(({ ticks }) => stepsInOrder(ticks, rows) >= TELLING_STEPS);
  if (ordered.length > 0 && stepsInOrder(numbers, rows) === 0) return { readings: ordered, areCertain: true };
  if (!numbers.some((value) => value >= FAR_SERIAL)) return none;
  return { readings: ordered.length > 0 ? ordered : readings, areCertain: false };
}

/** Two-digit years start after the longest run of years that is absent, and end by 2029 if they can. */
function centuryRule(years: Float64Array): (year: number) => number {
  const distinct = distinctAscending(years);
  const before = (at: number): number => (at > 0 ? distinct[at - 1] : distinct[distinct.length - 1] - 100);
  const gaps = distinct.map((year, at) => year - before(at));
  const first = distinct[gaps.indexOf(Math.max(...gaps))];
  const century = first === distinct[0] && distinct[distinct.length - 1] < 30 ? 2000 : 1900;
  return (year) => century + year + (year < first ? 100 : 0);
}

/** How often time moves from a unit's row to its next, if always the same way; otherwise 0. */
function stepsInOrder(times: Float64Array, { units, cells }: TimedRows): number {
  const latest: number[] = [];
  let [forward, backward] = [0, 0];
  for (let i = 0; i < cells.length; i++) {
    const time = times[cells[i]];
    if (time > latest[units[i]]) forward++;
    if (time < latest[units[i]]) backward++;
    latest[units[i]] = time;
  }
  return forward > 0 && backward > 0 ? 0 : forward + backward;
}
