import type { Table } from "../../base/cells";
import { readWide } from "../../data/shaping/read-wide";
import { PANEL_LONG } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";

export const long = implement(PANEL_LONG, (call) => {
  const { data, ids, variable, exclude } = call.values;
  const wide = readWide(data, { ids, variable: variable === undefined ? [] : [variable], exclude });
  const header = [...wide.idNames, "Time", ...(variable === undefined ? ["Value"] : wide.variables)];
  const periods = wide.times.length;
  checkResultSize(1 + wide.units.length * periods, header.length, "Keep fewer units, series or periods in the range.");

  const table: Table = [header];
  const missing = wide.variables.map(() => null);
  for (const unit of wide.units) for (const time of wide.times) table.push([...unit, time, ...missing]);
  wide.values.forEach((values, period) => {
    values.forEach((value, series) => {
      table[1 + wide.unitOf[series] * periods + period][wide.idNames.length + 1 + wide.variableOf[series]] = value;
    });
  });
  return table;
});
