import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { quote } from "../base/wording";
import type { TermTexts } from "./dataset";
import { findHeader } from "./find-header";
import type { Header } from "./header";
import { type Labels, readLabels, readNames } from "./labels";
import { readBlock } from "./numbers";
import { rowsBetween, type SheetColumn } from "./sheet-column";
import { listedColumns } from "./terms/columns";
import { possibleNames } from "./terms/possible-names";
import { endOfWideData, periodColumns } from "./wide-table";

/** A table with a column for each period, and a row (a series) for each unit and variable. */
export interface WideData {
  readonly idNames: readonly string[];
  /** Each unit's id cells, and each variable's name, in order of first appearance. */
  readonly units: readonly (readonly Cell[])[];
  readonly variables?: readonly Cell[];
  /** Ascending. */
  readonly times: readonly Cell[];
  /** For each series, its place in `units` and in `variables`. */
  readonly unitOf: readonly number[];
  readonly variableOf: readonly number[];
  /** For each period, each series' value; NaN is missing. */
  readonly values: readonly Float64Array[];
}

export function readWide(grid: Grid, idTexts: TermTexts, variableName?: string): WideData {
  const header = findHeader(grid, possibleNames([...idTexts, variableName ?? ""]));
  const variable = variableName === undefined ? undefined : header.column(variableName, "variable");
  const ids = idColumns(header, idTexts, variable);
  const periods = periodColumns(header, variable ? [...ids, variable] : ids);
  const figures = periods.map(({ column }) => column);

  const top = header.row + 1;
  const isSeries = (row: number): boolean =>
    (variable ? [variable] : ids).some((column) => !column.isBlank(row)) ||
    figures.some((column) => column.hasNumber(row));
  const isHeaderAgain = (row: number): boolean => [...ids, ...figures].every((column) => column.repeatsHeader(row));
  const rows = rowsBetween(top, endOfWideData(header, figures)).filter((row) => isSeries(row) && !isHeaderAgain(row));
  const variables = variable && readNames(variable, rows);
  const group = (read: typeof readLabels): Series =>
    groupSeries(
      rows,
      ids,
      ids.map((id) => read(id, rows, top)),
      variables,
    );
  // Blank ids below a name are merged cells, unless reading them so repeats a series.
  const filled = group(readLabels);
  const series = filled.repeat ? group(readNames) : filled;
  if (series.repeat) throw repeatedSeries(series.repeat, ids, variable);
  if (series.rows.length === 0) {
    throw new InputError(
      `No row below the header has both ${quote(ids[0].name)} and figures. Extend the range to the data.`,
    );
  }
  const unnamed = series.variableOf.indexOf(-1);
  if (variable && unnamed >= 0) {
    throw new InputError(
      `Row ${series.rows[unnamed] + 1} of the range has no name in ${quote(variable.name)}. Fill it in, or remove the row.`,
    );
  }

  const used = [...new Set(series.variableOf)];
  const places = new Map(used.map((code, place) => [code, place]));
  return {
    idNames: ids.map(({ name }) => name),
    units: series.units,
    variables: variable && variables && used.map((code) => variable.cell(variables.firstRows[code])),
    times: periods.map(({ time }) => time),
    unitOf: series.unitOf,
    variableOf: series.variableOf.map((code) => places.get(code) ?? 0),
    values: readBlock(figures, Int32Array.from(series.rows)),
  };
}

function idColumns(header: Header, texts: TermTexts, variable?: SheetColumn): SheetColumn[] {
  const ids = [...new Set(listedColumns(texts, "ids", header))];
  if (ids.length === 0)
    throw new InputError(`"ids" takes headers, and has none. List the columns that identify a unit.`);
  if (!variable || !ids.includes(variable)) return ids;
  throw new InputError(`"ids" and "variable" both name ${quote(variable.name)}. Remove it from one of them.`);
}

interface Series {
  readonly rows: number[];
  readonly units: Cell[][];
  readonly unitOf: number[];
  readonly variableOf: number[];
  /** The first two rows that have the same ids and variable. */
  readonly repeat?: readonly [number, number];
}

function groupSeries(
  rows: Int32Array,
  ids: readonly SheetColumn[],
  labels: readonly Labels[],
  variables?: Labels,
): Series {
  const series: Series = { rows: [], units: [], unitOf: [], variableOf: [] };
  const unitByCodes = new Map<string, number>();
  const rowBySeries = new Map<number, number>();
  for (const [i, row] of rows.entries()) {
    const codes = labels.map((label) => label.codes[i]);
    if (codes.every((code) => code < 0)) continue;
    const idCell = (code: number, id: number): Cell => (code < 0 ? "" : ids[id].cell(labels[id].firstRows[code]));
    const unit = unitByCodes.get(codes.join()) ?? series.units.push(codes.map(idCell)) - 1;
    unitByCodes.set(codes.join(), unit);

    const variable = variables?.codes[i] ?? 0;
    const key = unit * (rows.length + 1) + variable;
    const earlier = rowBySeries.get(key);
    if (earlier !== undefined) return { ...series, repeat: [earlier, row] };
    rowBySeries.set(key, row);
    series.rows.push(row);
    series.unitOf.push(unit);
    series.variableOf.push(variable);
  }
  return series;
}

function repeatedSeries(
  [first, second]: readonly [number, number],
  ids: readonly SheetColumn[],
  variable?: SheetColumn,
): InputError {
  const names = (variable ? [...ids, variable] : ids).map((column) => quote(column.text(first))).join(", ");
  const remedy = variable
    ? `add a column that tells them apart to "ids"`
    : `name the column that tells them apart as "variable"`;
  return new InputError(
    `There are two rows for ${names}: rows ${first + 1} and ${second + 1} of the range. Remove one, or ${remedy}.`,
  );
}
