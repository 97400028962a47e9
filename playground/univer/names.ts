import { type FWorksheet, IDefinedNamesService, SetDefinedNameMutation } from "@univerjs/preset-sheets-core";
import { generateRandomId } from "@univerjs/presets";
import type { InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { LIMITS } from "../../src/base/limits";
import { nearest, quote } from "../../src/base/wording";
import { parseArea } from "../../workbook/addresses";
import { onSheet } from "../../workbook/formula-text";
import { isSameName, parseName } from "../../workbook/named-references";
import type { Area, NamedArea } from "../../workbook/workbook";
import { SheetCells } from "./cells";
import type { Spreadsheet } from "./spreadsheet";

export const EVERY_SHEET = "AllDefaultWorkbook";

export interface DefinedName {
  readonly name: string;
  /** A reference or a formula, without its `=`. */
  readonly refersTo: string;
  /** The one sheet on which the name is known, if it isn't known on all. */
  readonly sheet?: string;
}

export function definedNames({ injector, book }: Spreadsheet): DefinedName[] {
  const names = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(book.getId()) ?? {});
  return names.flatMap(({ name, formulaOrRefString, localSheetId = EVERY_SHEET }) => {
    const sheet = book.getSheetBySheetId(localSheetId)?.getSheetName();
    // Univer keeps the names of a deleted sheet.
    return sheet || localSheetId === EVERY_SHEET ? { name, refersTo: formulaOrRefString.replace(/^=/, ""), sheet } : [];
  });
}

/** Adds a name that only `sheet` knows. */
export function defineName(spreadsheet: Spreadsheet, sheet: FWorksheet, name: string, formula: string): void {
  spreadsheet.mutate(SetDefinedNameMutation.id, {
    unitId: spreadsheet.book.getId(),
    id: generateRandomId(),
    name,
    formulaOrRefString: onSheet(formula, sheet.getSheetName()),
    localSheetId: sheet.getSheetId(),
  });
}

/** The names that stand for the same block of cells on every sheet. */
export function namedAreasIn(spreadsheet: Spreadsheet): NamedArea[] {
  return definedNames(spreadsheet).flatMap(({ name, refersTo, sheet }) => {
    const area = !sheet && areaOf(spreadsheet, refersTo);
    return area ? [{ name, kind: "range", area }] : [];
  });
}

/** The area that a text `data` argument stands for: a named range, or an address or a spill with its sheet. */
export function areaNamed(spreadsheet: Spreadsheet, name: string): Area | undefined {
  const named = namedAreasIn(spreadsheet).find((known) => known.name.toLowerCase() === name.trim().toLowerCase());
  const area = named?.area ?? areaOf(spreadsheet, name.trim().replace(/#$/, ""));
  if (!area || !name.trim().endsWith("#")) return area;
  return { ...area, ...new SheetCells(spreadsheet, spreadsheet.sheet(area.sheet)).spillAt(area) };
}

/** The area that a formula on `ownSheet` means by an address or a name. */
export function areaReferredTo(spreadsheet: Spreadsheet, reference: string, ownSheet: string): Area | undefined {
  const named = parseName(reference, ownSheet);
  const matches = definedNames(spreadsheet).filter(
    ({ name }) => named?.specifier === "" && isSameName(name, named.name),
  );
  const found =
    matches.find(({ sheet }) => sheet && isSameName(sheet, named!.sheet)) ?? matches.find(({ sheet }) => !sheet);
  return areaOf(spreadsheet, found?.refersTo ?? reference, ownSheet);
}

export function readNamedRange(spreadsheet: Spreadsheet, name: string): InputRange {
  const area = areaNamed(spreadsheet, name);
  if (area) return new SheetCells(spreadsheet, spreadsheet.sheet(area.sheet)).read(area);

  const names = namedAreasIn(spreadsheet).map((known) => known.name);
  const remedy =
    names.length > 0
      ? `Did you mean ${quote(nearest(name, names) ?? "")}?`
      : "Select the data and type a name in the box left of the formula bar, or give the range itself.";
  throw new InputError(`This workbook has no range named ${quote(name)}. ${remedy}`);
}

function areaOf(spreadsheet: Spreadsheet, reference: string, ownSheet: string = ""): Area | undefined {
  const area = parseArea(reference, ownSheet);
  const sheet = spreadsheet.sheetNames().find((name) => name.toLowerCase() === area?.sheet.toLowerCase());
  if (!area || !sheet) return undefined;
  return {
    ...area,
    sheet,
    rows: area.rows === LIMITS.sheetRows ? spreadsheet.sheet(sheet).getLastRow() + 1 : area.rows,
  };
}
