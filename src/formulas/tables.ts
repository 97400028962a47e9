import type { Cell, Table } from "../base/cells";
import { joinNotes } from "../base/wording";
import type { Dataset } from "../data/dataset";

export type Item = readonly [string, Cell];

/** A table whose last column is Note, with any `warning` and what must be known about the data added to every row. */
export function withDataNotes(table: Table, dataset: Dataset, warning?: string): Table {
  const notes = [...(warning ? [warning] : []), ...dataset.notes()];
  if (notes.length === 0) return table;
  const last = table[0].length - 1;
  for (const row of table.slice(1)) row[last] = joinNotes(String(row[last]), ...notes);
  return table;
}

/** The `summary` table: the settings, the fit, then how the data was read, and any notes. */
export function summaryOf(items: readonly Item[], dataset: Dataset, notes: readonly string[] = []): Table {
  const note = joinNotes(...notes, ...dataset.notes());
  return [
    ["Item", "Value"],
    ...[...items, ...dataset.facts()].map((item) => [...item]),
    ...(note ? [["Note", note]] : []),
  ];
}

/** The `covariance` table: `Term`, then a column for each term. */
export function covarianceOf(labels: readonly string[], entry: (row: number, column: number) => number): Table {
  return [
    ["Term", ...labels],
    ...labels.map((label, row) => [label, ...labels.map((_, column) => entry(row, column))]),
  ];
}
