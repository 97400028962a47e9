import type { Table } from "../base/cells";
import type { SettingsStore } from "./types";

export const SETTINGS_KEY = "panelsheet.results";
const VERSION = 1;
const MOST_CHARACTERS = 1_000_000;
/** Excel holds back its answers while a cell is being edited. After this long we compute instead. */
const LOAD_TIMEOUT_MS = 5000;

interface Entry {
  /** `Inputs.key`: a hash of the function, its method's version and every argument. */
  readonly key: string;
  readonly table: Table;
}

/**
 * Finished simulations, kept in one workbook setting as `{ version, entries }`, newest first.
 * They only save time, so nothing that goes wrong here fails a call.
 */
export class SavedResults {
  private lastSave: Promise<void> = Promise.resolve();

  constructor(private readonly settings: SettingsStore) {}

  find(key: string): Promise<Table | undefined> {
    return new Promise((resolve) => {
      const timeout = setTimeout(resolve, LOAD_TIMEOUT_MS, undefined);
      this.load()
        .then((entries) => entries?.find((entry) => entry.key === key)?.table)
        .catch(() => undefined)
        .then((table) => {
          clearTimeout(timeout);
          resolve(table);
        });
    });
  }

  /** Saves run one after another, since each rewrites the whole setting. */
  keep(key: string, table: Table): void {
    this.lastSave = this.lastSave.then(() => this.save({ key, table })).catch(() => {});
  }

  private async save(entry: Entry): Promise<void> {
    if (JSON.stringify(entry).length > MOST_CHARACTERS) return;
    const older = await this.load();
    if (!older || older.some(({ key }) => key === entry.key)) return;
    let room = MOST_CHARACTERS + 1;
    const entries = [entry, ...older].filter((kept) => (room -= JSON.stringify(kept).length + 1) >= 0);
    await this.settings.save(SETTINGS_KEY, JSON.stringify({ version: VERSION, entries }));
  }

  /** The sound entries; undefined if a later release wrote the setting, which is then neither read nor replaced. */
  private async load(): Promise<Entry[] | undefined> {
    const { version, entries } = parse(await this.settings.load(SETTINGS_KEY));
    if (typeof version === "number" && version > VERSION) return undefined;
    return version === VERSION && Array.isArray(entries) ? entries.filter(isEntry) : [];
  }
}

function parse(text: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(text ?? "{}"));
  } catch {
    return {};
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
