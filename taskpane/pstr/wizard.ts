import { lazy } from "react";
import { PANEL_TEST_FUNCTIONS } from "../../src/formulas/catalogue/panel-tests";
import { PSTR_FUNCTIONS } from "../../src/formulas/catalogue/pstr";
import type { Wizard } from "../state/wizard";
import { PSTR_CHOICES } from "./choices";

export const PSTR_WIZARD: Wizard = {
  tab: "PSTR",
  Tab: lazy(() => import("./pstr-tab")),
  choices: PSTR_CHOICES,
  invitation: { label: "Find regimes in the coefficients", place: 3, needsPanel: true },
  opens: (declaration) => [...PSTR_FUNCTIONS, ...PANEL_TEST_FUNCTIONS].includes(declaration),
  reopen: async (reopening) => (await import("./reopen")).reopenPstr(reopening),
};
