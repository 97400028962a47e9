import { InputError } from "../../base/errors";
import type { Grid } from "../../base/grid";
import { quote } from "../../base/wording";
import { allNotes, type Notes } from "../../notes/note";
import { dashesForZero, refuseDashes } from "../numbers/dashes";
import { numbersAsWritten } from "../numbers/read-numbers";
import { rowsBetween } from "../sheet-column";
import { holdsText } from "../terms/sheet-rows";
import { carriedCells, type CarriedColumn, carriedNumbers } from "./carried-column";
import { groupSeries, notesOnSeries, type SeriesGroups } from "./series";
import { findSeriesColumns, type SeriesRequest, seriesRowsKept } from "./series-columns";
import { endOfWideData } from "./wide-table";

/** A table with a row for each single value, as the OECD and Eurostat publish them. */
export interface LongData extends SeriesGroups {
  readonly idNames: readonly string[];
  readonly values: CarriedColumn;
  readonly notes: Notes;
}

export function readLong(grid: Grid, request: SeriesRequest & { readonly value: string }): LongData {
  const columns = findSeriesColumns(grid, request);
  const { header, own, ids, variables } = columns;
  const value = header.column(request.value, "value");
  if (ids.includes(value) || variables.includes(value)) {
    const other = ids.includes(value) ? "ids" : "variable";
    throw new InputError(
      `"${other}" and "value" both name ${quote(value.name)}. Name the column of figures only as "value".`,
      other,
    );
  }

  const top = header.end;
  const isRecord = (row: number): boolean =>
    value.hasNumber(row) || (variables.some((column) => !column.isBlank(row)) && !value.repeatsHeader(row));
  const isText = holdsText(value, top);
  const end = isText
    ? (rowsBetween(top, grid.rows)
        .filter((row) => !value.isBlank(row))
        .at(-1) ?? top) + 1
    : endOfWideData(own, [value]);
  const candidates = rowsBetween(top, end).filter(isRecord);
  const kept = seriesRowsKept(columns, candidates, request.exclude);
  const keys = { header, ids, variables, figures: [value], takesSeveralVariables: true };
  const series = groupSeries(keys, kept);
  // Only the model that reads one variable can tell a code such as −99 from its values.
  const numbers = isText ? undefined : numbersAsWritten(value, series.rows);
  const dashes = numbers && dashesForZero([value], series.rows, [numbers]);
  refuseDashes(dashes);
  return {
    ...series,
    idNames: ids.map(({ name }) => name),
    values: numbers ? carriedNumbers(numbers) : carriedCells(value, series.rows),
    notes: allNotes(notesOnSeries(keys, series, { top, candidates, kept }), dashes?.note),
  };
}
