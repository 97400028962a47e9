import { countBelow } from "../sorting";
import { firstDay, type Grain, lastDay, PER_YEAR, periodLabel, tickOfDay } from "./calendar";
import { GRAIN_OF } from "./spacings";

export interface AxisParts {
  /** Undefined for plain numbers. */
  readonly grain?: Grain;
  /** From one period to the next, in grains or in the numbers' own units. Undefined where it varies. */
  readonly step?: number;
  /** The periods that rows have, ascending from 0. */
  readonly marks: Int32Array;
  /** For each mark: its plain number; its own date, in weekly and daily data; or else its first day. */
  readonly positions: Float64Array;
  /** How the column spells its periods, where that took a choice. */
  readonly style?: string;
  /** For working days only. */
  readonly holidays?: number;
}

/** The periods of a time column. */
export interface TimeAxis extends AxisParts {
  /** The step between periods, in words. */
  readonly frequency: string;
}

/** Without a time column, periods are row numbers. */
export function rowNumberAxis(count: number): TimeAxis {
  const marks = new Int32Array(count).map((_, period) => period);
  return { step: 1, marks, positions: new Float64Array(marks).map((period) => period + 1), frequency: "row order" };
}

export function describeStep({ grain, step, holidays }: AxisParts): string {
  if (holidays !== undefined) return "daily (working days)";
  if (step === undefined) return "consecutive";
  if (!grain) return `steps of ${shortNumber(step)}`;
  if (grain === "day" && step % 7 === 0) return inWords("week", step / 7);
  if (grain === "day" || grain === "week") return inWords(grain, step);
  const months = (step * 12) / PER_YEAR[grain];
  if (months % 12 === 0) return inWords("year", months / 12);
  return months === 3 ? "quarterly" : months === 6 ? "half-yearly" : inWords("month", months);
}

function inWords(grain: Grain, step: number): string {
  const word = Object.entries(GRAIN_OF).find(([, own]) => own === grain)?.[0];
  return step === 1 && word ? word : `every ${step} ${grain}s`;
}

const shortNumber = (value: number): string => String(Number(value.toPrecision(12)));

/** A period's name, whether or not a row has it. */
export function periodName({ grain, step, marks, positions }: AxisParts, period: number): string {
  const mark = Math.max(countBelow(marks, period + 1) - 1, 0);
  const ahead = period - marks[mark];
  const label = (position: number): string => (grain ? periodLabel(grain, position) : shortNumber(position));
  const known = positions[mark];
  if (ahead === 0) return label(known);
  if (step === undefined) return `period ${Math.abs(ahead)} ${ahead > 0 ? "after" : "before"} ${label(known)}`;
  if (!grain || grain === "day" || grain === "week") return label(known + ahead * step * (grain === "week" ? 7 : 1));
  return label(firstDay(grain, tickOfDay(grain, known) + ahead * step));
}

/** The last position that a mark covers. */
export function endOfMark({ grain, positions }: AxisParts, mark: number): number {
  return !grain || grain === "week" ? positions[mark] : lastDay(grain, tickOfDay(grain, positions[mark]));
}
