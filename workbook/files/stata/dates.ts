import { DAY_MS, firstDay, type PartOfYear, PER_YEAR, periodLabel, toSerial } from "../../../src/data/time/calendar";

const START = Date.UTC(1960, 0, 1);
const PARTS: Readonly<Record<string, PartOfYear>> = { m: "month", q: "quarter", h: "half" };

/**
 * Stata counts days, months, quarters, halves or milliseconds from 1960, and only a variable's format says which.
 * Weeks stay counts: Stata's year always has 52, so on any calendar some would be gaps.
 */
export function withStataDates(values: readonly (number | null)[], format: string): (string | number | null)[] {
  const unit = /^%-?(?:t|(?=d))([a-zA-Z])/.exec(format)?.[1] ?? "";
  const spelt = new Map<number, string | number>();
  const convert = (spell: (value: number) => string | number): (string | number | null)[] =>
    values.map((value) =>
      value === null ? null : (spelt.get(value) ?? spelt.set(value, spell(value)).get(value) ?? null),
    );
  const date = (days: number): string | number => periodLabel("day", START / DAY_MS + Math.floor(days)) || days;

  const grain = PARTS[unit];
  if (grain) return convert((count) => periodLabel(grain, firstDay(grain, 1960 * PER_YEAR[grain] + Math.floor(count))));
  if (unit === "d") return convert(date);
  if (unit.toLowerCase() !== "c") return [...values];
  // %tC also counts leap seconds, of which there have been 27.
  const areDates = values.every(
    (time) => time === null || ((time % DAY_MS) + DAY_MS) % DAY_MS <= (unit === "C" ? 27_000 : 0),
  );
  return convert((time) => (areDates ? date(time / DAY_MS) : toSerial(START + time)));
}
