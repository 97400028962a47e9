import { defaultOf, type Declaration, parametersOf } from "../../src/formulas/declaration";
import { isSet, type Settings } from "../state/settings";
import type { BootstrapTest, PstrChoices, PstrTable } from "./choices";
import { pstrFields } from "./report";

const TABLES: Readonly<Record<string, PstrTable>> = {
  "PSTR.LINTEST": "tests",
  "PSTR.EVALTEST": "evaluation",
  "PSTR.COEFFICIENTS": "coefficients",
  "PSTR.TRANSITION": "transition",
  "PSTR.RESPONSE": "response",
  "PSTR.TARGET": "target",
};

/** The choices that give a formula's table. Those that it says nothing of stay as `before`. */
export function reopenPstr(declaration: Declaration, settings: Settings, before: PstrChoices): PstrChoices {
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
    model: settings,
    opened: { table, show: valueOf("show") },
    extras: isExtra ? [...new Set([...before.extras, table as PstrChoices["extras"][number]])] : before.extras,
    ...(test && { bootstrap: { reps: settings.reps, seed: valueOf("seed") } }),
  };
  switch (table) {
    case "tests":
    case "linearity": {
      const transition = Object.keys(pstrFields(before).transition).map((name) => [name, before.model[name]]);
      const model = { ...settings, ...Object.fromEntries(transition) };
      return {
        ...choices,
        step: "Specify",
        form: before.form,
        model,
        linearity: { ...settings, order: valueOf("order") },
      };
    }
    case "threshold":
      return { ...choices, step: "Evaluate", thresholdTest: settings };
    case "evaluation":
    case "constancy":
    case "heterogeneity":
      return { ...choices, step: "Evaluate", evaluation: settings };
    case "coefficients":
    case "transition":
      return { ...choices, chart: table, curves: settings };
    case "response":
      return { ...choices, chart: table, surfaces: settings };
    case "target":
      return { ...choices, chart: table, criterion: settings };
    case "estimates":
      return { ...choices, chart: "coefficients" };
  }
}
