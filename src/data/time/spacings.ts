import type { Frequency } from "./frequency";
import { distinctAscending, orderBy, pick, ranksOf } from "../sorting";
import { firstDay, type Grain, isFiner, tickOfDay } from "./calendar";
import type { Reading } from "./readings";
import { workingDayNumberings } from "./working-days";

/** A candidate for the time axis: where it puts each distinct cell, and how well that fits. */
export interface Spacing {
  /** Undefined for plain numbers. */
  readonly reading?: Reading;
  readonly grain?: Grain;
  /** From one period to the next, in grains or in the numbers' own units. Undefined where it varies. */
  readonly step?: number;
  readonly periods: Float64Array;
  /** Periods that no row has, with holidays. */
  readonly gaps: number;
  /** Times that differ, but fall in one period of one unit. */
  readonly collisions: number;
  /** For working days only. */
  readonly holidays?: number;
}

/** Each row's unit, and its time as a place among the distinct cells. */
export interface TimedRows {
  readonly units: Int32Array;
  readonly cells: Int32Array;
}

export const GRAIN_OF = {
  annual: "year",
  quarterly: "quarter",
  monthly: "month",
  weekly: "week",
  daily: "day",
} as const satisfies Record<Exclude<Frequency, "consecutive">, Grain>;

/** Dates are read by a calendar only if most lie a fitting number of days after the unit's date before. */
const FITTING_DISTANCES: readonly (readonly [Grain, (days: number) => boolean])[] = [
  ["year", (days) => days >= 292],
  ["quarter", (days) => days >= 73],
  ["month", (days) => days >= 24],
  // A holiday may move a weekly date by a day.
  ["week", (days) => days >= 6 && Math.abs(days - 7 * Math.round(days / 7)) <= 1],
];

/** The axes that a reading allows, coarsest first; with `wanted`, those of that grain. */
export function calendarSpacings(reading: Reading, rows: TimedRows, wanted?: Grain): Spacing[] {
  const { grain, ticks } = reading;
  if (grain === "day") return dateSpacings(reading, rows, wanted);
  if (!wanted) return [{ reading, grain, ...evenly(ticks), collisions: 0 }];
  if (isFiner(wanted, grain)) return [];
  // A week belongs to the month of its Thursday.
  const regrouped = ticks.map((tick) => tickOfDay(wanted, firstDay(grain, tick) + 3));
  const collisions = countCollisions(successions(ticks, rows), regrouped);
  return [{ reading, grain: wanted, ...evenly(regrouped, 1), collisions }];
}

function dateSpacings(reading: Reading, rows: TimedRows, wanted?: Grain): Spacing[] {
  const days = reading.ticks;
  const pairs = successions(days, rows);
  const inGrain = (grain: Grain): Spacing => {
    const ticks = days.map((day) => tickOfDay(grain, day));
    return { reading, grain, ...evenly(ticks, wanted && 1), collisions: countCollisions(pairs, ticks) };
  };
  if (wanted && wanted !== "day") return [inGrain(wanted)];

  const calendars = FITTING_DISTANCES.filter(([, fits]) => !wanted && mostDistances(pairs, days, fits))
    .map(([grain]) => inGrain(grain))
    // Two dates in a month or a week stay a candidate, so that the stray row is reported.
    .filter(({ grain, collisions }) => collisions === 0 || grain === "month" || grain === "week");
  const distinct = distinctAscending(days);
  const ranks = ranksOf(days, distinct);
  const working = workingDayNumberings(distinct).map(({ periods, holidays }): Spacing => {
    const gaps = periods[periods.length - 1] + 1 - periods.length + holidays;
    return {
      reading,
      grain: "day",
      periods: days.map((_, cell) => periods[ranks[cell]]),
      gaps,
      holidays,
      collisions: 0,
    };
  });
  return [...calendars, inGrain("day"), ...working];
}

/** Plain numbers at a regular step, or at a step of 1 if `byOne` and they are whole. Nothing if they have no step. */
export function plainSpacings(numbers: Float64Array, byOne: boolean): Spacing[] {
  if (numbers.every(Number.isInteger)) return [{ ...evenly(numbers, byOne ? 1 : undefined), collisions: 0 }];
  const spacings: Spacing[] = [];
  const scale = [1, 10, 100, 1e3, 1e4].find((power) => numbers.every((x) => isNearlyWhole(x * power, 1e-6)));
  if (scale) {
    const { step, ...rest } = evenly(numbers.map((x) => Math.round(x * scale)));
    spacings.push({ ...rest, step: step / scale, collisions: 0 });
  }

  // Rounded fractions, such as hours or weeks in decimals: each distance is nearly a multiple of the least.
  const distinct = distinctAscending(numbers);
  const distances = distinct.subarray(1).map((value, i) => value - distinct[i]);
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  if (scale !== 1 && distances.every((distance) => isNearlyWhole(distance / least, 0.1))) {
    const places = new Float64Array(distinct.length);
    distances.forEach((distance, i) => (places[i + 1] = places[i] + Math.round(distance / least)));
    const periods = Float64Array.from(ranksOf(numbers, distinct), (rank) => places[rank]);
    spacings.push({ ...evenly(periods, 1), step: distances.length > 0 ? least : 1, collisions: 0 });
  }
  return spacings;
}

const isNearlyWhole = (value: number, slack: number): boolean => Math.abs(value - Math.round(value)) <= slack;

/** Whole ticks at the given step; by default, at the longest that reaches them all. */
function evenly(ticks: Float64Array, given?: number): { step: number; periods: Float64Array; gaps: number } {
  const distinct = distinctAscending(ticks);
  let common = given ?? 0;
  for (let i = 1; i < distinct.length && common !== 1; i++) common = gcd(common, distinct[i] - distinct[i - 1]);
  const step = common || 1;
  const first = distinct[0];
  const gaps = (distinct[distinct.length - 1] - first) / step + 1 - distinct.length;
  return { step, periods: ticks.map((tick) => (tick - first) / step), gaps };
}

const gcd = (a: number, b: number): number => (b > 0 && b < Infinity ? gcd(b, a % b) : a);

/** Pairs of cells, as [earlier, later, earlier, later, …], that follow one another in a unit. */
function successions(ticks: Float64Array, { units, cells }: TimedRows): Int32Array {
  const ranks = pick(ranksOf(ticks), cells);
  const pairsWithin = (groups: Int32Array): Int32Array => {
    const order = orderBy(groups, ranks);
    const pairs = new Int32Array(2 * order.length);
    let count = 0;
    for (let i = 1; i < order.length; i++) {
      if (groups[order[i]] !== groups[order[i - 1]] || ranks[order[i]] === ranks[order[i - 1]]) continue;
      pairs[count++] = cells[order[i - 1]];
      pairs[count++] = cells[order[i]];
    }
    return pairs.subarray(0, count);
  };
  const pairs = pairsWithin(units);
  // Where each unit has one row, only the column as a whole can show a frequency.
  return pairs.length > 0 ? pairs : pairsWithin(new Int32Array(units.length));
}

function countCollisions(pairs: Int32Array, ticks: Float64Array): number {
  let count = 0;
  for (let i = 0; i < pairs.length; i += 2) if (ticks[pairs[i]] === ticks[pairs[i + 1]]) count++;
  return count;
}

function mostDistances(pairs: Int32Array, days: Float64Array, fits: (distance: number) => boolean): boolean {
  let count = 0;
  for (let i = 0; i < pairs.length; i += 2) if (fits(days[pairs[i + 1]] - days[pairs[i]])) count++;
  return count > pairs.length / 4;
}
