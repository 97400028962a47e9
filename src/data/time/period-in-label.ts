import { tidy } from "../names";
import { endsInMark, isPeriod, readPeriodText } from "./period-text";

/** A period, and what else its cell says: "Sales" in "Sales 2019". */
export interface LabelledPeriod {
  readonly period: number | string;
  readonly label: string;
}

const YEAR = /(?<!\d)(?:1[5-9]|2[01])\d\d(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?(?!\d)/g;
const SEPARATORS = /^[\s_.,:;/|–-]+|[\s_.,:;/|–-]+$|^\((?=[^()]*\)$)|(?<=^\([^()]*)\)$/g;
/** No period is spelt with more characters on either side of its year. */
const REACH = 16;

/** Parts a header such as "Sales 2019", "gdp_2019Q1" or "2019 (men)". Undefined if it holds no year. */
export function periodInLabel(raw: string): LabelledPeriod | undefined {
  const text = tidy(raw);
  const years = [...text.matchAll(YEAR)];
  // A year in parentheses may be that of the prices.
  const year = years.filter(({ index }) => !/\([^)]*$/.test(text.slice(0, index))).at(-1) ?? years.at(-1);
  if (!year) return undefined;

  const [start, end] = [year.index, year.index + year[0].length];
  const isEdge = (at: number): boolean => !/^[\p{L}\d]{2}$/u.test(text.slice(Math.max(at - 1, 0), at + 1));
  const steps = Array.from({ length: REACH }, (_, step) => step + 1);
  const starts = [start, ...steps.map((step) => start - step).filter((at) => at >= 0 && isEdge(at))];
  const ends = [end, ...steps.map((step) => end + step).filter((at) => at <= text.length && isEdge(at))];
  let [from, to] = [start, end];
  for (const first of starts)
    for (const last of ends)
      if (last - first > to - from && isOnlyPeriod(text.slice(first, last))) [from, to] = [first, last];

  const before = text.slice(0, from).replace(/(?<![\p{L}\d])(?:fy|cy|yr) ?$/iu, "");
  const label = `${before}\n${text.slice(to)}`
    .replace(/\(\n\)|\[\n\]/, "\n")
    .split("\n")
    .map((part) => part.replace(SEPARATORS, ""));
  return { period: text.slice(from, to), label: label.filter(Boolean).join(" ") };
}

/** Whether all of a text is needed for a period that is more than a year's digits. */
function isOnlyPeriod(text: string): boolean {
  const read = readPeriodText(text);
  if (typeof read === "number" || !isPeriod(read) || endsInMark(text) || /^\s|[\s.]$/.test(text)) return false;
  return read.some(({ grain, style }) => grain !== "year" || style !== undefined);
}
