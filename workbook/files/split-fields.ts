import Papa from "papaparse";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import type { Extent } from "../workbook";
import { BARE_NUMBER, type SplitText } from "./type-fields";

/** Of two separators that fit equally well the earlier wins, since commas also stand inside numbers. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 200;

/**
 * Splits delimited text. The separator is the one given, or that of a first line such as `sep=;`, or the likeliest.
 * Only the rows that are `used` must fit their header.
 */
export function splitFields(
  content: string,
  given?: string,
  used: Pick<Extent, "row" | "rows"> = { row: 0, rows: Infinity },
): SplitText {
  // Programs that translate line ends twice write CR CR LF.
  const lines = content.replace(/\r?\r\n|\r/g, "\n").replaceAll("\0", "");
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(lines);
  const text = lines.slice(declared?.[0].length ?? 0);
  const separator = given ?? declared?.[1] ?? guessSeparator(text);

  const { data: rows, errors } = parse(text, separator);
  const firstRow = declared ? 2 : 1;
  if (errors.length > 0) {
    throw new InputError(
      `Row ${(errors[0].row ?? 0) + firstRow} has a quotation mark that doesn't close where its field ends. ` +
        `Close it, and double any quotation mark inside a quoted field.`,
    );
  }
  const table = rows.slice(used.row, used.row + used.rows);
  const overfull = overfullRow(table);
  if (overfull !== undefined) {
    throw new InputError(
      `Row ${used.row + overfull + firstRow} has more fields than the header has names, so its columns can't be told apart: ` +
        `${quote(table[overfull].join(separator))}. Name every column, and put quotation marks around any field that ` +
        `holds ${separator === "\t" ? "a tab" : quote(separator)}.`,
    );
  }
  return { rows, separator };
}

function parse(text: string, separator: string, preview?: number): Papa.ParseResult<string[]> {
  // Papa Parse sees a quoted field only if no space comes before it.
  const spacedQuote = new RegExp(`(^|[\\n${escaped(separator)}]) *("[^"]*(?:""[^"]*)*")`, "g");
  const tidy = separator !== " " && text.includes(' "') ? text.replace(spacedQuote, "$1$2") : text;
  return Papa.parse<string[]>(tidy, { delimiter: separator, newline: "\n", preview, transform: (f) => f.trim() });
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The right separator sets the most numbers free in a typical row; failing that, it splits the most rows. */
function guessSeparator(text: string): string {
  const sample = text.slice(0, 2 ** 20);
  if (isOneColumnOfDecimalCommas(sample)) return ";";
  const scores = SEPARATORS.map((separator) => {
    const rows = parse(sample, separator, SAMPLE_ROWS).data;
    const numbers = typical(rows.filter(hasDigit).map((row) => (row.length > 1 ? countNumbers(row) : 0)));
    return numbers || rows.filter((row) => row.length > 1).length / (SAMPLE_ROWS + 1);
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ",";
}

function isOneColumnOfDecimalCommas(sample: string): boolean {
  const lines = sample.trim().split("\n", SAMPLE_ROWS);
  const split = lines.filter((line) => SEPARATORS.some((separator) => line.includes(separator)));
  return split.length > 0 && split[0] !== lines[0] && split.every((line) => /^[ +-]*[\d. ]+,\d+ *$/.test(line));
}

/**
 * The first row of data that is wider than its header, as an unquoted `1,234.5` or `Korea, Rep.` makes it.
 * Its later fields would land in the wrong columns. Titles and footnotes may be any width.
 */
function overfullRow(rows: readonly string[][]): number | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS).filter(hasDigit);
  const usualWidth = typical(sample.map(width));
  const usualNumbers = typical(sample.map(countNumbers));
  const isData = (row: readonly string[]): boolean => countNumbers(row) >= Math.max(1, usualNumbers / 2);

  const first = rows.findIndex((row) => isData(row) && row.length >= usualWidth);
  if (first < 0) return undefined;
  // A header of years looks like data itself, and then the row above it is at most a short title.
  const above = rows[first - 1]?.length ?? 0;
  const allowed = above >= Math.max(2, usualWidth / 2) ? above : rows[first].length;
  const overfull = rows.findIndex((row, at) => at >= first && width(row) > allowed && isData(row));
  return overfull < 0 ? undefined : overfull;
}

/** A row's length, up to the last field that isn't empty. */
export function width(row: readonly unknown[]): number {
  let count = row.length;
  while (count > 0 && (row[count - 1] ?? "") === "") count--;
  return count;
}

function hasDigit(row: readonly string[]): boolean {
  return row.some((field) => /\d/.test(field));
}

function countNumbers(row: readonly string[]): number {
  return row.filter((field) => BARE_NUMBER.test(field)).length;
}

/** The median, and of two the greater. */
function typical(counts: readonly number[]): number {
  return [...counts].sort((a, b) => a - b)[counts.length >> 1] ?? 0;
}
