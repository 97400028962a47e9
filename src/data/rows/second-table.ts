import { Kind } from "../../base/grid";
import { isMissingMarker } from "../numbers/number-text";
import { isPeriodCell } from "../shaping/period-dates";
import { SheetColumn } from "../sheet-column";

/** What to say of a range with a further header in that row. */
export const secondTableAt = (row: number): string =>
  `The header repeats in row ${row + 1}, so the range holds several tables, one below another. Select one of them.`;

/** The same, if a header stands between two rows that have one key. `key` is a column of that key. */
export function secondTable(key: SheetColumn, first: number, second: number): string | undefined {
  const { grid } = key;
  const figures = Array.from({ length: grid.columns }, (_, place) => new SheetColumn(grid, place, "")).filter(
    (column) => column.place !== key.place && column.hasNumber(second),
  );
  const heads = (column: SheetColumn, row: number): boolean =>
    column.kinds[row] === Kind.text && !column.hasNumber(row) && !isMissingMarker(column.text(row));
  for (let row = Math.min(first, second) + 1; row < Math.max(first, second); row++) {
    const hasWords = figures.length > 0 && figures.every((column) => heads(column, row));
    const isDated = isPeriodCell(key.cell(first)) && isPeriodCell(key.cell(row));
    if (!isDated && (hasWords || (key.name !== "" && key.repeatsHeader(row)))) return secondTableAt(row);
  }
  return undefined;
}
