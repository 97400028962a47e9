import type { Cell, Table } from "../base/cells";
import { InputError } from "../base/errors";
import { type Grid, Kind } from "../base/grid";
import { countOf } from "../base/wording";
import type { Frequency } from "./time/frequency";
import { looksLikeCode } from "./numbers/missing-codes";
import { isMissingMarker } from "./numbers/number-text";
import { numbersAsWritten, readNumbers } from "./numbers/read-numbers";
import type { PanelIndex } from "./panel";
import { arrange, type Arrangement } from "./rows/arrange";
import { refuseDuplicates } from "./rows/duplicate-rows";
import { emptyWeekendsNote } from "./rows/weekends";
import { endOfNumbers, rowsBetween, SheetColumn } from "./sheet-column";
import { isYear } from "./time/calendar";
import { rowsWithPeriods } from "./time/cells";
import { isPeriod, readPeriodText } from "./time/period-text";
import { joinYearAndPart } from "./time/year-and-part";

/** The arguments of a column function. */
export interface PlainRequest {
  readonly values: Grid;
  readonly unit?: Grid;
  /** In place of `unit`. */
  readonly groups?: Grid;
  readonly time?: Grid;
  /** `consecutive` suits a function that needs only the order of the periods. */
  readonly frequency?: Frequency;
  /** The rows belong to many units that aren't named, so periods repeat. */
  readonly pooled?: boolean;
  /** A number that is being looked for, and so stays a number even if it is a code such as −999. */
  readonly value?: number;
}

/** Plain columns, sorted into a panel. Rows without a unit or a period are left out. */
export interface PlainColumns {
  readonly index: PanelIndex;
  /** One for each column of `values`, in the order of `index`; NaN is missing. Never written to. */
  readonly columns: readonly Float64Array[];
  /** For messages: each column's header, or "values". */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  readonly arrangement: Arrangement;
  timeCell(row: number): Cell;
  /** Results in the order of `index`, lined up with the input's rows. `headers` replace the input's, if it has any. */
  toTable(results: readonly Float64Array[], headers?: readonly Cell[]): Table;
}

export function readPlainColumns(request: PlainRequest): PlainColumns {
  const grid = request.values;
  const unit = keyColumn(request.groups ?? request.unit, request.groups ? "groups" : "unit", grid);
  const untitledTime = keyColumn(request.time, "time", grid);
  const untitled = Array.from({ length: grid.columns }, (_, place) => new SheetColumn(grid, place, "values"));
  const top = firstDataRow(untitled, unit, untitledTime);
  const titled = (column: SheetColumn): SheetColumn => {
    const fallback = column.grid.columns > 1 ? `${column.name} ${column.place + 1}` : column.name;
    return new SheetColumn(column.grid, column.place, (top > 0 && column.text(top - 1).trim()) || fallback);
  };
  const values = untitled.map(titled);
  const time =
    untitledTime &&
    (untitledTime.grid.columns === 1
      ? titled(untitledTime)
      : joinYearAndPart(titled(untitledTime), titled(new SheetColumn(untitledTime.grid, 1, "time")), top));

  const keys = { unit: unit && titled(unit), time, top, frequency: request.frequency };
  const read = (rows: Int32Array): { arrangement: Arrangement; columns: Float64Array[] } => {
    const arrangement = arrange(keys, rows);
    if (!request.pooled) refuseDuplicates(arrangement, keys);
    const stray = arrangement.notes.find(({ code }) => code === "strayPeriod");
    if (stray) throw new InputError(`${stray.text} If it is real, clear that cell to leave its row out.`, "time");
    const isSought = request.value !== undefined && looksLikeCode(request.value);
    const { source } = arrangement;
    return { arrangement, columns: values.map((own) => (isSought ? numbersAsWritten : readNumbers)(own, source)) };
  };
  const rows = time ? rowsWithPeriods(time, top, values, unit) : rowsBetween(top, endOfData(values, top, unit));
  const all = read(rows);
  // There is no "exclude" here, so days without any value are left out where that makes a calendar of working days.
  const hasEmptyWeekends = (column: SheetColumn, at: number): boolean =>
    emptyWeekendsNote(keys, all.arrangement, column, all.columns[at])?.code === "emptyWeekends";
  const { arrangement, columns } =
    time && !request.frequency && values.every(hasEmptyWeekends) ? read(onDaysWithValues(rows, time, values)) : all;
  const { index, source } = arrangement;
  return {
    index,
    columns,
    names: values.map(({ name }) => name),
    hasHeader: top > 0,
    arrangement,
    timeCell: (row) => time?.cell(source[row]) ?? index.period[row] + 1,
    toTable(results, headers = values.map((column) => (top > 0 ? (column.cell(top - 1) ?? "") : ""))) {
      const table: Table = new Array(grid.rows);
      source.forEach((own, row) => (table[own] = results.map((result) => result[row])));
      for (let row = 0; row < grid.rows; row++) {
        table[row] ??= row === top - 1 ? [...headers] : results.map(() => (row < top ? "" : null));
      }
      return table;
    },
  };
}

