const ZERO_WIDTH_SPACE = "\u200b";
/** The mean width of Arial's characters, with a little to spare, as a share of the font's size. */
const CHARACTER_WIDTH = 0.53;

export const FONT_FAMILY = "Arial, Helvetica, sans-serif";

/**
 * Plotly reads tags, entities, `%{…}` and `$…$` in text, so their marks become entities. Its SVG export decodes what
 * looks like an entity a second time, which only an unseen space prevents.
 */
export function literal(text: string): string {
  return text
    .replace(/&(?=[^\s;]*;)/g, `&${ZERO_WIDTH_SPACE}`)
    .replace(/[&<>%$]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Text inside a WebGL scene takes tags but no entities, so a tag is broken by an unseen space instead. */
export function literalInScene(text: string): string {
  return text.replace(/[<&%$]/g, `$&${ZERO_WIDTH_SPACE}`);
}

export function widthOf(text: string, fontSize: number): number {
  return text.length * CHARACTER_WIDTH * fontSize;
}

/** Breaks text into lines of `width` pixels, at spaces where it can. What doesn't fit in `most` lines becomes "…". */
export function wrap(text: string, width: number, fontSize: number, most: number): string[] {
  const room = Math.max(4, Math.floor(width / (CHARACTER_WIDTH * fontSize)));
  const lines: string[] = [];
  let rest = [...text.trim().replace(/\s+/g, " ")];
  while (rest.length > room && lines.length < most - 1) {
    const space = rest.lastIndexOf(" ", room);
    lines.push(rest.slice(0, space > 0 ? space : room).join(""));
    rest = rest.slice(space > 0 ? space + 1 : room);
  }
  const last = rest.length > room ? `${rest.slice(0, room - 1).join("")}…` : rest.join("");
  return last ? [...lines, last] : lines;
}

export const linesOf = (lines: readonly string[]): string => lines.map(literal).join("<br>");
