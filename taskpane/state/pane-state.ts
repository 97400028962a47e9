import { hashText } from "../../src/base/hash";
import type { SettingsStore } from "../../src/jobs/types";
import { openStore, type StoredFormat, type VersionedStore, withStore } from "../../src/jobs/versioned-store";
import { isOn, type Project } from "./project";
import { isSet, type Settings } from "../formulas/settings";

export const TABS = ["Data", "PSTR", "Local projections", "Regression", "Workbook"] as const;
export type TabName = (typeof TABS)[number];

/** All that the pane remembers. */
export interface PaneState {
  readonly tab: TabName;
  /** The choices made for each range of data, the one in use first. */
  readonly projects: readonly Project[];
}

const MOST_PROJECTS = 8;
const FIRST_STATE: PaneState = { tab: "Data", projects: [] };

/**
 * Choices without `inference` were saved when a quantile had no clustered errors. There, a clustered `se` is left over
 * from a mean and gave way to robust errors, as it must go on doing.
 */
function withSameErrors(project: Project): Project {
  const isLeftOver = (settings: Settings | undefined): boolean =>
    settings?.inference === undefined && String(settings?.se).startsWith("cluster");
  let { data, lp } = project;
  if (isSet(data?.regression?.quantile) && isLeftOver(data.regression)) {
    data = { ...data, regression: { ...data.regression, se: undefined } };
  }
  if (lp?.statistic === "quantile" && lp.shock !== "instrumented" && isLeftOver(lp.settings)) {
    lp = { ...lp, settings: { ...lp.settings, se: undefined } };
  }
  return { ...project, data, lp };
}

/** Regression was once a task of the Data tab. Its choices are where they were. */
function withRegressionTab({ tab, projects }: PaneState): PaneState {
  const wasRegression = (project?: Project): boolean => String(project?.data?.task) === "Regression";
  return {
    tab: tab === "Data" && wasRegression(projects[0]) ? "Regression" : tab,
    projects: projects.map((own) => (wasRegression(own) ? { ...own, data: { ...own.data, task: "Overview" } } : own)),
  };
}

const FORMAT: StoredFormat<PaneState> = {
  key: "panelsheet.pane",
  version: 1,
  read({ tab, projects }: Partial<PaneState>) {
    const isWhole = tab && TABS.includes(tab) && Array.isArray(projects);
    return isWhole
      ? withRegressionTab({ tab, projects: projects.filter((project) => project?.source?.area).map(withSameErrors) })
      : FIRST_STATE;
  },
};

/** `basis` is a hash of the workbook's own state, which outranks the draft once someone else has changed it. */
const DRAFT: StoredFormat<PaneState & { basis?: unknown }> = {
  ...FORMAT,
  read: (fields) => ({ ...FORMAT.read(fields), basis: fields.basis }),
};

export interface StoredState extends VersionedStore<PaneState> {
  /** Where `save` keeps only a draft, this puts the choices in use into the workbook, beside those that it has. */
  readonly commit?: (state: PaneState) => Promise<void>;
}

const basisOf = (state: PaneState): string => hashText(JSON.stringify(state));

async function withDraft(settings: SettingsStore, drafts: SettingsStore, saved: PaneState): Promise<StoredState> {
  const draft = await openStore(drafts, DRAFT);
  const { basis: draftBasis, ...drafted } = draft.state;
  let basis = basisOf(saved);
  let latest: PaneState = draftBasis === basis ? drafted : saved;
  const save = async (state: PaneState): Promise<void> => draft.save?.({ ...(latest = state), basis });
  const commit = ({ tab, projects: [project] }: PaneState): Promise<void> =>
    withStore(settings, FORMAT, async (store) => {
      const state = withProject({ tab, projects: store.state.projects }, project, isOn(project.source));
      await store.save?.(state);
      basis = basisOf(state);
      await save(latest);
    });
  return { state: latest, save, commit };
}

/** State that can't be loaded is left as it is, like a later version's. */
export function openState(settings: SettingsStore, drafts?: SettingsStore): Promise<StoredState> {
  return openStore(settings, FORMAT)
    .then((saved) => (drafts && saved.save ? withDraft(settings, drafts, saved.state) : saved))
    .catch(() => ({ state: FIRST_STATE }));
}

/** Puts a project in use, in place of any that `isReplaced`. */
export function withProject(state: PaneState, project: Project, isReplaced: (other: Project) => boolean): PaneState {
  const others = state.projects.filter((other) => !isReplaced(other));
  return { ...state, projects: [project, ...others].slice(0, MOST_PROJECTS) };
}
