import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import { findLayout } from "../../data/header/layout";
import { readBlock } from "../../data/numbers/read-numbers";
import { SheetDataset } from "../../data/read-dataset";
import { distinctHeaders } from "../../data/shaping/carried-column";
import { columnsOfKey, inSheetOrder } from "../../data/shaping/keyed-table";
import { leftOutNotes } from "../../data/shaping/left-out";
import { distinctColumns } from "../../data/shaping/series-columns";
import { splitUnits, unitColumns } from "../../data/shaping/unit-columns";
import { pick } from "../../data/sorting";
import { holdsText } from "../../data/terms/sheet-rows";
import { PANEL_STACK } from "../catalogue/shaping";
import { implement } from "../implementation";
import { checkResultSize } from "../panel-tools/result-size";
import { type Item, summaryOf } from "../tables";
import { dataTable, type ResultColumn, settingsAndSize } from "./data-table";

const REMEDY = 'Stack fewer columns, with "columns", or fewer rows, with "exclude".';

export const stack = implement(PANEL_STACK, (call) => {
  // No lag is taken, so the periods need no regular step.
  const { data, time, name, exclude, frequency = "consecutive", unitrow, split, show } = call.values;
  const layout = findLayout(data, { time, frequency, mentions: call.values.columns ?? [] });
  const dataset = new SheetDataset(layout, { exclude });
  const { header, top, rows } = layout;
  const listed = call.values.columns && distinctColumns(call.values.columns, "columns", header);
  const labelled = unitColumns(layout, listed, unitrow);
  const { units, variables, columns } = split === undefined ? labelled : splitUnits(labelled, split);
  const namesVariables = variables.length > 1 || split !== undefined;
  if (namesVariables && name !== PANEL_STACK.options.name.default) {
    const named = listOf(variables.slice(0, 3).map(quote));
    throw new InputError(`The header names its own variables, such as ${named}. Remove "name".`, "name");
  }

  const figures = columns.map(({ column }) => column);
  const others = listed ? header.columns : columnsOfKey(header, layout.time);
  const notes = [
    ...leftOutNotes(header, { figures, others, top: Math.max(top, header.heading.end), rows, key: "a period" }),
  ];
  const order = inSheetOrder(dataset.arrangement.source);
  const count = units.length * order.length;
  checkResultSize(show === "summary" ? 1 : count + 1, 2 + variables.length, REMEDY);
  const values = readBlock(figures, pick(dataset.arrangement.source, order), notes);
  if (show === "summary") {
    const texts = header.columns.filter((column) => !others.includes(column) && holdsText(column, header.heading.end));
    const passedOver = texts.map((column) => column.name || `column ${column.place + 1}`).join(", ");
    const items: Item[] = [...settingsAndSize(call, 2 + variables.length, count), ["Units", units.length]];
    return summaryOf(passedOver ? [...items, ["Columns passed over", passedOver]] : items, dataset, notes);
  }

  const byVariable: Float64Array[][] = variables.map(() => []);
  columns.forEach(({ key, variable }, at) => (byVariable[variable][key] = values[at]));
  const names = namesVariables ? variables.map((variable) => variable || name) : [name];
  const headers = distinctHeaders([], ["Unit", dataset.timeName ?? "Time", ...names]);
  const unitOf = (row: number): number => Math.floor(row / order.length);
  const cells: ResultColumn[1][] = [
    (row) => units[unitOf(row)],
    (row) => dataset.timeCell(order[row % order.length]),
    ...byVariable.map((own) => (row: number) => own[unitOf(row)]?.[row % order.length] ?? null),
  ];
  const table = dataTable(
    cells.map((cellAt, place) => [headers[place], cellAt]),
    count,
    REMEDY,
  );
  return { table, leftOut: notes };
});
