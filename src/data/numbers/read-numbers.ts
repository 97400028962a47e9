import { InputError } from "../../base/errors";
import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { type Note, note } from "../../notes/note";
import { dot } from "../../numeric/columns";
import type { SheetColumn } from "../sheet-column";
import { dashesForZero, refuseDashes } from "./dashes";
import { type MissingCode, missingCodeNote, missingCodesIn } from "./missing-codes";
import { hasFlag, isMissingMarker, isScale, mayBeName, type NumberText, readNumberText, suffixOf } from "./number-text";

/** Beyond these, squares overflow or vanish. */
const GREATEST_MAGNITUDE = 1e150;
const LEAST_MAGNITUDE = 1e-150;

/**
 * The numbers in the given rows of a column; NaN is missing. The result may be a view of the grid.
 * What the reader must know is added to `notes`. A result that has no Note gives none, and a doubt is then an error.
 */
export function readNumbers(column: SheetColumn, rows: Int32Array, notes?: Note[]): Float64Array {
  const written = numbersAsWritten(column, rows);
  const codes = missingCodesIn([written]);
  const doubtful = codes.find(({ isCertain }) => !isCertain);
  if (doubtful && !notes) {
    throw new InputError(`${missingCodeNote(column.name, doubtful).text} If it is real, rescale the column.`);
  }
  for (const code of codes) notes?.push(missingCodeNote(column.name, code));
  const numbers = withoutCodes(written, codes);
  const dashes = dashesForZero([column], rows, [numbers]);
  if (notes && dashes) notes.push(dashes.note);
  else refuseDashes(dashes);
  if (numbers.every(Number.isNaN)) notes?.push(note("blankColumn", { column: column.name }));
  return numbers;
}

/** The same, with a code such as −999 left as the number that it is. */
export function numbersAsWritten(column: SheetColumn, rows: Int32Array): Float64Array {
  const numbers = isCleanRun(column, rows)
    ? column.values.subarray(rows[0], rows[0] + rows.length)
    : parseBlock([column], rows)[0];
  // The sum of squares clears nearly every column, in a fraction of the time.
  const squares = dot(numbers, numbers);
  if (squares >= numbers.length * LEAST_MAGNITUDE ** 2 && squares <= GREATEST_MAGNITUDE ** 2) return numbers;
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) if (Math.abs(numbers[i]) > largest) largest = Math.abs(numbers[i]);
  if (largest === 0 || (largest >= LEAST_MAGNITUDE && largest <= GREATEST_MAGNITUDE)) return numbers;
  throw column.fault(
    rows[numbers.findIndex((value) => Math.abs(value) === largest)],
    largest > 1
      ? "which is too large: the limit is 1e150. Rescale the column, or clear that cell."
      : "and nothing larger, which is too small: the limit is 1e-150. Rescale the column.",
  );
}

/**
 * Columns of one grid that share their separators and codes, as the years of a wide table do. A doubtful code stays.
 * What the reader must know is added to `notes`.
 */
export function readBlock(columns: readonly SheetColumn[], rows: Int32Array, notes: Note[]): Float64Array[] {
  const written = parseBlock(columns, rows);
  const codes = missingCodesIn(written);
  for (const { code, count, isCertain } of codes)
    if (isCertain) notes.push(note("codeMadeMissing", { code, cells: count }));
  const block = written.map((numbers) => withoutCodes(numbers, codes));
  const dashes = dashesForZero(columns, rows, block);
  refuseDashes(dashes);
  if (dashes) notes.push(dashes.note);
  return block;
}

function withoutCodes(numbers: Float64Array, codes: readonly MissingCode[]): Float64Array {
  const certain = codes.filter(({ isCertain }) => isCertain).map(({ code }) => code);
  return certain.length === 0 ? numbers : numbers.map((value) => (certain.includes(value) ? NaN : value));
}

function parseBlock(columns: readonly SheetColumn[], rows: Int32Array): Float64Array[] {
  const { mark, parsed } = readTexts(columns, rows);
  return columns.map(({ kinds, values }) => {
    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const isText = kinds[row] === Kind.text || kinds[row] === Kind.error;
      numbers[i] = isText ? (parsed.get(values[row])?.[mark] ?? NaN) : values[row];
    }
    return numbers;
  });
}

