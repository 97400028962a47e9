/** The length of a calendar period, from longest to shortest. */
const GRAINS = ["year", "half", "quarter", "month", "week", "day"] as const;
export type Grain = (typeof GRAINS)[number];

/** A calendar period. Ticks count periods of one grain: days and weeks from 1970, the others from the year 0. */
export interface Moment {
  readonly grain: Grain;
  readonly tick: number;
}

export const DAY_MS = 86_400_000;
export const PER_YEAR = { year: 1, half: 2, quarter: 4, month: 12 } as const;
export type PartOfYear = keyof typeof PER_YEAR;

const SERIAL_OF_1970 = 25_569;
const LAST_SERIAL = 2_958_465;

export const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1000 && value < 3000;
export const isFiner = (grain: Grain, than: Grain): boolean => GRAINS.indexOf(grain) > GRAINS.indexOf(than);

/** 0 is Monday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
export const dayOfMonth = (day: number): number => new Date(day * DAY_MS).getUTCDate();

/** The tick of a date; NaN if there is no such date. */
export function dateTick(year: number, month: number, day: number): number {
  if (!isYear(year) || !(month >= 1 && month <= 12) || !Number.isInteger(day)) return NaN;
  const tick = Date.UTC(year, month - 1, day) / DAY_MS;
  return day >= 1 && tick < Date.UTC(year, month, 1) / DAY_MS ? tick : NaN;
}

/** The tick of a half, quarter, month or ISO week, counted from 1 in its year; NaN if there is none. */
export function partTick(grain: PartOfYear | "week", year: number, part: number): number {
  if (!isYear(year) || !Number.isInteger(part) || part < 1) return NaN;
  if (grain === "week") return part <= 53 ? tickOfDay("week", dateTick(year, 1, 4)) + part - 1 : NaN;
  return part <= PER_YEAR[grain] ? year * PER_YEAR[grain] + part - 1 : NaN;
}

/** The day of an Excel date serial, whose time of day is dropped. Excel counts a 29 February in 1900. */
export function serialTick(serial: number): number {
  if (serial > LAST_SERIAL || serial < -300_000) return NaN;
  const whole = Math.floor(serial + 1e-7);
  return whole - SERIAL_OF_1970 + (whole >= 1 && whole < 60 ? 1 : 0);
}

/** The Excel date serial of a time in milliseconds since 1970. */
export const toSerial = (time: number): number => time / DAY_MS + SERIAL_OF_1970;

/** The period that holds a day. Weeks run from Monday. */
export function tickOfDay(grain: Grain, day: number): number {
  if (grain === "day") return day;
  if (grain === "week") return Math.floor((day + 3) / 7);
  const date = new Date(day * DAY_MS);
  return Math.floor(((date.getUTCFullYear() * 12 + date.getUTCMonth()) * PER_YEAR[grain]) / 12);
}

export function firstDay(grain: Grain, tick: number): number {
  if (grain === "day") return tick;
  if (grain === "week") return 7 * tick - 3;
  return Date.UTC(1970, (tick * 12) / PER_YEAR[grain] - 1970 * 12, 1) / DAY_MS;
}

export const lastDay = (grain: Grain, tick: number): number => firstDay(grain, tick + 1) - 1;

/** The period that holds a day, as `sample` spells it: 1971, 1971H2, 1971Q3, 1971M7 or 1971-07-01. */
export function periodLabel(grain: Grain, day: number): string {
  if (grain === "day" || grain === "week") return new Date(day * DAY_MS).toJSON()?.slice(0, 10) ?? "";
  const tick = tickOfDay(grain, day);
  if (grain === "year") return String(tick);
  return `${Math.floor(tick / PER_YEAR[grain])}${grain[0].toUpperCase()}${(tick % PER_YEAR[grain]) + 1}`;
}
