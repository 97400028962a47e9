import { LP_BOOTSTRAP } from "../../src/formulas/catalogue/lp";
import { defaultErrors } from "../../src/regression/keywords";
import { modelOf } from "../state/panel-rules";
import type { Report, ReportTable } from "../reports/report";
import { isSet, type Settings, written } from "../state/settings";
import type { LpDesign } from "./design";

/** State, Quantile and two joint bands may join a table's declared columns. */
const FURTHER_COLUMNS = 4;

/** The defaults that depend on the design, written out so that the sheet has a cell to change them in. */
export function lpDefaults(design: LpDesign): Settings {
  const settings = written(design.fields, design.settings);
  const isRecursiveQuantile = "quantiles" in design.fields && !isSet(settings.shock);
  return {
    lags: settings.unit ? 2 : 4,
    se: settings.unit ? defaultErrors(modelOf(settings), "driscoll-kraay") : "newey-west",
    outcome: isRecursiveQuantile || settings.method === "differences" ? "change" : "level",
    seed: 1,
  };
}

/** The design's settings, with those defaults filled in. */
export function lpSettings(design: LpDesign): Settings {
  return written(design.fields, { ...lpDefaults(design), ...written(design.fields, design.settings) });
}

type TableName = "irf" | "summary" | "difference" | "diagnostics" | "state" | "wide";

export function lpTables(design: LpDesign): Record<TableName, ReportTable> {
  const { declaration } = design;
  const groups = [{ heading: "Settings", declaration, settings: lpSettings(design) }];
  const table = (show: TableName, heading: string, further: number = 0): ReportTable => ({
    heading,
    name: declaration.name,
    groups,
    fixed: show === "irf" ? {} : { show },
    width: (declaration.tables[show]?.columns.length ?? 0) + further,
  });
  return {
    irf: table("irf", "Impulse responses", FURTHER_COLUMNS),
    summary: table("summary", "Summary"),
    difference: table("difference", "Difference between the states", FURTHER_COLUMNS - 1),
    diagnostics: table("diagnostics", "Diagnostics", 2),
    state: { ...table("state", "Weight of the state"), chart: "state" },
    wide: { ...table("wide", "Responses side by side", Infinity), chart: "responses", leads: true },
  };
}

export function lpReport(design: LpDesign): Report {
  const tables = lpTables(design);
  return {
    sheet: `LP ${design.settings.variables}`,
    title: "Local projections",
    tables: [
      tables.irf,
      tables.summary,
      ...("state" in design.fields ? [tables.difference, tables.state] : []),
      ...(design.declaration === LP_BOOTSTRAP ? [] : [tables.diagnostics]),
      tables.wide,
    ],
  };
}
