import { LIMITS } from "../src/base/limits";
import { printable } from "../src/base/wording";
import type { Area, Extent, Position } from "./workbook";

/** 0 is A, 26 is AA. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

/** `B3`, or `$B$3`. */
export function cellReference({ row, column }: Position, absolute: boolean = false): string {
  const mark = absolute ? "$" : "";
  return `${mark}${columnLetters(column)}${mark}${row + 1}`;
}

/** `B3:D9`, or `B3` for one cell. */
export function extentReference(extent: Extent, absolute: boolean = false): string {
  const first = cellReference(extent, absolute);
  if (extent.rows === 1 && extent.columns === 1) return first;
  const last = { row: extent.row + extent.rows - 1, column: extent.column + extent.columns - 1 };
  return `${first}:${cellReference(last, absolute)}`;
}

export const sheetPrefix = (sheet: string): string => `'${sheet.replaceAll("'", "''")}'!`;

/** `'My data'!$A:$E`: the whole columns of an area. */
export const columnsReference = ({ sheet, column, columns }: Area): string =>
  `${sheetPrefix(sheet)}$${columnLetters(column)}:$${columnLetters(column + columns - 1)}`;

/** `'My data'!$A$1:$E$221`. */
export function areaReference(area: Area): string {
  return sheetPrefix(area.sheet) + extentReference(area, true);
}

/** `'My data'!$A$1#`: all that the formula in the area's first cell spills. */
export const spillReference = (area: Area): string => `${areaReference({ ...area, rows: 1, columns: 1 })}#`;

export const isSameArea = (one: Area, other: Area): boolean => areaReference(one) === areaReference(other);

/** The opening quote may be missing, since a cell drops an apostrophe that is typed first. */
const REFERENCE = /^(?:'?((?:[^']|'')+)'!|([^'!]+)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?$/i;

/**
 * Reads `Sheet1!A1:E221`, `'My data'!$A$1`, `B:C` or `2:3`. A reference without a sheet is on `ownSheet`.
 * `ZZZ1`, whose column is beyond a sheet's last, is a name.
 */
export function parseArea(reference: string, ownSheet: string): Area | undefined {
  const bounded = reference
    .trim()
    .replace(/(^|!)\$?([A-Z]{1,3}):\$?([A-Z]{1,3})$/i, (_, mark, a, b) => `${mark}${a}1:${b}${LIMITS.sheetRows}`)
    .replace(/(^|!)\$?(\d+):\$?(\d+)$/, `$1A$2:${columnLetters(LIMITS.sheetColumns - 1)}$3`);
  const match = REFERENCE.exec(bounded);
  if (!match) return undefined;
  const [, quoted, plain, left, top, right = left, bottom = top] = match;
  const rows = [Number(top) - 1, Number(bottom) - 1];
  const columns = [columnNumber(left), columnNumber(right)];
  if (Math.min(...rows) < 0 || Math.max(...columns) >= LIMITS.sheetColumns) return undefined;
  return {
    sheet: quoted?.replaceAll("''", "'") ?? plain ?? ownSheet,
    row: Math.min(...rows),
    column: Math.min(...columns),
    rows: Math.abs(rows[1] - rows[0]) + 1,
    columns: Math.abs(columns[1] - columns[0]) + 1,
  };
}

const LONGEST_SHEET_NAME = 31;

/** The nearest name that Excel allows and no sheet has. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(["history", ...taken.map((name) => name.toLowerCase())]);
  const stem = wanted.replace(/[\\/?*[\]:]/g, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    // The cut may leave half of a character, which isn't printable either.
    const cut = printable(stem.slice(0, LONGEST_SHEET_NAME - suffix.length)).replace(/^[\s']+|[\s']+$/g, "");
    const name = (cut || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
