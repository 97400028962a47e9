import { BooleanNumber, BorderStyleTypes, type IColorStyle, type IStyleData, WrapStrategy } from "@univerjs/presets";
import { ALIGNMENTS, SIDES } from "../univer/copy-sheet";
import { INDENT_PIXELS } from "../univer/sheet-data";
import { all, attribute, first } from "./package";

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
    const indent = Number(attribute(alignment, "indent"));
    return {
      bl: has("b"),
      it: has("i"),
      ul: has("u") ? { s: BooleanNumber.TRUE } : undefined,
      fs: Number(attribute(first(font, "sz"), "val")) || undefined,
      cl: colorOf(first(font, "color")),
      bg: colorOf(first(fills[Number(attribute(style, "fillId"))], "fgColor")),
      bd: sides.length > 0 ? Object.fromEntries(sides) : undefined,
      ht:
        Math.max(
          0,
          ALIGNMENTS.findIndex((own) => own === attribute(alignment, "horizontal")),
        ) || undefined,
      pd: indent > 0 ? { l: indent * INDENT_PIXELS } : undefined,
      tb: attribute(alignment, "wrapText") === "1" ? WrapStrategy.WRAP : undefined,
    };
  });
}
