import type { Table } from "../../base/cells";
import { distinctHeaders } from "../../data/shaping/carried-column";
import { readLong } from "../../data/shaping/read-long";
import { PANEL_WIDE } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";
import { itemsTable } from "../tables";
import { settingsAndSize } from "./data-table";

export const wide = implement(PANEL_WIDE, (call) => {
  const { idNames, units, variables, unitOf, variableOf, values, notes } = readLong(call.values.data, call.values);
  const width = idNames.length + variables.length;
  if (call.values.show === "summary") return itemsTable(settingsAndSize(call, width, units.length), notes);
  checkResultSize(1 + units.length, width, 'Leave out some variables with "exclude".');

  const missing = variables.map(() => values(-1));
  const table: Table = [[...idNames, ...distinctHeaders(idNames, variables)]];
  for (const unit of units) table.push([...unit, ...missing]);
  unitOf.forEach((unit, place) => (table[1 + unit][idNames.length + variableOf[place]] = values(place)));
  return { table, leftOut: notes };
});
