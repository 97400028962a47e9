import { type Note, note } from "../../notes/note";
import type { SheetColumn } from "../sheet-column";
import { periodName, type TimeAxis } from "../time/axis";

/** How many periods at each end of the axis may be strays. */
const MOST_STRAYS = 5;
const LEAST_ROWS = 6;
/** How far away they lie, in spans of the other periods: where they have few rows, and where they have many. */
const [FAR, VERY_FAR] = [3, 20];
/** Beside a short span, a gap of fewer steps is nothing unusual. */
const LEAST_STEPS = 30;

/** The Note on periods far from all the others, as 20200 is among years. `marks` holds each row's place on the axis. */
export function strayPeriodNote(
  time: SheetColumn,
  axis: TimeAxis,
  rows: Int32Array,
  marks: Int32Array,
): Note | undefined {
  const { positions } = axis;
  const end = positions.length - 1;
  if (rows.length < LEAST_ROWS) return undefined;
  for (let first = MOST_STRAYS; first >= 0; first--) {
    for (let last = end - MOST_STRAYS; last <= end; last++) {
      const strays = first + end - last;
      if (strays === 0 || last - first < strays) continue;
      const below = first > 0 ? positions[first] - positions[first - 1] : Infinity;
      const above = last < end ? positions[last + 1] - positions[last] : Infinity;
      const distance = Math.min(below, above) / (positions[last] - positions[first]);
      if (!(distance > FAR && distance * (last - first) > LEAST_STEPS)) continue;
      const own = rows.filter((_, i) => marks[i] < first || marks[i] > last);
      if (own.length > (distance > VERY_FAR ? rows.length / 4 : Math.max(2, rows.length / 100))) continue;
      return note("strayPeriod", {
        column: time.name,
        cell: time.text(own[0]).trim(),
        row: own[0] + 1,
        first: periodName(axis, axis.marks[first]),
        last: periodName(axis, axis.marks[last]),
      });
    }
  }
  return undefined;
}
