import { cellText } from "../../src/base/cells";
import { termFor } from "../../src/data/terms/scan";
import { LP_FUNCTIONS } from "../../src/formulas/catalogue/lp";
import { type Settings, suggestedFor } from "../formulas/settings";
import { columnOf, type Data } from "../sources/data-source";
import type { KeptChoices } from "../state/project";

export interface LpChoices {
  readonly shock: "recursive" | "observed" | "instrumented" | "policy";
  readonly hasState: boolean;
  readonly statistic: "mean" | "quantile";
  /** Bootstrap bands are wanted, where they can be had: see `canBootstrap`. */
  readonly bootstrapBands: boolean;
  /** `variables` lists the responses, whatever the function calls them. */
  readonly settings: Settings;
}

const BLANK: LpChoices = {
  shock: "recursive",
  hasState: false,
  statistic: "mean",
  bootstrapBands: false,
  settings: {},
};

/**
 * A column that calls itself a shock is one. Otherwise the first three variables are ordered as they stand. `policy`
 * is a 0/1 column that units switch on, and never off.
 */
export function guessLp(terms: readonly string[], policy?: string): LpChoices {
  const shock = terms.find((term) => /shock|surprise|news/i.test(term));
  const variables = terms.filter((term) => term !== shock).slice(0, shock ? 1 : 3);
  return {
    ...BLANK,
    shock: shock ? "observed" : policy ? "policy" : "recursive",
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

/** The first 0/1 column that some units but not all switch on, and none off. It reads the rows in their own order. */
function guessPolicy(data: Data, unit: string): string | undefined {
  const binary = data.columns.filter((column) => column.binary && column.name);
  if (!unit || binary.length === 0) return undefined;
  const units = columnOf(data, unit).cells.map(([cell]) => cellText(cell));
  const isAdopted = (name: string): boolean => {
    const values = columnOf(data, name).cells.map(([cell]) => (cell === null ? NaN : Number(cell)));
    const steps = values.map((value, row) => (row > 0 && units[row] === units[row - 1] ? value - values[row - 1] : 0));
    const adopters = steps.filter((step) => step > 0).length;
    return adopters > 0 && adopters < new Set(units).size && !steps.some((step) => step < 0);
  };
  const found = binary.find(({ name }) => isAdopted(name));
  return found && termFor(found.name);
}

export const LP_CHOICES: KeptChoices<LpChoices> = {
  key: "lp",
  blank: BLANK,
  guess: ({ data, keys, terms }) => guessLp(terms, guessPolicy(data, keys.unit)),
};
