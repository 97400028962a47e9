import { lazy } from "react";
import { PANEL_REGRESSION_FUNCTIONS } from "../../src/formulas/catalogue/panel-regression";
import { PANEL_TABLE } from "../../src/formulas/catalogue/paper";
import { hasLeftOverErrors, isSet } from "../formulas/settings";
import { choicesIn, type PaneState, type Project, withChoices } from "../state/project";
import type { Wizard } from "../state/wizard";
import { REGRESSION_CHOICES } from "./choices";

function withSameErrors(project: Project): Project {
  const regression = choicesIn(project, REGRESSION_CHOICES)?.regression;
  return isSet(regression?.quantile) && hasLeftOverErrors(regression)
    ? withChoices(project, REGRESSION_CHOICES, { regression: { ...regression, se: undefined } })
    : project;
}

/** Release 0.1.0 stored Regression as a task of the Data tab. */
function withOwnTab({ tab, projects }: PaneState): PaneState {
  const dataOf = (project?: Project): { task?: string } | undefined => project?.data as { task?: string };
  const wasTask = (project?: Project): boolean => dataOf(project)?.task === "Regression";
  return {
    tab: tab === "Data" && wasTask(projects[0]) ? "Regression" : tab,
    projects: projects.map((own) => (wasTask(own) ? { ...own, data: { ...dataOf(own), task: "Overview" } } : own)),
  };
}

export const REGRESSION_WIZARD: Wizard = {
  tab: "Regression",
  Tab: lazy(() => import("./regression-tab")),
  choices: REGRESSION_CHOICES,
  invitation: { label: "Run a regression", place: 2, needsPanel: true },
  upgrade: ({ tab, projects }) => withOwnTab({ tab, projects: projects.map(withSameErrors) }),
  opens: (declaration) => [...PANEL_REGRESSION_FUNCTIONS, PANEL_TABLE].includes(declaration),
  reopen: async (reopening) => (await import("./reopen")).reopenRegression(reopening),
};
