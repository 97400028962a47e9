import type { Table } from "../base/cells";
import { checkFitsOnSheet, LIMITS } from "../base/limits";
import type { CurveName } from "../lp/spec";
import { type Notes, textOf } from "../notes/note";
import type { ModelRecord } from "./model/record";
import type { Draft } from "./tables";

/** A function's table, with what its text stands for. One that was kept in a workbook has only its cells. */
export interface Result {
  readonly table: Table;
  /** For each row below the header, the notes that its text gives. A row without any may be left out. */
  readonly notes?: readonly (Notes | undefined)[];
  /** Of an estimator's summary, and of its table for a paper. */
  readonly model?: ModelRecord;
  /** Of a reshaped table, which has no Note column: what its summary says of the numbers that it leaves out. */
  readonly leftOut?: Notes;
  /** Of a wide table, from left to right. */
  readonly curves?: readonly CurveName[];
}

/** A result whose Notes aren't yet text. */
export type DraftResult = Draft | ({ readonly table: Draft } & Pick<Result, "model" | "curves" | "leftOut">);

/**
 * Makes a draft fit for a sheet, in place. Notes become text. Estimators mark a missing number with NaN, which Excel
 * would show as 0, so that becomes `null`; and −0 becomes 0.
 */
export function finished(draft: DraftResult): Result {
  const { table, ...described } = Array.isArray(draft) ? { table: draft } : draft;
  checkFitsOnSheet(table.length, table[0].length, "Ask for a smaller table.");
  const notes: Notes[] = [];
  table.forEach((row, place) => {
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === "number") row[column] = Number.isFinite(cell) ? cell + 0 : null;
      else if (typeof cell === "string") row[column] = cell.slice(0, LIMITS.cellText);
      else if (Array.isArray(cell)) {
        if (cell.length > 0) notes[place - 1] = cell;
        row[column] = textOf(cell).slice(0, LIMITS.cellText);
      }
    }
  });
  return { table: table as Table, notes, ...described };
}
