import {
  PSTR_BOOTSTRAP,
  PSTR_ESTIMATE,
  PSTR_EVALTEST,
  PSTR_LINTEST,
  PSTR_RESPONSE,
  PSTR_THRESHOLD,
} from "../../src/formulas/catalogue/pstr";
import type { Declaration, Parameters } from "../../src/formulas/declaration";
import type { Keys } from "../state/project";
import type { Report, ReportTable, SettingsGroup } from "../reports/report";
import { fieldsOf, isSet, only, type Settings, without, written } from "../state/settings";
import type { BootstrapTest, PstrChart, PstrChoices } from "./choices";

const LINEARITY = ["q", "order"];
/** LINTEST takes these, but they play no part in it. */
const NOT_OF_THE_DESIGN = [...LINEARITY, "m", "level", "seed"];

export type PstrPart =
  "design" | "transition" | "linearity" | "evaluation" | "thresholdTest" | "bootstrap" | "surfaces";

/** The fields of each part of the wizard. A part is also a group of the settings block. */
export function pstrFields({ form, model }: PstrChoices): Record<PstrPart, Parameters> {
  const design = without(fieldsOf(PSTR_LINTEST), NOT_OF_THE_DESIGN);
  const isSearched = !isSet(model.fix);
  const rules = { seed: false, start: isSearched, lower: isSearched, upper: isSearched };
  const fit = fieldsOf(form === "smooth" ? PSTR_ESTIMATE : PSTR_THRESHOLD, rules);
  return {
    design,
    transition: { ...without(fit, Object.keys(design)), q: PSTR_THRESHOLD.arguments.q },
    linearity: only(fieldsOf(PSTR_LINTEST), LINEARITY),
    evaluation: only(fieldsOf(PSTR_EVALTEST), ["against", "order"]),
    thresholdTest: only(fieldsOf(PSTR_BOOTSTRAP), ["order"]),
    bootstrap: only(fieldsOf(PSTR_BOOTSTRAP), ["reps", "seed"]),
    surfaces: only(fieldsOf(PSTR_RESPONSE), ["terms", "points", "logx", "logq"]),
  };
}

export function pstrLabels({ form }: PstrChoices): Partial<Record<PstrPart, SettingsGroup["labels"]>> {
  return {
    linearity: { q: "Candidates" },
    thresholdTest: { order: "Most thresholds" },
    transition: form === "threshold" ? { m: "Thresholds" } : {},
  };
}

type TableName = "estimates" | "summary" | "fitted" | "tests" | "suggestion" | "evaluation" | "profile";

/** Every table that the wizard can show or insert. */
export function pstrTables(
  choices: PstrChoices,
  keys: Keys,
): Record<TableName | PstrChart | BootstrapTest, ReportTable> {
  const fields = pstrFields(choices);
  const group = (heading: string, declaration: Declaration, part: PstrPart, settings: Settings): SettingsGroup => ({
    heading,
    declaration,
    settings: written(fields[part], settings),
    labels: pstrLabels(choices)[part],
  });
  const design = group("Model", PSTR_ESTIMATE, "design", { ...choices.model, ...keys });
  const model = [design, group("Transition", PSTR_ESTIMATE, "transition", choices.model)];
  const linearity = [design, group("Linearity tests", PSTR_LINTEST, "linearity", choices.linearity)];
  const evaluation = [...model, group("Evaluation tests", PSTR_EVALTEST, "evaluation", choices.evaluation)];
  const threshold = [...model, group("Threshold test", PSTR_BOOTSTRAP, "thresholdTest", choices.thresholdTest)];
  const surfaces = [...model, group("Response surfaces", PSTR_RESPONSE, "surfaces", choices.surfaces)];
  const draws = group("Bootstrap", PSTR_BOOTSTRAP, "bootstrap", choices.bootstrap);

  const bootstrap = (test: BootstrapTest, groups: SettingsGroup[]): ReportTable => ({
    heading: `Bootstrap test of ${test === "threshold" ? "the thresholds" : test}`,
    name: PSTR_BOOTSTRAP.name,
    groups: [...groups, draws],
    fixed: { test },
    width: PSTR_BOOTSTRAP.tables.tests.columns.length + 1,
  });
  const fit = { name: (choices.form === "smooth" ? PSTR_ESTIMATE : PSTR_THRESHOLD).name, groups: model };
  const fitted = { ...fit, heading: "Fitted values", fixed: { show: "fitted" }, width: Infinity };
  return {
    estimates: { ...fit, heading: "Estimates" },
    summary: { ...fit, heading: "Summary", fixed: { show: "summary" } },
    fitted,
    profile: { ...fit, heading: "Likelihood-ratio profile", fixed: { show: "profile" }, chart: "profile" },
    tests: { heading: "Linearity tests", name: PSTR_LINTEST.name, groups: linearity },
    suggestion: { heading: "Suggestion", name: PSTR_LINTEST.name, groups: linearity, fixed: { show: "summary" } },
    evaluation: { heading: "Evaluation tests", name: PSTR_EVALTEST.name, groups: evaluation },
    coefficients: { heading: "Coefficient curves", name: "PSTR.COEFFICIENTS", groups: model, chart: "coefficients" },
    transition: {
      heading: "Transition function",
      name: "PSTR.TRANSITION",
      groups: model,
      chart: "transition",
      companion: fitted,
    },
    response: { heading: "Response surfaces", name: PSTR_RESPONSE.name, groups: surfaces, chart: "response" },
    target: { heading: "Criterion surface", name: "PSTR.TARGET", groups: model, chart: "target" },
    linearity: bootstrap("linearity", linearity),
    constancy: bootstrap("constancy", evaluation),
    heterogeneity: bootstrap("heterogeneity", evaluation),
    threshold: bootstrap("threshold", threshold),
  };
}

export function pstrReport(choices: PstrChoices, keys: Keys): Report {
  const tables = pstrTables(choices, keys);
  const extra = (...names: PstrChoices["extras"]): ReportTable[] =>
    names.filter((name) => choices.extras.includes(name)).map((name) => tables[name]);
  const linearity = isSet(choices.linearity.q) ? [tables.tests, ...extra("linearity")] : [];
  const isSmooth = choices.form === "smooth";
  const ofTheForm = isSmooth
    ? [
        tables.evaluation,
        ...extra("constancy", "heterogeneity"),
        tables.coefficients,
        tables.transition,
        ...extra("response", "target"),
      ]
    : [...extra("threshold"), tables.profile];
  return {
    sheet: `${isSmooth ? "PSTR" : "Threshold"} ${choices.model.y}`,
    title: isSmooth ? "Panel smooth transition regression" : "Panel threshold regression",
    tables: [tables.estimates, tables.summary, ...linearity, ...ofTheForm, tables.fitted],
  };
}
