// Which period each column of a wide table is for, in whichever rows of the heading that stands.
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import type { Level } from "../header/heading";
import { mentionsTotal, nameKey } from "../names";
import { SheetColumn } from "../sheet-column";
import { isYear } from "../time/calendar";
import { type LabelledPeriod, periodInLabel } from "../time/period-in-label";
import { readPeriodText } from "../time/period-text";
import { FIRST_DAILY_SERIAL } from "../time/readings";
import { partOfYear } from "../time/year-and-part";
import { isPeriodCell } from "./period-dates";

export interface DatedColumn extends LabelledPeriod {
  readonly column: SheetColumn;
}

export interface Dating {
  /** From left to right. */
  readonly columns: readonly DatedColumn[];
  /** The level that gives the periods; or that of the years, and then that of their quarters or months. */
  readonly levels: readonly Level[];
}

/** The columns, but for `keys`, that stand under a period. */
export function datedColumns(header: Header, keys: readonly SheetColumn[] = []): Dating {
  const { heading, grid, range } = header;
  const candidates = header.columns.filter(({ place }) => !keys.some((key) => key.place === place));
  const datings = heading.levels.map((level): Dating => {
    const named = candidates.map(({ name, place }) => new SheetColumn(grid, place, name || level.labels[place], range));
    return { columns: datedBy(header, level, named), levels: [level] };
  });

  const countPeriods = ({ columns }: Dating): number =>
    new Set(columns.map(({ period }) => period).filter(isOfCalendar)).size;
  const own = datings[heading.levels.indexOf(heading.own)];
  const fullest = datings.reduce((best, next) => (countPeriods(next) > countPeriods(best) ? next : best), own);
  const isPlain =
    countPeriods(own) > 0 && own.columns.every(({ label }) => label === "") && !repeats(header, own.columns);
  // A lone period in another row may be a title's, or the day of the download.
  const isLoneYear = own.columns.length === 0 && fullest.columns.every((one) => !one.label && yearOf(one.period));
  return withPartsOfYears(header, !isPlain && (countPeriods(fullest) > 1 || isLoneYear) ? fullest : own);
}

/** The year that a cell names, if that is all. */
export function yearOf(period: number | string): number | undefined {
  const read = readPeriodText(String(period));
  if (typeof read === "number") return isYear(read) ? read : undefined;
  return read.length === 1 && read[0].grain === "year" && !read[0].style ? read[0].tick : undefined;
}

/** As opposed to a count, such as 3 or "Wave 3". */
function isOfCalendar(period: number | string): boolean {
  const read = readPeriodText(String(period));
  return typeof read !== "number" || isYear(Math.floor(read)) || read >= FIRST_DAILY_SERIAL;
}

function repeats({ heading }: Header, dated: readonly DatedColumn[]): boolean {
  const periods = dated
    .filter(({ column }) => heading.isOfFigures(column.place))
    .map(({ period }) => yearOf(period) ?? period);
  return new Set(periods).size < periods.length;
}

function datedBy(header: Header, { cells, labels }: Level, columns: readonly SheetColumn[]): DatedColumn[] {
  const known = new Map<string, LabelledPeriod | undefined>();
  const parted = (column: SheetColumn): DatedColumn[] => {
    const text = labels[column.place];
    const found = known.has(text) ? known.get(text) : known.set(text, periodInLabel(text)).get(text);
    return found?.label ? [{ column, ...found }] : [];
  };
  const all = columns.flatMap((column) => {
    const period = cells[column.place];
    return isPeriodCell(period) ? { column, period, label: "" } : [];
  });
  const labelled = columns.filter(({ place }) => !isPeriodCell(cells[place])).flatMap(parted);

  // Beside years, M2 is money and not a month.
  const isNumbered = ({ period }: DatedColumn): boolean => /^\p{L}/u.test(String(period)) && !isOfCalendar(period);
  const areCounts = all.every(isNumbered) && all.length >= labelled.length;
  const plain = areCounts ? all : all.filter((one) => !isNumbered(one));
  if (plain.length === 0) return new Set(labelled.map(({ period }) => period)).size > 1 ? labelled : [];
  if (areCounts) return plain;
  // What reads as part of a period may be what tells columns apart, as in x2019 and y2019.
  const further = labelled.filter(({ column }) => header.heading.isOfFigures(column.place));
  const areLettered =
    further.length >= plain.length && plain.every(({ period }) => /^\p{L}\W?_?\d+$/u.test(String(period)));
  const reread = areLettered || repeats(header, plain) ? plain.flatMap(({ column }) => parted(column)) : [];
  const areVariables =
    reread.length === plain.length && new Set([...reread, ...further].map(({ label }) => label)).size > 1;
  return [...(areVariables ? reread : plain), ...labelled].sort((a, b) => a.column.place - b.column.place);
}

/** Where a year stands over several columns, another level may name their quarters or months. */
function withPartsOfYears(header: Header, dating: Dating): Dating {
  const { heading } = header;
  const { columns, levels } = dating;
  if (!repeats(header, columns) || !columns.every(({ period }) => yearOf(period))) return dating;
  const figures = columns.filter(({ column }) => heading.isOfFigures(column.place));
  for (const level of heading.levels.filter((one) => !levels.includes(one))) {
    const parts = [...new Set(figures.map(({ column }) => level.labels[column.place]))];
    const letter = { 4: "Q", 12: "M" }[Math.max(...parts.map((part) => Number(part) || 0))];
    const periodOf = (period: number | string, part: string): string | undefined =>
      partOfYear(yearOf(period) ?? NaN, part, letter);
    const examples = parts.map((part) => periodOf(columns[0].period, part));
    if (examples.includes(undefined) || examples.filter((period) => !yearOf(period ?? "")).length < 2) continue;
    const joined = columns.flatMap((one) => {
      const period = periodOf(one.period, level.labels[one.column.place]);
      return period === undefined ? [] : { ...one, period };
    });
    return { columns: joined, levels: [...levels, level] };
  }
  return dating;
}

const SUMS_UP = /change|growth|rank|cagr|share|since|%|\d{4}/;

/**
 * Beside plain periods, a header with more in it is a further variable if it recurs, and else a sum or a rank.
 * @throws InputError if its period has no plain column, since it may then be that period with a mark that we don't know.
 */
export function withoutDerived({ heading }: Header, dated: readonly DatedColumn[]): readonly DatedColumn[] {
  const keyOf = ({ period }: DatedColumn): number | string => yearOf(period) ?? nameKey(String(period));
  const plain = new Set(dated.filter(({ label }) => label === "").map(keyOf));
  if (plain.size === 0) return dated;
  const labelled = dated.filter(({ label, column }) => label !== "" && heading.isOfFigures(column.place));
  const unclear = labelled.find(
    (one) => !plain.has(keyOf(one)) && !SUMS_UP.test(nameKey(one.label)) && !mentionsTotal(one.label),
  );
  if (unclear) {
    throw new InputError(
      `Column ${unclear.column.place + 1} of the range, ${quote(unclear.column.name)}, may be for ${unclear.period}. ` +
        `If so, head it as the other periods are. To leave it out, take the year from its header.`,
    );
  }
  const further = labelled.filter((one) => plain.has(keyOf(one)));
  const recurs = (one: DatedColumn): boolean =>
    further.includes(one) && further.some((other) => other.label === one.label && keyOf(other) !== keyOf(one));
  return dated.filter((one) => one.label === "" || recurs(one));
}
