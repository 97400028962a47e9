import type { Cell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { extentReference } from "../../workbook/addresses";
import type { Area, Position, SheetPlan } from "../../workbook/workbook";
import { inExcel, rangeAt, rangeOn } from "./batch";
import { loadRows } from "./blocks";
import { explainingProtection } from "./protection";

/** A request's length stays well under the 5 MB that Excel allows, since a character can take several bytes. */
const REQUEST_CHARACTERS = 1_000_000;
/** What addressing a range adds to a request. */
const RANGE_CHARACTERS = 500;

/** Excel reads a value as if it were typed, so that "=1+1" is a formula and "2001-03" a date. An apostrophe stops it. */
function asTyped(cell: Cell | undefined): Cell {
  if (typeof cell === "string") return cell === "" ? null : `'${cell}`;
  return cell ?? null;
}

/** Queues the values, and sends them whenever a request is full. `null` leaves a cell as it is. */
export async function writeValues(sheet: Excel.Worksheet, blocks: SheetPlan["values"]): Promise<void> {
  let queued = 0;
  for (const { row, column, cells } of blocks) {
    const columns = cells.reduce((widest, { length }) => Math.max(widest, length), 0);
    for (let next = 0; next < cells.length && columns > 0;) {
      const corner: Position = { row: row + next, column };
      const values: Cell[][] = [];
      for (queued += RANGE_CHARACTERS; next < cells.length && (queued < REQUEST_CHARACTERS || !values.length); next++) {
        const typed = Array.from({ length: columns }, (_, c) => asTyped(cells[next][c]));
        values.push(typed);
        queued += JSON.stringify(typed).length;
      }
      rangeOn(sheet, { ...corner, rows: values.length, columns }).values = values;
      if (queued < REQUEST_CHARACTERS) continue;
      await sheet.context.sync();
      queued = 0;
    }
  }
}

export async function addFormula(area: Area, formula: string): Promise<void> {
  // A spilled cell has a value and no formula; a formula may give "".
  for (const property of ["values", "formulas"] as const) {
    if ((await loadRows(area, property)).every((row) => row.every((cell) => cell === ""))) continue;
    throw new InputError(`${area.sheet}!${extentReference(area)} isn't empty. Clear it, or choose another place.`);
  }
  const writing = inExcel(async (context) => {
    rangeAt(context, { ...area, rows: 1, columns: 1 }).formulas = [[formula]];
  });
  await explainingProtection(writing, area.sheet);
}
