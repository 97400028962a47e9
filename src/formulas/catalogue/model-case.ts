// The regressions and the projections share cases, so theirs are checked against the options of them all.
import type { Case, OneOf, OptionValues } from "../declaration";
import type { irfOptions, panelOptions, quantileOptions, shockOptions } from "./lp-own-options";
import type { projectionTables, wholeCurveTables } from "./lp-tables";
import type { regressOptions } from "./panel-options";

type Options =
  typeof regressOptions | typeof irfOptions | typeof shockOptions | typeof panelOptions | typeof quantileOptions;

export type ModelChoices = OneOf<OptionValues<Options>> & {
  readonly show: keyof typeof projectionTables | keyof typeof wholeCurveTables;
};

export type ModelCase = Case<ModelChoices>;
