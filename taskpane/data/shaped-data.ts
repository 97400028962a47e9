import { profileRange } from "../../src/data/profile";
import { declarationOf } from "../../src/formulas/catalogue";
import type { Inserted } from "../reports/insert";
import { type Report, type Request, requestFor, withFurtherTable } from "../reports/report";
import type { Data } from "../sources/data-source";
import type { Keys } from "../state/project";
import { settingOf, type Settings } from "../formulas/settings";

interface Wording {
  /** The function's entry in the list of things to do. */
  readonly task: string;
  readonly sheet: string;
  readonly title: string;
}

/** The functions of the Reshape task. */
export const RESHAPINGS: Readonly<Record<string, Wording>> = {
  "PANEL.LONG": { task: "Turn columns of periods into rows", sheet: "Long data", title: "Data in long form" },
  "PANEL.WIDE": {
    task: "Give each indicator a column",
    sheet: "Wide data",
    title: "Data with a column for each variable",
  },
  "PANEL.STACK": { task: "Stack columns of units", sheet: "Stacked data", title: "Data with its units stacked" },
  "PANEL.COLLAPSE": { task: "Lower the frequency", sheet: "Collapsed data", title: "Data at a lower frequency" },
  "PANEL.COMPUTE": {
    task: "Choose rows, and compute columns",
    sheet: "Computed data",
    title: "Chosen rows and columns",
  },
};

function dataReport(request: Request, { sheet, title }: Omit<Wording, "task">, { show }: Settings): Report {
  const field = request.groups[0].fields.show;
  return {
    sheet,
    title,
    tables: withFurtherTable([{ ...request, heading: "Data" }], request, field && settingOf(field, show)),
  };
}

export function reshapeReport(name: string, settings: Settings, keys: Keys): Report {
  return dataReport(requestFor(name, { ...settings, ...keys }), RESHAPINGS[name], settings);
}

/** The settings may match units by another column than the data's own, such as their codes. */
export function joinReport(settings: Settings, keys: Keys, right: Data): Report {
  const request = { ...requestFor("PANEL.JOIN", { unit: keys.unit, ...settings, time: keys.time }), others: { right } };
  return dataReport(request, { sheet: "Joined data", title: "Two tables joined" }, settings);
}

/** The table of data on a sheet that one of these reports has made. It is followed as its formula spills anew. */
function insertedData({ sheet, anchors, results }: Inserted): Data {
  const range = results[results.length - 1] ?? [[]];
  const area = { sheet, ...anchors[anchors.length - 1], rows: range.length, columns: range[0].length };
  return { ...profileRange(range), source: { area, follows: "spill" }, range };
}

/** The data that a shaping function has inserted. What the function says of its unit and time needs no guess. */
export function shapedData(inserted: Inserted, name: string, before: Keys): Data {
  const data = insertedData(inserted);
  const takes = declarationOf(name).arguments;
  const unit = name === "PANEL.STACK" ? "Unit" : "unit" in takes ? before.unit : undefined;
  const time = name === "PANEL.LONG" || name === "PANEL.COLLAPSE" ? "Time" : "time" in takes ? before.time : undefined;
  const known = (header?: string): string | undefined =>
    data.columns.find((column) => header && column.name === header)?.name;
  return { ...data, unit: known(unit) ?? data.unit, time: known(time) ?? data.time };
}
