import { termFor } from "../../src/data/terms/scan";
import { PSTR_FUNCTIONS } from "../../src/formulas/catalogue/pstr";
import { type Settings, suggestedFor } from "../formulas/settings";
import type { Data } from "../sources/data-source";
import type { KeptChoices } from "../state/project";

export const PSTR_STEPS = ["Describe", "Specify", "Estimate", "Evaluate"] as const;
export type BootstrapTest = "linearity" | "constancy" | "heterogeneity" | "threshold";
export type PstrChart = "coefficients" | "transition" | "units" | "response" | "target";

export type PstrTable = "estimates" | "tests" | "selection" | "evaluation" | PstrChart | BootstrapTest;

export interface PstrChoices {
  readonly step: (typeof PSTR_STEPS)[number];
  readonly form: "smooth" | "threshold";
  /** The first step's settings. Blank `variables` are the model's. */
  readonly description?: Settings;
  readonly unitRoots?: Settings;
  /** Whether the first step's tables open the model's sheet. */
  readonly describes?: boolean;
  /** The function and the table that were opened in the first step. */
  readonly described?: { readonly name: string; readonly show: string };
  /**
   * The variables and the transition, which every step shares. Beside the functions' own names it has `q2` and `q3`,
   * the variables of further transitions, and `thresholds`, the threshold model's `fix`.
   */
  readonly model: Settings;
  /** The candidates as `q`, and the order of their tests. */
  readonly linearity: Settings;
  /** What PSTR.SELECT tries. Without it, the sheet has no table of model choice. */
  readonly selection?: Settings;
  readonly evaluation: Settings;
  readonly thresholdTest: Settings;
  readonly bootstrap: Settings;
  readonly surfaces: Settings;
  /** The grid of the coefficient and transition curves, and that of the criterion. */
  readonly curves?: Settings;
  readonly criterion?: Settings;
  /** A further table for Insert: the one for a paper, or that of the formula that was opened. */
  readonly opened?: { readonly table: PstrTable; readonly show: string };
  /** The chart in the pane. */
  readonly chart: PstrChart;
  /** The number of the transition that the chart's curves run along. */
  readonly along?: number;
  /** What goes on the sheet beyond the usual tables. */
  readonly extras: readonly (BootstrapTest | PstrChart)[];
}

const BLANK: PstrChoices = {
  step: "Describe",
  form: "smooth",
  model: {},
  linearity: {},
  evaluation: {},
  thresholdTest: {},
  bootstrap: {},
  surfaces: {},
  chart: "coefficients",
  extras: [],
};

/** The first variable is explained by the next three, which are also the candidates for q. */
function guessPstr(terms: readonly string[]): PstrChoices {
  const y = terms.find((term) => term === "y") ?? terms[0];
  const x = terms.filter((term) => term !== y).slice(0, 3);
  const suggested = suggestedFor(...PSTR_FUNCTIONS);
  return {
    ...BLANK,
    unitRoots: { seed: suggested.seed },
    describes: true,
    model: { ...suggested, y, x: x.join(", "), q: x.find((term) => term === "q") ?? x[0], show: "paper" },
    opened: { table: "estimates", show: "paper" },
    linearity: { ...suggested, q: x.join(", ") },
    selection: {},
    evaluation: suggested,
    thresholdTest: { order: 2 },
    bootstrap: suggested,
    curves: suggested,
    surfaces: suggested,
  };
}

/** A transition needs a measured variable. Where the dependent variable is the only one, its lag serves. */
function withOwnLag(terms: readonly string[], { columns }: Data): readonly string[] {
  const [y, ...others] = terms;
  const isDummy = (term: string): boolean => columns.some(({ name, binary }) => binary && termFor(name) === term);
  return y !== undefined && others.every(isDummy) ? [y, `lag(${y})`] : terms;
}

export const PSTR_CHOICES: KeptChoices<PstrChoices> = {
  key: "pstr",
  blank: BLANK,
  shapes: {
    ...{ description: {}, unitRoots: {}, selection: {}, curves: {}, criterion: {} },
    described: { name: "", show: "" },
    opened: { table: "", show: "" },
  },
  guess: ({ data, terms }) => guessPstr(withOwnLag(terms, data)),
};
