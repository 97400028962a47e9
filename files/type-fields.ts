import type { InputCell } from "../src/base/cells";
import type { Fields } from "./split-fields";

type Mark = "." | ",";
const MARKS: readonly Mark[] = [".", ","];

/** A number whose decimal mark is the key. Its thousands may be grouped by the other mark, or by spaces. */
const NUMBER: Readonly<Record<Mark, RegExp>> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Digits and a mark amid signs, such as `2,5%` or `($1.50)`, which may bear on how its neighbours are read. */
const DRESSED_NUMBER = /^\P{L}*\d[.,]\d\P{L}*$/u;
/** What a number would spoil: leading zeros, more digits than a double holds, or a code such as `1E5`. */
const IDENTIFIER = /^(?:0\d+|\d{16,}|\d+e\d+)$/i;
const YEAR_AND_MONTH = /^\d{4}[.,](?:0?[1-9]|1[0-2])$/;
const ERROR_VALUE = /^#(?:N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;

interface Column {
  /** The decimal marks under which all of its numbers can be read. None, if it is to stay text. */
  readonly marks: readonly Mark[];
  /** The mark that its numbers hold, if any. With two readings allowed, there can be only one. */
  readonly seen?: Mark;
}

/**
 * Fields as cells. A column's numbers become numbers only if all of them plainly are. Otherwise the whole column stays
 * text, which loses nothing: a formula that uses it reads it as numbers stored as text, or says why it can't.
 */
export function typeFields({ rows, separator }: Fields): InputCell[][] {
  const numbers: string[][] = [];
  for (const row of rows) row.forEach((field, c) => /\d/.test(field) && (numbers[c] ??= []).push(field));
  const columns = numbers.map(survey);
  const proven = new Set(columns.flatMap(({ marks }) => (marks.length === 1 ? marks : [])));
  const marks = columns.map((column) => chooseMark(column, proven, separator));
  return rows.map((row) => row.map((field, c) => toCell(field, marks[c])));
}

function survey(fields: readonly string[]): Column {
  const allowed = { ".": true, ",": true };
  let seen: Mark | undefined;
  const numbers: string[] = [];
  for (const field of fields) {
    const [asPoint, asComma] = [NUMBER["."].test(field), NUMBER[","].test(field)];
    if (asPoint || asComma ? IDENTIFIER.test(field) : DRESSED_NUMBER.test(field)) return { marks: [] };
    if (!asPoint && !asComma) continue;
    allowed["."] &&= asPoint;
    allowed[","] &&= asComma;
    const mark = field.includes(".") ? "." : field.includes(",") ? "," : undefined;
    if (asPoint && asComma && mark && seen && mark !== seen) return { marks: [] };
    if (asPoint && asComma) seen ??= mark;
    numbers.push(field);
  }
  return { marks: hasTellingZeros(numbers) ? [] : MARKS.filter((mark) => allowed[mark]), seen };
}

/** Whether a final zero carries meaning: `2001.10` is October, and the code `3.10` is not the code `3.1`. */
function hasTellingZeros(numbers: readonly string[]): boolean {
  const padded = numbers.filter((field) => /[.,]\d*[1-9]0+$/.test(field));
  if (padded.length === 0) return false;
  const shortened = new Set(padded.map((field) => field.replace(/0+$/, "")));
  return numbers.every((field) => YEAR_AND_MONTH.test(field)) || numbers.some((field) => shortened.has(field));
}

/** `1.234` alone is a fraction or a thousand. The other columns decide, if they agree and the separator doesn't object. */
function chooseMark({ marks, seen }: Column, proven: ReadonlySet<Mark>, separator: string): Mark | undefined {
  if (marks.length < 2 || !seen) return marks[0];
  const usual = separator === "," ? "." : separator === ";" ? "," : undefined;
  if (proven.size !== 1) return seen === "." && usual === "." ? "." : undefined;
  const [mark] = proven;
  return mark === seen || mark === usual ? mark : undefined;
}

function toCell(field: string, mark: Mark | undefined): InputCell {
  if (field === "") return null;
  if (mark && NUMBER[mark].test(field)) {
    const value = Number(mark === "." ? field.replace(/[,\s]/g, "") : field.replace(/[.\s]/g, "").replace(",", "."));
    return Number.isFinite(value) ? value : field;
  }
  if (/^(true|false)$/i.test(field)) return field.toLowerCase() === "true";
  return ERROR_VALUE.test(field) ? { error: field } : field.normalize();
}
