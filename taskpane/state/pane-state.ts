import type { SettingsStore } from "../../src/jobs/types";
import type { Project } from "./project";

export const TABS = ["Data", "PSTR", "Local projections", "Workbook"] as const;
export type TabName = (typeof TABS)[number];

/** All that the pane remembers. It is saved in the workbook. */
export interface PaneState {
  readonly tab: TabName;
  /** The choices made for each range of data, the one in use first. */
  readonly projects: readonly Project[];
}

const KEY = "panelsheet.pane";
const VERSION = 1;
const MOST_PROJECTS = 8;
const FIRST_STATE: PaneState = { tab: "Data", projects: [] };

export interface StoredState {
  readonly state: PaneState;
  /** Undefined if the saved state is a later version's, or can't be loaded. It must then be left as it is. */
  readonly save?: (state: PaneState) => Promise<void>;
}

type Saved = Partial<PaneState> & { readonly version?: number };

function parse(text: string | undefined): Saved {
  try {
    return JSON.parse(text ?? "{}") ?? {};
  } catch {
    return {};
  }
}

/** Saves one state at a time, and skips those that were overtaken while they waited, as in quick typing. */
function saverFor(settings: SettingsStore): (state: PaneState) => Promise<void> {
  let latest: PaneState;
  let saving: Promise<unknown> = Promise.resolve();
  return (state) => {
    latest = state;
    const saved = saving.then(() =>
      state === latest ? settings.save(KEY, JSON.stringify({ version: VERSION, ...state })) : undefined,
    );
    saving = Promise.allSettled([saved]);
    return saved;
  };
}

export async function openState(settings: SettingsStore): Promise<StoredState> {
  const { version = 0, tab, projects } = await settings.load(KEY).then(parse, () => ({ version: Infinity }) as Saved);
  if (version > VERSION) return { state: FIRST_STATE };
  const isWhole = version === VERSION && tab && TABS.includes(tab) && Array.isArray(projects);
  return {
    state: isWhole ? { tab, projects: projects.filter((project) => project?.source?.area) } : FIRST_STATE,
    save: saverFor(settings),
  };
}

/** Puts a project in use, in place of any that `isReplaced`. */
export function withProject(state: PaneState, project: Project, isReplaced: (other: Project) => boolean): PaneState {
  const others = state.projects.filter((other) => !isReplaced(other));
  return { ...state, projects: [project, ...others].slice(0, MOST_PROJECTS) };
}
