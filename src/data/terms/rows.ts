import type { PanelIndex } from "../panel";
import type { SheetColumn } from "../sheet-column";
import type { TimeAxis } from "../time/axis";
import type { DatePart } from "../time/date-parts";

/** A variable's values as names. */
export interface NamedValues {
  /** Each row's place in `keys` and `names`; −1 where it is blank. */
  readonly codes: Int32Array;
  /** Equal for values that are the same name, in any range. Some may belong to no row. */
  readonly keys: readonly (string | number)[];
  readonly names: readonly string[];
  /** They are periods, earliest first. */
  readonly areOrdered?: boolean;
}

/**
 * The rows that terms are built on. `isOwn` says that a term reads the column in each row's own period, which
 * matters only for rows that are to be predicted.
 */
export interface TermRows {
  readonly size: number;
  /** Undefined before the rows are sorted into a panel. */
  readonly index?: PanelIndex;
  numbers(column: SheetColumn, isOwn: boolean): Float64Array;
  categories(column: SheetColumn, isOwn: boolean): NamedValues;
  /** `isTime`: the column stands for the time, as the years do where two columns make it. */
  dateParts(column: SheetColumn, part: DatePart, role: { isTime: boolean; isOwn: boolean }): Float64Array;
  /** Each row's place on the time axis; −1 where it has none. */
  periods(): { readonly axis: TimeAxis; readonly period: Int32Array };
}

/** Numbers distinct keys in order of first appearance. */
export class CategoryList {
  readonly keys: (string | number)[] = [];
  readonly names: string[] = [];
  private readonly codes: Map<string | number, number> = new Map();

  codeOf(key: string | number, name?: string): number {
    const known = this.codes.get(key);
    if (known !== undefined) return known;
    this.codes.set(key, this.keys.length);
    this.names.push(name ?? String(key));
    return this.keys.push(key) - 1;
  }
}

export function categoriesOfNumbers(values: Float64Array): NamedValues {
  const list = new CategoryList();
  const codes = Int32Array.from(values, (value) => (Number.isNaN(value) ? -1 : list.codeOf(value)));
  return { codes, keys: list.keys, names: list.names };
}

/** For each of `own`'s categories, its code among `other`'s; −1 where that lacks it. */
export function codesAmong(own: NamedValues, other: NamedValues): Int32Array {
  const codes = new Map(other.keys.map((key, code) => [key, code]));
  return Int32Array.from(own.keys, (key) => codes.get(key) ?? -1);
}

/** A figure for each category, on each of its rows. */
export function byCategory({ codes }: NamedValues, figures: ArrayLike<number>): Float64Array {
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : figures[codes[row]];
  return values;
}
