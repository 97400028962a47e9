import { declarationOf } from "../../src/formulas/catalogue";
import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import type { Parameters } from "../../src/formulas/declaration";
import { groupOf, type Report, type Request, withFurtherTable } from "../reports/report";
import type { Keys } from "../state/project";
import { fieldsOf, isSet, settingOf, type Settings } from "../state/settings";

/** A call with one group of settings. */
export function requestFor(name: string, settings: Settings): Request {
  const declaration = declarationOf(name);
  return { name, groups: [groupOf("Settings", declaration, fieldsOf(declaration, settings), settings)] };
}

export const regressionFields = (settings: Settings): Parameters => fieldsOf(PANEL_REGRESS, settings);

export function regressionReport(settings: Settings, keys: Keys): Report {
  const request = requestFor(PANEL_REGRESS.name, { ...settings, ...keys });
  const usual = [
    { ...request, heading: "Estimates", chart: "regression" },
    { ...request, heading: "Summary", fixed: { show: "summary" } },
    ...(isSet(settings.combine) ? [{ ...request, heading: "Combinations", fixed: { show: "combinations" } }] : []),
  ];
  return {
    sheet: "Regression",
    title: "Panel regression",
    tables: withFurtherTable(usual, request, settingOf(regressionFields(settings).show, settings.show)),
  };
}

export function overviewReport(settings: Settings = {}, keys: Keys): Report {
  const request = requestFor("PANEL.INFO", { ...settings, ...keys });
  return { sheet: "Overview", title: "The panel's shape", tables: [{ ...request, heading: "Overview" }] };
}

export function bandsReport(settings: Settings, { time }: Keys): Report {
  const request = requestFor("PANEL.BANDS", { ...settings, time });
  return {
    sheet: "Quantiles",
    title: "Quantiles over time",
    tables: [{ ...request, heading: "Quantiles", chart: "quantiles" }],
  };
}
