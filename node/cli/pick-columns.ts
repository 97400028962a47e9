import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { toGrid } from "../../src/base/grid";
import { findHeader } from "../../src/data/find-header";
import { listedColumns } from "../../src/data/terms/columns";
import { possibleNames } from "../../src/data/terms/possible-names";

/** The columns that `list` names, as a formula would name them: `a`, `a, b`, `a:c` or `[Sales, net]`. */
export function pickColumns(rows: InputCell[][], list: string, file: string): { names: string[]; body: InputCell[][] } {
  const role = `${file}[…]`;
  const header = findHeader(toGrid(rows), possibleNames([list]), file);
  const columns = listedColumns([list], role, header);
  if (columns.length === 0) throw new InputError(`${file}[] names no column. Put a header between the brackets.`);
  return {
    names: columns.map(({ name }) => name),
    body: rows.slice(header.row + 1).map((row) => columns.map(({ place }) => row[place])),
  };
}
