import type { Area } from "./workbook";

export interface TableLayout {
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
}

export const isSameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

const NAME = /^(?:'((?:[^']|'')+)'!|([^'!(]+)!)?([\p{L}_\\][\p{L}\p{M}\p{N}_.\\]*)(\[.*\])?$/su;

/** Reads `Rate`, `Data!Rate` or `Sales[net]`. `sheet` is the one whose own names come first. */
export function parseName(
  reference: string,
  ownSheet: string,
): { sheet: string; name: string; specifier: string } | undefined {
  const [, quoted, plain, name, specifier = ""] = NAME.exec(reference) ?? [];
  return name ? { sheet: quoted?.replaceAll("''", "'") ?? plain ?? ownSheet, name, specifier } : undefined;
}

/** `specifier` is what follows a table's name: nothing, `[#All]`, `[sales]` or `[[#All],[firm]:[sales]]`. */
export function partOfTable(area: Area, table: TableLayout, specifier: string): Area | undefined {
  const items = Array.from(specifier.matchAll(/\[((?:'.|[^[\]'])+)\]/gs), ([, item]) => item);
  const keywords = items.filter((item) => item.startsWith("#")).map((item) => item.toLowerCase());
  const places = items
    .filter((item) => !item.startsWith("#"))
    .map((item) => table.columns.findIndex((column) => isSameName(column, item.replace(/'(.)/g, "$1"))));
  if (places.includes(-1) || specifier.startsWith("[@") || keywords.includes("#this row")) return undefined;

  const has = (part: string): boolean => keywords.includes(part) || keywords.includes("#all");
  const hasBody = has("#data") || keywords.length === 0;
  const bodyStart = area.row + Number(table.hasHeader);
  const bodyEnd = area.row + area.rows - Number(table.hasTotals);
  const row = has("#headers") ? area.row : hasBody ? bodyStart : bodyEnd;
  const end = has("#totals") ? area.row + area.rows : hasBody ? bodyEnd : bodyStart;
  const [left, right] = places.length > 0 ? [Math.min(...places), Math.max(...places)] : [0, area.columns - 1];
  return { sheet: area.sheet, row, rows: end - row, column: area.column + left, columns: right - left + 1 };
}
