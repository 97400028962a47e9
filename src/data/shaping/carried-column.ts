import type { Cell } from "../../base/cells";
import { Kind } from "../../base/grid";
import type { Header } from "../header/header";
import { nameKey } from "../names";
import { dashesForZero } from "../numbers/dashes";
import { isMissingMarker, suffixOf } from "../numbers/number-text";
import { numbersAsWritten } from "../numbers/read-numbers";
import { unlessRefused } from "../refusal";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import { holdsText } from "../terms/sheet-rows";

/** A column on its way into a result: the cell for a place among the rows read, or for −1, a missing value. */
export type CarriedColumn = (place: number) => Cell;

/** Digits that a number would spoil, as in a postcode or an account number. */
const CODE = /^\s*(0\d+|\d{16,})\s*$/;

/** Whether a column, which starts at `top`, is to be repeated as it is rather than read as numbers. */
export function holdsNamesOrCodes(column: SheetColumn, top: number): boolean {
  const isCode = (kind: number, row: number): boolean =>
    row >= top && kind === Kind.text && CODE.test(column.text(row));
  return holdsText(column, top) || column.kinds.some(isCode) || isMostlyLettered(column, top);
}

/** As 101b and 204c are: flags are exceptions. */
function isMostlyLettered(column: SheetColumn, top: number): boolean {
  const rows = rowsBetween(top, Math.min(top + 100, column.kinds.length)).filter((row) => !column.isBlank(row));
  return 2 * rows.filter((row) => /^\d+(?!k)[a-z]+$/.test(column.text(row).trim())).length > rows.length;
}

export const carriedNumbers =
  (numbers: Float64Array): CarriedColumn =>
  (place) =>
    place < 0 ? null : numbers[place];

/** The cells as they are. An error value becomes its name, so that a model which uses the cell still refuses it. */
export function carriedCells(column: SheetColumn, rows: Int32Array, missing: Cell = ""): CarriedColumn {
  return (place) => {
    if (place < 0) return missing;
    const row = rows[place];
    const isFault = column.kinds[row] === Kind.error && !isMissingMarker(column.text(row));
    return isFault ? column.text(row) : (column.cell(row) ?? missing);
  };
}

/** A column that the formula doesn't name, and so can't refuse: numbers if it reads as numbers, and else its cells. */
export function carry(column: SheetColumn, rows: Int32Array, top: number): CarriedColumn {
  if (holdsNamesOrCodes(column, top)) return carriedCells(column, rows);
  const hasText = rows.some((row) => column.kinds[row] === Kind.text);
  const numbers = hasText ? unlessRefused(() => numbersAsWritten(column, rows)) : undefined;
  // Letters that may be part of a code, and dashes that may be zeros, are left for the model that uses them.
  const hasSuffix = (row: number): boolean => column.kinds[row] === Kind.text && suffixOf(column.text(row)) !== "";
  const isPlain = numbers && !rows.some(hasSuffix) && !dashesForZero([column], rows, [numbers]);
  return isPlain ? carriedNumbers(numbers) : carriedCells(column, rows, null);
}

/** A header as a result repeats it: a number, such as a year or a date, stays one. */
export const headerCell = ({ row }: Header, column: SheetColumn): Cell =>
  column.kinds[row] === Kind.number && column.repeatsHeader(row) ? column.cell(row) : column.name;

/** The further headers, each with " (2)", " (3)" and so on where an earlier one has its name. */
export function distinctHeaders(earlier: readonly Cell[], further: readonly Cell[]): Cell[] {
  const keyOf = (header: Cell): string => nameKey(String(header));
  const taken = new Set(earlier.map(keyOf));
  const own = new Set(further.map(keyOf));
  return further.map((header) => {
    let name = header;
    for (let copy = 2; header !== "" && (taken.has(keyOf(name)) || (name !== header && own.has(keyOf(name)))); copy++)
      name = `${header} (${copy})`;
    taken.add(keyOf(name));
    return name;
  });
}
