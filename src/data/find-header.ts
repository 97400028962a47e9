import { cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { cellAt, type Grid, Kind } from "../base/grid";
import { quote } from "../base/wording";
import { Header } from "./header";
import { looseKey } from "./names";
import { isMissingMarker, isNumberText } from "./number-text";
import { isPeriod, readPeriodText } from "./period-text";
import { isBlankRow } from "./sheet-column";

/** How many filled rows may lie above the header, and how many between it and a title that repeats some of it. */
const LONGEST_PREAMBLE = 2000;
const LOOK_FURTHER = 50;

/**
 * Finds the header: the row that holds the most of the names that a formula uses.
 * If none does, it is the likeliest row, so that the message about a name can suggest the nearest header.
 */
export function findHeader(grid: Grid, names: readonly string[], range: string = "the range"): Header {
  const wanted = new Set(names.map(looseKey).filter(Boolean));
  const wantsNumbers = [...wanted].some((key) => /^[-\d]|^true$|^false$/.test(key));
  const keyOfText = new Map<number, string>();
  const keyAt = (row: number, column: number): string => {
    const at = column * grid.rows + row;
    if (grid.kinds[at] !== Kind.text) return wantsNumbers ? cellText(cellAt(grid, row, column)).toLowerCase() : "";
    const place = grid.values[at];
    if (!keyOfText.has(place)) keyOfText.set(place, looseKey(grid.texts[place]));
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
  return new Header(grid, row, range);
}

/** Whether `upper` is only a title, such as "GDP" above a table with a column GDP. */
function isTitleOf(grid: Grid, upper: number, lower: number): boolean {
  for (let row = upper + 1; row <= lower; row++) if (countCells(grid, row).figures > 0) return false;
  return countCells(grid, upper).words <= countCells(grid, lower).words;
}

/** The row that looks most like a header: the one with the most words, before the figures begin. */
export function likeliestHeader(grid: Grid): number | undefined {
  let best: { row: number; words: number } | undefined;
  for (let row = 0, left = LONGEST_PREAMBLE; row < grid.rows && left > 0; row++) {
    if (isBlankRow(grid, row)) continue;
    left--;
    const { words, figures, years } = countCells(grid, row);
    const isWide = years >= 2 && years === figures;
    if (figures > 0 && !isWide && 2 * (words + figures) > (best?.words ?? 0) && words <= 2 * figures) {
      if (best || words + figures > 2 || countCells(grid, Math.min(row + 1, grid.rows - 1)).figures > 0) break;
    } else if (figures > 0 && !isWide && best && words + figures <= best.words + 1) left = Math.min(left, LOOK_FURTHER);
    else if (words + years > (best?.words ?? 0)) best = { row, words: words + years };
  }
  return best?.row;
}

function countCells(grid: Grid, row: number): { words: number; figures: number; years: number } {
  const counts = { words: 0, figures: 0, years: 0 };
  for (let column = 0; column < grid.columns; column++) {
    const cell = cellAt(grid, row, column);
    const text = cellText(cell);
    if (isMissingMarker(text)) continue;
    const isFigure =
      typeof cell !== "string" || isNumberText(text) || (/^\d{4}/.test(text) && isPeriod(readPeriodText(text)));
    counts[isFigure ? "figures" : "words"]++;
    if (isFigure && /^(1[89]|2[01])\d\d($|[^\d.,])/.test(text)) counts.years++;
  }
  return counts;
}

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
