import { InputError } from "../../base/errors";
import { Kind, toGrid } from "../../base/grid";
import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import { looseKey, mentionsTotal } from "../names";
import { isMissingMarker } from "../numbers/number-text";
import { SheetColumn } from "../sheet-column";
import { firstDay, isYear, periodLabel } from "./calendar";
import { readPeriodText } from "./period-text";

/** The letter that marks a part of the year, by the header of its column. */
const PART_HEADERS: readonly (readonly [letter: string, header: RegExp])[] = [
  ["Q", /quart|qtr|trim|kvartal|kwart|ceyrek|季|분기|квартал|^f?q$/],
  ["M", /month|monat|maand|月|월|месяц|^(m|mo|mon|mth|mois|mes|mese|ay)$/],
  ["H", /half|semest|halbjahr/],
  ["W", /week|woche|semaine|semana/],
];
/** The year as a whole, among its parts. The BLS writes M13 and Q05. */
const WHOLE_YEAR = /^(m13|q05|s03|a01|annual|year)$/;

export const namesPartOfYear = (header: string): boolean => letterOf(header) !== undefined;

const letterOf = (header: string): string | undefined =>
  PART_HEADERS.find(([, own]) => own.test(looseKey(header)))?.[0];

/** The column that `text` names, or the periods that two make, as in "year, quarter". */
export function timeColumnOf(header: Header, text: string, role: string = "time"): SheetColumn {
  const commas = header.has(text) ? [] : [...text.matchAll(/,/g)].slice(0, 10).map(({ index }) => index);
  const isName = (name: string): boolean => header.has(name) || header.has(name.trim().replace(/^\[([^]*)\]$/, "$1"));
  const cut = isName(text) ? undefined : commas.find((at) => isName(text.slice(0, at)));
  if (cut === undefined) return header.column(text, role);
  const [first, second] = [text.slice(0, cut), text.slice(cut + 1)].map((name) => header.column(name, role));
  return joinYearAndPart(first, second, header.end);
}

/** One column of periods such as 2001Q1, from the years and their quarters or months, in either order. */
export function joinYearAndPart(first: SheetColumn, second: SheetColumn, top: number): SheetColumn {
  const [years, parts] = countYears(second, top) > countYears(first, top) ? [second, first] : [first, second];
  if (countYears(years, top) === 0 || years === parts) {
    throw new InputError(
      `"time" has two columns, ${quote(first.name)} and ${quote(second.name)}, so one must hold years such as 2001, ` +
        `and the other their quarters or months. Name those, or a single column of periods.`,
      "time",
    );
  }
  const isPart = (row: number): boolean => !isMissingMarker(parts.text(row));
  const rows = Array.from(years.kinds, (_, row) => row);
  const letter = letterOf(parts.name) ?? (rows.some((row) => row >= top && Number(parts.text(row)) > 4) ? "M" : "Q");
  // Printed tables give each year once, beside its first quarter or month.
  const fillsDown = !rows.some((row) => yearAt(years, row) && years.text(row) === years.text(row + 1));

  const spelt = new Map<string, string>();
  let above: number | undefined;
  const cells = rows.map((row) => {
    if (row < top) return [null];
    const year = (above = years.isBlank(row) && fillsDown ? above : yearAt(years, row));
    if (years.isBlank(row) && !(year && isPart(row))) return [null];
    if (!year) return [years.repeatsHeader(row) ? null : years.text(row)];
    const key = `${year} ${parts.text(row)}`;
    return [spelt.get(key) ?? spelt.set(key, periodText(year, parts.text(row).trim(), letter)).get(key)];
  });
  return new SheetColumn(toGrid(cells), 0, `${first.name}, ${second.name}`, years.range);
}

function yearAt(column: SheetColumn, row: number): number | undefined {
  const year =
    column.kinds[row] === Kind.number ? column.values[row] : parseInt(column.text(row).replace(/^fy ?/i, ""));
  return isYear(year) ? year : undefined;
}

function countYears(column: SheetColumn, top: number): number {
  let count = 0;
  for (let row = top; row < Math.min(column.kinds.length, top + 1000); row++) if (yearAt(column, row)) count++;
  return count;
}

/** The period of which a label such as "Q1", "Jan" or "Annual" names the part. Digits are parts only with a `letter`. */
export function partOfYear(year: number, part: string, letter: string = ""): string | undefined {
  const period = mentionsTotal(part) ? String(year) : periodText(year, part, letter);
  const isRead = period !== `${year}, ${part}` && (letter !== "" || !/^\d+$/.test(part));
  return isRead ? period : undefined;
}

/** What makes no period is kept as it was written, for the message about it to quote. */
function periodText(year: number, part: string, letter: string): string {
  if (isMissingMarker(part) || WHOLE_YEAR.test(looseKey(part))) return String(year);
  const spellings = /^\d+$/.test(part)
    ? [`${year}${letter}${part}`]
    : [`${year} ${part}`, `${part} ${year}`, `${year}年${part}`];
  for (const spelling of spellings) {
    const read = readPeriodText(spelling);
    const moment = typeof read === "number" ? undefined : read.find(({ grain }) => grain !== "year");
    if (moment)
      return moment.grain === "week" ? spelling : periodLabel(moment.grain, firstDay(moment.grain, moment.tick));
  }
  return `${year}, ${part}`;
}
