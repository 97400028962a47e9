import { type CellObject, read, utils, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { BooleanNumber, generateRandomId, type IStyleData } from "@univerjs/presets";
import type { FileSheet } from "../../workbook/files/read-file";
import { parseArea } from "../../workbook/addresses";
import type { SheetImage } from "../../workbook/sheet-copy";
import { NAMESPACES, PIXELS_PER_DIGIT } from "../../workbook/xlsx/package-writer";
import { EMU_PER_PIXEL } from "../../workbook/xlsx/write-pictures";
import type { Contents } from "../storage/saved-workbook";
import { cellOf } from "../univer/cells";
import { EVERY_SHEET } from "../univer/names";
import { SheetBuilder, type SheetData, workbookOf } from "../univer/sheet-data";
import { readAddInSettings } from "./add-in";
import { fromStored } from "./formulas";
import { all, attribute, first, PackageReader } from "./package";
import { readStyles } from "./styles";
import { tablesOf, withoutTables } from "./tables";

const NAMES_RESOURCE = "SHEET_DEFINED_NAME_PLUGIN";

interface SheetSource extends FileSheet {
  readonly cells: WorkSheet;
  readonly xml: string;
  readonly styles: readonly IStyleData[];
  readonly toFormula: (stored: string) => string;
}

/**
 * A whole workbook, around the `values` that have been read from it. SheetJS finds the formulas, number formats and
 * names; the styles, pictures and settings that it leaves out come from the file's parts.
 */
export function readWholeXlsx(bytes: Uint8Array, values: readonly FileSheet[]): Contents {
  const book = read(bytes, { type: "array", dense: true, cellNF: true, cellText: false, xlfn: true, sheetStubs: true });
  const file = new PackageReader(bytes);
  const [workbookPath = ""] = file.linked("/", "officeDocument").values();
  const [stylesPath = ""] = file.linked(workbookPath, "styles").values();
  const styles = readStyles(file.xml(stylesPath));
  const paths = sheetPaths(file, workbookPath, book.SheetNames);
  const tables = tablesOf(file, paths);
  const toFormula = (stored: string): string => withoutTables(fromStored(stored), tables);

  const sheets = values.map(({ name, rows }) => ({
    ...readSheet({ name, rows, cells: book.Sheets[name], xml: file.text(paths.get(name) ?? ""), styles, toFormula }),
    hidden: book.Workbook?.Sheets?.[book.SheetNames.indexOf(name)]?.Hidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
  }));
  return {
    workbook: {
      ...workbookOf(sheets),
      resources: [{ name: NAMES_RESOURCE, data: JSON.stringify(namesOf(book, sheets)) }],
    },
    settings: readAddInSettings(file),
    newImages: Object.fromEntries([...paths].map(([name, path]) => [name, readImages(file, path)])),
  };
}

function sheetPaths(file: PackageReader, workbookPath: string, names: readonly string[]): Map<string, string> {
  const paths = file.linked(workbookPath, "worksheet");
  return new Map(
    all(file.xml(workbookPath), "sheet").flatMap((sheet, at) => {
      const path = paths.get(sheet.getAttributeNS(NAMESPACES.relationships, "id"));
      return path ? [[names[at], path]] : [];
    }),
  );
}

function readSheet({ name, rows, cells, xml, styles, toFormula }: SheetSource): SheetData {
  const sheet = new SheetBuilder();
  const attributesOf = (element: string): Record<string, string>[] =>
    Array.from(xml.matchAll(new RegExp(`<(?:\\w+:)?${element} ([^>]*)>`, "g")), ([, text]) =>
      Object.fromEntries(Array.from(text.matchAll(/(\w+)="([^"]*)"/g), ([, key, value]) => [key, value])),
    );

  // A sheet's XML can be too large to make a document of, and only a few of its attributes are wanted.
  for (const [, reference, number] of xml.matchAll(/<(?:\w+:)?c r="(\w+)" s="([1-9]\d*)"/g)) {
    const { r, c } = utils.decode_cell(reference);
    sheet.put(r, c, { s: styles[Number(number)] });
  }
  (cells["!data"] as CellObject[][] | undefined)?.forEach((cellsInRow, row) =>
    cellsInRow.forEach((cell, column) => {
      // What a formula spilled is left for it to spill again.
      if (cell.f) sheet.put(row, column, { f: toFormula(cell.f) });
      else if (!cell.F && cell.t !== "z") sheet.put(row, column, cellOf(rows[row]?.[column]));
      if (cell.z && cell.z !== "General")
        sheet.addStyle({ row, column, rows: 1, columns: 1 }, { n: { pattern: String(cell.z) } });
    }),
  );
  const lastColumn = utils.decode_range(cells["!ref"] ?? "A1").e.c;
  for (const { min, max, width, hidden } of attributesOf("col")) {
    // One entry for columns may run to the end of the sheet.
    const last = Math.min(Number(max), Math.max(Number(min), lastColumn + 1));
    for (let column = Number(min); column <= last; column++) {
      if (Number(width) > 0) sheet.setWidth(column - 1, Math.round(Number(width) * PIXELS_PER_DIGIT));
      if (hidden === "1" || hidden === "true") sheet.hideColumn(column - 1);
    }
  }
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"/g)) {
    sheet.hideRow(Number(row) - 1);
  }

  const frozen = attributesOf("pane").find(({ state }) => state === "frozen");
  const [xSplit, ySplit] = [Number(frozen?.xSplit ?? 0), Number(frozen?.ySplit ?? 0)];
  return {
    ...sheet.build(name),
    showGridlines: attributesOf("sheetView")[0]?.showGridLines === "0" ? BooleanNumber.FALSE : BooleanNumber.TRUE,
    freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    mergeData: (cells["!merges"] ?? []).map(({ s, e }) => ({
      startRow: s.r,
      startColumn: s.c,
      endRow: e.r,
      endColumn: e.c,
    })),
  };
}

function namesOf(book: WorkBook, sheets: readonly SheetData[]): object {
  const names = (book.Workbook?.Names ?? []).filter(({ Name }) => !Name.startsWith("_xl"));
  return Object.fromEntries(
    names.map(({ Name, Ref, Sheet }) => {
      const id = generateRandomId();
      const localSheetId = Sheet === undefined ? EVERY_SHEET : sheets[Sheet]?.id;
      const formula = fromStored(Ref);
      return [id, { id, name: Name, formulaOrRefString: parseArea(Ref, "") ? Ref : formula, localSheetId }];
    }),
  );
}

function readImages(file: PackageReader, sheetPath: string): SheetImage[] {
  return [...file.linked(sheetPath, "drawing").values()].flatMap((path) => {
    const media = file.linked(path, "image");
    return all(file.xml(path), "pic").flatMap((picture) => {
      const mediaPath =
        media.get(first(picture, "blip")?.getAttributeNS(NAMESPACES.relationships, "embed") ?? "") ?? "";
      const format = /\.(png|jpe?g|gif|bmp)$/i.exec(mediaPath)?.[1].toLowerCase().replace("jpg", "jpeg");
      const anchor = picture.parentElement ?? undefined;
      const size = all(anchor, "ext").find((element) => element.hasAttribute("cx"));
      if (!format || !size) return [];
      const corner = (name: string): number => Number(first(first(anchor, "from"), name)?.textContent ?? 0);
      const base64 = btoa(Array.from(file.bytes(mediaPath), (byte) => String.fromCharCode(byte)).join(""));
      return {
        name: attribute(first(picture, "cNvPr"), "name") ?? mediaPath,
        description: attribute(first(picture, "cNvPr"), "descr") ?? "",
        source: `data:image/${format};base64,${base64}`,
        at: { row: corner("row"), column: corner("col") },
        offset: { x: corner("colOff") / EMU_PER_PIXEL, y: corner("rowOff") / EMU_PER_PIXEL },
        width: Number(attribute(size, "cx")) / EMU_PER_PIXEL,
        height: Number(attribute(size, "cy")) / EMU_PER_PIXEL,
      };
    });
  });
}
