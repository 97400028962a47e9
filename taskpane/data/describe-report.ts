import { PANEL_DESCRIBE, PANEL_UNITROOT } from "../../src/formulas/catalogue/panel-tests";
import type { Parameters } from "../../src/formulas/declaration";
import { groupOf, type Report, type ReportTable, withFurtherTable } from "../reports/report";
import { fieldsOf, only, type Settings, without } from "../state/settings";

export interface DescribeChoices {
  readonly settings: Settings;
  /** Whether the unit-root tests go on the sheet. */
  readonly hasUnitRoots?: boolean;
  /** The table of the formula that was opened, so that Insert gives it again. */
  readonly opened?: { readonly name: string; readonly show?: Settings[string] };
}

/** What both functions take, then what each takes alone. */
export function describeFields(settings: Settings): Record<"shared" | "description" | "unitRoots", Parameters> {
  const [described, tested] = [PANEL_DESCRIBE, PANEL_UNITROOT].map((own) => without(fieldsOf(own, settings), ["show"]));
  const shared = only(described, Object.keys(tested));
  return {
    shared,
    description: without(described, Object.keys(shared)),
    unitRoots: without(tested, Object.keys(shared)),
  };
}

type TableName = "statistics" | "correlation" | "vif" | "dependence" | "unitRoots";

/** `settings` include the data's keys. */
export function describeTables(settings: Settings): Record<TableName, ReportTable> {
  const fields = describeFields(settings);
  const variables = groupOf("Variables", PANEL_DESCRIBE, fields.shared, settings);
  const groups = [variables, groupOf("Description", PANEL_DESCRIBE, fields.description, settings)];
  const table = (show: string, heading: string): ReportTable => ({
    name: PANEL_DESCRIBE.name,
    groups,
    fixed: { show },
    heading,
  });
  return {
    statistics: table("statistics", "Descriptive statistics"),
    correlation: table("correlation", "Correlations"),
    vif: table("vif", "Variance inflation"),
    dependence: table("dependence", "Dependence across units"),
    unitRoots: {
      name: PANEL_UNITROOT.name,
      groups: [variables, groupOf("Unit-root tests", PANEL_UNITROOT, fields.unitRoots, settings)],
      heading: "Unit-root tests",
    },
  };
}

export function describeReport({ settings, hasUnitRoots, opened }: DescribeChoices, keys: Settings): Report {
  const { statistics, correlation, vif, dependence, unitRoots } = describeTables({ ...settings, ...keys });
  const usual = [
    statistics,
    vif,
    ...(keys.unit ? [dependence] : []),
    ...(hasUnitRoots && keys.unit ? [unitRoots] : []),
    correlation,
  ];
  const owner = usual.find(({ name }) => name === opened?.name);
  return {
    sheet: "Description",
    title: "Description of the data",
    tables: withFurtherTable(usual, owner ?? statistics, (owner && opened?.show) || undefined),
  };
}
