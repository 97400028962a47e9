import { dateTick, type Grain, isYear, type PartOfYear, partTick, PER_YEAR, serialTick } from "./calendar";

/** A way in which a number may stand for a period. */
export interface NumberStyle {
  readonly style: string;
  readonly grain: Grain;
  /** NaN for a number that doesn't fit. */
  readonly tick: (value: number) => number;
}

/** Two decimals place a month to within 0.06 of its length; a decimal year made from a date, to within 0.08. */
const DECIMAL_SLACK = 0.085;

const packed = (style: string, grain: PartOfYear | "week", base: number): NumberStyle => ({
  style,
  grain,
  tick: (value) => partTick(grain, Math.floor(value / base), value % base),
});

/** As 2001.25 for the second quarter, or with `into` 0.5, as 2001.375 for its middle. */
const decimal = (grain: PartOfYear, into: number): NumberStyle => ({
  style: `decimal years, ${into} into each ${grain}`,
  grain,
  tick: (value) => {
    const exact = value * PER_YEAR[grain] - into;
    const fits =
      isYear(Math.floor(value)) && Math.abs(exact - Math.round(exact)) <= (DECIMAL_SLACK * PER_YEAR[grain]) / 12;
    return fits ? Math.round(exact) : NaN;
  },
});

/** As 2001.4 for the fourth quarter, or 2001.04 for April. */
const dotted = (style: string, grain: PartOfYear, base: number): NumberStyle => ({
  style,
  grain,
  tick: (value) => {
    const exact = (value % 1) * base;
    return Math.abs(exact - Math.round(exact)) < 1e-6 ? partTick(grain, Math.floor(value), Math.round(exact)) : NaN;
  },
});

export const YEARS: NumberStyle = { style: "yyyy", grain: "year", tick: (value) => (isYear(value) ? value : NaN) };
export const SERIALS: NumberStyle = { style: "date serials", grain: "day", tick: serialTick };

/** In order of preference, where they leave equally few gaps. */
export const NUMBER_STYLES: readonly NumberStyle[] = [
  YEARS,
  {
    style: "yyyymmdd",
    grain: "day",
    tick: (value) => dateTick(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100),
  },
  packed("yyyymm", "month", 100),
  packed("yyyyww", "week", 100),
  packed("yyyyq", "quarter", 10),
  decimal("half", 0),
  decimal("quarter", 0),
  decimal("quarter", 0.5),
  decimal("month", 0),
  decimal("month", 0.5),
  dotted("yyyy.q", "quarter", 10),
  dotted("yyyy.mm", "month", 100),
  SERIALS,
  {
    style: "yymm",
    grain: "month",
    tick: (value) =>
      value > 3000 && value < 1e4 ? partTick("month", 1900 + Math.floor(value / 100), value % 100) : NaN,
  },
];
