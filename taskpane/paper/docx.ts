// A Word document of one table (ECMA-376, part 1, section 17.4). Lengths are in twentieths of a point.
import { escapeXml, PackageWriter, tag } from "../../workbook/xlsx/package-writer";
import { figureAndStars, type PrintedTable } from "./printed-table";

export const DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

const TEXT_WIDTH = 9000;
const LABEL_WIDTH = 2600;
const MOST_COLUMN_WIDTH = 1900;
/** Font sizes, in half points. */
const FONT_SIZES = { table: 20, notes: 17 };

const setting = (name: string, value: string | number): string => tag(`w:${name}`, { "w:val": value });
const width = (name: string, size: number): string => tag(`w:${name}`, { "w:w": size, "w:type": "dxa" });

function run(text: string, size: number = FONT_SIZES.table, isRaised?: boolean): string {
  const look = tag("w:rPr", {}, setting("sz", size), isRaised ? setting("vertAlign", "superscript") : []);
  return text && tag("w:r", {}, look, tag("w:t", { "xml:space": "preserve" }, escapeXml(text)));
}

function figure(cell: string): string {
  const [number, stars] = figureAndStars(cell);
  return run(number) + run(stars, FONT_SIZES.table, true);
}

function paragraph(runs: string, side: "left" | "center", before: number = 20): string {
  const spacing = tag("w:spacing", { "w:before": before, "w:after": 20 });
  return tag("w:p", {}, tag("w:pPr", {}, spacing, setting("jc", side)), runs);
}

/** A rule's weight is in eighths of a point. */
const rule = (edge: "top" | "bottom", weight: number): string =>
  tag(`w:${edge}`, { "w:val": "single", "w:sz": weight, "w:space": 0, "w:color": "000000" });

export function docxOf({ header, body, foot, notes }: PrintedTable): Uint8Array<ArrayBuffer> {
  const each = Math.min(MOST_COLUMN_WIDTH, Math.floor((TEXT_WIDTH - LABEL_WIDTH) / (header.length - 1)));
  const widths = header.map((_, column) => (column === 0 ? LABEL_WIDTH : each));
  const rows = [header, ...body, ...foot].map((line, place) => {
    const isFigure = place > 0 && place <= body.length;
    const borders = place === 1 || place === body.length + 1 ? tag("w:tcBorders", {}, rule("top", 4)) : [];
    const cells = line.map((text, column) => {
      const content = paragraph(isFigure && column > 0 ? figure(text) : run(text), column === 0 ? "left" : "center");
      return tag("w:tc", {}, tag("w:tcPr", {}, width("tcW", widths[column]), borders), content);
    });
    return tag("w:tr", {}, place === 0 ? tag("w:trPr", {}, tag("w:tblHeader")) : [], cells);
  });
  const whole = widths.reduce((sum, own) => sum + own);
  const table = tag(
    "w:tbl",
    {},
    tag("w:tblPr", {}, width("tblW", whole), tag("w:tblBorders", {}, rule("top", 8), rule("bottom", 8))),
    tag("w:tblGrid", {}, ...widths.map((own) => tag("w:gridCol", { "w:w": own }))),
    rows,
  );
  const under = paragraph(run(notes.join(" "), FONT_SIZES.notes), "left", 80);
  const namespace = { "xmlns:w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main" };
  const writer = new PackageWriter();
  writer.add(
    "/word/document.xml",
    `${DOCX_TYPE}.main+xml`,
    tag("w:document", namespace, tag("w:body", {}, table, under)),
  );
  writer.link("/", "officeDocument", "/word/document.xml");
  return writer.finish();
}
