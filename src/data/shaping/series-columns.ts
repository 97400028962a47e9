import { InputError } from "../../base/errors";
import type { Grid } from "../../base/grid";
import { quote } from "../../base/wording";
import type { TermTexts } from "../dataset";
import { findHeader } from "../header/find-header";
import type { Header } from "../header/header";
import { unpackHeader } from "../header/packed-header";
import { rowsNotExcluded } from "../rows/exclude";
import type { SheetColumn } from "../sheet-column";
import { listedColumns } from "../terms/columns";
import { possibleNames } from "../terms/possible-names";
import { isPeriodCell } from "./period-dates";

/** What a formula says about a table whose rows are known by ids and a variable. */
export interface SeriesRequest {
  readonly ids: TermTexts;
  readonly variable: TermTexts;
  readonly value?: string;
  readonly exclude?: TermTexts;
}

export interface SeriesColumns {
  /** With a column for each packed name. */
  readonly header: Header;
  /** With only the range's own columns. */
  readonly own: Header;
  readonly ids: readonly SheetColumn[];
  readonly variables: readonly SheetColumn[];
}

export function findSeriesColumns(grid: Grid, { ids: idTexts, variable, value = "" }: SeriesRequest): SeriesColumns {
  const keys = [...idTexts, ...variable];
  const own = findHeader(grid, possibleNames([...keys, value]), undefined, possibleNames(keys));
  const header = unpackHeader(own);
  const ids = distinctColumns(idTexts, "ids", header);
  const variables = variable.length > 0 ? distinctColumns(variable, "variable", header) : [];
  const shared = ids.find((column) => variables.includes(column));
  if (shared)
    throw new InputError(`"ids" and "variable" both name ${quote(shared.name)}. Remove it from one of them.`, "ids");
  return { header, own, ids, variables };
}

/** The columns in a list of headers and spans, each once. There is at least one. */
export function distinctColumns(texts: TermTexts, role: string, header: Header): SheetColumn[] {
  const columns = [...new Set(listedColumns(texts, role, header))];
  if (columns.length > 0) return columns;
  throw new InputError(`"${role}" takes headers, and has none. List columns, as "a, b" or "a:c".`, role);
}

/** The rows that `exclude` leaves. An id that holds periods as text may be compared with one. */
export function seriesRowsKept({ header, ids }: SeriesColumns, rows: Int32Array, exclude?: TermTexts): Int32Array {
  if (!exclude) return rows;
  const holdsPeriods = (id: SheetColumn): boolean =>
    rows.length > 0 &&
    !id.hasNumber(rows[0]) &&
    [...new Set(Array.from(rows, (row) => id.cell(row)))].every(isPeriodCell);
  const time = ids.find(holdsPeriods);
  return rowsNotExcluded({ header, rows, top: header.end, time, unit: ids.find((id) => id !== time) }, { exclude });
}
