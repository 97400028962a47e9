import { type Cell, cellText, isBlank, isCellError, type Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { cellAt, type Grid } from "../../base/grid";
import { checkFitsOnSheet } from "../../base/limits";
import { PANEL_TABLE } from "../catalogue/paper";
import { implement } from "../implementation";
import { paperLabelKey } from "./label-key";

/** A term has its estimate, and under it its SE, its limits or both. An item of the foot has one. */
interface PaperEntry {
  readonly label: Cell;
  readonly rows: Cell[][];
}

interface ReadPaper {
  readonly titles: readonly Cell[];
  /** By label and, should a label come twice, by its turn. */
  readonly terms: Map<string, PaperEntry>;
  readonly foot: Map<string, PaperEntry>;
}

export const lineUpTables = implement(PANEL_TABLE, (call) => {
  const papers = [call.values.table, ...call.repeated].flatMap((grid, place) => readPaper(grid, place + 1) ?? []);
  if (papers.length === 0)
    throw new InputError(
      'PANEL.TABLE was given only blank cells. Give it the results of formulas with "show", "paper".',
    );
  const titles = papers.flatMap((paper) => paper.titles);
  const isDistinct = new Set(titles).size === titles.length;
  const rowsOf = (part: "terms" | "foot", keys: readonly string[]): Table =>
    keys.flatMap((key) => {
      const entries = papers.map((paper) => paper[part].get(key));
      const { label } = entries.find((entry) => entry !== undefined)!;
      const height = Math.max(...entries.map((entry) => entry?.rows.length ?? 0));
      return Array.from({ length: height }, (_, line) => [
        line === 0 ? label : "",
        ...papers.flatMap((paper, p) => entries[p]?.rows[line] ?? paper.titles.map(() => "")),
      ]);
    });
  const terms = [...new Set(papers.flatMap((paper) => [...paper.terms.keys()]))];
  checkFitsOnSheet(1 + 3 * terms.length, 1 + titles.length, "Line up fewer tables.");
  return [
    ["Term", ...titles.map((title, column) => (isDistinct ? title : `(${column + 1}) ${cellText(title)}`))],
    ...rowsOf("terms", terms),
    ...rowsOf("foot", papers.map((paper) => [...paper.foot.keys()]).reduce(merged)),
  ];
});

/** Both lists' members, each list keeping its order: a new member goes before the next one that both have. */
function merged(known: readonly string[], other: readonly string[]): string[] {
  const all = [...known];
  other.forEach((key, place) => {
    if (all.includes(key)) return;
    const next = other.slice(place).find((later) => all.includes(later));
    all.splice(next === undefined ? all.length : all.indexOf(next), 0, key);
  });
  return all;
}

/** A paper table read from its cells; undefined for a range that is all blank, which keeps a place for a model to come. */
function readPaper(grid: Grid, argument: number): ReadPaper | undefined {
  const cellOf = (row: number, column: number): Cell => {
    const cell = cellAt(grid, row, column);
    if (!isCellError(cell)) return cell ?? "";
    throw new InputError(
      `Table ${argument} holds the error ${cell.error} in its row ${row + 1}. Mend the formula that it comes from.`,
    );
  };
  const filled = Array.from({ length: grid.rows }, (_, row) => row).filter(
    (row) =>
      grid.kinds.length > 0 && Array.from({ length: grid.columns }).some((_, column) => !isBlank(cellOf(row, column))),
  );
  if (filled.length === 0) return undefined;
  const columns = Array.from({ length: grid.columns }, (_, column) => column).filter(
    (column) => !isBlank(cellOf(filled[0], column)),
  );
  const [[corner, ...titles], ...body] = filled.map((row) => columns.map((column) => cellOf(row, column)));

  const entries: PaperEntry[] = [];
  for (const [label, ...cells] of body) {
    if (isBlank(label) && entries.length > 0) entries.at(-1)!.rows.push(cells);
    else entries.push({ label, rows: [cells] });
  }
  const byLabel = (areTerms: boolean): Map<string, PaperEntry> => {
    const found = new Map<string, PaperEntry>();
    for (const entry of entries.filter(({ rows }) => rows.length > 1 === areTerms)) {
      let key = paperLabelKey(cellText(entry.label));
      while (found.has(key)) key += "\n";
      found.set(key, entry);
    }
    return found;
  };
  const paper = { titles, terms: byLabel(true), foot: byLabel(false) };
  if (corner === "Term" && titles.length > 0 && paper.terms.size > 0) return paper;
  throw new InputError(
    `Table ${argument} isn't a whole paper table, which starts with the header Term. Add "show", "paper" to its formula, ` +
      `and refer to all of its result, as in A1#.`,
  );
}
