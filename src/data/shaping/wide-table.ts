import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import { isPeriodCell } from "./period-dates";
import { endOfNumbers, type SheetColumn } from "../sheet-column";
import { isYear } from "../time/calendar";
import { axisOfCells } from "../time/choose-axis";
import { readPeriodText } from "../time/period-text";

/** A column of a wide table. `time` is a number for a year, and otherwise its header cell. */
export interface PeriodColumn {
  readonly column: SheetColumn;
  readonly time: Cell;
}

/** The columns whose headers read as periods, as they stand. */
export function headedByPeriods(header: Header, others: readonly SheetColumn[] = []): SheetColumn[] {
  const columns = header.columns.filter((column) => !others.includes(column) && isPeriodCell(column.cell(header.row)));
  // Beside years, M2 is money and not a month.
  const isNumbered = ({ name }: SheetColumn): boolean =>
    /^\p{L}/u.test(name) && typeof readPeriodText(name) === "number";
  return columns.every(isNumbered) ? columns : columns.filter((column) => !isNumbered(column));
}

/** The same in order of time. */
export function periodColumns(header: Header, others: readonly SheetColumn[]): PeriodColumn[] {
  const columns = headedByPeriods(header, others);
  if (columns.length === 0) {
    throw new InputError(
      `No header in row ${header.row + 1} of the range reads as a period, such as 2001, 2001Q1 or 2001 [YR2001]. ` +
        `Extend the range to those columns. For a table with a time column and a column for each unit, use ` +
        `PANEL.STACK; with a row for each unit and period, it is in long form already.`,
    );
  }
  const cells = columns.map((column) => column.cell(header.row)).filter(isPeriodCell);
  const { markOf } = axisOfCells("Time", cells, "consecutive");
  const ordered: PeriodColumn[] = [];
  columns.forEach((column, at) => {
    const twin = ordered[markOf[at]]?.column;
    if (twin) {
      throw new InputError(
        `Columns ${twin.place + 1} and ${column.place + 1} of the range are both for ${quote(column.name)}. Remove or rename one.`,
      );
    }
    ordered[markOf[at]] = { column, time: yearIn(column.name) ?? cells[at] };
  });
  return ordered;
}

function yearIn(text: string): number | undefined {
  const read = readPeriodText(text);
  if (typeof read === "number") return isYear(read) ? read : undefined;
  return read.length === 1 && read[0].grain === "year" && !read[0].style ? read[0].tick : undefined;
}

/** The row after the data. Series without any figure may close it; a note fills only one cell, or follows a blank row. */
export function endOfWideData(header: Header, periods: readonly SheetColumn[]): number {
  let end = endOfNumbers(periods, header.row + 1);
  while (end < header.grid.rows && header.columns.filter((column) => !column.isBlank(end)).length > 1) end++;
  return end;
}
