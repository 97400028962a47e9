import { Kind } from "../../base/grid";
import type { Header } from "./header";
import { looseKey } from "../names";
import { isMissingMarker } from "../numbers/number-text";
import { isPeriodCell } from "../shaping/period-dates";
import type { SheetColumn } from "../sheet-column";

const MOST_CODE_ROWS = 30;

/** How publishers label rows of transformation codes, series numbers and the like. */
const CODE_LABEL =
  /:$|^(t?codes?|transform(ation)?s?|factors?|units?|unitmultiplier|scale|decimals|weights?|id|idbank|numero|series(id|start|end)|no\.obs|collectionmonth|(last|next)(update|release)|releasedate|miseajour)$/;

/** Whether a label, such as "Transform:", says that its row describes the series. */
export const isCodeLabel = (text: string): boolean => CODE_LABEL.test(looseKey(text)) && !isMissingMarker(text);

/**
 * The rows from `top` that stand above the first period and describe the series, as FRED-MD's transformation codes do.
 * A label that we don't know may be a mistyped period, so it must have no digits, only whole numbers beside it, and
 * no unit of the data.
 */
export function codeRows(
  time: SheetColumn,
  top: number,
  figures: readonly SheetColumn[],
  unit?: SheetColumn,
): number[] {
  // Without a header, a word at the top of the time column shows that the columns are out of line.
  if (top === 0) return [];
  const isWhole = (column: SheetColumn, row: number): boolean =>
    column.kinds[row] === Kind.number
      ? Number.isInteger(column.values[row])
      : !column.hasNumber(row) || /^\d+$/.test(column.text(row).trim());
  const holdsCodes = (row: number): boolean =>
    !/\d/.test(time.text(row)) &&
    figures.every((column) => isWhole(column, row)) &&
    !(unit && !unit.isBlank(row) && unit.text(row) === unit.text(row + 1));

  const rows: number[] = [];
  for (let row = top; row < time.kinds.length && rows.length <= MOST_CODE_ROWS; row++) {
    if (time.isBlank(row)) continue;
    if (isPeriodCell(time.cell(row))) return rows;
    if (time.kinds[row] === Kind.text && (isCodeLabel(time.text(row)) || holdsCodes(row))) rows.push(row);
  }
  return [];
}

export interface CodeRow {
  readonly row: number;
  readonly label: string;
}

interface Keys {
  readonly unit?: SheetColumn;
  readonly time?: SheetColumn;
  /** The columns of periods that a range has where the formula names none. */
  readonly calendars: readonly SheetColumn[];
}

/** The rows of codes below a header. Without `time`, also those of `rows` that are filled but come before any date. */
export function rowsAboveData(
  header: Header,
  rows: Int32Array,
  figures: readonly SheetColumn[],
  keys: Keys,
): CodeRow[] {
  const { unit, time, calendars } = keys;
  const dates = time ?? calendars.at(0);
  const labels = dates ?? header.columns[0];
  const labelled = (row: number): CodeRow => ({ row, label: labels.text(row).trim() });
  if (!dates) {
    const isData = (row: number): boolean => !isCodeLabel(labels.text(row));
    const firstData = rows.subarray(0, MOST_CODE_ROWS).findIndex(isData);
    return labels === unit ? [] : [...rows.subarray(0, Math.max(firstData, 0))].map(labelled);
  }
  const codes = codeRows(dates, header.end, figures, unit);
  if (time) return codes.map(labelled);
  const firstDated = rows.findIndex((row) => isPeriodCell(dates.cell(row)));
  const isUndated = (row: number): boolean => dates.isBlank(row) && figures.some((column) => !column.isBlank(row));
  const above = [...rows.subarray(0, Math.max(firstDated, 0))];
  return above.filter((row) => codes.includes(row) || isUndated(row)).map(labelled);
}
