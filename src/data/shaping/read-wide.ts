import type { Cell } from "../../base/cells";
import type { Grid } from "../../base/grid";
import { readBlock } from "../numbers/read-numbers";
import { groupSeries, type SeriesGroups } from "./series";
import { findSeriesColumns, type SeriesRequest, seriesRowsKept } from "./series-columns";
import { rowsBetween } from "../sheet-column";
import { endOfWideData, periodColumns } from "./wide-table";

/** A table with a column for each period, and a row (a series) for each unit and variable. */
export interface WideData extends SeriesGroups {
  readonly idNames: readonly string[];
  /** Ascending. */
  readonly times: readonly Cell[];
  /** For each period, each series' value; NaN is missing. */
  readonly values: readonly Float64Array[];
}

export function readWide(grid: Grid, request: SeriesRequest): WideData {
  const columns = findSeriesColumns(grid, request);
  const { header, own, ids, variables } = columns;
  const keys = [...ids, ...variables];
  const periods = periodColumns(header, keys);
  const figures = periods.map(({ column }) => column);

  const top = header.end;
  const isSeries = (row: number): boolean =>
    (variables.length > 0 ? variables : ids).some((column) => !column.isBlank(row)) ||
    figures.some((column) => column.hasNumber(row));
  const isHeaderAgain = (row: number): boolean => [...ids, ...figures].every((column) => column.repeatsHeader(row));
  const rows = rowsBetween(top, endOfWideData(own, figures)).filter((row) => isSeries(row) && !isHeaderAgain(row));
  const series = groupSeries({ header, ids, variables, figures }, seriesRowsKept(columns, rows, request.exclude));
  return {
    ...series,
    idNames: ids.map(({ name }) => name),
    times: periods.map(({ time }) => time),
    values: readBlock(figures, series.rows),
  };
}
