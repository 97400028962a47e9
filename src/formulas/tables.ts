import type { Cell, Table } from "../base/cells";
import type { Dataset } from "../data/dataset";
import { allNotes, type Notes } from "../notes/note";
import type { TableDeclaration } from "./declaration";

/** A cell before its table is finished, when a Note is still data. */
export type DraftCell = Cell | Notes;
export type Draft = DraftCell[][];

export type Item = readonly [string, Cell];

/** A row by its headers. A further column that is undefined doesn't apply. */
export type Cells = Readonly<Record<string, DraftCell | undefined>>;

/** A declared table's header, with the further columns that apply. */
export function headerOf({ columns, further = [] }: TableDeclaration, applies: (name: string) => boolean): string[] {
  const note = columns.includes("Note") ? columns.indexOf("Note") : columns.length;
  return [...columns.slice(0, note), ...further.filter(applies), ...columns.slice(note)];
}

/** A declared table from its rows, with the further columns that any of them has. */
export function tableOf(declaration: TableDeclaration, rows: readonly Cells[]): Draft {
  const header = headerOf(declaration, (name) => rows.some((row) => row[name] !== undefined));
  return [header, ...rows.map((row) => header.map((name) => row[name] ?? null))];
}

/** Adds any `warnings`, and what must be known about the data, to every row's Note. */
export function withDataNotes(table: Draft, dataset: Pick<Dataset, "notes">, warnings: Notes = []): Draft {
  const shared = allNotes(warnings, dataset.notes());
  if (shared.length === 0) return table;
  const column = table[0].indexOf("Note");
  for (const row of table.slice(1)) {
    const own = row[column] as Notes;
    row[column] = own.length > 0 ? allNotes(own, shared) : shared;
  }
  return table;
}

/** The figures that apply, as items. */
export function itemsFrom(figures: Readonly<Record<string, number | undefined>>): Item[] {
  return Object.entries(figures).filter((item): item is [string, number] => item[1] !== undefined);
}

/** An `Item, Value` table, which ends with any notes. */
export function itemsTable(items: readonly Item[], notes: Notes): Draft {
  return [["Item", "Value"], ...items.map((item) => [...item]), ...(notes.length > 0 ? [["Note", notes]] : [])];
}

/** The `summary` table: the settings, the fit, then how the data was read, and any notes. */
export function summaryOf(items: readonly Item[], dataset: Dataset, notes: Notes = []): Draft {
  return itemsTable([...items, ...dataset.facts()], allNotes(notes, dataset.notes()));
}

/** The `covariance` table: `Term`, then a column for each term. */
export function covarianceOf(labels: readonly string[], entry: (row: number, column: number) => number): Table {
  return [
    ["Term", ...labels],
    ...labels.map((label, row) => [label, ...labels.map((_, column) => entry(row, column))]),
  ];
}
