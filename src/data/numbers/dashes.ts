import { InputError } from "../../base/errors";
import { Kind } from "../../base/grid";
import { type Note, note } from "../../notes/note";
import { tidy } from "../names";
import type { SheetColumn } from "../sheet-column";

const DASH = /^[-−‐-―]$/;

/** Dashes that were read as missing, but may stand for 0, as they do at Destatis. */
export interface Dashes {
  readonly note: Note;
  /** They recur, and the numbers are rounded so coarsely that some should be 0. */
  readonly areLikelyZero: boolean;
}

/**
 * Finds them where missing values have another mark, and the numbers have both signs but are never 0.
 * `block` holds the columns' numbers in `rows`.
 */
export function dashesForZero(
  columns: readonly SheetColumn[],
  rows: Int32Array,
  block: readonly Float64Array[],
): Dashes | undefined {
  const marks = new Map<number, { text: string; column: SheetColumn; count: number }>();
  columns.forEach((column, at) => {
    const { kinds, values } = column;
    const numbers = block[at];
    for (let i = 0; i < rows.length; i++) {
      if (!Number.isNaN(numbers[i]) || kinds[rows[i]] < Kind.text) continue;
      const mark = marks.get(values[rows[i]]) ?? { text: tidy(column.text(rows[i])), column, count: 0 };
      marks.set(values[rows[i]], mark);
      mark.count++;
    }
  });
  const dash = [...marks.values()].find(({ text }) => DASH.test(text));
  const other = [...marks.values()].find(({ text }) => text !== "" && !DASH.test(text));
  if (!dash || !other) return undefined;

  const numbers = block.flatMap((own) => [...own.filter((value) => !Number.isNaN(value))]);
  if (numbers.includes(0) || numbers.every((value) => value > 0) || numbers.every((value) => value < 0))
    return undefined;
  const least = numbers.reduce((smallest, value) => Math.min(smallest, Math.abs(value)), Infinity);
  const isCoarse =
    numbers.filter((value) => Math.abs(value) === least).length > 1 &&
    numbers.every((value) => Math.abs(value / least - Math.round(value / least)) < 1e-6);
  return {
    note: note("dashesMayBeZero", { column: dash.column.name, dash: dash.text, other: other.text }),
    areLikelyZero: dash.count > 1 && isCoarse,
  };
}

/** For a result that has no Note, and would hide the dashes from the model that reads it next. */
export function refuseDashes(dashes: Dashes | undefined): void {
  if (dashes?.areLikelyZero) throw new InputError(`${dashes.note.text} If it doesn't, clear those cells.`);
}
