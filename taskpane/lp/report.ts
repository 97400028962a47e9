import { settingOf } from "../formulas/settings";
import { withComparison } from "../reports/comparison";
import { groupOf, type Report, type ReportTable, withFurtherTable } from "../reports/report";
import type { LpDesign } from "./design";

type TableName = "irf" | "summary" | "pooled" | "difference" | "tests" | "variance" | "diagnostics" | "state" | "wide";

export function lpTables({ declaration, fields, settings }: LpDesign): Record<TableName, ReportTable> {
  const groups = [groupOf("Settings", declaration, fields, settings)];
  const table = (show: TableName, heading: string): ReportTable => ({
    heading,
    name: declaration.name,
    groups,
    fixed: show === "irf" ? {} : { show },
  });
  return {
    irf: table("irf", "treatment" in fields ? "Event study" : "per" in fields ? "Multipliers" : "Impulse responses"),
    summary: table("summary", "Summary"),
    pooled: table("pooled", "Pooled effects"),
    difference: table("difference", "Difference between the states"),
    tests: table("tests", "Tests of the whole response"),
    variance: { ...table("variance", "Shares of the variance"), chart: "variance" },
    diagnostics: table("diagnostics", "Diagnostics"),
    state: { ...table("state", "Weight of the state"), chart: "state" },
    wide: { ...table("wide", "Responses side by side"), chart: "responses", leads: true },
  };
}

/** Whether the design has this table. */
export function offers({ fields: { show } }: LpDesign, table: TableName | "paper"): boolean {
  return "keywords" in show && show.keywords.includes(table);
}

export function lpReport(design: LpDesign): Report {
  const tables = lpTables(design);
  const further = settingOf(design.fields.show, design.settings.show);
  const names: TableName[] = [
    "irf",
    "summary",
    "pooled",
    "difference",
    "state",
    "diagnostics",
    "tests",
    "variance",
    "wide",
  ];
  // Each table of a bootstrap is a run of its own, so there the chart is drawn from the one that the pane has run.
  const isRun = !!design.declaration.streaming;
  const onRequest = ["variance", ...(isRun ? ["wide"] : [])];
  const usual = names.filter((name) => offers(design, name) && (!onRequest.includes(name) || further === name));
  if (!usual.includes("wide")) tables.irf = { ...tables.irf, chart: "responses" };
  const own = withFurtherTable(
    usual.map((name) => tables[name]),
    tables.irf,
    further,
  );
  const isPolicy = "treatment" in design.fields;
  return {
    sheet: isPolicy ? "Event study" : "Projections",
    title: isPolicy ? "Difference-in-differences" : "Local projections",
    tables: withComparison(own, tables.irf, design.settings, further),
  };
}
