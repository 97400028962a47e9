import type { Cell } from "../../../src/base/cells";
import type { Frequency } from "../../../src/data/time/frequency";
import { isPeriodCell, periodDates } from "../../../src/data/shaping/period-dates";
import { unlessRefused } from "../../../src/data/refusal";
import { DAY_MS, toSerial } from "../../../src/data/time/calendar";
import { axisOfCells } from "../../../src/data/time/choose-axis";
import { sampleMask } from "../../../src/data/time/sample";
import type { ChartSource } from "../source";
import type { Axis } from "./figure";

export function toDecimalYear(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() + date.getUTCMonth() / 12;
}

export interface PlottedTime {
  readonly axis: Axis;
  /** Where time cells fall on the axis. */
  placesOf(cells: readonly Cell[]): (number | null)[];
}

/** Over more years than this, the ticks need show no more than the year. */
const MANY_YEARS = 8;

function formatsFor(dates: readonly number[]): Pick<Axis, "dateFormat" | "periodFormat"> {
  const sorted = [...new Set(dates)].sort((a, b) => a - b);
  const days = sorted.reduce(
    (least, date, i) => (i ? Math.min(least, (date - sorted[i - 1]) / DAY_MS) : least),
    Infinity,
  );
  const periodFormat = days > 350 ? "year" : days > 80 ? "quarter" : days > 25 ? "month" : "day";
  const isLong = sorted[sorted.length - 1] - sorted[0] > MANY_YEARS * 365 * DAY_MS;
  return { dateFormat: isLong ? "year" : periodFormat, periodFormat };
}

function periodsIn(cells: readonly Cell[], dates: readonly number[]): Axis["periods"] {
  const allWithin = (distance: number, scale: (time: number) => number): boolean =>
    cells.every((cell, i) => typeof cell === "number" && Math.abs(cell - scale(dates[i])) <= distance);
  return allWithin(1, toDecimalYear) ? "numbers" : allWithin(366, toSerial) ? "serials" : "labels";
}

/** Dates where the cells are dates, else their numbers, else their order of appearance. */
export function timeAxisOf(cells: readonly Cell[]): PlottedTime {
  const distinct = [...new Set(cells)].filter((cell) => cell !== null && cell !== "");
  const dates = periodDates(distinct);
  const isNumeric = distinct.every((cell) => typeof cell === "number");
  const places = new Map<Cell, number>(
    distinct.map((cell, i) => [cell, dates?.[i] ?? (isNumeric ? Number(cell) : i + 1)]),
  );
  return {
    axis: dates
      ? { label: "", ...formatsFor(dates), periods: periodsIn(distinct, dates) }
      : {
          label: "Period",
          whole: [...places.values()].every(Number.isInteger),
          periods: isNumeric ? "numbers" : "labels",
        },
    placesOf: (some) => some.map((cell) => places.get(cell) ?? null),
  };
}

/** The places of the time cells that the formula's `sample` keeps. Undefined if it has none that can be read. */
export function inSample(
  cells: readonly Cell[],
  { settings: { sample, frequency } = {} }: ChartSource,
): number[] | undefined {
  const distinct = [...new Set(cells)];
  if (!sample || !distinct.every(isPeriodCell)) return undefined;
  return unlessRefused(() => {
    const { axis, markOf } = axisOfCells("Time", distinct, (frequency || undefined) as Frequency | undefined);
    const mask = sampleMask(
      axis,
      Int32Array.from(markOf, (mark) => axis.marks[mark]),
      [sample],
    );
    const kept = new Set<Cell>(distinct.filter((_, place) => mask[place]));
    return [...cells.keys()].filter((place) => kept.has(cells[place]));
  });
}
