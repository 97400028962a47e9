import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { KeyedTable } from "../../data/shaping/keyed-table";
import { periodCell, type RowDates, rowDates, ticksOfRows } from "../../data/shaping/row-dates";
import { firstDay, type Grain, isFiner, periodLabel, tickOfDay } from "../../data/time/calendar";
import { readPeriodText } from "../../data/time/period-text";

/** Both tables' periods on one scale: two records match if their ticks are equal. */
export interface SharedPeriods {
  readonly left: Float64Array;
  readonly right: Float64Array;
  /** The right's periods are longer, and repeat over the left's. */
  readonly repeats: boolean;
  /** The period of a record of the right, written so that it can stand in the left's time column. */
  cellFor(record: number): Cell;
}

/** @throws InputError if the right is finer than the left. */
export function sharePeriods(left: KeyedTable, right: KeyedTable): SharedPeriods {
  const ownCell = (record: number): Cell => right.time?.cell(right.rows[record]) ?? null;
  const [ours, theirs] = [left, right].map(
    ({ time, arrangement }) => time && arrangement && rowDates(time, arrangement),
  );
  if (!ours || !theirs) {
    const ticksOf = (table: KeyedTable): Float64Array =>
      right.time ? plainNumbers(table) : new Float64Array(table.rows.length);
    return { left: ticksOf(left), right: ticksOf(right), repeats: false, cellFor: ownCell };
  }

  const leftGrain = ours.areEvents ? "day" : ours.grain;
  // An event, like a lone date, belongs to the one period of the left in which it falls.
  const isLoneDate = theirs.grain === "day" && right.arrangement?.axis.marks.length === 1;
  const isPoint = isLoneDate || (theirs.areEvents && !isFiner(theirs.grain, leftGrain));
  const grain = isPoint ? leftGrain : theirs.grain;
  if (isFiner(grain, leftGrain)) {
    throw new InputError(
      `${quote(right.time?.name ?? "")} in "right" is ${theirs.areEvents ? "a list of dates" : right.arrangement?.axis.frequency}, ` +
        `which is finer than the ${left.arrangement?.axis.frequency} periods of "left". ` +
        `Bring it to their frequency with PANEL.COLLAPSE first.`,
      "right",
    );
  }
  const isSpeltAlike =
    grain === leftGrain &&
    ours.areDates === theirs.areDates &&
    left.arrangement?.axis.style === right.arrangement?.axis.style;
  let spellings: Map<number, Cell> | undefined;
  const cellFor = (record: number): Cell => {
    spellings ??= spellingsOf(left, ticksOfRows(ours, leftGrain));
    const own = theirs.days[record];
    const day = grain === leftGrain ? own : firstDay(grain, tickOfDay(grain, own));
    return spellings.get(tickOfDay(leftGrain, day)) ?? (isSpeltAlike ? ownCell(record) : spell(ours, leftGrain, day));
  };
  return { left: ticksOfRows(ours, grain), right: ticksOfRows(theirs, grain), repeats: grain !== leftGrain, cellFor };
}

/** NaN for a period that isn't written as a number, and so can't match one that is only a number. */
function plainNumbers({ time, rows }: KeyedTable): Float64Array {
  const read = new Map<Cell, number>();
  return Float64Array.from(rows, (row) => {
    const cell = time?.cell(row) ?? NaN;
    if (typeof cell === "number") return cell;
    if (!read.has(cell)) {
      const period = readPeriodText(String(cell));
      read.set(cell, typeof period === "number" ? period : NaN);
    }
    return read.get(cell) ?? NaN;
  });
}

function spellingsOf({ time, rows }: KeyedTable, ticks: Float64Array): Map<number, Cell> {
  const spellings = new Map<number, Cell>();
  ticks.forEach((tick, record) => spellings.has(tick) || spellings.set(tick, time?.cell(rows[record]) ?? null));
  return spellings;
}

function spell({ areDates }: RowDates, grain: Grain, day: number): Cell {
  return areDates || grain === "day" || grain === "week"
    ? periodLabel("day", day)
    : periodCell(grain, tickOfDay(grain, day));
}