/** Whether the rows are adjacent, in order, and hold nothing but numbers and blanks. */
function isCleanRun({ kinds }: SheetColumn, rows: Int32Array): boolean {
  for (let i = 0, row = rows[0]; i < rows.length; i++, row++)
    if (rows[i] !== row || kinds[row] > Kind.number) return false;
  return rows.length > 0;
}

interface Texts {
  /** By place in the grid's texts; undefined for a missing marker. */
  readonly parsed: Map<number, NumberText | undefined>;
  readonly mark: keyof NumberText;
}

/** Parses each distinct text once, and decides the decimal mark from all of them. */
function readTexts(columns: readonly SheetColumn[], rows: Int32Array): Texts {
  const parsed: Texts["parsed"] = new Map();
  const first: Partial<Record<keyof NumberText | "either", { column: SheetColumn; row: number }>> = {};
  const suffixed: SuffixedCell[] = [];
  for (const column of columns) {
    const { kinds, values } = column;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if ((kinds[row] !== Kind.text && kinds[row] !== Kind.error) || parsed.has(values[row])) continue;
      const number = readCell(column, row);
      parsed.set(values[row], number);
      const suffix = number && suffixOf(column.text(row));
      if (suffix) suffixed.push({ column, row, suffix });
      if (!number || number.point === number.comma) continue;
      first[Number.isNaN(number.comma) ? "point" : Number.isNaN(number.point) ? "comma" : "either"] ??= { column, row };
    }
  }

  refuseUnclearSuffix(suffixed);
  const { point, comma, either } = first;
  if (point && comma) {
    throw comma.column.fault(
      comma.row,
      `which needs a decimal comma, but ${quote(point.column.text(point.row))} in row ${point.row + 1} ` +
        `needs a decimal point. Write them one way, or convert the text to numbers.`,
    );
  }
  if (either && !point && !comma) {
    const text = either.column.text(either.row);
    // A flag keeps "1.234 p" from becoming a number like its neighbours, whose three decimals then settle it.
    if (hasFlag(text) && columns.some(hasThreeDecimals))
      return { parsed, mark: text.includes(".") ? "point" : "comma" };
    const number = readNumberText(text);
    throw either.column.fault(
      either.row,
      `which is ambiguous: it could be ${number.point} or ${number.comma}, and no other cell shows which mark ` +
        `is the decimal separator. Convert the text to numbers.`,
    );
  }
  return { parsed, mark: comma ? "comma" : "point" };
}

interface SuffixedCell {
  readonly column: SheetColumn;
  readonly row: number;
  readonly suffix: string;
}

/** Letters after one or two digits need others that are plainly a number's. B and b may be billions or a break. */
function refuseUnclearSuffix(cells: readonly SuffixedCell[]): void {
  const areNumbers = cells.some(({ column, row }) => !mayBeName(column.text(row)));
  const hasScales = cells.some(({ suffix }) => suffix !== "B" && isScale(suffix));
  const unclear = cells.find(({ suffix }) => !areNumbers || suffix === (hasScales ? "b" : "B"));
  if (!unclear) return;
  throw unclear.column.fault(
    unclear.row,
    `which isn't a number, as ${quote(unclear.suffix)} may be a scale or a flag. Write such numbers without letters.`,
  );
}

const hasThreeDecimals = ({ values }: SheetColumn): boolean => values.some((value) => /\.\d{3}$/.test(String(value)));

function readCell(column: SheetColumn, row: number): NumberText | undefined {
  const text = column.text(row);
  const number = readNumberText(text);
  if (!Number.isNaN(number.point) || !Number.isNaN(number.comma)) return number;
  if (isMissingMarker(text)) return undefined;
  if (column.kinds[row] === Kind.error) throw column.errorValue(row);
  throw column.fault(row, "which isn't a number. Put a number there, or clear the cell if the value is missing.");
}
