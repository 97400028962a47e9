import type { Cell } from "../../base/cells";
import { type Grid, Kind } from "../../base/grid";
import { nameKey, tidy } from "../names";
import { isMissingMarker } from "../numbers/number-text";
import { isPeriodCell, periodDates } from "../shaping/period-dates";
import { isBlankRow, rowsBetween, SheetColumn } from "../sheet-column";

/** The Australian Bureau of Statistics heads its series with ten rows, and the Reserve Bank with eleven. */
export const TALLEST_HEADER = 15;
const CELLS_EXAMINED = 200;
/** A value's status or footnote, in a column of its own: (B), E, bep, *. */
const FLAG = /^([([][\p{L}, ]{1,5}[)\]]|\p{L}|[bcdefnprsuz]{2,3}|[*†]+)$/u;

/** What may stand left of a row of periods. */
const CAPTION = /^\s*(year|period|time|date)s?\s*$/i;

/** One row of a heading. Both lists have an entry for each column; a merged cell is in all that it covers. */
export interface Level {
  readonly row: number;
  readonly cells: readonly Cell[];
  /** The cells' texts; "" over a column that this row doesn't label. */
  readonly labels: readonly string[];
}

/** What most of a column's cells hold, missing values aside. */
type Contents = "figures" | "names" | "flags" | "nothing";

/**
 * All the rows that head a table's columns, around the one that a formula's names point to. In a range, a merged cell is
 * a value followed by blanks, so a label stands over the columns to its right, up to the next. Titles and rows of units
 * are levels too: what gives a level a meaning is that it tells columns apart.
 */
export class Heading {
  /** From the top down. */
  readonly levels: Level[] = [];
  /** The level of the row that the names point to. */
  readonly own: Level;
  /** The first row below all the levels. */
  readonly end: number;
  private readonly columns: readonly SheetColumn[];
  private readonly contents: Contents[] = [];

  /** @param keys The places of the columns that name units or periods. They are no part of any merged cell. */
  constructor(
    private readonly grid: Grid,
    row: number,
    private readonly keys: readonly number[] = [],
  ) {
    this.columns = Array.from({ length: grid.columns }, (_, place) => new SheetColumn(grid, place, ""));
    const stub = this.columns.find((column) => this.rowsFrom(row).some((own) => !column.isBlank(own)));
    const below = stub ? this.rowsBelow(row, stub) : [];
    this.end = (below.at(-1) ?? row) + 1;
    if (stub && this.holdsPeriods(stub)) this.keys = [...keys, stub.place];
    const rows = [...this.rowsAbove(row), row, ...below];
    const isLabelled = this.columns.map((column) => rows.some((own) => !column.isBlank(own)));
    const borders = new Set(this.keys);
    for (const own of rows) {
      this.levels.push(this.levelAt(own, borders, isLabelled));
      // A merged cell ends where the one above it does. A lone title has no such say.
      const starts = this.columns.filter((column) => !column.isBlank(own) && this.mayBeMerged(column, own));
      if (starts.length > 1) for (const { place } of starts) borders.add(place);
    }
    this.own = this.levels[rows.indexOf(row)];
  }

  contentsOf(place: number): Contents {
    return (this.contents[place] ??= this.judge(this.columns[place]));
  }

  /** Whether a column holds figures, and isn't a key. */
  isOfFigures(place: number): boolean {
    return !this.keys.includes(place) && this.contentsOf(place) === "figures";
  }

  /** Whether the cell is filled, rather than part of one to its left. */
  startsAt({ row }: Level, place: number): boolean {
    return !this.columns[place].isBlank(row);
  }

  /**
   * The fewest levels that tell the columns apart as far as any can, from the top down. `known` is what tells them
   * apart already, such as their periods. Of levels that do equally well, the one with the fewest blanks is taken, then the own one, then the highest.
   */
  tellApart(places: readonly number[], known: readonly string[] = [], among: readonly Level[] = this.levels): Level[] {
    const flaws = (level: Level): number =>
      2 * places.filter((place) => level.labels[place] === "").length + Number(level !== this.own);
    const candidates = [...among].sort((a, b) => flaws(a) - flaws(b));
    const chosen: Level[] = [];
    let keys = places.map((_, at) => known[at] ?? "");
    for (let count = new Set(keys).size; count < places.length;) {
      const refined = candidates.map(({ labels }) => keys.map((key, at) => `${key}\n${nameKey(labels[places[at]])}`));
      const counts = refined.map((own) => new Set(own).size);
      const best = counts.indexOf(Math.max(count + 1, ...counts));
      if (best < 0) break;
      chosen.push(candidates[best]);
      [keys, count] = [refined[best], counts[best]];
    }
    return chosen.sort((a, b) => a.row - b.row);
  }

