import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/presets";
import { all, attribute, first, NAMESPACES, tag } from "./package";

/** By Univer's number for each. */
const ALIGNMENTS = [undefined, "left", "center", "right"];
const SIDES = { l: "left", r: "right", t: "top", b: "bottom" } as const;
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

function colorTag(name: string, color: Nullable<IColorStyle>): string {
  if (!color?.rgb) return "";
  return tag(name, { rgb: `FF${new ColorKit(color.rgb).toHexString().slice(1, 7).toUpperCase()}` });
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

  numberOf({ bl, it, ul, fs, ff, cl, bg, bd, ht, tb, n }: IStyleData): number {
    const marks = [bl ? tag("b") : "", it ? tag("i") : "", ul?.s ? tag("u") : ""];
    const font = [...marks, tag("sz", { val: fs ?? 11 }), colorTag("color", cl), tag("name", { val: ff ?? "Calibri" })];
    const fill = bg?.rgb && tag("fill", {}, tag("patternFill", { patternType: "solid" }, colorTag("fgColor", bg)));
    const sides = Object.entries(SIDES).map(([key, name]) => {
      const side = bd?.[key as keyof typeof SIDES];
      return side?.s ? tag(name, { style: "thin" }, colorTag("color", side.cl)) : tag(name);
    });
    const attributes = {
      numFmtId: n?.pattern ? FIRST_CUSTOM_FORMAT + this.formats.numberOf(n.pattern) : 0,
      fontId: this.fonts.numberOf(tag("font", {}, font)),
      fillId: fill ? this.fills.numberOf(fill) : 0,
      borderId: this.borders.numberOf(tag("border", {}, sides)),
      xfId: 0,
      ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
    };
    const alignment = { horizontal: ALIGNMENTS[ht ?? 0], wrapText: tb === WrapStrategy.WRAP ? 1 : undefined };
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

/** What `StyleWriter` writes, by style number, apart from number formats and typefaces. Theme colours aren't read. */
export function readStyles(styles: Document): IStyleData[] {
  const [fonts, fills, borders] = ["font", "fill", "border"].map((name) => all(first(styles, `${name}s`), name));
  const colorOf = (element: Element | undefined): IColorStyle | undefined => {
    const argb = attribute(element, "rgb");
    return argb ? { rgb: `#${argb.slice(-6)}` } : undefined;
  };
  return all(first(styles, "cellXfs"), "xf").map((style) => {
    const font = fonts[Number(attribute(style, "fontId"))];
    const has = (mark: string): BooleanNumber | undefined => {
      const element = first(font, mark);
      return element && !["0", "false", "none"].includes(attribute(element, "val") ?? "")
        ? BooleanNumber.TRUE
        : undefined;
    };
    const sides = Object.entries(SIDES).flatMap(([key, name]) => {
      const side = first(borders[Number(attribute(style, "borderId"))], name);
      const line = { s: BorderStyleTypes.THIN, cl: colorOf(first(side, "color")) ?? { rgb: "#000000" } };
      return (attribute(side, "style") ?? "none") === "none" ? [] : [[key, line]];
    });
    const alignment = first(style, "alignment");
    return {
      bl: has("b"),
      it: has("i"),
      ul: has("u") ? { s: BooleanNumber.TRUE } : undefined,
      fs: Number(attribute(first(font, "sz"), "val")) || undefined,
      cl: colorOf(first(font, "color")),
      bg: colorOf(first(fills[Number(attribute(style, "fillId"))], "fgColor")),
      bd: sides.length > 0 ? Object.fromEntries(sides) : undefined,
      ht: Math.max(0, ALIGNMENTS.indexOf(attribute(alignment, "horizontal"))) || undefined,
      tb: attribute(alignment, "wrapText") === "1" ? WrapStrategy.WRAP : undefined,
    };
  });
}
