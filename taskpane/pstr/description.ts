// The first step's tables: descriptive statistics and unit-root tests, on the rows that the model will use.
import { termsIn } from "../../src/data/terms/parse";
import { PANEL_DESCRIBE, PANEL_UNITROOT } from "../../src/formulas/catalogue/panel-tests";
import { PSTR_LINTEST } from "../../src/formulas/catalogue/pstr";
import type { Parameters } from "../../src/formulas/declaration";
import { groupOf, type Report, type ReportTable, withFurtherTable } from "../reports/report";
import type { Keys } from "../state/project";
import { fieldsOf, only, without } from "../formulas/settings";
import type { PstrChoices } from "./choices";
import { transitionVariables } from "./fields";

/** The options that choose rows and name terms. The model holds them, for every step. */
export const ROW_OPTIONS = Object.keys(PANEL_DESCRIBE.options).filter((name) => name in PSTR_LINTEST.options);

export function descriptionFields(choices: PstrChoices): Record<"description" | "unitRoots", Parameters> {
  const description = without(fieldsOf(PANEL_DESCRIBE, choices.description), ["show"]);
  const unitRoots = without(fieldsOf(PANEL_UNITROOT, choices.unitRoots), ["show", ...Object.keys(description)]);
  return { description, unitRoots };
}

/** The model's own variables. A span or `dummies` among the controls is most likely a set of dummies. */
export function modelVariables(choices: PstrChoices, { time }: Keys): string {
  const { y, x, switchonly, controls } = choices.model;
  const listed = (...lists: unknown[]): string[] => lists.flatMap((list) => termsIn(String(list ?? "")));
  const plain = listed(controls).filter((term) => !/:|dummies\(/i.test(term));
  const terms = new Set([...listed(y, x, switchonly, ...transitionVariables(choices)), ...plain]);
  return [...terms].filter((term) => term !== time).join(", ");
}

type DescriptionTables = Record<"statistics" | "correlation" | "vif" | "dependence" | "unitRoots", ReportTable>;

export function descriptionTables(choices: PstrChoices, keys: Keys): DescriptionTables {
  const fields = descriptionFields(choices);
  const variables = choices.description?.variables || modelVariables(choices, keys);
  const rows = Object.fromEntries(ROW_OPTIONS.map((name) => [name, choices.model[name]]));
  const settings = { ...choices.description, ...rows, ...keys, variables };
  const own = ["complete"];
  const shared = groupOf("Data to describe", PANEL_DESCRIBE, without(fields.description, own), settings);
  const groups = [shared, groupOf("Descriptive statistics", PANEL_DESCRIBE, only(fields.description, own), settings)];
  const tests = groupOf("Unit-root tests", PANEL_UNITROOT, fields.unitRoots, choices.unitRoots ?? {});
  const table = (heading: string, show: string): ReportTable => ({
    heading,
    name: PANEL_DESCRIBE.name,
    groups,
    fixed: { show },
  });
  return {
    statistics: { heading: "Descriptive statistics", name: PANEL_DESCRIBE.name, groups },
    correlation: table("Correlations", "correlation"),
    vif: table("Variance inflation", "vif"),
    dependence: table("Dependence across units", "dependence"),
    unitRoots: { heading: "Unit-root tests", name: PANEL_UNITROOT.name, groups: [shared, tests] },
  };
}

/** The first step's tables alone. A single time series has no panel tests. */
export function descriptionReport(choices: PstrChoices, keys: Keys): Report {
  const { statistics, correlation, vif, dependence, unitRoots } = descriptionTables(choices, keys);
  const usual = [statistics, correlation, vif, ...(keys.unit ? [dependence, unitRoots] : [])];
  const { name, show } = choices.described ?? {};
  const opened = usual.find((table) => table.name === name);
  return {
    sheet: "Description",
    title: "Description of the panel",
    tables: opened ? withFurtherTable(usual, opened, show) : usual,
  };
}
