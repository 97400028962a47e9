import { termsIn } from "../../src/data/terms/parse";
import { PANEL_TEST_FUNCTIONS } from "../../src/formulas/catalogue/panel-tests";
import { defaultOf, type Declaration, parametersOf } from "../../src/formulas/declaration";
import { isSet, type Settings } from "../formulas/settings";
import { choicesIn, type Project, withChoices } from "../state/project";
import { settingsAndProject } from "../state/reopen";
import type { Reopening } from "../state/wizard";
import { type BootstrapTest, PSTR_CHOICES, type PstrChoices, type PstrTable } from "./choices";
import { ROW_OPTIONS } from "./description";
import { pstrFields, VARIABLE_SETTINGS } from "./fields";

const TABLES: Readonly<Record<string, PstrTable>> = {
  "PSTR.LINTEST": "tests",
  "PSTR.SELECT": "selection",
  "PSTR.EVALTEST": "evaluation",
  "PSTR.COEFFICIENTS": "coefficients",
  "PSTR.TRANSITION": "transition",
  "PSTR.RESPONSE": "response",
  "PSTR.TARGET": "target",
};

/** A formula's settings as the wizard holds them: the reverse of `fitSettings`. */
function modelOf({ name }: Declaration, settings: Settings): Settings {
  if (name === "PSTR.THRESHOLD") return { ...settings, fix: undefined, thresholds: settings.fix };
  const variables = Number(settings.r) > 1 ? termsIn(String(settings.q ?? "")) : [];
  return { ...settings, ...Object.fromEntries(variables.map((term, place) => [VARIABLE_SETTINGS[place], term])) };
}

/** For a formula that says nothing of the transition: its design, and the transition of `before` if that fits it. */
function withTransitionOf(before: PstrChoices, settings: Settings): Pick<PstrChoices, "form" | "model"> {
  if (isSet(settings.instruments) || !isSet(before.model.q)) {
    return { form: "smooth", model: { ...settings, q: termsIn(String(settings.q))[0] } };
  }
  const names = [...Object.keys(pstrFields(before).transition), ...VARIABLE_SETTINGS, "thresholds"];
  return {
    form: before.form,
    model: { ...settings, ...Object.fromEntries(names.map((name) => [name, before.model[name]])) },
  };
}

/** For PANEL.DESCRIBE and PANEL.UNITROOT, whose rows become the model's. */
function descriptionChoices({ name, tables }: Declaration, settings: Settings, before: PstrChoices): PstrChoices {
  return {
    ...before,
    step: "Describe",
    model: { ...before.model, ...Object.fromEntries(ROW_OPTIONS.map((option) => [option, settings[option]])) },
    description: { variables: settings.variables, complete: settings.complete },
    ...(name === "PANEL.UNITROOT" && { unitRoots: settings }),
    described: { name, show: String(settings.show ?? Object.keys(tables)[0]) },
  };
}

/** The choices that give a formula's table. Those that it says nothing of stay as `before`. */
function modelChoices(declaration: Declaration, settings: Settings, before: PstrChoices): PstrChoices {
  // A part may serve two functions with different defaults, so this one's are made explicit.
  const valueOf = (name: string): string =>
    String(isSet(settings[name]) ? settings[name] : defaultOf(parametersOf(declaration)[name]));
  const test = declaration.name === "PSTR.BOOTSTRAP" ? (valueOf("test") as BootstrapTest) : undefined;
  const table = test ?? TABLES[declaration.name] ?? "estimates";
  const isExtra = test !== undefined || table === "response" || table === "target";
  const choices: PstrChoices = {
    ...before,
    step: "Estimate",
    form: declaration.name === "PSTR.THRESHOLD" || test === "threshold" ? "threshold" : "smooth",
    model: modelOf(declaration, settings),
    opened: { table, show: valueOf("show") },
    extras: isExtra ? [...new Set([...before.extras, table as PstrChoices["extras"][number]])] : before.extras,
    ...(test && { bootstrap: { reps: settings.reps, seed: valueOf("seed") } }),
  };
  switch (table) {
    case "tests":
    case "linearity": {
      const linearity = { ...settings, order: valueOf("order") };
      return { ...choices, ...withTransitionOf(before, settings), step: "Specify", linearity };
    }
    case "selection": {
      const { model } = withTransitionOf({ ...before, form: "smooth" }, settings);
      return { ...choices, step: "Specify", model, selection: settings };
    }
    case "threshold":
      return { ...choices, step: "Evaluate", thresholdTest: settings };
    case "evaluation":
    case "constancy":
    case "heterogeneity":
      return { ...choices, step: "Evaluate", evaluation: settings };
    case "coefficients":
    case "transition":
      return { ...choices, chart: table, curves: settings, along: Number(valueOf("along")) };
    case "response":
      return { ...choices, chart: table, surfaces: settings };
    case "target":
      return { ...choices, chart: table, criterion: settings };
    case "units":
    case "estimates":
      return { ...choices, chart: valueOf("show") === "units" ? "units" : "coefficients" };
  }
}

export async function reopenPstr(reopening: Reopening): Promise<Project> {
  const { declaration } = reopening.formula;
  const [settings, project] = await settingsAndProject(reopening);
  const choicesOf = PANEL_TEST_FUNCTIONS.includes(declaration) ? descriptionChoices : modelChoices;
  return withChoices(project, PSTR_CHOICES, choicesOf(declaration, settings, choicesIn(project, PSTR_CHOICES)));
}
