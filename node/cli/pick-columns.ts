import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { toGrid } from "../../src/base/grid";
import { rowsAboveData } from "../../src/data/header/code-rows";
import { findHeader } from "../../src/data/header/find-header";
import type { Header } from "../../src/data/header/header";
import { rowsBetween } from "../../src/data/sheet-column";
import { listedColumns } from "../../src/data/terms/columns";
import { possibleNames } from "../../src/data/terms/possible-names";
import { unnamedTimeColumns } from "../../src/data/rows/unnamed-time";

/** The columns that `list` names, as a formula would name them: `a`, `a, b`, `a:c` or `[Sales, net]`. */
export function pickColumns(rows: InputCell[][], list: string, file: string): { names: string[]; body: InputCell[][] } {
  const role = `${file}[…]`;
  const header = findHeader(toGrid(rows), possibleNames([list]), file);
  const columns = listedColumns([list], role, header);
  if (columns.length === 0) throw new InputError(`${file}[] names no column. Put a header between the brackets.`);
  return {
    names: columns.map(({ name }) => name),
    body: rows.slice(startOfData(header)).map((row) => columns.map(({ place }) => row[place])),
  };
}

/** Below any rows of codes, which a column by itself wouldn't give away. It is the same whichever columns are picked. */
function startOfData(header: Header): number {
  const rows = rowsBetween(header.end, header.grid.rows);
  const calendars = unnamedTimeColumns(header, rows, []);
  const labelled = rowsAboveData(header, rows, header.columns, { calendars }).filter(({ label }) => label !== "");
  return Math.max(header.end, ...labelled.map(({ row }) => row + 1));
}
