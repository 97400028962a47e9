import { cellText, recordsOf, type TableRecord } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import type { Result } from "../../src/formulas/result";
import { allNotes, type Note, note, type Notes, textOf } from "../../src/notes/note";

/** "horizon 3", or "horizons 0–2 and 5". */
export function horizonList(horizons: readonly number[]): string {
  const runs: number[][] = [];
  for (const horizon of horizons) {
    const run = runs.at(-1);
    if (run?.[1] === horizon - 1) run[1] = horizon;
    else runs.push([horizon, horizon]);
  }
  const spans = runs.map(([first, last]) =>
    first === last ? `${first}` : `${first}${first < 0 ? " to " : "–"}${last}`,
  );
  return `${horizons.length === 1 ? "horizon" : "horizons"} ${listOf(spans)}`;
}

/** A result's rows by their headers, each with its notes. */
export function notedRows({ table, notes = [] }: Result): NotedRow[] {
  return recordsOf(table).map((cells, row) => ({ cells, notes: notes[row] ?? [] }));
}

export interface NotedRow {
  readonly cells: TableRecord;
  readonly notes: Notes;
}

/** Notes that differ only in their first-stage F, as one that gives its range. */
function merged(notes: Notes): Note {
  if (notes[0].code !== "weakInstruments") return notes[0];
  const sizes = notes.map(({ values }) => Number(values.f));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)].map((size) => size.toFixed(1));
  return note("weakInstruments", { f: least === most ? least : `${least} to ${most}` });
}

/** Each note once. One that only some rows have says at which horizons, and for which responses. */
function notesByHorizon(rows: readonly NotedRow[]): string[] {
  const kinds = new Map<string, { notes: Note[]; rows: NotedRow[] }>();
  for (const row of rows) {
    for (const own of row.notes) {
      const key = own.code === "weakInstruments" ? own.code : own.text;
      const kind = kinds.get(key) ?? { notes: [], rows: [] };
      kinds.set(key, kind);
      kind.notes.push(own);
      kind.rows.push(row);
    }
  }
  const horizonsOf = (own: readonly NotedRow[]): number[] =>
    [...new Set(own.map(({ cells }) => Number(cells.Horizon)))].sort((a, b) => a - b);
  const responsesOf = (own: readonly NotedRow[]): string[] => [
    ...new Set(own.map(({ cells }) => cellText(cells.Response))),
  ];
  const byPlace = new Map<string, Notes>();
  for (const kind of kinds.values()) {
    const [horizons, responses] = [horizonsOf(kind.rows), responsesOf(kind.rows)];
    const of = responses.length < responsesOf(rows).length ? ` of ${listOf(responses)}` : "";
    const place = of || horizons.length < horizonsOf(rows).length ? `At ${horizonList(horizons)}${of}: ` : "";
    byPlace.set(place, [...(byPlace.get(place) ?? []), merged(kind.notes)]);
  }
  return [...byPlace].map(([place, notes]) => place + textOf(notes));
}

/** Each distinct remark in a result's Note column, or in a summary's Note item. */
export function remarksOf(result: Result): string[] {
  if (result.table[0].includes("Horizon")) return notesByHorizon(notedRows(result));
  return [...new Set(result.notes?.flatMap((notes) => (notes?.length ? textOf(notes) : [])))];
}

/** Every note of a result, once. */
export const notesOf = ({ notes = [] }: Result): Notes =>
  allNotes([...new Set(notes.flat())].filter((own) => own !== undefined));