function onDaysWithValues(rows: Int32Array, time: SheetColumn, values: readonly SheetColumn[]): Int32Array {
  const filled = rows.filter((row) => values.some((column) => column.hasNumber(row)));
  const days = new Set(Array.from(filled, (row) => time.cell(row)));
  return rows.filter((row) => days.has(time.cell(row)));
}

function keyColumn(grid: Grid | undefined, role: string, values: Grid): SheetColumn | undefined {
  if (!grid) return undefined;
  if (grid.columns > (role === "time" ? 2 : 1)) {
    const pair = role === "time" ? ", or the years with their quarters or months" : "";
    throw new InputError(
      `"${role}" must be one column, but it is ${grid.columns} columns wide. Select a single column${pair}.`,
      role,
    );
  }
  if (grid.rows === values.rows) return new SheetColumn(grid, 0, role);
  const advice =
    grid.rows === 1
      ? "Give the column's cells, not its name."
      : "Select the same rows in both, with the header in both or in neither.";
  throw new InputError(
    `"values" has ${countOf(values.rows, "row")} and "${role}" has ${countOf(grid.rows, "row")}, ` +
      `but they must be the same length. ${advice}`,
    "values",
  );
}

const hasWords = (column: SheetColumn, row: number): boolean =>
  column.kinds[row] === Kind.text && !isMissingMarker(column.text(row)) && !column.hasNumber(row);

/** The row below the header; 0 without one. Words in the first row are a header, or a title if another follows. */
function firstDataRow(values: readonly SheetColumn[], unit?: SheetColumn, time?: SheetColumn): number {
  const hasPeriod = (row: number): boolean => !!time && !time.isBlank(row) && isPeriod(readPeriodText(time.text(row)));
  const isWorded = (row: number): boolean => values.some((column) => hasWords(column, row));
  // Where a column is headed by a year, only the time column's header gives that away.
  const headsTime = !!time && hasWords(time, 0) && !/\d/.test(time.text(0));
  let header = isWorded(0) || (headsTime && values.every((column) => isYear(Number(column.text(0))))) ? 0 : -1;
  for (let row = header + 1; row < values[0].kinds.length; row++) {
    if (hasPeriod(row) || values.some((column) => column.hasNumber(row))) break;
    if (!isWorded(row)) continue;
    // Words beside a unit that goes on, or straight below a header, are a fault in the data.
    const isHeader = time ? true : unit ? !recurs(unit, row) : header < row - 1;
    if (!isHeader) break;
    header = row;
  }
  return header + 1;
}

/** Whether a row's name appears again further down, as a header's doesn't. */
function recurs({ kinds, values }: SheetColumn, row: number): boolean {
  return values.some((value, other) => other > row && value === values[row] && kinds[other] === kinds[row]);
}

/** Without a time column: past the last number or name, and the blanks after it unless they outnumber the data. */
function endOfData(values: readonly SheetColumn[], top: number, unit?: SheetColumn): number {
  const size = values[0].kinds.length;
  let end = endOfNumbers(values, top);
  if (unit) for (let row = size - 1; row >= end; row--) if (!unit.isBlank(row)) end = row + 1;
  if (size - end > end - top) return end;
  while (end < size && !values.some((column) => hasWords(column, end))) end++;
  return end;
}
