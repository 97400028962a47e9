import { PANEL_PREDICT, PANEL_REGRESS } from "../../src/formulas/catalogue/panel-regression";
import { PANEL_TABLE } from "../../src/formulas/catalogue/paper";
import type { Parameters } from "../../src/formulas/declaration";
import { resolve } from "../../src/formulas/rules";
import { fieldsOf, isSet, settingOf, type Settings } from "../formulas/settings";
import { withComparison } from "../reports/comparison";
import { type Report, type ReportTable, type Request, requestFor, withFurtherTable } from "../reports/report";
import type { Data } from "../sources/data-source";
import type { Keys } from "../state/project";
import { type Models, modelsOf } from "./models";

export const regressionFields = (settings: Settings): Parameters => fieldsOf(PANEL_REGRESS, settings);

export const regressionRequest = (settings: Settings, keys: Keys): Request =>
  requestFor(PANEL_REGRESS.name, { ...settings, ...keys });

/** Whether the tests of effects, serial correlation and the rest cover the model. */
export function hasTests(settings: Settings): boolean {
  const { show } = regressionFields({ ...settings, show: undefined });
  return "keywords" in show && show.keywords.includes("tests");
}

/** Why the model can't predict, if it can't. */
export function obstacleToPrediction({ groups: [{ settings }] }: Request): string | undefined {
  return resolve(PANEL_PREDICT, settings).clashes.find(({ kind }) => kind !== "passable")?.message;
}

export function predictionsOf(request: Request, newData: Data): ReportTable {
  return { name: PANEL_PREDICT.name, groups: request.groups, others: { newData }, heading: "Predictions" };
}

/** One model's sheet. */
export function regressionReport(settings: Settings, keys: Keys, newData?: Data): Report {
  const request = regressionRequest(settings, keys);
  const further = settingOf(regressionFields(settings).show, settings.show);
  const predictions = newData && !obstacleToPrediction(request) ? [predictionsOf(request, newData)] : [];
  const usual = [
    { ...request, heading: "Estimates", chart: "regression" },
    { ...request, heading: "Summary", fixed: { show: "summary" } },
    ...(isSet(settings.combine) ? [{ ...request, heading: "Combinations", fixed: { show: "combinations" } }] : []),
    ...predictions,
    ...(further === "summary"
      ? predictions.map((table) => ({ ...table, heading: "Summary of the prediction", fixed: { show: further } }))
      : []),
  ];
  const tables = withComparison(withFurtherTable(usual, request, further), request, settings, further);
  return { sheet: "Regression", title: "Panel regression", tables };
}

/** Several models' sheet: the one table, then the column that each model gives it. */
export function tableReport(choices: Models, keys: Keys): Report {
  const linesUp = modelsOf(choices).map((settings, place): ReportTable => {
    const { name, groups } = regressionRequest({ ...settings, show: "paper" }, keys);
    const heading = `Model ${place + 1}`;
    return { name, heading, groups: groups.map((group) => ({ ...group, heading })), fixed: { show: "paper" } };
  });
  const table = { name: PANEL_TABLE.name, heading: "Table", groups: [], linesUp };
  return { sheet: "Regression table", title: "Panel regressions", tables: [table, ...linesUp] };
}
