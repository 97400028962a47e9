import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import { DAY_MS } from "./calendar";
import { axisOfCells } from "./choose-axis";
import { isPeriod, readPeriodText } from "./period-text";

/** Where each time cell's period starts, in UTC milliseconds. Undefined unless all are periods of the calendar. */
export function periodDates(cells: readonly Cell[]): number[] | undefined {
  const distinct = [...new Set(cells)];
  if (distinct.length === 0 || !distinct.every(isPeriodCell)) return undefined;
  try {
    const { axis, markOf } = axisOfCells("Time", distinct);
    const starts = new Map<Cell, number>(distinct.map((cell, at) => [cell, axis.positions[markOf[at]] * DAY_MS]));
    return axis.grain && cells.map((cell) => starts.get(cell) ?? NaN);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function isPeriodCell(cell: Cell): cell is number | string {
  return typeof cell === "string" ? isPeriod(readPeriodText(cell)) : Number.isFinite(cell);
}
