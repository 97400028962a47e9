import type { Table } from "../base/cells";
import type { SettingsStore } from "./types";
import { openStore, type StoredFormat, withStore } from "./versioned-store";

export const SETTINGS_KEY = "panelsheet.results";
const MOST_CHARACTERS = 1_000_000;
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
 * Finished simulations, kept in one workbook setting as `{ version, entries }`, newest first.
 * They only save time, so nothing that goes wrong here fails a call.
 */
export class SavedResults {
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

  keep(key: string, table: Table): void {
    const entry = { key, table };
    if (JSON.stringify(entry).length > MOST_CHARACTERS) return;
    withStore(this.settings, FORMAT, async ({ state, save }) => {
      if (state.entries.some((older) => older.key === key)) return;
      let room = MOST_CHARACTERS + 1;
      await save?.({
        entries: [entry, ...state.entries].filter((kept) => (room -= JSON.stringify(kept).length + 1) >= 0),
      });
    }).catch(() => {});
  }
}

function isEntry(entry: unknown): entry is Entry {
  const { key, table } = Object(entry) as Record<string, unknown>;
  if (typeof key !== "string" || !Array.isArray(table) || !(table[0]?.length > 0)) return false;
  return table.every((row) => Array.isArray(row) && row.length === table[0].length && row.every(isCell));
}

function isCell(cell: unknown): boolean {
  return cell === null || typeof cell === "string" || typeof cell === "boolean" || Number.isFinite(cell);
}
