import { dayOfMonth, firstDay, type Grain, type Moment } from "./calendar";
import { NUMBER_STYLES, type NumberStyle, SERIALS, YEARS } from "./period-numbers";
import { type Meaning, readPeriodText } from "./period-text";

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

export function readingsOf(cells: TimeCells): Readings {
  const parsed = cells.map((cell) => (typeof cell === "number" ? cell : readPeriodText(cell)));
  if (!parsed.every((cell) => typeof cell === "number")) return textReadings(parsed);
  const numbers = new Float64Array(parsed);
  return { numbers, calendars: NUMBER_STYLES.flatMap((style) => numberReading(numbers, style) ?? []) };
}

function numberReading(numbers: Float64Array, numberStyle: NumberStyle): Reading | undefined {
  const { style, grain, tick } = numberStyle;
  if (numbers.some((value) => Number.isNaN(tick(value)))) return undefined;
  if (numberStyle === SERIALS && numbers.some((value) => value < FIRST_DAILY_SERIAL) && !areAligned(numbers))
    return undefined;
  return { style, grain, ticks: numbers.map(tick) };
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

function textReadings(parsed: readonly (number | Meaning[])[]): Readings {
  const styles = new Set<string | undefined>();
  for (const cell of parsed) if (typeof cell !== "number") for (const { style } of cell) if (style) styles.add(style);
  if (styles.size === 0) styles.add(undefined);

  const calendars: Reading[] = [];
  let clash: [number, number] | undefined;
  const model = parsed.findIndex((cell) => typeof cell !== "number");
  for (const style of styles) {
    const inStyle = (cell: Meaning[]): Meaning | undefined => cell.find((one) => !one.style || one.style === style);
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
