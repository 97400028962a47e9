import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { type Cell, type CellError, isCellError } from "../../src/base/cells";
import { cellReference, extentReference } from "../../workbook/addresses";
import { forEachCell, SheetCells } from "../univer/cells";
import { SheetImages } from "../univer/images";
import { definedNames } from "../univer/names";
import { toExtent } from "../univer/ranges";
import type { Spreadsheet } from "../univer/spreadsheet";
import { writeAddIn } from "./add-in";
import { toStored } from "./formulas";
import { writeImages } from "./images";
import { escapeXml, NAMESPACES, PackageWriter, PIXELS_PER_DIGIT, tag } from "./package";
import { StyleWriter } from "./styles";

const WORKBOOK = "/xl/workbook.xml";
const ROOT_ATTRIBUTES = { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships };
/** A cell's value can be no other error: the newer ones need parts of their own. */
const STORED_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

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

interface Context {
  readonly spreadsheet: Spreadsheet;
  readonly file: PackageWriter;
  readonly styles: StyleWriter;
  readonly stored: (formula: string) => string;
}

/** The workbook as Excel would save it. The free edition of SheetJS writes no cell styles or pictures. */
export function writeXlsx(
  spreadsheet: Spreadsheet,
  settings: Readonly<Record<string, string>>,
): Uint8Array<ArrayBuffer> {
  const names = definedNames(spreadsheet);
  const nameSet = new Set(names.map(({ name }) => name.toUpperCase()));
  const stored = (formula: string): string => escapeText(toStored(formula, nameSet));
  const [file, styles] = [new PackageWriter(), new StyleWriter()];

  const sheets = spreadsheet.book.getSheets().map((sheet, index) => {
    const path = writeSheet({ spreadsheet, file, styles, stored }, sheet, index + 1);
    const state = sheet.isSheetHidden() ? "hidden" : undefined;
    return tag("sheet", {
      name: sheet.getSheetName(),
      sheetId: index + 1,
      state,
      "r:id": file.link(WORKBOOK, "worksheet", path),
    });
  });
  const nameTags = names.map(({ name, refersTo, sheet }) =>
    tag("definedName", { name, localSheetId: sheet && spreadsheet.sheetNames().indexOf(sheet) }, stored(refersTo)),
  );
  const workbook = tag(
    "workbook",
    ROOT_ATTRIBUTES,
    tag("bookViews", {}, tag("workbookView", { activeTab: spreadsheet.book.getActiveSheet().getIndex() })),
    tag("sheets", {}, sheets),
    listTag("definedNames", nameTags),
    // Excel recalculates on opening a file from an older engine, and without the add-in that would give #NAME?.
    tag("calcPr", { calcId: 191029 }),
  );
  file.add(WORKBOOK, contentType("sheet.main"), workbook);
  file.link("/", "officeDocument", WORKBOOK);
  file.add("/xl/styles.xml", contentType("styles"), styles.toXml());
  file.link(WORKBOOK, "styles", "/xl/styles.xml");
  file.add("/xl/metadata.xml", contentType("sheetMetadata"), DYNAMIC_ARRAY_METADATA);
  file.link(WORKBOOK, "sheetMetadata", "/xl/metadata.xml");
  writeAddIn(file, settings);
  return file.finish();
}

function writeSheet(context: Context, sheet: FWorksheet, number: number): string {
  const path = `/xl/worksheets/sheet${number}.xml`;
  const { columnData, mergeData, freeze, defaultColumnWidth, showGridlines } = sheet.getSheet().getConfig();
  const columns = Object.entries(columnData).flatMap(([column, { w, hd }]) => {
    const place = Number(column) + 1;
    const width = (w || defaultColumnWidth) / PIXELS_PER_DIGIT;
    return w || hd ? tag("col", { min: place, max: place, width, customWidth: 1, hidden: hd || undefined }) : [];
  });
  const { xSplit, ySplit } = freeze;
  const topLeftCell = cellReference({ row: ySplit, column: xSplit });
  const pane = xSplit + ySplit > 0 ? tag("pane", { xSplit, ySplit, topLeftCell, state: "frozen" }) : "";
  const images = new SheetImages(context.spreadsheet, sheet).list();
  const drawing = images.length > 0 && context.file.link(path, "drawing", writeImages(context.file, number, images));

  const xml = tag(
    "worksheet",
    ROOT_ATTRIBUTES,
    tag("sheetViews", {}, tag("sheetView", { workbookViewId: 0, showGridLines: showGridlines }, pane)),
    tag("sheetFormatPr", { defaultColWidth: defaultColumnWidth / PIXELS_PER_DIGIT, defaultRowHeight: 15 }),
    listTag("cols", columns),
    tag("sheetData", {}, rowTags(context, new SheetCells(context.spreadsheet, sheet))),
    listTag(
      "mergeCells",
      mergeData.map((range) => tag("mergeCell", { ref: extentReference(toExtent(range)) })),
    ),
    drawing ? tag("drawing", { "r:id": drawing }) : "",
  );
  context.file.add(path, contentType("worksheet"), xml);
  return path;
}

function rowTags({ spreadsheet, styles, stored }: Context, cells: SheetCells): string[] {
  const rows: string[][] = [];
  const write = (_: unknown, row: number, column: number): void => {
    const style = spreadsheet.book.getWorkbook().getStyles().getStyleByCell(cells.entered[row]?.[column]);
    const place = { r: cellReference({ row, column }), s: style ? styles.numberOf(style) : undefined };
    const formula = spreadsheet.formulaAt({ sheetId: cells.sheet.getSheetId(), row, column });
    const [type, text] = storedValue(cells.value(row, column));
    let cell;
    if (formula) {
      // Even a formula that doesn't spill: otherwise Excel would cut the ranges in it down to single cells.
      const array = tag("f", { t: "array", ref: extentReference(cells.spillAt({ row, column })) }, stored(formula));
      cell = tag("c", { ...place, t: type ?? "str", cm: 1 }, array, tag("v", {}, text));
    } else if (type === "str") {
      cell = tag("c", { ...place, t: "inlineStr" }, tag("is", {}, tag("t", { "xml:space": "preserve" }, text)));
    } else {
      cell = tag("c", { ...place, t: type }, type ? tag("v", {}, text) : "");
    }
    (rows[row] ??= [])[column] = cell;
  };
  forEachCell(cells.entered, write);
  forEachCell(cells.spilled, write);
  const { rowData } = cells.sheet.getSheet().getConfig();
  for (const row in rowData) if (rowData[row].hd) rows[Number(row)] ??= [];
  return rows.flatMap((row, index) => tag("row", { r: index + 1, hidden: rowData[index]?.hd || undefined }, row));
}

function storedValue(value: Cell | CellError): [type: string | undefined, text: string] {
  if (value === null) return [undefined, ""];
  if (isCellError(value)) return ["e", STORED_ERRORS.includes(value.error) ? value.error : "#VALUE!"];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  return typeof value === "number" ? ["n", String(value)] : ["str", escapeText(value)];
}

/** XML can't hold control characters, so Excel writes them as _x0007_, and escapes text that looks like that. */
function escapeText(text: string): string {
  const code = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`;
  return escapeXml(text.replace(/_(?=x[0-9a-f]{4}_)|(?![\t\n])\p{Cc}/giu, code));
}

/** Excel refuses a list without items. */
function listTag(name: string, items: readonly string[]): string {
  return items.length > 0 ? tag(name, {}, items) : "";
}
