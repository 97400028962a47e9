import { dateTick, dayOfMonth, firstDay, type Grain, type Moment, tickOfDay } from "./calendar";
import { NUMBER_STYLES, type NumberStyle, SERIALS, YEARS } from "./period-numbers";
import { DAY_FIRST, type PeriodMeaning, MONTH_FIRST, readPeriodText } from "./period-text";

/** The distinct cells of a time column. Each is a number, or a text that reads as a period. */
export type TimeCells = readonly (number | string)[];

/** One way to read all the cells as calendar periods. */
export interface Reading {
  readonly style?: string;
  readonly grain: Grain;
  /** One for each cell. */
  readonly ticks: Float64Array;
}

export interface Readings {
  readonly calendars: readonly Reading[];
  /** The cells as plain numbers, if they all are. */
  readonly numbers?: Float64Array;
  /** Where there is no reading at all: two cells that can't be read in the same way. */
  readonly clash?: readonly [number, number];
}

/** Smaller numbers are far more often years or counts than dates before 1908. */
export const FIRST_DAILY_SERIAL = 3000;

export const SWAPPED = "day and month swapped";

export function readingsOf(cells: TimeCells): Readings {
  const parsed = cells.map((cell) => (typeof cell === "number" ? cell : readPeriodText(cell)));
  const numbers = parsed.every((cell) => typeof cell === "number") ? new Float64Array(parsed) : undefined;
  const found = numbers
    ? { numbers, calendars: NUMBER_STYLES.flatMap((style) => numberReading(numbers, style) ?? []) }
    : textReadings(parsed);
  return {
    ...found,
    calendars: [...found.calendars, ...found.calendars.flatMap((reading) => swapped(reading, parsed) ?? [])],
  };
}

/**
 * Opening 03/04/2001 in the wrong locale, Excel swaps day and month where it can, and leaves the other dates as text.
 * This reading swaps them back, so that the damage shows. In monthly data, every date has moved to January.
 */
function swapped({ style, ticks }: Reading, parsed: readonly (number | PeriodMeaning[])[]): Reading | undefined {
  const isConverted = (cell: number): boolean => typeof parsed[cell] === "number";
  const isMixed = (style === DAY_FIRST || style === MONTH_FIRST) && ticks.some((_, cell) => isConverted(cell));
  const isAllJanuary = (): boolean =>
    ticks.every((day) => tickOfDay("month", day) % 12 === 0) && ticks.some((day) => Math.abs(day - ticks[0]) > 31);
  if (!isMixed && !(style === SERIALS.style && isAllJanuary())) return undefined;
  const swap = (day: number): number =>
    dateTick(tickOfDay("year", day), dayOfMonth(day), (tickOfDay("month", day) % 12) + 1);
  const restored = ticks.map((day, cell) => (isConverted(cell) ? swap(day) : day));
  return restored.some(Number.isNaN) ? undefined : { style: SWAPPED, grain: "day", ticks: restored };
}

function numberReading(numbers: Float64Array, numberStyle: NumberStyle): Reading | undefined {
  const { style, grain, tick } = numberStyle;
  if (numbers.some((value) => Number.isNaN(tick(value)))) return undefined;
  if (numberStyle === SERIALS && !couldBeSerials(numbers)) return undefined;
  return { style, grain, ticks: numbers.map(tick) };
}

function couldBeSerials(numbers: Float64Array): boolean {
  if (numbers.some((value) => value < FIRST_DAILY_SERIAL)) return areAligned(numbers);
  // 200103 is a month, not a day in 2447.
  return numbers.some((value) => value < 100_000);
}

/** Whether serials all fall at the start, all in the middle, or all at the end of a month. */
function areAligned(serials: Float64Array): boolean {
  const within = (from: number, to: number): boolean =>
    serials.every((serial) => {
      const day = dayOfMonth(SERIALS.tick(serial));
      return Number.isInteger(serial) && day >= from && day <= to;
    });
  return serials.length > 3 && (within(1, 4) || within(14, 16) || within(26, 31));
}

function textReadings(parsed: readonly (number | PeriodMeaning[])[]): Readings {
  const styles = new Set<string | undefined>();
  for (const cell of parsed) if (typeof cell !== "number") for (const { style } of cell) if (style) styles.add(style);
  if (styles.size === 0) styles.add(undefined);

  const calendars: Reading[] = [];
  let clash: [number, number] | undefined;
  const model = parsed.findIndex((cell) => typeof cell !== "number");
  for (const style of styles) {
    const inStyle = (cell: PeriodMeaning[]): PeriodMeaning | undefined =>
      cell.find((one) => !one.style || one.style === style);
    const moments = parsed.map((cell) => (typeof cell === "number" ? undefined : inStyle(cell)));
    const grain = moments.find(Boolean)?.grain ?? "day";
    parsed.forEach((cell, at) => {
      if (typeof cell === "number") moments[at] = numberAmong(cell, grain);
    });
    const hasDates = moments.some((moment) => moment?.grain === "day");
    const fits = (moment?: Moment): boolean =>
      !!moment && (hasDates ? moment.grain !== "year" : moment.grain === grain);
    const misfit = moments.findIndex((moment) => !fits(moment));
    if (misfit >= 0) {
      const fitting = moments.findIndex(fits);
      clash ??= [misfit, fitting < 0 ? model : fitting];
      continue;
    }
    const tickOf = (moment: Moment): number => (hasDates ? firstDay(moment.grain, moment.tick) : moment.tick);
    calendars.push({ style, grain: hasDates ? "day" : grain, ticks: Float64Array.from(moments as Moment[], tickOf) });
  }
  return { calendars, clash };
}

/** A number in a column of texts, as where Excel has turned some of them into years or dates. */
function numberAmong(value: number, grain: Grain): Moment | undefined {
  const fits = (style: NumberStyle): boolean => !Number.isNaN(style.tick(value));
  if (fits(YEARS)) return { grain: "year", tick: value };
  if (value < FIRST_DAILY_SERIAL) return undefined;
  const style = NUMBER_STYLES.find((one) => (one.grain === grain || one === SERIALS) && fits(one));
  return style && { grain: style.grain, tick: style.tick(value) };
}
