import type { Table } from "../../base/cells";
import { distinctHeaders } from "../../data/shaping/carried-column";
import { readWide, splitSeries } from "../../data/shaping/read-wide";
import { PANEL_LONG } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";
import { type Item, itemsTable } from "../tables";
import { settingsAndSize } from "./data-table";

export const long = implement(PANEL_LONG, (call) => {
  const { data, ids, variable, exclude, frequency, split, show } = call.values;
  const read = readWide(data, { ids, variable: variable === undefined ? [] : [variable], exclude, frequency });
  const wide = split === undefined ? read : splitSeries(read, split);
  const { times, variables, columns, otherFrequency } = wide.periods;
  // The rows and the heading may both name variables.
  const names = variables.flatMap((above) =>
    wide.variables.map((beside) => (above === "" ? beside : `${beside} ${above}`.trim())),
  );
  const keys = [...wide.idNames, "Time"];
  const header = [
    ...keys,
    ...distinctHeaders(
      [],
      names.map((name) => (name === "" ? "Value" : name)),
    ),
  ];
  const count = wide.units.length * times.length;
  if (show === "summary") {
    const skipped: Item[] =
      otherFrequency.length > 0 ? [["Columns skipped at another frequency", otherFrequency.length]] : [];
    const sizes: Item[] = [
      ["Units", wide.units.length],
      ["Periods", times.length],
    ];
    return itemsTable([...settingsAndSize(call, header.length, count), ...sizes, ...skipped], wide.notes);
  }
  checkResultSize(1 + count, header.length, "Keep fewer units, series or periods in the range.");

  const table: Table = [header];
  const missing = names.map(() => null);
  for (const unit of wide.units) for (const time of times) table.push([...unit, time, ...missing]);
  columns.forEach(({ key, variable: above }, at) => {
    const first = keys.length + above * wide.variables.length;
    wide.values[at].forEach((value, series) => {
      table[1 + wide.unitOf[series] * times.length + key][first + wide.variableOf[series]] = value;
    });
  });
  return { table, leftOut: wide.notes };
});
