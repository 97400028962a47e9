import { hashText } from "../../src/base/hash";
import { hasShape, isRecord } from "../../src/base/shape";
import type { SettingsStore } from "../../src/jobs/types";
import { openStore, type StoredFormat, type VersionedStore, withStore } from "../../src/jobs/versioned-store";
import { SOURCE_SHAPE } from "../sources/data-source";
import { isOn, type KeptChoices, type PaneState, type Project } from "./project";
import type { Wizard } from "./wizard";

const MOST_PROJECTS = 8;

/** The wizards' tabs, and then the one that needs no data. */
export const tabsOf = (wizards: readonly Wizard[]): string[] => [...wizards.map(({ tab }) => tab), "Workbook"];

const firstState = ([{ tab }]: readonly Wizard[]): PaneState => ({ tab, projects: [] });

/** Choices can't be trusted on other data, or with another unit or time, so a project without these is dropped. */
const saysItsData = (project: unknown): boolean =>
  hasShape(project, { source: SOURCE_SHAPE, keys: { unit: "", time: "" } });

function withWholeChoices(project: Project, { key, blank, shapes }: KeptChoices<object>): Project {
  const stored = project[key];
  const choices = isRecord(stored) ? { ...stored } : {};
  for (const [name, shape] of Object.entries(shapes ?? {})) if (!hasShape(choices[name], shape)) delete choices[name];
  for (const [name, value] of Object.entries(blank)) if (!hasShape(choices[name], value)) choices[name] = value;
  return { ...project, [key]: choices };
}

function completed(project: Project, wizards: readonly Wizard[]): Project {
  const styles = Object.fromEntries(Object.entries(project.styles ?? {}).filter(([, style]) => isRecord(style)));
  return wizards.map(({ choices }) => choices).reduce(withWholeChoices, { ...project, styles });
}

const formatFor = (wizards: readonly Wizard[]): StoredFormat<PaneState> => ({
  key: "panelsheet.pane",
  version: 1,
  read({ tab, projects }: Partial<PaneState>) {
    const stored: PaneState = {
      tab: tabsOf(wizards).find((own) => own === tab) ?? wizards[0].tab,
      projects: Array.isArray(projects) ? projects.filter(saysItsData).map((own) => completed(own, wizards)) : [],
    };
    return wizards.reduce((state, wizard) => wizard.upgrade?.(state) ?? state, stored);
  },
});

/** `basis` is a hash of the workbook's own state, which outranks the draft once someone else has changed it. */
const draftFormat = (format: StoredFormat<PaneState>): StoredFormat<PaneState & { basis?: unknown }> => ({
  ...format,
  read: (fields) => ({ ...format.read(fields), basis: fields.basis }),
});

export interface StoredState extends VersionedStore<PaneState> {
  /** Where `save` keeps only a draft, `commit` puts the choices in use into the workbook, beside those that it has. */
  readonly commit?: (state: PaneState) => Promise<void>;
}

const basisOf = (state: PaneState): string => hashText(JSON.stringify(state));

async function withDraft(
  format: StoredFormat<PaneState>,
  settings: SettingsStore,
  drafts: SettingsStore,
  saved: PaneState,
): Promise<StoredState> {
  const draft = await openStore(drafts, draftFormat(format));
  const { basis: draftBasis, ...drafted } = draft.state;
  let basis = basisOf(saved);
  let latest: PaneState = draftBasis === basis ? drafted : saved;
  const save = async (state: PaneState): Promise<void> => draft.save?.({ ...(latest = state), basis });
  const commit = ({ tab, projects: [project] }: PaneState): Promise<void> =>
    withStore(settings, format, async (store) => {
      const state = withProject({ tab, projects: store.state.projects }, project, isOn(project.source));
      await store.save?.(state);
      basis = basisOf(state);
      await save(latest);
    });
  return { state: latest, save, commit };
}

/** State that can't be loaded is left as it is, like a later version's. */
export function openState(
  wizards: readonly Wizard[],
  settings: SettingsStore,
  drafts?: SettingsStore,
): Promise<StoredState> {
  const format = formatFor(wizards);
  return openStore(settings, format)
    .then((saved) => (drafts && saved.save ? withDraft(format, settings, drafts, saved.state) : saved))
    .catch(() => ({ state: firstState(wizards) }));
}

/** Puts a project in use, in place of any that `isReplaced`. */
export function withProject(state: PaneState, project: Project, isReplaced: (other: Project) => boolean): PaneState {
  const others = state.projects.filter((other) => !isReplaced(other));
  return { ...state, projects: [project, ...others].slice(0, MOST_PROJECTS) };
}
