import { DATA_WIZARD } from "./data/wizard";
import { LP_WIZARD } from "./lp/wizard";
import { PSTR_WIZARD } from "./pstr/wizard";
import { REGRESSION_WIZARD } from "./regression/wizard";
import type { Wizard } from "./state/wizard";

/** Every wizard, in the order of their tabs. The pane starts on the first. */
export const WIZARDS: readonly Wizard[] = [DATA_WIZARD, PSTR_WIZARD, LP_WIZARD, REGRESSION_WIZARD];
