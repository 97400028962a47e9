import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { toGrid } from "../../src/base/grid";
import { findHeader } from "../../src/data/find-header";
import { parseTerms, possibleNames } from "../../src/data/term-syntax";

/** The columns that `list` names, as a formula would name them: `a`, `a, b`, `a:c` or `[Sales, net]`. */
export function pickColumns(rows: InputCell[][], list: string, file: string): { names: string[]; body: InputCell[][] } {
  const role = `${file}[…]`;
  const header = findHeader(toGrid(rows), possibleNames([list]), file);
  const columns = parseTerms(list, role, (name) => header.has(name)).flatMap((item) => {
    if (item.kind === "column") return [header.column(item.name, role)];
    if (item.kind === "span") return header.span(item.from, item.to, role);
    throw new InputError(`${file}[${list}] holds an operator such as lag or log, but takes only headers. Remove it.`);
  });
  if (columns.length === 0) throw new InputError(`${file}[] names no column. Put a header between the brackets.`);
  return {
    names: columns.map(({ name }) => name),
    body: rows.slice(header.row + 1).map((row) => columns.map(({ place }) => row[place])),
  };
}
