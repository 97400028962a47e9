import type { SettingsStore } from "./types";

/** State that is kept in one workbook setting, as the JSON of `{ version, ...state }`. */
export interface StoredFormat<State extends object> {
  readonly key: string;
  readonly version: number;
  /** What is sound among the stored fields. There are none if the setting is missing, damaged or another version's. */
  read(fields: Readonly<Record<string, unknown>>): State;
}

export interface VersionedStore<State> {
  readonly state: State;
  /** Undefined if a later release wrote the setting, which is then neither read nor replaced. */
  readonly save?: (state: State) => Promise<void>;
}

export async function openStore<State extends object>(
  settings: SettingsStore,
  format: StoredFormat<State>,
): Promise<VersionedStore<State>> {
  const { version, ...fields } = parse(await settings.load(format.key));
  const state = format.read(version === format.version ? fields : {});
  const isLater = typeof version === "number" && version > format.version;
  return isLater ? { state } : { state, save: saverFor(settings, format, state) };
}

const queues = new WeakMap<SettingsStore, Map<string, Promise<unknown>>>();

/** Lends a store to one piece of work at a time, so that none saves over another's changes. */
export function withStore<State extends object, Result>(
  settings: SettingsStore,
  format: StoredFormat<State>,
  work: (store: VersionedStore<State>) => Promise<Result>,
): Promise<Result> {
  const byKey = queues.get(settings) ?? new Map<string, Promise<unknown>>();
  const done = Promise.resolve(byKey.get(format.key)).then(async () => work(await openStore(settings, format)));
  queues.set(settings, byKey.set(format.key, Promise.allSettled([done])));
  return done;
}

function parse(text: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(text ?? "{}"));
  } catch {
    return {};
  }
}

/** Saves one state at a time. Skips one that is stored already, or was overtaken while it waited, as in quick typing. */
function saverFor<State extends object>(
  settings: SettingsStore,
  { key, version }: StoredFormat<State>,
  opened: State,
): (state: State) => Promise<void> {
  const textOf = (state: State): string => JSON.stringify({ version, ...state });
  let stored = opened;
  let latest = opened;
  let saving: Promise<unknown> = Promise.resolve();
  return (state) => {
    latest = state;
    const saved = saving.then(async () => {
      if (state !== latest) return;
      const text = textOf(state);
      if (text !== textOf(stored)) await settings.save(key, text);
      stored = state;
    });
    saving = Promise.allSettled([saved]);
    return saved;
  };
}
