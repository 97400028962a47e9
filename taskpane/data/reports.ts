import { type Report, requestFor } from "../reports/report";
import { type Data, firstTimeColumn } from "../sources/data-source";
import type { Keys } from "../state/project";
import type { Settings } from "../formulas/settings";

export function overviewReport(settings: Settings = {}, keys: Keys): Report {
  const request = requestFor("PANEL.INFO", { ...settings, ...keys });
  return { sheet: "Overview", title: "The panel's shape", tables: [{ ...request, heading: "Overview" }] };
}

export function bandsReport(settings: Settings, { time }: Keys, columns: Data["columns"] = []): Report {
  const request = requestFor("PANEL.BANDS", { ...settings, time: firstTimeColumn(time, columns) });
  return {
    sheet: "Quantiles",
    title: "Quantiles over time",
    tables: [{ ...request, heading: "Quantiles", chart: "quantiles" }],
  };
}
