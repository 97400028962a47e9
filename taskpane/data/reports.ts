import { declarationOf } from "../../src/formulas/catalogue";
import { PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import type { Parameters } from "../../src/formulas/declaration";
import { defaultErrors } from "../../src/regression/keywords";
import { modelOf, regressionRules } from "../state/panel-rules";
import type { Keys } from "../state/project";
import type { Report, Request } from "../reports/report";
import { fieldsOf, type Settings, written } from "../state/settings";

/** A call with one group of settings. */
export function requestFor(
  name: string,
  settings: Settings,
  fields: Parameters = fieldsOf(declarationOf(name)),
): Request {
  return {
    name,
    groups: [{ heading: "Settings", declaration: declarationOf(name), settings: written(fields, settings) }],
  };
}

export const regressionFields = (settings: Settings): Parameters => fieldsOf(PANEL_REGRESS, regressionRules(settings));

/** The default that depends on the model, written out so that the sheet has a cell to change it in. */
export function regressionDefaults(settings: Settings): Settings {
  return { se: "model" in regressionFields(settings) ? defaultErrors(modelOf(settings), "cluster") : "robust" };
}

export function regressionReport(settings: Settings, keys: Keys): Report {
  const fields = regressionFields(settings);
  const request = requestFor(
    PANEL_REGRESS.name,
    { ...regressionDefaults(settings), ...written(fields, settings), ...keys },
    fields,
  );
  return {
    sheet: `Regression ${settings.y}`,
    title: "Panel regression",
    tables: [
      { ...request, heading: "Estimates", chart: "regression" },
      { ...request, heading: "Summary", fixed: { show: "summary" } },
    ],
  };
}

export function bandsReport(settings: Settings, { time }: Keys): Report {
  const request = requestFor("PANEL.BANDS", { ...settings, time });
  return {
    sheet: `Quantiles ${settings.values}`,
    title: `Quantiles of ${settings.values} over time`,
    tables: [{ ...request, heading: "Quantiles", chart: "quantiles", width: Infinity }],
  };
}

export function reshapeReport(settings: Settings): Report {
  const request = requestFor("PANEL.LONG", settings);
  return { sheet: "Long data", title: "Data in long form", tables: [{ ...request, heading: "Data", width: Infinity }] };
}
