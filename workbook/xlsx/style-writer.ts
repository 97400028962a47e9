import type { CellFormat } from "../sheet-copy";
import { NAMESPACES, tag } from "./package-writer";

const SIDES = ["left", "right", "top", "bottom"] as const;
const FIRST_CUSTOM_FORMAT = 164;

/** Distinct items, numbered in the order of their first use. */
class Numbered {
  private readonly numbers: Map<string, number> = new Map();

  numberOf(item: string): number {
    return this.numbers.get(item) ?? this.numbers.set(item, this.numbers.size).size - 1;
  }

  items(): string[] {
    return [...this.numbers.keys()];
  }

  toXml(name: string): string {
    return tag(name, { count: this.numbers.size }, this.items());
  }
}

function colorTag(name: string, color: string | undefined): string {
  return color ? tag(name, { rgb: `FF${color.slice(1).toUpperCase()}` }) : "";
}

/** Gathers the styles of a workbook's cells for styles.xml: fonts, fills, borders, alignment and number formats. */
export class StyleWriter {
  private readonly formats: Numbered = new Numbered();
  private readonly fonts: Numbered = new Numbered();
  private readonly fills: Numbered = new Numbered();
  private readonly borders: Numbered = new Numbered();
  private readonly cellStyles: Numbered = new Numbered();

  constructor() {
    // Excel takes the first two fills, and the first of everything else, to be these.
    for (const patternType of ["none", "gray125"])
      this.fills.numberOf(tag("fill", {}, tag("patternFill", { patternType })));
    this.numberOf({});
  }

  numberOf(format: CellFormat): number {
    const { size = 11, typeface = "Calibri", color, borders = {}, numberFormat } = format;
    const marks = [format.bold ? tag("b") : "", format.italic ? tag("i") : "", format.underline ? tag("u") : ""];
    const font = [...marks, tag("sz", { val: size }), colorTag("color", color), tag("name", { val: typeface })];
    const fill =
      format.fill && tag("fill", {}, tag("patternFill", { patternType: "solid" }, colorTag("fgColor", format.fill)));
    const sides = SIDES.map((side) =>
      borders[side] ? tag(side, { style: "thin" }, colorTag("color", borders[side])) : tag(side),
    );
    const attributes = {
      numFmtId: numberFormat ? FIRST_CUSTOM_FORMAT + this.formats.numberOf(numberFormat) : 0,
      fontId: this.fonts.numberOf(tag("font", {}, font)),
      fillId: fill ? this.fills.numberOf(fill) : 0,
      borderId: this.borders.numberOf(tag("border", {}, sides)),
      xfId: 0,
      ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
    };
    const alignment = {
      horizontal: format.align,
      wrapText: format.wrap ? 1 : undefined,
      indent: format.indent || undefined,
    };
    return this.cellStyles.numberOf(tag("xf", attributes, tag("alignment", alignment)));
  }

  toXml(): string {
    const formats = this.formats
      .items()
      .map((formatCode, i) => tag("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + i, formatCode }));
    return tag(
      "styleSheet",
      { xmlns: NAMESPACES.sheet },
      formats.length > 0 ? tag("numFmts", { count: formats.length }, formats) : "",
      this.fonts.toXml("fonts"),
      this.fills.toXml("fills"),
      this.borders.toXml("borders"),
      tag("cellStyleXfs", { count: 1 }, tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })),
      this.cellStyles.toXml("cellXfs"),
      tag("cellStyles", { count: 1 }, tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })),
    );
  }
}
