import type { InputRange, Table } from "../base/cells";
import type { Progress } from "./types";

const REPORT_EVERY_MS = 250;
/** The pace is taken over this long, so that the estimate follows a change in the machine's load. */
const PACE_WINDOW_MS = 5000;
const SHORTEST_TIMING_MS = 200;

/** Times a simulation, and says when its cell is due for news. */
export class ProgressMeter {
  private readonly marks: { time: number; done: number }[] = [{ time: Date.now(), done: 0 }];
  private dueAt: number = 0;

  constructor(private readonly total: number) {}

  get isDue(): boolean {
    return Date.now() >= this.dueAt;
  }

  /** Makes the next report wait, by at least ten times what the last one cost. */
  postpone(costMs: number = 0): void {
    this.dueAt = Date.now() + Math.max(REPORT_EVERY_MS, 10 * costMs);
  }

  report(done: number, interim?: Table): Progress {
    const time = Date.now();
    while (this.marks.length > 1 && time - this.marks[1].time > PACE_WINDOW_MS) this.marks.shift();
    const [since] = this.marks;
    this.marks.push({ time, done });
    const isTimed = done > since.done && time - since.time >= SHORTEST_TIMING_MS;
    const secondsLeft = isTimed ? ((this.total - done) * (time - since.time)) / (done - since.done) / 1000 : undefined;
    return { done, total: this.total, secondsLeft, table: progressTable(done / this.total, secondsLeft, interim) };
  }
}

/**
 * The results so far, with the share done in place of the first header and the time left in place of the last.
 * So the spill has its final shape from the start, and can't be taken for the finished table.
 */
function progressTable(share: number, secondsLeft: number | undefined, interim: Table = [[]]): Table {
  const [header, ...rows] = interim;
  return [[`${Math.floor(100 * share)}% done`, ...header.slice(1, -1), describeTimeLeft(secondsLeft)], ...rows];
}

/** Whether a spill shows a simulation that is still running. */
export function isProgressTable(table: InputRange): boolean {
  return /^\d+% done$/.test(String(table[0]?.[0]));
}

export function describeTimeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "Starting";
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s left`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min left`;
  return `${(seconds / 3600).toFixed(1)} h left`;
}
