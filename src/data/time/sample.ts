import { type Cell, cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { countBelow } from "../sorting";
import { endOfMark, periodName, type TimeAxis } from "./axis";
import { firstDay, isFiner, lastDay, type Moment, tickOfDay } from "./calendar";
import { NUMBER_STYLES, SERIALS, YEARS } from "./period-numbers";
import { isPeriod, type PeriodMeaning, readPeriodText, YEAR_FIRST, YEAR_SPAN } from "./period-text";
import { FIRST_DAILY_SERIAL } from "./readings";

/** From one position on the axis to another, both included: days, or plain numbers. */
type Stretch = readonly [from: number, to: number];

/** 1 for each row whose period is in the sample, such as "1950:1972, 1976Q3:2013" or cells that list periods. */
export function sampleMask(axis: TimeAxis, periods: Int32Array, sample: readonly Cell[]): Uint8Array {
  const { marks } = axis;
  const items = sample.flatMap((cell) => itemsOf(cell, axis));
  // Among decimal years, 2001 is the period that comes before 2001.25.
  const hasDecimals = items.flat().some((end) => /^\d{4}\.\d+$/.test(end));
  const kept = new Uint8Array(marks[marks.length - 1] + 1);
  for (const ends of items) {
    const [first, end] = marksWithin(axis, stretchOf(ends, axis, hasDecimals, "sample"));
    if (first < end) kept.fill(1, marks[first], marks[end - 1] + 1);
  }

  const mask = new Uint8Array(periods.length);
  for (let row = 0; row < mask.length; row++) mask[row] = kept[periods[row]];
  if (mask.includes(1)) return mask;
  const written = sample.slice(0, 10).map(cellText).join(", ");
  throw new InputError(
    `"sample" is ${quote(written)}, which keeps no row. Choose periods within ${extentOf(axis)}.`,
    "sample",
  );
}

/** The first and the last period within one item of a sample. If the data has none, they enclose nothing. */
export function periodsWithin(axis: TimeAxis, text: string, role: string): [first: number, last: number] {
  const items = itemsOf(text, axis);
  if (items.length !== 1) {
    throw new InputError(`In "${role}", ${quote(text)} isn't one period. Write it like ${periodName(axis, 0)}.`, role);
  }
  const [first, end] = marksWithin(axis, stretchOf(items[0], axis, /\d{4}\.\d/.test(text), role));
  return [axis.marks[first] ?? Infinity, axis.marks[end - 1] ?? -Infinity];
}

/** The places among the axis's marks, from `first` up to but without `end`, that a stretch touches. */
function marksWithin(axis: TimeAxis, [from, to]: Stretch): [first: number, end: number] {
  const [first, end] = [from, to].map((position) => countBelow(axis.positions, position));
  return [
    first > 0 && endOfMark(axis, first - 1) >= from ? first - 1 : first,
    axis.positions[end] === to ? end + 1 : end,
  ];
}

const extentOf = (axis: TimeAxis): string =>
  `${periodName(axis, 0)}:${periodName(axis, axis.marks[axis.marks.length - 1])}`;

/** Each item is one period, or the two ends of a stretch. */
function itemsOf(cell: Cell, axis: TimeAxis): string[][] {
  const text = cellText(cell).trim();
  const isOnePeriod = (part: string): boolean => {
    const read = readPeriodText(part);
    return typeof read !== "number" && isPeriod(read) && axis.grain !== undefined && !/^\d+ ?: ?\d{3}/.test(part);
  };
  // The comma in "Mar 31, 2001" separates nothing.
  return text
    .replace(/(\p{L}{3}\.?(?: \d\d?)?),(?= ?\d{4})/gu, "$1 ")
    .split(/[,;\n]/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => (isOnePeriod(part) ? [part] : part.split(/:| to /i).map((end) => end.trim())));
}

function stretchOf(ends: readonly string[], axis: TimeAxis, hasDecimals: boolean, role: string): Stretch {
  const written = ends.join(":");
  const fault = (rest: string): InputError => new InputError(`In "${role}", ${quote(written)} ${rest}`, role);
  if (ends.length > 2)
    throw fault(`has too many colons. The colon means "to", so write quarters and months as 1962Q1 and 1962M3.`);
  const [first, last = first] = ends.map((end): Stretch => {
    if (end === "") return [-Infinity, Infinity];
    const read = readPeriodText(end);
    if (!axis.grain && typeof read === "number") return [read, read];
    const moment = typeof read === "number" ? numberMoment(read, axis, hasDecimals) : textMoment(read, axis);
    if (!moment || !axis.grain) {
      throw fault(`isn't a period of this data, or two joined by a colon. Write it like ${extentOf(axis)}.`);
    }
    if (moment.grain !== "day" && isFiner(moment.grain, axis.grain) && axis.grain === "year") {
      throw fault(`names part of a year, but the data is ${axis.frequency}. Write it like ${extentOf(axis)}.`);
    }
    // Units may date the same week by different days.
    const isWeek = axis.grain === "week" && moment.grain === "day" && ends.length === 1;
    return daysOf(isWeek ? { grain: "week", tick: tickOfDay("week", moment.tick) } : moment);
  });
  if (first[0] > last[1]) throw fault("ends before it starts. Put the earlier period first.");
  return [first[0], last[1]];
}

const daysOf = ({ grain, tick }: Moment): Stretch => [firstDay(grain, tick), lastDay(grain, tick)];

/** A bare year; or else a number as the time column writes them; or else whatever puts it nearest the data. */
function numberMoment(value: number, axis: TimeAxis, hasDecimals: boolean): Moment | undefined {
  const fitting = NUMBER_STYLES.filter((style) => !Number.isNaN(style.tick(value))).filter(
    (style) => style !== SERIALS || value >= FIRST_DAILY_SERIAL || axis.style === SERIALS.style,
  );
  const momentOf = ({ grain, tick }: (typeof fitting)[number]): Moment => ({ grain, tick: tick(value) });
  if (fitting.includes(YEARS) && !(hasDecimals && axis.style?.startsWith("decimal"))) return momentOf(YEARS);
  const distance = (moment: Moment): number => {
    const [from, to] = daysOf(moment);
    return Math.max(axis.positions[0] - to, from - endOfMark(axis, axis.marks.length - 1), 0);
  };
  const own = fitting.filter(({ style }) => style === axis.style);
  return [...own, ...fitting].map(momentOf).sort((a, b) => distance(a) - distance(b))[0];
}

/** As the time column writes them; otherwise only a text with one meaning will do. */
function textMoment(meanings: readonly PeriodMeaning[], axis: TimeAxis): Moment | undefined {
  const own = meanings.find(({ style }) => style === axis.style);
  const others = meanings.filter(({ style }) => !style?.startsWith(YEAR_SPAN) && style !== YEAR_FIRST);
  const isClear = others.every(({ grain, tick }) => grain === others[0].grain && tick === others[0].tick);
  return own ?? (isClear ? others[0] : others.find(({ grain }) => grain !== "day" && grain === axis.grain));
}
