import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { allNotes, note, type Notes } from "../../notes/note";
import type { Header } from "../header/header";
import { rowsBetween, type SheetColumn } from "../sheet-column";

const MOST_NAMED = 5;

/** The part of a table that a reshaping accounts for. */
export interface Used {
  readonly figures: readonly SheetColumn[];
  /** The keys, and the columns that the formula asks to leave out. */
  readonly others: readonly SheetColumn[];
  /** The first row below the heading. */
  readonly top: number;
  /** The rows that were read, and any that the formula asks to leave out. */
  readonly rows: Iterable<number>;
  /** What the other rows lack, such as "a period". */
  readonly key: string;
}

/** The Notes on every other number below the heading. */
export function leftOutNotes({ columns, grid }: Header, used: Used): Notes {
  const { figures, others, top, key } = used;
  const isRead = new Uint8Array(grid.rows);
  for (const row of used.rows) isRead[row] = 1;
  const below = rowsBetween(top, grid.rows);
  const isNumberText = new Map<number, boolean>();
  const hasNumber = (column: SheetColumn, row: number): boolean => {
    if (column.kinds[row] !== Kind.text) return column.hasNumber(row);
    const text = column.values[row];
    return isNumberText.get(text) ?? !!isNumberText.set(text, column.hasNumber(row)).get(text);
  };

  const places = new Set([...figures, ...others].map(({ place }) => place));
  const names = columns
    .filter((column) => !places.has(column.place) && below.some((row) => isRead[row] && hasNumber(column, row)))
    .map(({ name, place }) => (name ? quote(name) : `column ${place + 1}`));
  const more = names.length - MOST_NAMED;
  const rows = below.filter((row) => !isRead[row] && figures.some((column) => hasNumber(column, row)));
  return allNotes(
    names.length > 0 &&
      note("columnsLeftOut", { columns: [...names.slice(0, MOST_NAMED), ...(more > 0 ? [`${more} more`] : [])] }),
    rows.length > 0 && note("rowsLeftOut", { rows: rows.length, key, row: rows[0] + 1 }),
  );
}
