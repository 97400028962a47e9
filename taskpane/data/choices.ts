import { termFor } from "../../src/data/terms/scan";
import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import type { Data } from "../sources/data-source";
import { type Settings, suggestedFor } from "../state/settings";

export const DATA_TASKS = ["Overview", "Column", "Regression", "Quantiles", "Reshape"] as const;

export interface DataChoices {
  readonly task: (typeof DATA_TASKS)[number];
  readonly overview?: Settings;
  readonly columnFunction: string;
  readonly column: Settings;
  readonly regression: Settings;
  readonly bands: Settings;
  readonly reshape: Settings;
}

/** Headers such as "Series Name" and "Indicator Code", over the column that says which variable a row holds. */
const NAMES_A_VARIABLE = /series|indicator|variable|subject/i;

/** `headers` are those of the data's variables. */
export function guessDataChoices(
  data: Data,
  { unit, time }: Record<"unit" | "time", string>,
  headers: readonly string[],
): DataChoices {
  const [y, ...x] = headers.map(termFor);
  const labels = data.columns.filter(({ name, numeric }) => name && !numeric).map(({ name }) => name);
  const id = unit || labels.find((name) => !NAMES_A_VARIABLE.test(name));
  return {
    task: "Overview",
    columnFunction: "PANEL.MEAN",
    column: { values: headers[0], groups: unit || time, p: 0.5, order: 1 },
    regression: { ...suggestedFor(PANEL_REGRESS), y, x: x.slice(0, 3).join(", ") },
    bands: { values: headers[0] },
    reshape: { ids: id && termFor(id), variable: labels.find((name) => NAMES_A_VARIABLE.test(name)) },
  };
}
