import { printable } from "../../../src/base/wording";

const ZERO_WIDTH_SPACE = "\u200b";

export const FONT_FAMILY = "Arial, Helvetica, sans-serif";

/**
 * Plotly reads tags, entities, `%{…}` and `$…$` in text, so their marks become entities. Its SVG export decodes what
 * looks like an entity a second time, which only an unseen space prevents.
 */
export function plainText(text: string): string {
  return printable(text)
    .replace(/&(?=[^\s;]*;)/g, `&${ZERO_WIDTH_SPACE}`)
    .replace(/[&<>%$]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Text inside a WebGL scene takes tags but no entities, so a tag is broken by an unseen space instead. */
export function literalInScene(text: string): string {
  return printable(text).replace(/[<&%$]/g, `$&${ZERO_WIDTH_SPACE}`);
}

/** About the width of a character of Arial, as a share of the font's size. */
function emsOf(character: string): number {
  if (/[ijlftrI.,:;'|!()[\] -]/.test(character)) return 0.3;
  if (/[mwMW%@→…\u2e80-\u{10ffff}]/u.test(character)) return 1;
  return /\p{Lu}/u.test(character) ? 0.72 : 0.57;
}

export function textWidth(text: string, fontSize: number): number {
  return fontSize * [...text].reduce((sum, character) => sum + emsOf(character), 0);
}

/** How many of the characters fit in `room`, and at least one. */
function fitting(characters: readonly string[], room: number): number {
  const overflow = characters.findIndex((character) => (room -= emsOf(character)) < 0);
  return overflow < 0 ? characters.length : Math.max(1, overflow);
}

/** Breaks text into lines of `width` pixels, at spaces where it can. What doesn't fit in `most` lines becomes "…". */
export function wrap(text: string, width: number, fontSize: number, most: number): string[] {
  const room = width / fontSize;
  const lines: string[] = [];
  let rest = [...text.trim().replace(/\s+/g, " ")];
  while (rest.length > 0) {
    const count = fitting(rest, room);
    if (count === rest.length) return [...lines, rest.join("")];
    if (lines.length >= most - 1) return [...lines, `${rest.slice(0, fitting(rest, room - 1)).join("")}…`];
    const space = rest.lastIndexOf(" ", count);
    lines.push(rest.slice(0, space > 0 ? space : count).join(""));
    rest = rest.slice(space > 0 ? space + 1 : count);
  }
  return lines;
}

export const linesOf = (lines: readonly string[]): string => lines.map(plainText).join("<br>");
