import { termFor } from "../../src/data/terms/scan";
import { LP_BOOTSTRAP, LP_IRF, LP_PANEL, LP_QUANTILE, LP_SHOCK } from "../../src/formulas/catalogue/lp";
import { LP_DID } from "../../src/formulas/catalogue/lp-did";
import type { Declaration, Parameters } from "../../src/formulas/declaration";
import { labelOf } from "../../src/formulas/describe";
import type { Data } from "../sources/data-source";
import type { Keys } from "../state/project";
import { fieldsOf, isSet, type Settings, without } from "../formulas/settings";
import type { LpChoices } from "./choices";

/** The function that a set of answers leads to, with the fields that apply to it and their values. */
export interface LpDesign {
  readonly declaration: Declaration;
  readonly fields: Parameters;
  readonly settings: Settings;
  /** The name of the field that lists the responses. */
  readonly listed: "variables" | "responses";
}

/** Quantile regression has no second stage. */
export const isQuantile = ({ statistic, shock }: LpChoices): boolean =>
  statistic === "quantile" && shock !== "instrumented" && shock !== "policy";

export function canBootstrap(choices: LpChoices, { unit }: Keys): boolean {
  const isLinearMean = !choices.hasState && !isQuantile(choices);
  return choices.shock === "recursive" && choices.settings.method !== "differences" && isLinearMean && !unit;
}

function declarationFor(choices: LpChoices, keys: Keys): Declaration {
  if (choices.shock === "policy") return LP_DID;
  if (isQuantile(choices)) return LP_QUANTILE;
  if (choices.shock !== "recursive") return keys.unit ? LP_PANEL : LP_SHOCK;
  return choices.bootstrapBands && canBootstrap(choices, keys) ? LP_BOOTSTRAP : LP_IRF;
}

/** The options that a question of the wizard switches on, each with whether the answers do. */
function answered({ shock, hasState }: LpChoices): Record<string, boolean> {
  return { shock: shock !== "recursive", instruments: shock === "instrumented", state: hasState };
}

/** `columns` tell whether the state is a 0/1 column, which decides its usual transition. */
export function lpDesign(choices: LpChoices, keys: Keys, columns: Data["columns"] = []): LpDesign {
  const declaration = declarationFor(choices, keys);
  const listed = "responses" in declaration.arguments ? "responses" : "variables";
  const settings: Settings = { ...choices.settings, [listed]: choices.settings.variables, ...keys };
  // The answers decide which fields there are, even while the field that one calls for is blank.
  const answers = Object.entries(answered(choices));
  const assumed = Object.fromEntries(answers.map(([name, isOn]) => [name, isOn ? name : undefined]));
  const isBinary = columns.some(({ name, binary }) => binary && termFor(name) === settings.state);
  // A filter left over from another state mustn't make a 0/1 column logistic.
  if (isBinary && !isSet(settings.transition)) assumed.hp = undefined;
  const fields = fieldsOf(declaration, { ...settings, ...assumed }, { transition: isBinary ? "dummy" : undefined });
  const switchedOff = answers.flatMap(([name, isOn]) => (isOn ? [] : name));
  return { declaration, fields: without(fields, switchedOff), listed, settings };
}

/** The label of the first field that the answers call for and that is still blank. Without it, another model would be run. */
export function missingField({ declaration, fields, settings }: LpDesign): string | undefined {
  const asked = [...Object.keys(declaration.arguments), "shock", "instruments", "state"];
  const [name, field] =
    Object.entries(fields).find(([own, { required }]) => (required || asked.includes(own)) && !isSet(settings[own])) ??
    [];
  return name && labelOf(name, field);
}
