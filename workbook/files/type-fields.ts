import type { InputCell } from "../../src/base/cells";
import { type NumberText, readNumberText } from "../../src/data/numbers/number-text";

export interface SplitText {
  /** The fields are trimmed, and not yet numbers. */
  readonly rows: string[][];
  readonly separator: string;
}

/** The decimal mark. */
type Mark = keyof NumberText;
const MARKS: readonly Mark[] = ["point", "comma"];
const USUAL_MARK: Readonly<Record<string, Mark>> = { ",": "point", ";": "comma" };

/** Digits, with nothing but a sign, separators and an exponent. */
export const BARE_NUMBER = /^[+-]?[.,]?\d[\d.,\s]*(?:e[+-]?\d+)?$/i;
/** Digits and a separator amid signs, such as `2,5%` or `($1.50)`, which bear on how their neighbours are read. */
const DRESSED_NUMBER = /^\P{L}*\d[.,]\d\P{L}*$/u;
/** What a number would spoil: leading zeros, more digits than a double holds, or a code such as `1E5`. */
const IDENTIFIER = /^(?:0\d+|\d{16,}|\d+e\d+)$/i;
const YEAR_AND_MONTH = /^\d{4}[.,](?:0?[1-9]|1[0-2])$/;
const ERROR_VALUE = /^#(?:N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;

interface Column {
  /** The decimal marks under which all of the column's numbers can be read. None, if it is to stay text. */
  readonly marks: readonly Mark[];
  /** The marks in those of the column's numbers that allow two readings, as `1.234` does. */
  readonly doubtful: ReadonlySet<Mark>;
}

const TEXT: Column = { marks: [], doubtful: new Set() };

/**
 * Fields as cells. A column's numbers become numbers only if all of them plainly are. Otherwise the whole column stays
 * text, which loses nothing: a formula that uses it reads it as numbers stored as text, or says why it can't.
 */
export function typeFields({ rows, separator }: SplitText): InputCell[][] {
  const fields: string[][] = [];
  for (const row of rows) row.forEach((field, c) => field !== "" && (fields[c] ??= []).push(field));
  const columns = fields.map(survey);
  const proven = new Set(columns.flatMap(({ marks }) => (marks.length === 1 ? marks : [])));
  const marks = columns.map((column) => chooseMark(column, proven, USUAL_MARK[separator]));
  return rows.map((row) => row.map((field, c) => toCell(field, marks[c])));
}

function survey(fields: readonly string[]): Column {
  const allowed = { point: true, comma: true };
  const doubtful = new Set<Mark>();
  const numbers: string[] = [];
  for (const field of fields) {
    const { point, comma } = readingsOf(field);
    const [asPoint, asComma] = [Number.isFinite(point), Number.isFinite(comma)];
    if (asPoint || asComma ? IDENTIFIER.test(field) : DRESSED_NUMBER.test(field)) return TEXT;
    if (!asPoint && !asComma) continue;
    allowed.point &&= asPoint;
    allowed.comma &&= asComma;
    if (asPoint && asComma && point !== comma) doubtful.add(field.includes(".") ? "point" : "comma");
    numbers.push(field);
  }
  return hasTellingZeros(numbers) ? TEXT : { marks: MARKS.filter((mark) => allowed[mark]), doubtful };
}

/** A file may hold millions of fields, so the commonest forms skip the general reader. */
function readingsOf(field: string): NumberText {
  if (/^-?\d+$/.test(field)) return { point: Number(field), comma: Number(field) };
  if (/^-?\d+\.(?:\d\d?|\d{4,})$/.test(field)) return { point: Number(field), comma: NaN };
  return BARE_NUMBER.test(field) ? readNumberText(field) : { point: NaN, comma: NaN };
}

/** Whether a final zero carries meaning: `2001.10` is October, and the code `3.10` is not the code `3.1`. */
function hasTellingZeros(numbers: readonly string[]): boolean {
  const padded = numbers.filter((field) => field.endsWith("0") && /[.,]\d*[1-9]0+$/.test(field));
  if (padded.length === 0) return false;
  const shortened = new Set(padded.map((field) => field.replace(/0+$/, "")));
  return numbers.every((field) => YEAR_AND_MONTH.test(field)) || numbers.some((field) => shortened.has(field));
}

/**
 * Where a column leaves it open, the other columns decide if they agree. To make a thousand of `1.234` or `1,234`,
 * their mark must also be the `usual` one for the file's separator.
 */
function chooseMark({ marks, doubtful }: Column, proven: ReadonlySet<Mark>, usual?: Mark): Mark | undefined {
  if (marks.length < 2 || doubtful.size === 0) return marks[0];
  if (doubtful.size > 1) return undefined;
  if (proven.size !== 1) return doubtful.has("point") && usual === "point" ? "point" : undefined;
  const [mark] = proven;
  return doubtful.has(mark) || mark === usual ? mark : undefined;
}

function toCell(field: string, mark: Mark | undefined): InputCell {
  if (field === "") return null;
  const value = mark ? readingsOf(field)[mark] : NaN;
  if (Number.isFinite(value)) return value;
  if (/^(true|false)$/i.test(field)) return field.toLowerCase() === "true";
  return ERROR_VALUE.test(field) ? { error: field } : field.normalize();
}
