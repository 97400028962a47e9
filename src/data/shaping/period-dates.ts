import type { Cell } from "../../base/cells";
import { unlessRefused } from "../refusal";
import { DAY_MS } from "../time/calendar";
import { axisOfCells } from "../time/choose-axis";
import { isPeriod, readPeriodText } from "../time/period-text";

/** Where each time cell's period starts, in UTC milliseconds. Undefined unless all are periods of the calendar. */
export function periodDates(cells: readonly Cell[]): number[] | undefined {
  const distinct = [...new Set(cells)];
  if (distinct.length === 0 || !distinct.every(isPeriodCell)) return undefined;
  const chosen = unlessRefused(() => axisOfCells("Time", distinct));
  if (!chosen?.axis.grain) return undefined;
  const { axis, markOf } = chosen;
  const starts = new Map<Cell, number>(distinct.map((cell, at) => [cell, axis.positions[markOf[at]] * DAY_MS]));
  return cells.map((cell) => starts.get(cell) ?? NaN);
}

export function isPeriodCell(cell: Cell): cell is number | string {
  return typeof cell === "string" ? isPeriod(readPeriodText(cell)) : Number.isFinite(cell);
}
