import type { Table } from "../base/cells";
import type { SettingsStore } from "./types";
import { openStore, type StoredFormat, withStore } from "./versioned-store";

export const SETTINGS_KEY = "panelsheet.results";
/** Excel is reported to fail from about 1 MB of settings, and escaping adds to this. */
export const MOST_SAVED_CHARACTERS = 250_000;
/** Excel holds back its answers while a cell is being edited. After this long we compute instead. */
const LOAD_TIMEOUT_MS = 5000;

interface Entry {
  /** `Inputs.key`: a hash of the function, its method's version and every argument. */
  readonly key: string;
  readonly table: Table;
}

const FORMAT: StoredFormat<{ entries: Entry[] }> = {
  key: SETTINGS_KEY,
  version: 1,
  read: ({ entries }) => ({ entries: Array.isArray(entries) ? entries.filter(isEntry) : [] }),
};

/**
 * Finished simulations, kept in one workbook setting as `{ version, entries }`, the last used first.
 * They only save time, so nothing that goes wrong here fails a call.
 */
export class SavedResults {
  /** The callers of each result, the last used last. A cell's signal is aborted once it no longer shows the result. */
  private readonly callers: Map<string, AbortSignal[]> = new Map();

  constructor(private readonly settings: SettingsStore) {}

  find(key: string): Promise<Table | undefined> {
    return new Promise((resolve) => {
      const timeout = setTimeout(resolve, LOAD_TIMEOUT_MS, undefined);
      openStore(this.settings, FORMAT)
        .then(({ state }) => state.entries.find((entry) => entry.key === key)?.table)
        .catch(() => undefined)
        .then((table) => {
          clearTimeout(timeout);
          resolve(table);
        });
    });
  }

  /** Call it for a result that was found, too. That writes nothing, but tells what is in use. */
  keep(key: string, table: Table, signal?: AbortSignal): void {
    const signals = [...(this.callers.get(key) ?? []), signal ?? []].flat().filter(({ aborted }) => !aborted);
    this.callers.delete(key);
    this.callers.set(key, signals);
    withStore(this.settings, FORMAT, async ({ state, save }) => {
      if (state.entries.some((older) => older.key === key)) return;
      const entries = this.withRoomFor({ key, table }, state.entries);
      if (entries) await save?.({ entries });
    }).catch(() => {});
  }

  /**
   * Results on show always stay, even beyond the limit, as in a workbook saved under a higher one. Undefined if they
   * leave no room. The others go in order of size × time since their last use, so a small one outlasts many large ones.
   */
  private withRoomFor(entry: Entry, stored: readonly Entry[]): Entry[] | undefined {
    const used = [...this.callers.keys()];
    const older = [...stored].sort((one, other) => used.indexOf(other.key) - used.indexOf(one.key));
    const isShown = ({ key }: Entry): boolean => this.callers.get(key)?.some(({ aborted }) => !aborted) ?? false;
    const kept = new Set([entry, ...older.filter(isShown)]);
    let room = [...kept].reduce((left, one) => left - sizeOf(one), MOST_SAVED_CHARACTERS);
    if (room < 0) return undefined;

    const others = older.map((other, age) => ({ other, size: sizeOf(other), age: age + 1 }));
    for (const { other, size } of others.sort((a, b) => a.size * a.age - b.size * b.age)) {
      if (kept.has(other) || size > room) continue;
      kept.add(other);
      room -= size;
    }
    return [entry, ...older.filter((other) => kept.has(other))];
  }
}

const sizeOf = (entry: Entry): number => JSON.stringify(entry).length + 1;

function isEntry(entry: unknown): entry is Entry {
  const { key, table } = Object(entry) as Record<string, unknown>;
  if (typeof key !== "string" || !Array.isArray(table) || !(table[0]?.length > 0)) return false;
  return table.every((row) => Array.isArray(row) && row.length === table[0].length && row.every(isCell));
}

function isCell(cell: unknown): boolean {
  return cell === null || typeof cell === "string" || typeof cell === "boolean" || Number.isFinite(cell);
}
