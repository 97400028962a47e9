import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import { suggestedFor } from "../formulas/settings";
import { type DataSource, SOURCE_SHAPE } from "../sources/data-source";
import type { KeptChoices } from "../state/project";
import type { Models } from "./models";

export interface RegressionChoices extends Models {
  /** The rows that the model is to predict. */
  readonly newData?: DataSource;
}

export const REGRESSION_CHOICES: KeptChoices<RegressionChoices> = {
  // The stored format has these choices among the Data tab's.
  key: "data",
  blank: { regression: {} },
  shapes: { regressionTable: { before: [{}], after: [{}] }, newData: SOURCE_SHAPE },
  guess: ({ terms: [y, ...x] }) => ({ regression: { ...suggestedFor(PANEL_REGRESS), y, x: x.slice(0, 3).join(", ") } }),
};
