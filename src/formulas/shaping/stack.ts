import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { distinctHeaders, headerCell } from "../../data/shaping/carried-column";
import { columnsOfKey, inSheetOrder } from "../../data/shaping/keyed-table";
import { findLayout, type Layout } from "../../data/header/layout";
import { nameKey } from "../../data/names";
import { readBlock } from "../../data/numbers/read-numbers";
import { SheetDataset } from "../../data/read-dataset";
import { distinctColumns } from "../../data/shaping/series-columns";
import type { SheetColumn } from "../../data/sheet-column";
import { pick } from "../../data/sorting";
import { holdsText } from "../../data/terms/sheet-rows";
import { PANEL_STACK } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";
import { type Item, summaryOf } from "../tables";
import { dataTable, settingsAndSize } from "./data-table";

const REMEDY = 'Stack fewer columns, with "columns", or fewer rows, with "exclude".';

export const stack = implement(PANEL_STACK, (call) => {
  const { data, time, name, columns, exclude, show } = call.values;
  // No lag is taken, so the periods need no regular step.
  const layout = findLayout(data, { time, frequency: "consecutive", mentions: columns ?? [] });
  const dataset = new SheetDataset(layout, { exclude });
  const { header } = layout;
  const { units, others } = unitColumns(layout, columns);
  const order = inSheetOrder(dataset.arrangement.source);
  const count = units.length * order.length;
  if (show === "summary") {
    const skipped: Item[] = others.length > 0 ? [["Columns passed over", others.join(", ")]] : [];
    return summaryOf([...settingsAndSize(call, 3, count), ["Units", units.length], ...skipped], dataset);
  }

  checkResultSize(count + 1, 3, REMEDY);
  const values = readBlock(units, pick(dataset.arrangement.source, order));
  const names = units.map((column) => headerCell(header, column));
  const headers = distinctHeaders([], ["Unit", dataset.timeName ?? "Time", name]);
  const unitOf = (row: number): number => Math.floor(row / order.length);
  return dataTable(
    [
      [headers[0], (row) => names[unitOf(row)]],
      [headers[1], (row) => dataset.timeCell(order[row % order.length])],
      [headers[2], (row) => values[unitOf(row)][row % order.length]],
    ],
    count,
    REMEDY,
  );
});

/** The columns to stack, and the names of any that are left out unasked. */
function unitColumns(
  { header, time, top, rows }: Layout,
  listed?: readonly string[],
): { units: SheetColumn[]; others: string[] } {
  const keys = columnsOfKey(header, time);
  const all = (listed ? distinctColumns(listed, "columns", header) : header.columns).filter(
    (column) =>
      !keys.some(({ place }) => place === column.place) &&
      (column.name !== "" || rows.some((row) => !column.isBlank(row))),
  );
  const isUnit = (column: SheetColumn): boolean => !!listed || (column.name !== "" && !holdsText(column, top));
  const units = all.filter(isUnit);
  if (units.length === 0) {
    throw new InputError(
      `Beside ${quote(time?.name ?? "")} there is no column of numbers to stack. Extend the range to them.`,
    );
  }
  const seen = new Map<string, SheetColumn>();
  for (const column of units) {
    const twin = seen.get(nameKey(column.name));
    if (twin) {
      throw new InputError(
        `Columns ${twin.place + 1} and ${column.place + 1} of the range are both for ${quote(column.name)}. Remove or rename one.`,
      );
    }
    seen.set(nameKey(column.name), column);
  }
  return {
    units,
    others: all.filter((column) => !isUnit(column)).map(({ name, place }) => name || `column ${place + 1}`),
  };
}
