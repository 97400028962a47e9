import { declarationOf } from "../../src/formulas/catalogue";
import {
  PSTR_BOOTSTRAP,
  PSTR_COEFFICIENTS,
  PSTR_ESTIMATE,
  PSTR_EVALTEST,
  PSTR_LINTEST,
  PSTR_RESPONSE,
  PSTR_TARGET,
  PSTR_THRESHOLD,
} from "../../src/formulas/catalogue/pstr";
import { type Declaration, type Parameters, parametersOf } from "../../src/formulas/declaration";
import type { Keys } from "../state/project";
import { groupOf, type Report, type ReportTable, type SettingsGroup, withFurtherTable } from "../reports/report";
import { fieldsOf, isSet, only, type Settings, without } from "../state/settings";
import type { BootstrapTest, PstrChoices, PstrTable } from "./choices";

export type PstrPart =
  | "design"
  | "transition"
  | "linearity"
  | "evaluation"
  | "thresholdTest"
  | "bootstrap"
  | "curves"
  | "surfaces"
  | "criterion";

/**
 * The fields of each part of the wizard. A part is also a group of the settings block. The design is what the fit and
 * the linearity tests have in common, and each later part is what its function takes beyond those that it builds on.
 */
export function pstrFields(choices: PstrChoices): Record<PstrPart, Parameters> {
  const fieldsFor = (declaration: Declaration, own?: Settings): Parameters =>
    without(fieldsOf(declaration, { ...choices.model, ...own }), ["show"]);
  const fit = fieldsFor(choices.form === "smooth" ? PSTR_ESTIMATE : PSTR_THRESHOLD);
  const linearity = fieldsFor(PSTR_LINTEST, choices.linearity);
  const design = only(without(fit, ["q"]), Object.keys(linearity));
  const beyondTheFit = (declaration: Declaration, own?: Settings): Parameters =>
    without(fieldsFor(declaration, own), Object.keys(parametersOf(PSTR_ESTIMATE)));
  return {
    design,
    transition: without(fit, Object.keys(design)),
    linearity: without(linearity, Object.keys(design)),
    evaluation: beyondTheFit(PSTR_EVALTEST, choices.evaluation),
    thresholdTest: only(fieldsFor(PSTR_BOOTSTRAP, { test: "threshold" }), ["order"]),
    bootstrap: only(fieldsFor(PSTR_BOOTSTRAP), ["reps", "seed"]),
    curves: beyondTheFit(PSTR_COEFFICIENTS, choices.curves),
    surfaces: beyondTheFit(PSTR_RESPONSE, choices.surfaces),
    criterion: beyondTheFit(PSTR_TARGET, choices.criterion),
  };
}

/** Every table that the wizard can show or insert. */
export function pstrTables(
  choices: PstrChoices,
  keys: Keys,
): Record<PstrTable | "summary" | "fitted" | "suggestion" | "profile", ReportTable> {
  const fields = pstrFields(choices);
  const group = (heading: string, declaration: Declaration, part: PstrPart, settings: Settings = {}): SettingsGroup =>
    groupOf(heading, declaration, fields[part], settings);
  const design = group("Model", PSTR_ESTIMATE, "design", { ...choices.model, ...keys });
  const model = [design, group("Transition", PSTR_ESTIMATE, "transition", choices.model)];
  const linearity = [design, group("Linearity tests", PSTR_LINTEST, "linearity", choices.linearity)];
  const evaluation = [...model, group("Evaluation tests", PSTR_EVALTEST, "evaluation", choices.evaluation)];
  const threshold = [...model, group("Threshold test", PSTR_BOOTSTRAP, "thresholdTest", choices.thresholdTest)];
  const surfaces = [...model, group("Response surfaces", PSTR_RESPONSE, "surfaces", choices.surfaces)];
  const curves = [...model, group("Curves", PSTR_COEFFICIENTS, "curves", choices.curves)];
  const criterion = [...model, group("Criterion surface", PSTR_TARGET, "criterion", choices.criterion)];
  const draws = group("Bootstrap", PSTR_BOOTSTRAP, "bootstrap", choices.bootstrap);

  const bootstrap = (test: BootstrapTest, groups: SettingsGroup[]): ReportTable => ({
    heading: `Bootstrap test of ${test === "threshold" ? "the thresholds" : test}`,
    name: PSTR_BOOTSTRAP.name,
    groups: [...groups, draws],
    fixed: { test },
  });
  const fit = { name: (choices.form === "smooth" ? PSTR_ESTIMATE : PSTR_THRESHOLD).name, groups: model };
  const fitted = { ...fit, heading: "Fitted values", fixed: { show: "fitted" } };
  return {
    estimates: { ...fit, heading: "Estimates" },
    summary: { ...fit, heading: "Summary", fixed: { show: "summary" } },
    fitted,
    profile: { ...fit, heading: "Likelihood-ratio profile", fixed: { show: "profile" }, chart: "profile" },
    tests: { heading: "Linearity tests", name: PSTR_LINTEST.name, groups: linearity },
    suggestion: { heading: "Suggestion", name: PSTR_LINTEST.name, groups: linearity, fixed: { show: "summary" } },
    evaluation: { heading: "Evaluation tests", name: PSTR_EVALTEST.name, groups: evaluation },
    coefficients: {
      heading: "Coefficient curves",
      name: PSTR_COEFFICIENTS.name,
      groups: curves,
      chart: "coefficients",
    },
    transition: {
      heading: "Transition function",
      name: "PSTR.TRANSITION",
      groups: curves,
      chart: "transition",
      companion: fitted,
    },
    response: { heading: "Response surfaces", name: PSTR_RESPONSE.name, groups: surfaces, chart: "response" },
    target: { heading: "Criterion surface", name: PSTR_TARGET.name, groups: criterion, chart: "target" },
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
  const isLinear = isSmooth && !isSet(choices.model.q);
  const usual = [tables.estimates, tables.summary, ...linearity, ...(isLinear ? [] : ofTheForm), tables.fitted];
  const { table = "estimates", show = "" } = choices.opened ?? {};
  const isOffered = usual.includes(tables[table]) && show in declarationOf(tables[table].name).tables;
  return {
    sheet: `${isSmooth ? "PSTR" : "Threshold"} ${choices.model.y}`,
    title: isSmooth ? "Panel smooth transition regression" : "Panel threshold regression",
    tables: withFurtherTable(usual, tables[table], isOffered ? show : undefined),
  };
}
