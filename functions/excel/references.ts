import type { InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { nearest, quote } from "../../src/base/wording";
import { parseArea } from "../../workbook/addresses";
import type { Area } from "../../workbook/workbook";
import { inExcel, locate, rangeAt, sheetNames } from "./batch";
import { type ExcelName, loadNames } from "./names";
import { readFilled } from "./read-cells";

const isSame = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** The cells that a formula on `ownSheet` means by an address, a spill (`A1#`), a name or a part of a table. */
export async function resolveReference(reference: string, ownSheet: string): Promise<Area | undefined> {
  const area = parseArea(reference.replace(/#$/, ""), ownSheet);
  if (area && reference.endsWith("#")) {
    return (await inExcel((context) => locate(rangeAt(context, area).getSpillingToRangeOrNullObject()))) ?? area;
  }
  if (area) return area;

  const [, quoted, plain, name, specifier = ""] =
    /^(?:'((?:[^']|'')+)'!|([^'!(]+)!)?([\p{L}_\\][\p{L}\p{N}_.\\]*)(\[.*\])?$/su.exec(reference) ?? [];
  if (!name) return undefined;
  const sheet = quoted?.replaceAll("''", "'") ?? plain ?? ownSheet;
  const matches = (await loadNames()).filter((known) => isSame(known.name, name));
  const found = matches.find(({ scope }) => scope && isSame(scope, sheet)) ?? matches.find(({ scope }) => !scope);
  return found && partOfTable(found, specifier);
}

/** `specifier` is what follows a table's name: nothing, `[#All]`, `[sales]` or `[[#All],[firm]:[sales]]`. */
function partOfTable({ area, table }: ExcelName, specifier: string): Area | undefined {
  if (!table) return area;
  const items = Array.from(specifier.matchAll(/\[((?:'.|[^[\]'])+)\]/gs), ([, item]) => item);
  const keywords = items.filter((item) => item.startsWith("#")).map((item) => item.toLowerCase());
  const places = items
    .filter((item) => !item.startsWith("#"))
    .map((item) => table.columns.findIndex((column) => isSame(column, item.replace(/'(.)/g, "$1"))));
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

/** The cells of a `data` argument that is given as text: a table with its header, a named range, or an address. */
export async function readName(text: string): Promise<InputRange> {
  const name = text.trim().replace(/\[#All\]$/i, "");
  const names = (await loadNames()).filter(({ scope }) => !scope);
  const named = names.find((known) => isSame(known.name, name));
  if (named?.table?.hasHeader === false) {
    throw new InputError(`The table ${quote(named.name)} hides its header row. Show it, under Table Design.`);
  }
  if (named) return readFilled({ ...named.area, rows: named.area.rows - Number(named.table?.hasTotals ?? false) });

  const area = await resolveReference(name, "");
  if (area && (await sheetNames()).some((sheet) => isSame(sheet, area.sheet))) return readFilled(area);
  const suggestion = nearest(
    name,
    names.map((known) => known.name),
  );
  const remedy =
    suggestion && !area
      ? `Did you mean ${quote(suggestion)}?`
      : `Give the range itself, its name, or an address with its sheet, such as "Data!A1:F900".`;
  throw new InputError(`This workbook has no table or range named ${quote(text)}. ${remedy}`);
}
