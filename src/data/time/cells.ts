import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { codeRows } from "../header/code-rows";
import { mentionsTotal } from "../names";
import { isMissingMarker } from "../numbers/number-text";
import type { SheetColumn } from "../sheet-column";
import type { TimeColumn } from "./choose-axis";
import { isPeriod, readPeriodText } from "./period-text";

/** Digits at or near the start, as in "2009Q5", but not in "Growth since 1990". */
const NEARLY_A_PERIOD = /^\W{0,3}\w{0,4}\W{0,3}\d/;

const MOST_FOOTNOTES = 20;

/**
 * The rows from `top` that have a period. Text that is no period is passed over where it heads a total, a repeated
 * header, a row of codes or a row without figures; anywhere else it may be a mistyped period, and is an error.
 */
export function rowsWithPeriods(
  time: SheetColumn,
  top: number,
  figures: readonly SheetColumn[],
  unit?: SheetColumn,
): Int32Array {
  const { kinds, values } = time;
  const rows = new Int32Array(kinds.length);
  const readsAsPeriod = new Map<number, boolean>();
  const doubtful: number[] = [];
  let count = 0;
  for (let row = top; row < kinds.length; row++) {
    if (kinds[row] === Kind.number) rows[count++] = row;
    else if (kinds[row] === Kind.text) {
      let reads = readsAsPeriod.get(values[row]);
      if (reads === undefined) readsAsPeriod.set(values[row], (reads = isPeriod(readPeriodText(time.text(row)))));
      if (reads) rows[count++] = row;
      else doubtful.push(row);
    } else if (kinds[row] !== Kind.blank) doubtful.push(row);
  }

  const hasFigures = (row: number): boolean => figures.some((column) => column !== time && column.hasNumber(row));
  const codes = codeRows(time, top, figures, unit);
  const isFault = (row: number): boolean => {
    const text = time.text(row);
    if (isMissingMarker(text) || time.repeatsHeader(row) || mentionsTotal(text) || codes.includes(row)) return false;
    const isBelowData = count > 0 && row > rows[count - 1];
    return hasFigures(row) && !(isBelowData && kinds[row] === Kind.text && !NEARLY_A_PERIOD.test(text));
  };
  const fault = doubtful.find(isFault);
  if (fault !== undefined) {
    if (kinds[fault] === Kind.error) throw time.errorValue(fault);
    throw time.fault(
      fault,
      "which isn't a period. Use whole numbers, dates, or text such as 2001Q1, 2001M03 or 2001-03-31.",
    );
  }
  return withoutFootnotes(time, rows.subarray(0, count), hasFigures);
}

/** Below the data and apart from them, a footnote's number or a download's date has no figures beside it. */
function withoutFootnotes(time: SheetColumn, rows: Int32Array, hasFigures: (row: number) => boolean): Int32Array {
  const { kinds, values } = time;
  const isFirstOfItsPeriod = (row: number): boolean =>
    rows.find((other) => kinds[other] === kinds[row] && values[other] === values[row]) === row;
  let end = rows.length;
  for (let at = end - 1; at > 0 && at >= rows.length - MOST_FOOTNOTES; at--) {
    if (hasFigures(rows[at]) || !isFirstOfItsPeriod(rows[at])) break;
    if (rows[at] > rows[at - 1] + 1) end = at;
  }
  return rows.subarray(0, end);
}

/** Lists the distinct cells in the given rows, so that each is read only once. */
export function collectTimes(time: SheetColumn, rows: Int32Array, units: Int32Array): TimeColumn {
  const { kinds, values, grid } = time;
  const distinct: (number | string)[] = [];
  const firstRows: number[] = [];
  const cells = new Int32Array(rows.length);

  // Years, counts and dates lie in a narrow band of whole numbers, where a table is much faster than a map.
  const reach = Math.min(2 * rows.length + 1000, 2 ** 20);
  const base = kinds[rows[0]] === Kind.number ? Math.floor(values[rows[0]]) - reach : 0;
  const near = new Int32Array(2 * reach);
  const texts = new Int32Array(grid.texts.length);
  const far = new Map<number, number>();
  const add = (row: number): number => {
    firstRows.push(row);
    return distinct.push(kinds[row] === Kind.text ? grid.texts[values[row]] : values[row]);
  };
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const value = values[row];
    const slot = value - base;
    if (kinds[row] === Kind.text) cells[i] = (texts[value] ||= add(row)) - 1;
    else if (Number.isSafeInteger(value) && slot >= 0 && slot < near.length) cells[i] = (near[slot] ||= add(row)) - 1;
    else {
      if (!far.has(value)) far.set(value, add(row));
      cells[i] = (far.get(value) ?? 0) - 1;
    }
  }
  const describe = (cell: number): string =>
    `${quote(time.text(firstRows[cell]))} (row ${firstRows[cell] + 1} of ${time.range})`;
  return { name: time.name, distinct, units, cells, describe };
}
