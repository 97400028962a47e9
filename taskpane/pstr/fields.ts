import {
  PSTR_BOOTSTRAP,
  PSTR_COEFFICIENTS,
  PSTR_ESTIMATE,
  PSTR_EVALTEST,
  PSTR_LINTEST,
  PSTR_RESPONSE,
  PSTR_SELECT,
  PSTR_TARGET,
  PSTR_THRESHOLD,
} from "../../src/formulas/catalogue/pstr";
import { SEARCH_OPTIONS } from "../../src/formulas/catalogue/pstr-cases";
import { type Declaration, type Parameters, parametersOf } from "../../src/formulas/declaration";
import { resolve } from "../../src/formulas/rules";
import { fieldsOf, isSet, only, type Settings, without, written } from "../formulas/settings";
import type { PstrChoices } from "./choices";

export type PstrPart =
  | "design"
  | "transition"
  | "linearity"
  | "selection"
  | "evaluation"
  | "thresholdTest"
  | "bootstrap"
  | "curves"
  | "surfaces"
  | "criterion";

/** The settings that hold each transition's variable. A blank one means the first's. */
export const VARIABLE_SETTINGS = ["q", "q2", "q3"];

/** Clears the lists of gamma and c, which suit one shape of model only. */
export const NO_SEARCH_SETTINGS: Settings = Object.fromEntries(SEARCH_OPTIONS.map((name) => [name, undefined]));

const fitFunction = ({ form }: PstrChoices): Declaration => (form === "smooth" ? PSTR_ESTIMATE : PSTR_THRESHOLD);

/** Each transition's variable. The linear model has none. */
export function transitionVariables(choices: PstrChoices): string[] {
  const { model } = choices;
  if (!isSet(model.q)) return [];
  const { r = 1 } = written(fieldsOf(fitFunction(choices), model), model);
  return VARIABLE_SETTINGS.slice(0, Math.max(Number(r) || 1, 1)).map((name) =>
    String(isSet(model[name]) ? model[name] : model.q),
  );
}

/** The model's settings as the fit's function takes them. */
export function fitSettings(choices: PstrChoices): Settings {
  const { model, form } = choices;
  if (form === "threshold") return { ...model, fix: model.thresholds };
  const variables = transitionVariables(choices);
  return new Set(variables).size > 1 ? { ...model, q: variables.join(", ") } : model;
}

/** Whether a function takes the model's transitions, instruments and effects. */
export function takesModel(declaration: Declaration, choices: PstrChoices, own: Settings = {}): boolean {
  const { r, endogenous, instruments, effects, inference } = written(
    fieldsOf(fitFunction(choices), choices.model),
    choices.model,
  );
  const { clashes } = resolve(declaration, {
    ...own,
    q: choices.model.q,
    r,
    endogenous,
    instruments,
    effects,
    inference,
  });
  return clashes.every(({ kind }) => kind === "passable" || kind === "missing");
}

/**
 * The fields of each part of the wizard. A part is also a group of the settings block. The design is what the fit and
 * the linearity tests have in common, and each later part is what its function takes beyond those that it builds on.
 */
export function pstrFields(choices: PstrChoices): Record<PstrPart, Parameters> {
  const fieldsFor = (declaration: Declaration, own?: Settings): Parameters =>
    without(fieldsOf(declaration, { ...choices.model, ...own }), ["show", "along"]);
  // No leftover of the smooth model may take the threshold model's `fix` away.
  const fit = fieldsFor(fitFunction(choices), { fix: undefined });
  const linearity = fieldsFor(PSTR_LINTEST, choices.linearity);
  const design = only(without(fit, ["q"]), Object.keys(linearity));
  const ofTheFit = Object.keys(parametersOf(PSTR_ESTIMATE));
  const beyondTheFit = (declaration: Declaration, own?: Settings): Parameters =>
    without(fieldsFor(declaration, own), ofTheFit);
  return {
    design,
    transition: without(fit, Object.keys(design)),
    linearity: { ...only(linearity, ["q"]), ...without(linearity, ofTheFit) },
    selection: { q: PSTR_SELECT.arguments.q, ...beyondTheFit(PSTR_SELECT, choices.selection) },
    evaluation: beyondTheFit(PSTR_EVALTEST, choices.evaluation),
    thresholdTest: only(fieldsFor(PSTR_BOOTSTRAP, { test: "threshold" }), ["order"]),
    bootstrap: only(fieldsFor(PSTR_BOOTSTRAP), ["reps", "seed"]),
    curves: beyondTheFit(PSTR_COEFFICIENTS, choices.curves),
    surfaces: beyondTheFit(PSTR_RESPONSE, choices.surfaces),
    criterion: beyondTheFit(PSTR_TARGET, choices.criterion),
  };
}
