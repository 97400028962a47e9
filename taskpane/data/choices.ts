import { type DataSource, SOURCE_SHAPE } from "../sources/data-source";
import type { Settings } from "../formulas/settings";
import type { KeptChoices } from "../state/project";

export const DATA_TASKS = ["Overview", "Reshape", "Join", "Column", "Quantiles"] as const;

export interface DataChoices {
  readonly task: (typeof DATA_TASKS)[number];
  readonly overview?: Settings;
  readonly columnFunction: string;
  readonly column: Settings;
  readonly bands: Settings;
  /** Undefined until the user has chosen or changed anything in the Reshape task. */
  readonly reshapeFunction?: string;
  readonly reshape: Settings;
  readonly join?: { readonly right: DataSource; readonly settings: Settings };
}

const BLANK: DataChoices = { task: "Overview", columnFunction: "PANEL.MEAN", column: {}, bands: {}, reshape: {} };

export const DATA_CHOICES: KeptChoices<DataChoices> = {
  key: "data",
  blank: BLANK,
  shapes: { overview: {}, join: { right: SOURCE_SHAPE, settings: {} } },
  guess: ({ keys: { unit, time }, headers: [values] }) => ({
    ...BLANK,
    column: { values, groups: unit || time.split(", ")[0], p: 0.5, order: 1 },
    bands: { values },
  }),
};
