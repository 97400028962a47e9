import { cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { cellAt, type Grid, Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { looseKey, seriesKeyIn } from "../names";
import { isMissingMarker, isNumberText } from "../numbers/number-text";
import { periodDates } from "../shaping/period-dates";
import { isBlankRow } from "../sheet-column";
import { type Header, headerAt } from "./header";
import { withOtherRows } from "./other-rows";

/** How many filled rows may lie above the header, and how many between it and a title that repeats some of it. */
const LONGEST_PREAMBLE = 2000;
const LOOK_FURTHER = 50;

/**
 * Finds the header: the row that holds the most of the names that a formula uses.
 * Rows near it may hold the rest; `keys` are those of the names that stand for the unit and the time.
 * If no row holds any, it is the likeliest row, so that the message about a name can suggest the nearest header.
 */
export function findHeader(
  grid: Grid,
  names: readonly string[],
  range: string = "the range",
  keys: readonly string[] = [],
): Header {
  const wanted = new Set(names.map(looseKey).filter(Boolean));
  const wantsNumbers = [...wanted].some((key) => /^[-\d]|^true$|^false$/.test(key));
  const keyOfText = new Map<number, string>();
  const keyAt = (row: number, column: number): string => {
    const at = column * grid.rows + row;
    if (grid.kinds[at] !== Kind.text) return wantsNumbers ? cellText(cellAt(grid, row, column)).toLowerCase() : "";
    const place = grid.values[at];
    if (!keyOfText.has(place)) {
      const whole = looseKey(grid.texts[place]);
      keyOfText.set(place, wanted.has(whole) ? whole : seriesKeyIn(grid.texts[place]));
    }
    return keyOfText.get(place) ?? "";
  };

  let best = { row: -1, score: 0 };
  for (let row = 0, left = LONGEST_PREAMBLE; row < grid.rows && left > 0; row++) {
    if (isBlankRow(grid, row)) continue;
    const found = new Set<string>();
    for (let column = 0; column < grid.columns; column++)
      if (wanted.has(keyAt(row, column))) found.add(keyAt(row, column));
    const outdoesTitle = found.size > 0 && found.size === best.score && isTitleOf(grid, best.row, row);
    if (found.size > best.score || outdoesTitle) [best, left] = [{ row, score: found.size }, LOOK_FURTHER];
    else left--;
  }
  const row = best.row >= 0 ? best.row : likeliestHeader(grid);
  if (row === undefined) throw noHeader(grid, names, range);
  return withOtherRows(headerAt(grid, row, range, keys), names, keys);
}

/** Whether `upper` is only a title, such as "GDP" above a table with a column GDP. */
function isTitleOf(grid: Grid, upper: number, lower: number): boolean {
  for (let row = upper + 1; row <= lower; row++) if (contentsOf(grid, row).includes("figure")) return false;
  return widthOf(contentsOf(grid, upper)) <= widthOf(contentsOf(grid, lower));
}

/** The first row that spans most of the table, if it reads as a header; or else the last row of words above it. */
export function likeliestHeader(grid: Grid): number | undefined {
  const filled: { row: number; contents: Content[] }[] = [];
  for (let row = 0; row < grid.rows && filled.length < LOOK_FURTHER; row++) {
    if (!isBlankRow(grid, row)) filled.push({ row, contents: contentsOf(grid, row) });
  }
  const widest = Math.max(...filled.map(({ contents }) => widthOf(contents)));
  const first = filled.findIndex(({ contents }) => widthOf(contents) > widest / 2);
  if (first < 0) return undefined;

  const { row, contents } = filled[first];
  const below = filled.slice(first + 1, first + 4);
  const headsFigures = contents.some(
    (own, at) => own === "word" && below.some((next) => next.contents[at] === "figure"),
  );
  const figures = contents.flatMap((own, at) => (own === "figure" ? [cellText(cellAt(grid, row, at))] : []));
  const headsPeriods = new Set(periodDates(figures)).size > 1;
  if (figures.length === 0 || headsFigures || headsPeriods) return row;
  return filled
    .slice(0, first)
    .filter((above) => !above.contents.includes("figure"))
    .at(-1)?.row;
}

type Content = "word" | "figure" | "nothing";

function contentsOf(grid: Grid, row: number): Content[] {
  return Array.from({ length: grid.columns }, (_, column) => {
    const cell = cellAt(grid, row, column);
    if (typeof cell === "number") return "figure";
    if (isMissingMarker(cellText(cell))) return "nothing";
    return isNumberText(cellText(cell)) ? "figure" : "word";
  });
}

const widthOf = (contents: readonly Content[]): number => contents.filter((content) => content !== "nothing").length;

function noHeader(grid: Grid, names: readonly string[], range: string): InputError {
  if (grid.kinds.every((kind) => kind === Kind.blank)) {
    return new InputError(`There is nothing in ${range}. Select the data with its header row.`);
  }
  const sought = names.length > 0 ? ` names ${quote(names[0])}` : " names its columns";
  return new InputError(
    `No row of ${range}${sought}: it seems to lack its header row. Select the data with its headers; ` +
      `for a table, write Table1[#All] rather than Table1.`,
  );
}
