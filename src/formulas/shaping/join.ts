import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import { findHeader } from "../../data/header/find-header";
import { type KeyedTable, readKeyedTable } from "../../data/shaping/keyed-table";
import { possibleNames } from "../../data/terms/possible-names";
import { unbracketed } from "../../data/terms/scan";
import { timeColumnOf } from "../../data/time/year-and-part";
import { allNotes } from "../../notes/note";
import { matchRecords } from "../../panel/join/match";
import { pairsKept, unusedRecords } from "../../panel/join/pairs";
import { loneUnits } from "../../panel/join/unmatched";
import { PANEL_JOIN } from "../catalogue/shaping";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import { type Item, itemsTable } from "../tables";
import { dataTable, settingsAndSize } from "./data-table";
import { joinedColumns } from "./joined-columns";

type JoinValues = Values<typeof PANEL_JOIN>;

export const join = implement(PANEL_JOIN, (call) => {
  const { unit, time, keep, show } = call.values;
  if (unit === undefined && time === undefined) {
    throw new InputError(`PANEL.JOIN needs "unit", "time" or both. Name the columns by which the rows match.`, "unit");
  }
  const left = readKeyedTable(call.values.left, { unit, time }, '"left"');
  const right = readKeyedTable(call.values.right, keysOfRight(call.values), '"right"');
  if (show === "unmatched") return unmatchedTable(left, right);

  const match = matchRecords(left, right);
  const pairs = pairsKept(left, right, match, keep);
  const columns = joinedColumns(left, right, match, pairs);
  if (show === "data") return dataTable(columns, pairs.left.length, "Keep fewer rows or columns in the two ranges.");

  const matched = match.partners.reduce((count, partner) => count + Number(partner >= 0), 0);

  const items: Item[] = [
    ...settingsAndSize(call, columns.length, pairs.left.length),
    ["Joined by", listOf([...(right.unit ? ["unit"] : []), ...(right.time ? ["period"] : [])])],
    ["Left rows matched", matched],
    ["Left rows unmatched", left.rows.length - matched],
    ["Right rows unmatched", unusedRecords(right, match).length],
    ...frequencyItems(left, "Left"),
    ...frequencyItems(right, "Right"),
  ];
  return itemsTable(items, allNotes(left.notes, right.notes));
});

const frequencyItems = ({ arrangement }: KeyedTable, side: string): Item[] =>
  arrangement ? [[`${side} frequency`, arrangement.axis.frequency]] : [];

/** A column that an option names must be there. One that only the left's header names may not be. */
function keysOfRight({ right, unit, time, rightunit, righttime }: JoinValues): { unit?: string; time?: string } {
  const names = possibleNames([rightunit ?? unit ?? "", righttime ?? time ?? ""]);
  const header = findHeader(right, names, '"right"', names);
  const has = (text: string): boolean => header.has(unbracketed(text, (name) => header.has(name)));
  const keyFor = (role: "unit" | "time", own?: string, other?: string): string | undefined => {
    if (other === undefined) return own !== undefined && (has(own) || own.split(",").every(has)) ? own : undefined;
    if (own === undefined)
      throw new InputError(
        `"right${role}" is given, but "${role}" is blank. Name the left's column too.`,
        `right${role}`,
      );
    if (role === "time") timeColumnOf(header, other, "righttime");
    else header.column(other, "rightunit");
    return other;
  };
  const keys = { unit: keyFor("unit", unit, rightunit), time: keyFor("time", time, righttime) };
  if (keys.unit !== undefined || keys.time !== undefined) return keys;
  const sought = [unit, time].flatMap((name) => (name === undefined ? [] : quote(name)));
  const options = [unit && '"rightunit"', time && '"righttime"'].flatMap((name) => name || []);
  throw new InputError(
    `No header of "right" matches ${listOf(sought, "or")}. Name its own with ${listOf(options, "or")}.`,
    "right",
  );
}

function unmatchedTable(left: KeyedTable, right: KeyedTable): Table {
  return [
    [...PANEL_JOIN.tables.unmatched.columns],
    ...Object.entries(loneUnits(left, right)).flatMap(([side, units]) =>
      units.map(({ name, rows, nearest }) => [side, name, rows, nearest]),
    ),
  ];
}
