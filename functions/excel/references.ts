import type { InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { nearest, quote } from "../../src/base/wording";
import { parseArea } from "../../workbook/addresses";
import { isSameName, parseName, partOfTable } from "../../workbook/named-references";
import type { Area } from "../../workbook/workbook";
import { inExcel, areaOfRange, rangeAt, sheetNames } from "./batch";
import { loadNames } from "./names";
import { readData } from "./read-cells";

/** The cells that a formula on `ownSheet` means by an address, a spill (`A1#`), a name or a part of a table. */
export async function resolveReference(reference: string, ownSheet: string): Promise<Area | undefined> {
  const area = parseArea(reference.replace(/#$/, ""), ownSheet);
  if (area && reference.endsWith("#")) {
    return (await inExcel((context) => areaOfRange(rangeAt(context, area).getSpillingToRangeOrNullObject()))) ?? area;
  }
  if (area) return area;

  const named = parseName(reference, ownSheet);
  if (!named) return undefined;
  const matches = (await loadNames()).filter((known) => isSameName(known.name, named.name));
  const found =
    matches.find(({ scope }) => scope && isSameName(scope, named.sheet)) ?? matches.find(({ scope }) => !scope);
  return found?.table ? partOfTable(found.area, found.table, named.specifier) : found?.area;
}

/** The cells of a `data` argument that is given as text: a table with its header, a named range, or an address. */
export async function readName(text: string): Promise<InputRange> {
  const name = text.trim().replace(/\[#All\]$/i, "");
  const names = (await loadNames()).filter(({ scope }) => !scope);
  const named = names.find((known) => isSameName(known.name, name));
  if (named?.table?.hasHeader === false) {
    throw new InputError(`The table ${quote(named.name)} hides its header row. Show it, under Table Design.`);
  }
  if (named) return readData({ ...named.area, rows: named.area.rows - Number(named.table?.hasTotals ?? false) });

  const area = await resolveReference(name, "");
  if (area && (await sheetNames()).some((sheet) => isSameName(sheet, area.sheet))) return readData(area);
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
