import { termFor } from "../../src/data/terms/scan";
import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import type { RegressionTable } from "../regression/models";
import type { DataSource } from "../sources/data-source";
import { type Settings, suggestedFor } from "../formulas/settings";

export const DATA_TASKS = ["Overview", "Reshape", "Join", "Column", "Quantiles"] as const;

export interface DataChoices {
  readonly task: (typeof DATA_TASKS)[number];
  readonly overview?: Settings;
  readonly columnFunction: string;
  readonly column: Settings;
  /** The Regression tab's model: of several, the one being edited. */
  readonly regression: Settings;
  readonly regressionTable?: RegressionTable;
  /** The rows that the model is to predict. */
  readonly newData?: DataSource;
  readonly bands: Settings;
  /** Undefined until the user has chosen or changed anything there. */
  readonly reshapeFunction?: string;
  readonly reshape: Settings;
  readonly join?: { readonly right: DataSource; readonly settings: Settings };
}

/** `headers` are those of the data's variables. */
export function guessDataChoices(
  { unit, time }: Record<"unit" | "time", string>,
  headers: readonly string[],
): DataChoices {
  const [y, ...x] = headers.map(termFor);
  return {
    task: "Overview",
    columnFunction: "PANEL.MEAN",
    column: { values: headers[0], groups: unit || time.split(", ")[0], p: 0.5, order: 1 },
    regression: { ...suggestedFor(PANEL_REGRESS), y, x: x.slice(0, 3).join(", ") },
    bands: { values: headers[0] },
    reshape: {},
  };
}
