import { InputError } from "../../base/errors";
import { withCommas } from "../../base/limits";
import { quote } from "../../base/wording";
import { type Note, note, type Notes } from "../../notes/note";
import type { Frequency } from "./frequency";
import { distinctAscending, ranksOf } from "../sorting";
import { type AxisParts, describeStep, type TimeAxis } from "./axis";
import { firstDay, isFiner, periodLabel, tickOfDay } from "./calendar";
import { SERIALS } from "./period-numbers";
import { DAY_FIRST, MONTH_FIRST } from "./period-text";
import { FIRST_DAILY_SERIAL, type Readings, readingsOf, SWAPPED, type TimeCells } from "./readings";
import { calendarSpacings, GRAIN_OF, plainSpacings, type Spacing, type TimedRows } from "./spacings";
import { withTypedDates } from "./typed-dates";

const LONGEST_AXIS = 20_000_000;

/** The distinct cells of a time column, and the rows that hold them. */
export interface TimeColumn extends TimedRows {
  readonly name: string;
  readonly distinct: TimeCells;
  /** A cell and its place, for a message. */
  readonly describe: (cell: number) => string;
}

export interface ChosenAxis {
  readonly axis: TimeAxis;
  /** For each distinct cell, its place among the axis's marks. */
  readonly markOf: Int32Array;
  readonly notes: Note[];
}

/** Of all the ways to read a time column, takes the one that leaves the fewest gaps. */
export function chooseAxis(column: TimeColumn, frequency?: Frequency): ChosenAxis {
  const readings = withTypedDates(readingsOf(column.distinct), column);
  const candidates = spacingsOf(readings, column, frequency);
  if (candidates.length === 0) throw noAxis(readings, column, frequency);
  const best = candidates.reduce((leader, next) => (misfit(next) < misfit(leader) ? next : leader));
  refuseUnclearDayOrder(best, candidates, column);

  const isConsecutive = frequency === "consecutive";
  const periods = distinctAscending(best.periods);
  const markOf = ranksOf(best.periods, periods);
  if (!isConsecutive && !(periods[periods.length - 1] < LONGEST_AXIS)) {
    throw new InputError(
      `Column ${quote(column.name)} runs from ${column.describe(markOf.indexOf(0))} to ` +
        `${column.describe(markOf.indexOf(periods.length - 1))}, beyond the limit of ${withCommas(LONGEST_AXIS)} ` +
        `periods. Mend the cell that is out of line, or set "frequency" to "consecutive".`,
    );
  }
  const parts: AxisParts = {
    grain: best.grain,
    style: best.reading?.style,
    marks: new Int32Array(isConsecutive ? periods.map((_, mark) => mark) : periods),
    positions: positionsOf(best, readings, markOf, periods.length),
    ...(isConsecutive ? {} : { step: best.step, holidays: best.holidays }),
  };
  const axis = { ...parts, frequency: frequency && !best.grain && best.step === 1 ? frequency : describeStep(parts) };
  const notes = [...notesOnDigits(best, column), ...(frequency ? [] : notesOnDates(best, axis, column))];
  return { axis, markOf, notes };
}

/** A list of cells that belong to no column, such as a table's headers. */
export function timesOfCells(name: string, distinct: TimeCells): TimeColumn {
  const units = new Int32Array(distinct.length);
  const describe = (cell: number): string => quote(String(distinct[cell]));
  return { name, distinct, units, cells: units.map((_, cell) => cell), describe };
}

export const axisOfCells = (name: string, distinct: TimeCells, frequency?: Frequency): ChosenAxis =>
  chooseAxis(timesOfCells(name, distinct), frequency);

const misfit = ({ gaps, collisions }: Spacing): number => gaps + collisions;
const keepsApart = ({ collisions }: Spacing): boolean => collisions === 0;

/** In order of preference. */
function spacingsOf({ calendars, numbers }: Readings, rows: TimedRows, frequency?: Frequency): Spacing[] {
  const wanted = frequency && frequency !== "consecutive" ? GRAIN_OF[frequency] : undefined;
  const areSmall = numbers?.some((value) => value < FIRST_DAILY_SERIAL);
  const dated = calendars
    .flatMap((reading) => calendarSpacings(reading, rows, wanted))
    .filter(({ reading, grain = "day" }) => !(areSmall && reading?.style === SERIALS.style && isFiner(grain, "month")));
  if (wanted) {
    if (dated.length === 0) return numbers ? plainSpacings(numbers, true) : [];
    return dated.some(keepsApart) ? dated.filter(keepsApart) : dated;
  }

  // Any evenly spaced numbers could be dates so many days apart, and small ones are seldom dates at all.
  const isFarFetched = ({ reading, grain, step = 1 }: Spacing): boolean =>
    reading?.style === SWAPPED || (reading?.style === SERIALS.style && (areSmall || (grain === "day" && step > 1)));
  const plain = numbers ? plainSpacings(numbers, false) : [];
  const all = [...dated.filter((one) => !isFarFetched(one)), ...plain, ...dated.filter(isFarFetched)];
  if (frequency !== "consecutive") return all;
  const distinguishing = all.filter(keepsApart);
  return numbers ? [...distinguishing.filter((one) => splitsLike(one, numbers)), inOrder(numbers)] : distinguishing;
}

