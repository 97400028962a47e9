import { escapeXml, tag } from "../../workbook/xlsx/package-writer";
import { figureAndStars, type PrintedTable } from "./printed-table";

function figure(cell: string): string {
  const [number, stars] = figureAndStars(cell);
  return escapeXml(number) + (stars && tag("sup", {}, stars));
}

/** A table for the clipboard, which Word pastes as a table. */
export function htmlOf({ header, body, foot, notes }: PrintedTable): string {
  const lines = [header, ...body, ...foot];
  const rows = lines.map((line, place) => {
    const rules = [
      place === 0 && "border-top:1pt solid black",
      (place === 1 || place === body.length + 1) && "border-top:0.5pt solid black",
      place === lines.length - 1 && "border-bottom:1pt solid black",
    ].filter(Boolean);
    const cells = line.map((text, column) => {
      const style = [`padding:1pt 6pt;text-align:${column === 0 ? "left" : "center"}`, ...rules].join(";");
      return tag("td", { style }, column > 0 && place > 0 && place <= body.length ? figure(text) : escapeXml(text));
    });
    return tag("tr", {}, cells);
  });
  const under = tag("p", { style: "font-size:8.5pt" }, escapeXml(notes.join(" ")));
  return `<meta charset="utf-8">${tag("table", { style: "border-collapse:collapse" }, rows)}${under}`;
}
