import type { Settings } from "../state/settings";

export const PSTR_STEPS = ["Specify", "Estimate", "Evaluate"] as const;
export type BootstrapTest = "linearity" | "constancy" | "heterogeneity" | "threshold";
export type PstrChart = "coefficients" | "transition" | "response" | "target";

export interface PstrChoices {
  readonly step: (typeof PSTR_STEPS)[number];
  readonly form: "smooth" | "threshold";
  /** The variables and the transition, which every step shares. */
  readonly model: Settings;
  /** The candidates as `q`, and the order of their tests. */
  readonly linearity: Settings;
  readonly evaluation: Settings;
  readonly thresholdTest: Settings;
  readonly bootstrap: Settings;
  readonly surfaces: Settings;
  /** The chart in the pane. */
  readonly chart: PstrChart;
  /** What goes on the sheet beyond the usual tables. */
  readonly extras: readonly (BootstrapTest | PstrChart)[];
}

/** The first variable is explained by the next three, which are also the candidates for q. */
export function guessPstr(terms: readonly string[]): PstrChoices {
  const y = terms.find((term) => term === "y") ?? terms[0];
  const x = terms.filter((term) => term !== y).slice(0, 3);
  return {
    step: "Specify",
    form: "smooth",
    model: { y, x: x.join(", "), q: x.find((term) => term === "q") ?? x[0] },
    linearity: { q: x.join(", ") },
    evaluation: {},
    thresholdTest: { order: 2 },
    bootstrap: { seed: 1 },
    surfaces: {},
    chart: "coefficients",
    extras: [],
  };
}
