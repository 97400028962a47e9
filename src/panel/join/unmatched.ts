import { distance } from "fastest-levenshtein";
import { type Cell, cellText } from "../../base/cells";
import type { KeyedTable } from "../../data/shaping/keyed-table";
import { looseKey } from "../../data/names";
import { placesAmong } from "./match";

/** A unit that only one of two tables has. */
export interface LoneUnit {
  readonly name: Cell;
  readonly rows: number;
  /** The most similar of the other table's lone units; "" if it has none. */
  readonly nearest: Cell;
}

/** Beyond this many pairs, a name is compared only with its neighbours in the alphabet. */
const MOST_COMPARISONS = 500_000;
const LONGEST_NAME = 100;

export function loneUnits(left: KeyedTable, right: KeyedTable): { left: LoneUnit[]; right: LoneUnit[] } {
  if (!right.unit) return { left: [], right: [] };
  const [ours, theirs] = [onlyIn(left, right), onlyIn(right, left)];
  return { left: withNearest(ours, theirs), right: withNearest(theirs, ours) };
}

interface Candidate extends Omit<LoneUnit, "nearest"> {
  readonly key: string;
  readonly words: readonly string[];
}

function onlyIn(table: KeyedTable, other: KeyedTable): Candidate[] {
  const counts = new Int32Array(table.unitCells.length);
  for (const unit of table.units) counts[unit]++;
  const places = placesAmong(table.unitCells, other.unitCells);
  return table.unitCells.flatMap((name, unit) => {
    if (places[unit] >= 0) return [];
    const text = cellText(name).slice(0, LONGEST_NAME);
    const words = text
      .split(/[^\p{L}\p{M}\p{N}]+/u)
      .map(looseKey)
      .filter(Boolean);
    return { name, rows: counts[unit], key: words.join(""), words };
  });
}

function withNearest(names: readonly Candidate[], others: readonly Candidate[]): LoneUnit[] {
  const byKey = (one: Candidate, other: Candidate): number => (one.key < other.key ? -1 : Number(one.key > other.key));
  const sorted = [...others].sort(byKey);
  const reach = Math.max(Math.ceil(MOST_COMPARISONS / names.length), 2);
  const nearest = new Map<Candidate, Cell>();
  let at = 0;
  for (const name of [...names].sort(byKey)) {
    while (at < sorted.length && sorted[at].key < name.key) at++;
    let best = -Infinity;
    for (const other of sorted.slice(Math.max(at - reach, 0), at + reach)) {
      const score = similarity(name, other);
      if (score > best) nearest.set(name, other.name);
      best = Math.max(best, score);
    }
  }
  return names.map((one) => ({ name: one.name, rows: one.rows, nearest: nearest.get(one) ?? "" }));
}

/** The share of the shorter name's words that both have, less the share of letters to edit: Korea is nearer "Korea, Rep." than Kenya. */
function similarity(one: Candidate, other: Candidate): number {
  const shared = one.words.filter((word) => other.words.includes(word)).length;
  return (
    shared / Math.max(Math.min(one.words.length, other.words.length), 1) -
    distance(one.key, other.key) / Math.max(one.key.length, other.key.length, 1)
  );
}
