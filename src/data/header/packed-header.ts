import { Kind } from "../../base/grid";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import { Header } from "./header";

/** Eurostat's `unit,na_item,geo\time`: the names of a row's keys, and after the backslash, that of the columns. */
const PACKED = /^([^,\\]+(?:,[^,\\]+)*)(\\[^,\\]*)?$/;
const ROWS_EXAMINED = 200;

/** The names that a header packs, if most of the cells below it pack as many values. */
export function packedNames(column: SheetColumn, top: number): string[] {
  const [, keys, across] = PACKED.exec(column.name) ?? [];
  const names = keys?.split(",").map((name) => name.trim()) ?? [];
  if (names.length < 2 && !across) return [];
  const rows = rowsBetween(top, Math.min(top + ROWS_EXAMINED, column.kinds.length));
  const filled = rows.filter((row) => !column.isBlank(row));
  const fitting = filled.filter((row) => !column.hasNumber(row) && partsOf(column, row, names.length).length > 0);
  return 2 * fitting.length > filled.length ? names : [];
}

function partsOf(column: SheetColumn, row: number, count: number): string[] {
  const parts = count === 1 ? [column.text(row)] : column.text(row).split(",");
  return parts.length === count ? parts.map((part) => part.trim()) : [];
}

/** The header with a further column, after all the others, for each packed name that isn't a header already. */
export function unpackHeader(header: Header): Header {
  const { grid, row: headerRow } = header;
  const added = header.columns.flatMap((column) =>
    packedNames(column, header.end).flatMap((name, part, { length }) =>
      header.has(name) ? [] : [{ column, name, part, count: length }],
    ),
  );
  if (added.length === 0) return header;

  const columns = grid.columns + added.length;
  const kinds = new Uint8Array(grid.rows * columns);
  const values = new Float64Array(grid.rows * columns).fill(NaN);
  kinds.set(grid.kinds);
  values.set(grid.values);
  const places = new Map(grid.texts.map((text, place) => [text, place]));
  const texts = [...grid.texts];
  added.forEach(({ column, name, part, count }, offset) => {
    for (let row = headerRow; row < grid.rows; row++) {
      const text = row === headerRow ? name : partsOf(column, row, count)[part];
      if (!text) continue;
      const place = places.get(text) ?? texts.push(text) - 1;
      places.set(text, place);
      const at = (grid.columns + offset) * grid.rows + row;
      kinds[at] = Kind.text;
      values[at] = place;
    }
  });
  return new Header({ rows: grid.rows, columns, kinds, values, texts }, headerRow, header.range, header.naming);
}
