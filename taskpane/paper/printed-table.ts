import { cellText, type Table } from "../../src/base/cells";
import { listOf, printable } from "../../src/base/wording";

type Line = readonly string[];

/** A paper table as a page has it: three ruled parts, and notes underneath. */
export interface PrintedTable {
  readonly header: Line;
  /** Two lines for each term: its estimates, and their errors or intervals. */
  readonly body: readonly Line[];
  readonly foot: readonly Line[];
  readonly notes: readonly string[];
}

/** The rows of the foot that are prose, each with the words that lead its note. */
const PROSE: ReadonlyMap<string, string> = new Map([
  ["Standard errors", "Standard errors: "],
  ["In brackets", "In brackets: "],
  ["Stars", ""],
  ["Note", ""],
]);

/** A sentence for each text in a row. One that only some columns have names them. */
function notesIn([label, ...cells]: Line, titles: Line): string[] {
  return [...new Set(cells)].filter(Boolean).map((text) => {
    const owners = titles.filter((_, column) => cells[column] === text);
    const note = `${PROSE.get(label)}${text}${text.endsWith(".") ? "" : "."}`;
    return owners.length === titles.length ? note : `${listOf(owners)}: ${note}`;
  });
}

/** The printed form of PANEL.TABLE's result, or that of `"show", "paper"`. */
export function printedTable(paper: Table): PrintedTable {
  // A line break or a control character would end a row in LaTeX, and spoil a Word file.
  const [[, ...titles], ...lines] = paper.map((row) => row.map((cell) => printable(cellText(cell ?? ""))));
  const end = lines.map(([label]) => label).lastIndexOf("") + 1;
  const [body, rest] = [lines.slice(0, end), lines.slice(end)];
  // Errors that differ between the models belong in their columns.
  const isProse = ([label, ...cells]: Line): boolean =>
    PROSE.has(label) && (label !== "Standard errors" || new Set(cells).size === 1);
  const hasErrors = body.some(([label, ...cells]) => label === "" && cells.some((cell) => cell.startsWith("(")));
  return {
    header: ["", ...titles],
    body,
    foot: rest.filter((line) => !isProse(line)),
    notes: [
      ...(hasErrors ? ["Standard errors are in parentheses."] : []),
      ...rest.filter(isProse).flatMap((line) => notesIn(line, titles)),
    ],
  };
}

/** An estimate's figure, with true minus signs, and its stars. */
export function figureAndStars(cell: string): [figure: string, stars: string] {
  const figure = cell.replace(/\*+$/, "");
  return [figure.replaceAll("-", "−"), cell.slice(figure.length)];
}
