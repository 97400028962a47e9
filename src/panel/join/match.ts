import { type Cell, cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { nameKey } from "../../data/names";
import { secondTable } from "../../data/rows/second-table";
import type { KeyedTable } from "../../data/shaping/keyed-table";
import { countBelow, distinctAscending, orderBy, pick } from "../../data/sorting";
import { type SharedPeriods, sharePeriods } from "./periods";

/** For each of some names, its place among others; −1 where they lack it. */
export function placesAmong(names: readonly Cell[], others: readonly Cell[]): Int32Array {
  const [ours, theirs] = [names, others].map((cells) => cells.map((name) => nameKey(cellText(name))));
  const places = new Map(theirs.map((key, place) => [key, place]));
  const [ourNumbers, theirNumbers] = [ours, theirs].map(placesOfNumbers);
  return Int32Array.from(ours, (key) => {
    // Opening a file turns the code 01 into the number 1. Where both keep their zeros, they are different codes.
    const number = withoutZeros(key);
    const place = ourNumbers.get(number) === -1 ? -1 : (theirNumbers.get(number) ?? -1);
    return places.get(key) ?? (key === number || theirs[place] === number ? place : -1);
  });
}

const withoutZeros = (key: string): string => key.replace(/^0+(?=\d+$)/, "");

/** The keys' places, leading zeros aside; −1 for those that only the zeros tell apart. */
function placesOfNumbers(keys: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  keys.map(withoutZeros).forEach((number, place) => places.set(number, places.has(number) ? -1 : place));
  return places;
}

export interface Match {
  /** For each record of the left, the record of the right with its key; −1 where there is none. */
  readonly partners: Int32Array;
  readonly periods: SharedPeriods;
}

/**
 * Looks each of the left's records up in the right, by the keys that the right has.
 * @throws InputError if the right holds a key twice, or if nothing matches.
 */
export function matchRecords(left: KeyedTable, right: KeyedTable): Match {
  const periods = sharePeriods(left, right);
  const ticks = distinctAscending(Float64Array.from(new Set(periods.right)).filter((tick) => !Number.isNaN(tick)));
  const rankOf = (tick: number): number => {
    const rank = countBelow(ticks, tick);
    return ticks[rank] === tick ? rank : ticks.length;
  };

  // The right's records by unit and then period, with the place at which each unit starts.
  const ranks = right.rows.map((_, record) => rankOf(periods.right[record]));
  const order = orderBy(right.units, ranks);
  const sortedRanks = pick(ranks, order);
  const starts = new Int32Array(Math.max(right.unitCells.length, 1) + 1);
  order.forEach((record, at) => {
    const repeats =
      at > 0 && sortedRanks[at] === sortedRanks[at - 1] && right.units[record] === right.units[order[at - 1]];
    if (repeats && ranks[record] < ticks.length) throw repeatedKey(left, right, order[at - 1], record);
    starts[right.units[record] + 1] = at + 1;
  });

  const unitInRight = right.unit && placesAmong(left.unitCells, right.unitCells);
  const partners = left.units.map((own, record) => {
    const [unit, rank] = [unitInRight ? unitInRight[own] : 0, rankOf(periods.left[record])];
    if (unit < 0 || rank === ticks.length) return -1;
    const at = starts[unit] + countBelow(sortedRanks.subarray(starts[unit], starts[unit + 1]), rank);
    return at < starts[unit + 1] && sortedRanks[at] === rank ? order[at] : -1;
  });
  if (partners.some((partner) => partner >= 0)) return { partners, periods };

  const sharesUnits = unitInRight?.some((place) => place >= 0) ?? true;
  throw new InputError(
    `No row of "left" matches a row of "right": "left" has keys such as ${describeKey(left, 0, right)}, and "right" ` +
      `such as ${describeKey(right, 0, right)}. ` +
      (sharesUnits
        ? `Check that they cover the same periods.`
        : `Choose columns that name the units in the same way, with "unit" and "rightunit".`),
    "left",
  );
}

/** A record's unit and period, as far as the right has such columns. */
function describeKey({ unitCells, units, time, rows }: KeyedTable, record: number, right: KeyedTable): string {
  const parts = [right.unit && cellText(unitCells[units[record]]), right.time && time?.text(rows[record])];
  return parts.flatMap((part) => (part === undefined ? [] : quote(part.trim()))).join(", ");
}

function repeatedKey(left: KeyedTable, right: KeyedTable, first: number, second: number): InputError {
  const [one, other] = [right.rows[first], right.rows[second]];
  const place = `rows ${Math.min(one, other) + 1} and ${Math.max(one, other) + 1}`;
  const { time } = right;
  if (time && time.text(one) !== time.text(other) && (right.unit || !left.unit)) {
    return new InputError(
      `In "right", ${describeKey(right, first, right)} and ${quote(time.text(other))} (${place}) fall in one period. ` +
        `Remove one, or make one row of them with PANEL.COLLAPSE.`,
      "right",
    );
  }
  const lacking = left.unit && !right.unit ? "unit" : left.time && !time ? "time" : undefined;
  const remedy = lacking
    ? `If it has a ${lacking} column, name that with "right${lacking}"; otherwise remove one, or use PANEL.COLLAPSE.`
    : ((time && secondTable(time, one, other)) ??
      `Remove one; or if they hold different variables, give each its column with PANEL.WIDE.`);
  return new InputError(`"right" has two rows for ${describeKey(right, first, right)}: ${place}. ${remedy}`, "right");
}
