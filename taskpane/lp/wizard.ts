import { lazy } from "react";
import { LP_FUNCTIONS, LP_HPFILTER } from "../../src/formulas/catalogue/lp";
import { hasLeftOverErrors } from "../formulas/settings";
import { choicesIn, type Project, withChoices } from "../state/project";
import type { Wizard } from "../state/wizard";
import { LP_CHOICES, type LpChoices } from "./choices";

function withSameErrors(project: Project): Project {
  const { statistic, shock, settings }: Partial<LpChoices> = choicesIn(project, LP_CHOICES) ?? {};
  return statistic === "quantile" && shock !== "instrumented" && hasLeftOverErrors(settings)
    ? withChoices(project, LP_CHOICES, { settings: { ...settings, se: undefined } })
    : project;
}

export const LP_WIZARD: Wizard = {
  tab: "Local projections",
  Tab: lazy(() => import("./lp-tab")),
  choices: LP_CHOICES,
  invitation: { label: "Trace responses to a shock", place: 1 },
  upgrade: ({ tab, projects }) => ({ tab, projects: projects.map(withSameErrors) }),
  opens: (declaration) => LP_FUNCTIONS.includes(declaration) && declaration !== LP_HPFILTER,
  reopen: async (reopening) => (await import("./reopen")).reopenLp(reopening),
};