/** Whether a spacing keeps times of day apart. */
function splitsLike({ reading }: Spacing, numbers: Float64Array): boolean {
  return !reading || distinctAscending(reading.ticks).length === distinctAscending(numbers).length;
}

const inOrder = (numbers: Float64Array): Spacing => ({ periods: numbers, gaps: Infinity, collisions: 0 });

function positionsOf(
  { reading, grain }: Spacing,
  { numbers }: Readings,
  markOf: Int32Array,
  count: number,
): Float64Array {
  const positions = new Float64Array(count);
  markOf.forEach((mark, cell) => {
    if (!reading || !grain) positions[mark] = numbers?.[cell] ?? NaN;
    else if (reading.grain === "day" && isFiner(grain, "month")) positions[mark] = reading.ticks[cell];
    else {
      const day = firstDay(reading.grain, reading.ticks[cell]) + (reading.grain === "day" ? 0 : 3);
      positions[mark] = firstDay(grain, tickOfDay(grain, day));
    }
  });
  return positions;
}

/** Dates such as 03/04/2001 must be told apart by the calendar that they make, unless it makes no difference. */
function refuseUnclearDayOrder(best: Spacing, candidates: readonly Spacing[], column: TimeColumn): void {
  const { reading } = best;
  if (reading?.style === SWAPPED) {
    throw new InputError(
      `The dates in column ${quote(column.name)} make a regular calendar only with day and month swapped, as happens ` +
        `when Excel opens a file from another locale. Import that column again as text.`,
    );
  }
  if (!reading || ![DAY_FIRST, MONTH_FIRST].includes(reading.style ?? "")) return;
  const rivals = candidates.filter((other) => other.reading !== reading && other.reading?.style !== SWAPPED);
  const agrees = (rival: Spacing): boolean => rival.periods.every((period, cell) => period === best.periods[cell]);
  const isIrregular = misfit(best) > best.periods.length;
  const rival = rivals.find((other) => isIrregular || misfit(other) === misfit(best))?.reading;
  const cell = rival?.ticks.findIndex((tick, at) => tick !== reading.ticks[at]) ?? -1;
  if (!rival || cell < 0 || rivals.some(agrees)) return;
  throw new InputError(
    `The order of day and month in column ${quote(column.name)} is ambiguous: ${column.describe(cell)} could be ` +
      `${periodLabel("day", reading.ticks[cell])} or ${periodLabel("day", rival.ticks[cell])}. ` +
      `Convert the text to dates, or write it as year-month-day.`,
  );
}

function noAxis({ calendars, numbers, clash }: Readings, column: TimeColumn, frequency?: Frequency): InputError {
  const name = `Column ${quote(column.name)}`;
  if (numbers) {
    const odd = column.describe(numbers.findIndex((value) => !Number.isInteger(value)));
    return new InputError(
      `${name} holds numbers at no regular step, such as ${odd}. Name a column of periods, or set "frequency" to "consecutive".`,
    );
  }
  if (calendars.length === 0 && clash) {
    return new InputError(
      `${name} mixes kinds of period: ${column.describe(clash[0])} and ${column.describe(clash[1])}. ` +
        `Write them all one way, or remove the rows of the other kind.`,
    );
  }
  return new InputError(
    `${name} holds periods such as ${column.describe(0)}, which can't be ${frequency}. Remove "frequency", or choose a longer step.`,
  );
}

function notesOnDigits({ reading }: Spacing, { name, distinct }: TimeColumn): Notes {
  if (!reading?.style?.endsWith(" first") || !distinct.every((cell) => /^\d+$/.test(String(cell)))) return [];
  const example = { cell: String(distinct[0]), date: periodLabel("day", reading.ticks[0]) };
  return [note("numbersAsDates", { column: name, style: reading.style, ...example })];
}

/** Fiscal years that end in different months are read as calendar years, which the reader should know. */
function notesOnDates({ reading, grain }: Spacing, axis: TimeAxis, { name }: TimeColumn): Notes {
  if (reading?.grain !== "day" || (grain !== "year" && grain !== "quarter")) return [];
  const months = distinctAscending(reading.ticks.map((day) => tickOfDay("month", day) % (grain === "year" ? 12 : 3)));
  if (months.length === 1) return [];
  return [note("datesInDifferentMonths", { column: name, grain, frequency: axis.frequency })];
}
