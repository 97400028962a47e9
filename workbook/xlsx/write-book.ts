import { type Cell, type CellError, isCellError } from "../../src/base/cells";
import { cellReference, extentReference } from "../addresses";
import { POINTS_PER_PIXEL } from "../positions";
import type { SheetCopy } from "../sheet-copy";
import { escapeXml, excelEscape, NAMESPACES, PackageWriter, PIXELS_PER_DIGIT, tag } from "./package-writer";
import { StyleWriter } from "./style-writer";
import { writePictures } from "./write-pictures";

const WORKBOOK = "/xl/workbook.xml";
const ROOT_ATTRIBUTES = { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships };
/** A cell's value can be no other error: the newer ones need parts of their own. */
const STORED_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

const USUAL_ROW_POINTS = 15;

const contentType = (part: string): string => `application/vnd.openxmlformats-officedocument.spreadsheetml.${part}+xml`;

/** What `cm="1"` on a cell refers to: its formula is a dynamic array, which spills, rather than one of a fixed size. */
const DYNAMIC_ARRAY_METADATA = `<metadata xmlns="${NAMESPACES.sheet}"
  xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">
  <metadataTypes count="1">
    <metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1"
      splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/>
  </metadataTypes>
  <futureMetadata name="XLDAPR" count="1">
    <bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">
      <xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/>
    </ext></extLst></bk>
  </futureMetadata>
  <cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>
</metadata>`;

export interface Book {
  readonly sheets: readonly SheetCopy[];
  /** `sheet` is the only one that knows the name, if not all do. `stored` is its formula as a file holds it. */
  readonly names?: readonly { readonly name: string; readonly sheet?: string; readonly stored: string }[];
  readonly activeSheet?: number;
  addParts?(file: PackageWriter): void;
}

/** An .xlsx file. The free edition of SheetJS writes no cell styles or pictures. */
export function writeBook({ sheets: copies, names = [], activeSheet = 0, addParts }: Book): Uint8Array<ArrayBuffer> {
  const [file, styles] = [new PackageWriter(), new StyleWriter()];
  const sheets = copies.map((sheet, index) =>
    tag("sheet", {
      name: sheet.name,
      sheetId: index + 1,
      state: sheet.isHidden ? "hidden" : undefined,
      "r:id": file.link(WORKBOOK, "worksheet", writeSheet(file, styles, sheet, index + 1)),
    }),
  );
  const nameTags = names.map(({ name, sheet, stored }) =>
    tag(
      "definedName",
      { name, localSheetId: sheet && copies.findIndex((copy) => copy.name === sheet) },
      escapeText(stored),
    ),
  );
  const workbook = tag(
    "workbook",
    ROOT_ATTRIBUTES,
    tag("bookViews", {}, tag("workbookView", { activeTab: activeSheet })),
    tag("sheets", {}, sheets),
    listTag("definedNames", nameTags),
    // Excel recalculates on opening a file from an older engine, and without the add-in that would give #NAME?.
    tag("calcPr", { calcId: 191029 }),
  );
  file.add(WORKBOOK, contentType("sheet.main"), workbook);
  file.link("/", "officeDocument", WORKBOOK);
  file.add("/xl/styles.xml", contentType("styles"), styles.toXml());
  file.link(WORKBOOK, "styles", "/xl/styles.xml");
  if (copies.some(({ cells }) => cells.some(({ formula }) => formula))) {
    file.add("/xl/metadata.xml", contentType("sheetMetadata"), DYNAMIC_ARRAY_METADATA);
    file.link(WORKBOOK, "sheetMetadata", "/xl/metadata.xml");
  }
  addParts?.(file);
  return file.finish();
}

function writeSheet(file: PackageWriter, styles: StyleWriter, sheet: SheetCopy, number: number): string {
  const path = `/xl/worksheets/sheet${number}.xml`;
  const { pictures, merges = [], frozenAt = { row: 0, column: 0 }, columnWidth, rowHeight } = sheet;
  const columns = sheet.columns.map(({ column, width, isHidden }) => {
    const size = { width: width / PIXELS_PER_DIGIT, customWidth: 1, hidden: isHidden ? 1 : undefined };
    return tag("col", { min: column + 1, max: column + 1, ...size });
  });
  const split = { xSplit: frozenAt.column, ySplit: frozenAt.row, topLeftCell: cellReference(frozenAt) };
  const pane = frozenAt.row + frozenAt.column > 0 ? tag("pane", { ...split, state: "frozen" }) : "";
  const drawing = pictures.length > 0 && file.link(path, "drawing", writePictures(file, number, pictures));
  // Lower rows would slide a table under the pictures above it.
  const height = pictures.length > 0 && rowHeight ? rowHeight * POINTS_PER_PIXEL : undefined;

  const xml = tag(
    "worksheet",
    ROOT_ATTRIBUTES,
    tag("sheetViews", {}, tag("sheetView", { workbookViewId: 0, showGridLines: sheet.hidesGridlines ? 0 : 1 }, pane)),
    tag("sheetFormatPr", {
      defaultColWidth: columnWidth && columnWidth / PIXELS_PER_DIGIT,
      defaultRowHeight: height ?? USUAL_ROW_POINTS,
      customHeight: height && 1,
    }),
    listTag("cols", columns),
    tag("sheetData", {}, rowTags(styles, sheet, height)),
    listTag(
      "mergeCells",
      merges.map((extent) => tag("mergeCell", { ref: extentReference(extent) })),
    ),
    drawing ? tag("drawing", { "r:id": drawing }) : "",
  );
  file.add(path, contentType("worksheet"), xml);
  return path;
}

function rowTags(styles: StyleWriter, { cells, hiddenRows = [] }: SheetCopy, height?: number): string[] {
  const rows: string[][] = [];
  for (const { row, column, value, format, formula } of cells) {
    const place = { r: cellReference({ row, column }), s: format && styles.numberOf(format) };
    const [type, text] = storedValue(value);
    let cell;
    if (formula) {
      // Even a formula that doesn't spill: otherwise Excel would cut the ranges in it down to single cells.
      const array = tag("f", { t: "array", ref: extentReference(formula.spill) }, escapeText(formula.stored));
      cell = tag("c", { ...place, t: type ?? "str", cm: 1 }, array, tag("v", {}, text));
    } else if (type === "str") {
      cell = tag("c", { ...place, t: "inlineStr" }, tag("is", {}, tag("t", { "xml:space": "preserve" }, text)));
    } else {
      cell = tag("c", { ...place, t: type }, type ? tag("v", {}, text) : "");
    }
    (rows[row] ??= [])[column] = cell;
  }
  const hidden = new Set(hiddenRows);
  for (const row of hidden) rows[row] ??= [];
  const size = { ht: height, customHeight: height && 1 };
  return rows.flatMap((row, at) => tag("row", { r: at + 1, hidden: hidden.has(at) ? 1 : undefined, ...size }, row));
}

function storedValue(value: Cell | CellError): [type: string | undefined, text: string] {
  if (value === null) return [undefined, ""];
  if (isCellError(value)) return ["e", STORED_ERRORS.includes(value.error) ? value.error : "#VALUE!"];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  return typeof value === "number" ? ["n", String(value)] : ["str", escapeText(value)];
}

/** In a cell, Excel also escapes a carriage return, and text that looks like an escape. */
function escapeText(text: string): string {
  return escapeXml(text.replace(/_(?=x[0-9a-f]{4}_)|\r/gi, excelEscape));
}

/** Excel refuses a list without items. */
function listTag(name: string, items: readonly string[]): string {
  return items.length > 0 ? tag(name, {}, items) : "";
}
