import type { Table } from "../../base/cells";
import { distinctHeaders } from "../../data/shaping/carried-column";
import { readLong } from "../../data/shaping/read-long";
import { PANEL_WIDE } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";

export const wide = implement(PANEL_WIDE, (call) => {
  const { idNames, units, variables, unitOf, variableOf, values } = readLong(call.values.data, call.values);
  checkResultSize(1 + units.length, idNames.length + variables.length, 'Leave out some variables with "exclude".');

  const missing = variables.map(() => values(-1));
  const table: Table = [[...idNames, ...distinctHeaders(idNames, variables)]];
  for (const unit of units) table.push([...unit, ...missing]);
  unitOf.forEach((unit, place) => (table[1 + unit][idNames.length + variableOf[place]] = values(place)));
  return table;
});
