import type { SettingsStore } from "../../src/jobs/types";
import { openStore, type StoredFormat, type VersionedStore } from "../../src/jobs/versioned-store";
import type { Project } from "./project";

export const TABS = ["Data", "PSTR", "Local projections", "Workbook"] as const;
export type TabName = (typeof TABS)[number];

/** All that the pane remembers. It is saved in the workbook. */
export interface PaneState {
  readonly tab: TabName;
  /** The choices made for each range of data, the one in use first. */
  readonly projects: readonly Project[];
}

const MOST_PROJECTS = 8;
const FIRST_STATE: PaneState = { tab: "Data", projects: [] };

const FORMAT: StoredFormat<PaneState> = {
  key: "panelsheet.pane",
  version: 1,
  read({ tab, projects }: Partial<PaneState>) {
    const isWhole = tab && TABS.includes(tab) && Array.isArray(projects);
    return isWhole ? { tab, projects: projects.filter((project) => project?.source?.area) } : FIRST_STATE;
  },
};

export type StoredState = VersionedStore<PaneState>;

/** State that can't be loaded is left as it is, like a later version's. */
export function openState(settings: SettingsStore): Promise<StoredState> {
  return openStore(settings, FORMAT).catch(() => ({ state: FIRST_STATE }));
}

/** Puts a project in use, in place of any that `isReplaced`. */
export function withProject(state: PaneState, project: Project, isReplaced: (other: Project) => boolean): PaneState {
  const others = state.projects.filter((other) => !isReplaced(other));
  return { ...state, projects: [project, ...others].slice(0, MOST_PROJECTS) };
}
