import { cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import type { Grid } from "../../base/grid";
import { allNotes, type Note, type Notes } from "../../notes/note";
import { nameKey } from "../names";
import { readBlock } from "../numbers/read-numbers";
import { secondTableAt } from "../rows/second-table";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import type { Frequency } from "../time/frequency";
import { groupSeries, notesOnSeries, type SeriesGroups } from "./series";
import { findSeriesColumns, type SeriesRequest, seriesRowsKept } from "./series-columns";
import { splitLabels } from "./split-labels";
import { endOfWideData, isFailedRequest, type PeriodColumns, periodColumns } from "./wide-table";

/** A table with a column for each period, and a row (a series) for each unit and variable. */
export interface WideData extends SeriesGroups {
  readonly idNames: readonly string[];
  readonly periods: PeriodColumns;
  /** For each of the periods' columns, each series' value; NaN is missing. */
  readonly values: readonly Float64Array[];
  readonly notes: Notes;
}

export function readWide(grid: Grid, request: SeriesRequest & { readonly frequency?: Frequency }): WideData {
  const columns = findSeriesColumns(grid, request);
  const { header, own, ids, variables } = columns;
  const periods = periodColumns(own, [...ids, ...variables], request.frequency);
  const figures = periods.columns.map(({ column }) => column);

  const isSeries = (row: number): boolean =>
    figures.some((column) => column.hasNumber(row)) ||
    ((variables.length > 0 ? variables : ids).some((column) => !column.isBlank(row)) &&
      !ids.some((id) => isFailedRequest(id.text(row))));
  const repeatsHeading = (row: number, among: readonly SheetColumn[]): boolean =>
    own.heading.levels.some(
      (level) =>
        level.row < top && among.every((column) => nameKey(column.text(row)) === nameKey(column.text(level.row))),
    );
  const isHeaderAgain = (row: number): boolean => repeatsHeading(row, [...ids, ...figures]);
  const top = periods.top + Number(numbersColumns(periods.top, ids[0], figures));
  const all = rowsBetween(top, endOfWideData(own, figures));
  const rows = all.filter((row) => isSeries(row) && !isHeaderAgain(row));
  const otherHeader = rows.find(
    (row) => ids.every((id) => id.repeatsHeader(row)) && figures.some((one) => !one.isBlank(row)),
  );
  if (otherHeader !== undefined) throw new InputError(secondTableAt(otherHeader));

  const keys = { header, ids, variables, figures, takesSeveralVariables: false };
  const kept = seriesRowsKept(columns, rows, request.exclude);
  const series = groupSeries(keys, kept);
  const notes: Note[] = [];
  const values = readBlock(figures, series.rows, notes);
  const leftOut = notesOnSeries(
    keys,
    series,
    { top, candidates: all.filter((row) => isSeries(row)), kept },
    periods.otherFrequency,
  );
  return {
    ...series,
    idNames: ids.map(({ name }) => name),
    periods,
    values,
    notes: allNotes(periods.note, leftOut, notes),
  };
}

/** The same series, where the one id names each row's variable too. */
export function splitSeries(wide: WideData, pattern: string): WideData {
  if (wide.idNames.length > 1 || wide.variables.some((name) => name !== "")) {
    throw new InputError(
      `"split" takes the units and the variables from one column. Name that alone in "ids", and leave "variable" blank.`,
      "split",
    );
  }
  const { units, variables, unitOf, variableOf } = splitLabels(
    wide.units.map(([label]) => cellText(label)),
    pattern,
  );
  return {
    ...wide,
    units: units.map((unit) => [unit]),
    variables,
    unitOf: wide.unitOf.map((label) => unitOf[label]),
    variableOf: wide.unitOf.map((label) => variableOf[label]),
  };
}

/** Whether a row only numbers the columns, as 1, 2, 3 or (1), (2), (3) do in printed tables. */
function numbersColumns(row: number, id: SheetColumn, figures: readonly SheetColumn[]): boolean {
  const offset = (column: SheetColumn): number => Number(/^\(?(\d+)\)?$/.exec(column.text(row))?.[1]) - column.place;
  return figures.length > 1 && !id.hasNumber(row + 1) && figures.every((column) => offset(column) === offset(id));
}
