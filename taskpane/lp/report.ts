import { groupOf, type Report, type ReportTable, withFurtherTable } from "../reports/report";
import { settingOf } from "../state/settings";
import type { LpDesign } from "./design";

type TableName = "irf" | "summary" | "difference" | "diagnostics" | "state" | "wide";

export function lpTables({ declaration, fields, settings }: LpDesign): Record<TableName, ReportTable> {
  const groups = [groupOf("Settings", declaration, fields, settings)];
  const table = (show: TableName, heading: string): ReportTable => ({
    heading,
    name: declaration.name,
    groups,
    fixed: show === "irf" ? {} : { show },
  });
  return {
    irf: table("irf", "Impulse responses"),
    summary: table("summary", "Summary"),
    difference: table("difference", "Difference between the states"),
    diagnostics: table("diagnostics", "Diagnostics"),
    state: { ...table("state", "Weight of the state"), chart: "state" },
    wide: { ...table("wide", "Responses side by side"), chart: "responses", leads: true },
  };
}

export function lpReport(design: LpDesign): Report {
  const tables = lpTables(design);
  const usual = [
    tables.irf,
    tables.summary,
    ...("state" in design.fields ? [tables.difference, tables.state] : []),
    ...("diagnostics" in design.declaration.tables ? [tables.diagnostics] : []),
    tables.wide,
  ];
  return {
    sheet: `LP ${design.settings.variables}`,
    title: "Local projections",
    tables: withFurtherTable(usual, tables.irf, settingOf(design.fields.show, design.settings.show)),
  };
}
