import { cellText, recordsOf, type Table, type TableRecord } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import { itemsOf } from "./tables";

/** "horizon 3", or "horizons 0–2 and 5". */
export function horizonList(horizons: readonly number[]): string {
  const runs: number[][] = [];
  for (const horizon of horizons) {
    const run = runs.at(-1);
    if (run?.[1] === horizon - 1) run[1] = horizon;
    else runs.push([horizon, horizon]);
  }
  const spans = runs.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
  return `${horizons.length === 1 ? "horizon" : "horizons"} ${listOf(spans)}`;
}

const FIRST_STAGE_F = /(?<lead>first-stage F is )(?<size>\d+\.\d)/;

export const hasWeakInstruments = ({ Note }: TableRecord): boolean => FIRST_STAGE_F.test(cellText(Note));

/** Sentences that differ only in their first-stage F, as one that gives its range. */
function merged(sentences: readonly string[]): string {
  const sizes = sentences.map((sentence) => Number(FIRST_STAGE_F.exec(sentence)?.groups?.size));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)].map((size) => size.toFixed(1));
  return least === most ? sentences[0] : sentences[0].replace(FIRST_STAGE_F, `$<lead>${least} to ${most}`);
}

/** Each sentence once. One that only some rows have says at which horizons, and for which responses. */
function notesByHorizon(rows: readonly TableRecord[]): string[] {
  const kinds = new Map<string, { sentences: Set<string>; rows: TableRecord[] }>();
  for (const row of rows) {
    for (const sentence of cellText(row.Note)
      .replaceAll(/\. (?=[A-Z"])/g, ".\n")
      .split("\n")
      .filter(Boolean)) {
      const key = sentence.replace(FIRST_STAGE_F, "");
      const kind = kinds.get(key) ?? { sentences: new Set(), rows: [] };
      kinds.set(key, kind);
      kind.sentences.add(sentence);
      kind.rows.push(row);
    }
  }
  const distinct = <T>(own: readonly TableRecord[], read: (row: TableRecord) => T): T[] => [...new Set(own.map(read))];
  const horizonsOf = (own: readonly TableRecord[]): number[] =>
    distinct(own, (row) => Number(row.Horizon)).sort((a, b) => a - b);
  const responsesOf = (own: readonly TableRecord[]): string[] => distinct(own, (row) => cellText(row.Response));
  const byPlace = new Map<string, string[]>();
  for (const kind of kinds.values()) {
    const [horizons, responses] = [horizonsOf(kind.rows), responsesOf(kind.rows)];
    const of = responses.length < responsesOf(rows).length ? ` of ${listOf(responses)}` : "";
    const place = of || horizons.length < horizonsOf(rows).length ? `At ${horizonList(horizons)}${of}: ` : "";
    byPlace.set(place, [...(byPlace.get(place) ?? []), merged([...kind.sentences])]);
  }
  return [...byPlace].map(([place, sentences]) => place + sentences.join(" "));
}

/** Each distinct remark in a result's Note column, or in a summary's Note item. */
export function notesOf(table: Table): string[] {
  const [header] = table;
  const column = header.indexOf("Note");
  if (column >= 0 && header.includes("Horizon")) return notesByHorizon(recordsOf(table));
  const cells =
    header[0] === "Item" ? [itemsOf(table).Note] : column < 0 ? [] : table.slice(1).map((row) => row[column]);
  return [...new Set(cells.map(cellText))].filter((note) => note !== "");
}
