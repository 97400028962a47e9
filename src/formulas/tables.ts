import type { Cell, Table } from "../base/cells";
import { joinNotes } from "../base/wording";
import type { Dataset } from "../data/dataset";
import type { TableDeclaration } from "./declaration";

export type Item = readonly [string, Cell];

/** A row by its headers. A further column that is undefined doesn't apply. */
export type Cells = Readonly<Record<string, Cell | undefined>>;

/** A declared table's header, with the further columns that apply. */
export function headerOf({ columns, further = [] }: TableDeclaration, applies: (name: string) => boolean): string[] {
  const note = columns.includes("Note") ? columns.indexOf("Note") : columns.length;
  return [...columns.slice(0, note), ...further.filter(applies), ...columns.slice(note)];
}

/** A declared table from its rows, with the further columns that any of them has. */
export function tableOf(declaration: TableDeclaration, rows: readonly Cells[]): Table {
  const header = headerOf(declaration, (name) => rows.some((row) => row[name] !== undefined));
  return [header, ...rows.map((row) => header.map((name) => row[name] ?? null))];
}

/** Adds any `warning`, and what must be known about the data, to every row's Note. */
export function withDataNotes(table: Table, dataset: Pick<Dataset, "notes">, warning?: string): Table {
  const notes = [...(warning ? [warning] : []), ...dataset.notes()];
  if (notes.length === 0) return table;
  const note = table[0].indexOf("Note");
  for (const row of table.slice(1)) row[note] = joinNotes(String(row[note]), ...notes);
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
