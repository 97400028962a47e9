import { LP_FUNCTIONS } from "../../src/formulas/catalogue/lp";
import { type Settings, suggestedFor } from "../formulas/settings";

export interface LpChoices {
  readonly shock: "recursive" | "observed" | "instrumented" | "policy";
  readonly hasState: boolean;
  readonly statistic: "mean" | "quantile";
  /** Wanted where they can be had: see `canBootstrap`. */
  readonly bootstrapBands: boolean;
  /** `variables` lists the responses, whatever the function calls them. */
  readonly settings: Settings;
}

/**
 * A column that calls itself a shock is one. Otherwise the first three variables are ordered as they stand. `policy`
 * is a 0/1 column that units switch on, and never off.
 */
export function guessLp(terms: readonly string[], policy?: string): LpChoices {
  const shock = terms.find((term) => /shock|surprise|news/i.test(term));
  const variables = terms.filter((term) => term !== shock).slice(0, shock ? 1 : 3);
  return {
    shock: shock ? "observed" : policy ? "policy" : "recursive",
    hasState: false,
    statistic: "mean",
    bootstrapBands: false,
    settings: {
      ...suggestedFor(...LP_FUNCTIONS),
      variables: variables.join(", "),
      shock,
      y: variables[0],
      treatment: policy,
      instruments: terms.find((term) => /instrument/i.test(term)),
      quantiles: "0.1, 0.5, 0.9",
    },
  };
}
