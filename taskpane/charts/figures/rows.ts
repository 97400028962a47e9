import { type Cell, cellText, type Table } from "../../../src/base/cells";
import type { Band, CellRun, PlottedValues } from "./figure";

/** A column, by its header or by its place. */
type Column = string | number;

/** Some of a result's rows, which remember where they stand in it. */
export class Rows {
  private constructor(
    private readonly table: Table,
    private readonly origin: CellRun["of"],
    private readonly places: readonly number[],
    /** The columns before this one are passed over. */
    private readonly first: number = 0,
  ) {}

  static of(table: Table, origin: CellRun["of"] = "table", firstRow: number = 1): Rows {
    const places = Array.from({ length: table.length - firstRow }, (_, index) => firstRow + index);
    return new Rows(table, origin, places);
  }

  get length(): number {
    return this.places.length;
  }

  get headers(): string[] {
    return this.table[0].slice(this.first).map(cellText);
  }

  has(header: string): boolean {
    return this.indexOf(header) >= 0;
  }

  cells(column: Column): Cell[] {
    const index = this.indexOf(column);
    return this.places.map((row) => this.table[row][index] ?? null);
  }

  /** The first row's cell, which names a group. */
  text(column: Column): string {
    return cellText(this.table[this.places[0]][this.indexOf(column)]);
  }

  numbers(column: Column): (number | null)[] {
    return this.cells(column).map((cell) => (typeof cell === "number" ? cell : null));
  }

  values(column: Column): PlottedValues {
    const [row, rows] = [this.places[0], this.length];
    const isOneRun = this.places.every((place, index) => place === row + index);
    const cells = isOneRun ? { of: this.origin, row, column: this.indexOf(column), rows } : undefined;
    return { numbers: this.numbers(column), cells };
  }

  band(lower: string, upper: string): Band | undefined {
    return this.has(lower) && this.has(upper) ? { lower: this.values(lower), upper: this.values(upper) } : undefined;
  }

  /** The rows grouped by these columns, in order of first appearance. A column that the table lacks splits nothing. */
  groups(...columns: Column[]): Rows[] {
    const indices = columns.map((column) => this.indexOf(column));
    const keyOf = (row: number): string => indices.map((index) => this.table[row][index]).join("\0");
    return groupsOf(this.places, keyOf).map((places) => new Rows(this.table, this.origin, places, this.first));
  }

  /** The rows of each variant, with its label, as if they were its own table. */
  byVariant(): [string, Rows][] {
    return this.groups(0).map((own) => [own.text(0), new Rows(this.table, this.origin, own.places, 1)]);
  }

  /** The rows at these places among the present ones. */
  pick(indices: readonly number[]): Rows {
    const places = indices.map((index) => this.places[index]);
    return new Rows(this.table, this.origin, places, this.first);
  }

  private indexOf(column: Column): number {
    return typeof column === "number" ? this.first + column : this.table[0].indexOf(column, this.first);
  }
}

/** The items grouped by key, in order of first appearance. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The places of the numbers from the least to the greatest, without the gaps. */
export function ascending(numbers: readonly (number | null)[]): number[] {
  const places = [...numbers.keys()].filter((place) => numbers[place] !== null);
  return places.sort((a, b) => numbers[a]! - numbers[b]!);
}

/** The least and the greatest, or undefined if there are only gaps. */
export function extremes(...lists: (readonly (number | null)[])[]): [number, number] | undefined {
  let [least, greatest] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const number of list) {
      if (number === null) continue;
      if (number < least) least = number;
      if (number > greatest) greatest = number;
    }
  }
  return least <= greatest ? [least, greatest] : undefined;
}
