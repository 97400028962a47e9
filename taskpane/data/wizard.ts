import { lazy } from "react";
import { PANEL_TOOL_FUNCTIONS } from "../../src/formulas/catalogue/panel-tools";
import { LP_HPFILTER } from "../../src/formulas/catalogue/lp";
import { SHAPING_FUNCTIONS } from "../../src/formulas/catalogue/shaping";
import type { Wizard } from "../state/wizard";
import { DATA_CHOICES } from "./choices";

export const DATA_WIZARD: Wizard = {
  tab: "Data",
  Tab: lazy(() => import("./data-tab")),
  choices: DATA_CHOICES,
  opens: (declaration) => [...PANEL_TOOL_FUNCTIONS, ...SHAPING_FUNCTIONS, LP_HPFILTER].includes(declaration),
  reopen: async (reopening) => (await import("./reopen")).reopenData(reopening),
};
