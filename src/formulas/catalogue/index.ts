import { InputError } from "../../base/errors";
import { nearest, quote } from "../../base/wording";
import type { Declaration } from "../declaration";
import { LP_FUNCTIONS } from "./lp";
import { PANEL_REGRESSION_FUNCTIONS } from "./panel-regression";
import { PANEL_TEST_FUNCTIONS } from "./panel-tests";
import { PANEL_TOOL_FUNCTIONS } from "./panel-tools";
import { PANEL_TABLE } from "./paper";
import { PSTR_FUNCTIONS } from "./pstr";
import { SHAPING_FUNCTIONS } from "./shaping";

/** Every function. This folder imports no estimator, so that a page can load it without the mathematics. */
export const CATALOGUE: readonly Declaration[] = [
  ...PSTR_FUNCTIONS,
  ...LP_FUNCTIONS,
  ...PANEL_TOOL_FUNCTIONS,
  ...PANEL_TEST_FUNCTIONS,
  ...SHAPING_FUNCTIONS,
  ...PANEL_REGRESSION_FUNCTIONS,
  PANEL_TABLE,
];

/** @throws InputError, naming the nearest function, if there is none of that name. */
export function declarationOf(name: string): Declaration {
  const wanted = String(name).trim().toUpperCase();
  const found = CATALOGUE.find((declaration) => declaration.name === wanted);
  if (found) return found;
  const names = CATALOGUE.map((declaration) => declaration.name);
  throw new InputError(`There is no function ${quote(String(name))}. Did you mean ${nearest(wanted, names)}?`);
}