  private rowsFrom(row: number): Int32Array {
    return rowsBetween(row, Math.min(row + TALLEST_HEADER + 1, this.grid.rows));
  }

  /** Down to the first row of data. Numbers are labels only beside an empty `stub`, the table's first column. */
  private rowsBelow(row: number, stub: SheetColumn): number[] {
    const rows: number[] = [];
    for (const next of this.rowsFrom(row).subarray(1)) {
      if (isBlankRow(this.grid, next)) continue;
      const isOpen = stub.isBlank(next) || stub.text(next) === stub.text(row) || CAPTION.test(stub.text(next));
      const numbers = this.columns.filter((column) => column.hasNumber(next)).map((column) => column.cell(next));
      if (!isOpen && isPeriodCell(stub.cell(next))) break;
      if (numbers.length > 0 && !(isOpen && mayBeLabels(numbers))) break;
      rows.push(next);
    }
    return rows;
  }

  /** Up to a blank row, or to the figures of another table. A row that labels no figures may stand apart. */
  private rowsAbove(row: number): number[] {
    const isAlone = this.columns.every((column) => column.isBlank(row) || !this.isOfFigures(column.place));
    const rows: number[] = [];
    for (let next = row - 1; next >= Math.max(row - TALLEST_HEADER, 0); next--) {
      if (this.columns.some(({ kinds, values }) => kinds[next] === Kind.number && values[next] % 0.25 !== 0)) break;
      if (!isBlankRow(this.grid, next)) rows.unshift(next);
      else if (rows.length > 0 || !isAlone) break;
    }
    return rows;
  }

  private levelAt(row: number, borders: ReadonlySet<number>, isLabelled: readonly boolean[]): Level {
    let merged: { source: SheetColumn; hasFigures: boolean; isPastGap: boolean } | undefined;
    const sources = this.columns.map((column) => {
      const { place } = column;
      if (!column.isBlank(row)) {
        const canSpread = !!this.columns[place + 1]?.isBlank(row) && this.mayBeMerged(column, row);
        merged = canSpread ? { source: column, hasFigures: this.isOfFigures(place), isPastGap: false } : undefined;
        return column;
      }
      // Beyond an empty column, figures without any label are someone's workings.
      if (borders.has(place) || (merged?.isPastGap && !isLabelled[place])) merged = undefined;
      if (!merged) return undefined;
      merged.isPastGap = merged.hasFigures && !isLabelled[place] && this.contentsOf(place) === "nothing";
      merged.hasFigures ||= this.isOfFigures(place);
      return merged.source;
    });
    return {
      row,
      cells: sources.map((source) => source?.cell(row) ?? ""),
      labels: sources.map((source) => source?.text(row).trim() ?? ""),
    };
  }

  /** The header of a key or of a column of names is that column's alone. */
  private mayBeMerged(column: SheetColumn, row: number): boolean {
    const { place } = column;
    return !this.keys.includes(place) && (this.contentsOf(place) !== "names" || isPeriodCell(column.cell(row)));
  }

  private holdsPeriods(column: SheetColumn): boolean {
    const cells = Array.from(this.rowsFrom(this.end), (row) => column.cell(row)).filter(isPeriodCell);
    return cells.length > 1 && periodDates(cells) !== undefined;
  }

  private judge(column: SheetColumn): Contents {
    const counts = { nothing: 0.5, figures: 0, names: 0, flags: 0 };
    for (let row = this.end, seen = 0; row < this.grid.rows && seen < CELLS_EXAMINED; row++) {
      if (column.kinds[row] === Kind.blank || isMissingMarker(column.text(row))) continue;
      counts[column.hasNumber(row) ? "figures" : FLAG.test(tidy(column.text(row))) ? "flags" : "names"]++;
      seen++;
    }
    return (Object.keys(counts) as Contents[]).reduce((most, next) => (counts[next] > counts[most] ? next : most));
  }
}

/** Periods are labels, and so are whole numbers that recur, as the quarters 1 to 4 do. */
function mayBeLabels(numbers: readonly Cell[]): boolean {
  const areWhole = numbers.every((cell) => Number.isInteger(Number(cell)));
  return (areWhole && new Set(numbers).size < numbers.length) || (numbers.length > 1 && !!periodDates(numbers));
}

/** A column's labels in some levels, as one name. */
export function pathAt(levels: readonly Level[], place: number): string {
  return [...new Set(levels.map(({ labels }) => labels[place]))].filter(Boolean).join(" ");
}
