import { declarationOf } from "../../src/formulas/catalogue";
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
  PSTR_TRANSITION,
} from "../../src/formulas/catalogue/pstr";
import type { Declaration } from "../../src/formulas/declaration";
import { isSet, type Settings } from "../formulas/settings";
import { withComparison } from "../reports/comparison";
import {
  groupOf,
  type Report,
  type ReportTable,
  type SettingsGroup,
  showOf,
  withFurtherTable,
} from "../reports/report";
import type { Keys } from "../state/project";
import type { BootstrapTest, PstrChoices, PstrTable } from "./choices";
import { descriptionReport } from "./description";
import { fitSettings, pstrFields, type PstrPart, takesModel, transitionVariables } from "./fields";

type Curves = "coefficients" | "transition";

export interface PstrTables extends Record<PstrTable | "summary" | "fitted" | "suggestion" | "profile", ReportTable> {
  /** The curves of each transition. `coefficients` and `transition` are those of the one in the pane. */
  readonly along: readonly Record<Curves, ReportTable>[];
}

/** Every table that the wizard can show or insert. */
export function pstrTables(choices: PstrChoices, keys: Keys): PstrTables {
  const fields = pstrFields(choices);
  const group = (heading: string, declaration: Declaration, part: PstrPart, settings: Settings = {}): SettingsGroup =>
    groupOf(heading, declaration, fields[part], settings);
  const design = group("Model", PSTR_ESTIMATE, "design", { ...choices.model, ...keys });
  const model = [design, group("Transition", PSTR_ESTIMATE, "transition", fitSettings(choices))];
  const linearity = [design, group("Linearity tests", PSTR_LINTEST, "linearity", choices.linearity)];
  const tried = { ...choices.selection, q: choices.selection?.q || choices.model.q };
  const selection = [design, group("Model choice", PSTR_SELECT, "selection", tried)];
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
  const count = Math.max(transitionVariables(choices).length, 1);
  const along = Array.from({ length: count }, (_, place): Record<Curves, ReportTable> => {
    const suffix = place > 0 ? ` ${place + 1}` : "";
    const own = (heading: string, { name }: Declaration, chart: Curves): ReportTable => ({
      ...{ heading: heading + suffix, name, groups: curves, chart: chart + suffix },
      ...(count > 1 && { fixed: { along: place + 1 } }),
    });
    return {
      coefficients: { ...own("Coefficient curves", PSTR_COEFFICIENTS, "coefficients"), leads: true },
      transition: { ...own("Transition function", PSTR_TRANSITION, "transition"), companion: fitted },
    };
  });
  return {
    estimates: { ...fit, heading: "Estimates" },
    summary: { ...fit, heading: "Summary", fixed: { show: "summary" } },
    fitted,
    units: { ...fit, heading: "Units' coefficients", fixed: { show: "units" }, chart: "units" },
    profile: { ...fit, heading: "Likelihood-ratio profile", fixed: { show: "profile" }, chart: "profile" },
    tests: { heading: "Linearity tests", name: PSTR_LINTEST.name, groups: linearity },
    suggestion: { heading: "Suggestion", name: PSTR_LINTEST.name, groups: linearity, fixed: { show: "summary" } },
    selection: { heading: "Model choice", name: PSTR_SELECT.name, groups: selection },
    evaluation: { heading: "Evaluation tests", name: PSTR_EVALTEST.name, groups: evaluation },
    along,
    ...(along[(choices.along ?? 1) - 1] ?? along[0]),
    response: { heading: "Response surfaces", name: PSTR_RESPONSE.name, groups: surfaces, chart: "response" },
    target: { heading: "Criterion surface", name: PSTR_TARGET.name, groups: criterion, chart: "target" },
    linearity: bootstrap("linearity", linearity),
    constancy: bootstrap("constancy", evaluation),
    heterogeneity: bootstrap("heterogeneity", evaluation),
    threshold: bootstrap("threshold", threshold),
  };
}

/** Whether a table's function takes the model: not all take several transitions, instruments or cce. */
export function isOffered({ name, fixed }: ReportTable, choices: PstrChoices): boolean {
  return takesModel(declarationOf(name), choices, fixed);
}

/**
 * The table for a paper leads, so that the first screen holds the result. The rest are in a paper's order: the data,
 * the tests that choose the model, the estimates, their evaluation and their meaning.
 */
export function pstrReport(choices: PstrChoices, keys: Keys): Report {
  const tables = pstrTables(choices, keys);
  const { table: opened, show = "" } = choices.opened ?? {};
  const extra = (...names: PstrChoices["extras"]): ReportTable[] =>
    names.filter((name) => choices.extras.includes(name)).map((name) => tables[name]);
  const isSmooth = choices.form === "smooth";
  const variables = transitionVariables(choices);
  const linearity = isSet(choices.linearity.q) ? [tables.tests, ...extra("linearity")] : [];
  const hasSelection = isSmooth && choices.selection && isSet(choices.selection.q || choices.model.q);
  // Transitions in one variable have the same coefficient curves.
  const coefficients = tables.along
    .map((own) => own.coefficients)
    .filter((own, place) => variables.indexOf(variables[place]) === place || (opened && own === tables[opened]));
  const ofTheForm = isSmooth
    ? [
        ...[tables.evaluation, ...extra("constancy", "heterogeneity"), tables.units, ...coefficients],
        ...[...tables.along.map((own) => own.transition), ...extra("response", "target")],
      ]
    : [...extra("threshold"), tables.profile];
  const usual = [
    ...[...linearity, ...(hasSelection ? [tables.selection] : []), tables.estimates, tables.summary],
    ...[...(isSmooth && variables.length === 0 ? [] : ofTheForm), tables.fitted],
  ].filter((table) => isOffered(table, choices));
  const further = tables[opened ?? "estimates"];
  const hasFurther = usual.includes(further) && show in declarationOf(further.name).tables;
  const all = withFurtherTable(
    [...(choices.describes ? descriptionReport(choices, keys).tables : []), ...usual],
    further,
    hasFurther && (show !== "units" || variables.length > 0) ? show : undefined,
  );
  const compared = "by" in declarationOf(further.name).options && usual.includes(further) ? further : tables.estimates;
  const comparison = withComparison([], compared, choices.model, compared === further && hasFurther ? show : undefined);
  const isPaper = (table: ReportTable): boolean => showOf(table) === "paper";
  return {
    sheet: isSmooth ? "PSTR" : "Threshold",
    title: isSmooth ? "Panel smooth transition regression" : "Panel threshold regression",
    tables: [...all.filter(isPaper), ...all.filter((table) => !isPaper(table)), ...comparison],
  };
}
