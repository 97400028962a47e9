import { type Cell, cellText, isBlank, type Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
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

/** Tables for a paper as one, with a row for every term that any has. */
export function linedUp(tables: readonly Table[]): Table {
  const papers = tables.map(partsOf);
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
}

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

function partsOf([[, ...titles], ...body]: Table): ReadPaper {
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
  return { titles, terms: byLabel(true), foot: byLabel(false) };
}
