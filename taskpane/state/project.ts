import type { ChartStyle } from "../charts/style";
import { type Data, type DataSource, describeSource } from "../sources/data-source";

/** The columns that index the data. Either is "" where there is none. */
export interface Keys {
  readonly unit: string;
  readonly time: string;
}

/** One range of data, and every wizard's choices for it. */
export interface Project {
  readonly source: DataSource;
  readonly keys: Keys;
  readonly styles: Readonly<Record<string, ChartStyle>>;
  /** A wizard's choices, which `choicesIn` reads. */
  readonly [key: string]: unknown;
}

/** All that the pane remembers. */
export interface PaneState {
  readonly tab: string;
  /** The choices made for each range of data, the one in use first. */
  readonly projects: readonly Project[];
}

/** What a first guess goes by. */
export interface Clues {
  readonly data: Data;
  readonly keys: Keys;
  /** The columns that a first model can use, by their headers and as terms. */
  readonly headers: readonly string[];
  readonly terms: readonly string[];
}

/** Where a project keeps a wizard's choices, and what they start from. */
export interface KeptChoices<Choices> {
  /** The project's field, which is a part of the stored format. Wizards that share one have different choices in it. */
  readonly key: string;
  /** The choices that must be there, with nothing chosen. Each stands in for a stored one that is missing or damaged. */
  readonly blank: Choices;
  /** What optional choices must have, for `hasShape`. A stored one that lacks it is left out. */
  readonly shapes?: { readonly [Name in keyof Choices]?: unknown };
  /** Choices with which the wizard opens on a model that runs. They also stand in for those that new data doesn't fit. */
  guess(clues: Clues): Choices;
}

export function choicesIn<Choices>(project: Project, { key }: KeptChoices<Choices>): Choices {
  return project[key] as Choices;
}

export function withChoices<Choices>(
  project: Project,
  kept: KeptChoices<Choices>,
  change: Partial<NoInfer<Choices>>,
): Project {
  return { ...project, [kept.key]: { ...choicesIn(project, kept), ...change } };
}

export const isOn =
  (source: DataSource) =>
  (project: Project): boolean =>
    describeSource(project.source) === describeSource(source);
