import { type Note, note } from "../../notes/note";
import { extremesBetween, quantileOfSorted } from "../../numeric/statistics";

/** A number that stands for a missing value, or seems to. */
export interface MissingCode {
  readonly code: number;
  readonly count: number;
  /** Otherwise it may be a real value, as 999 may be a price or the top of a scale. */
  readonly isCertain: boolean;
}

/** −99, −99.99, −999, −9999.9. */
const NEGATIVE_NINES = /^-99+(\.9+)?$/;
/** Those, and 99, 999.9, 9998, −9, −88, −777. */
const CODES = /^(-?99+(\.9+)?|-?99+[78]|-9|-(77+|88+|666+))$/;

/** Among fewer numbers, a lone negative one says little. */
const TELLING_COUNT = 20;

export const looksLikeCode = (value: number): boolean => CODES.test(shortened(value));

/** The codes among some numbers, where NaN is missing. A code is the least or the greatest, and far from the rest. */
export function missingCodesIn(columns: readonly Float64Array[]): MissingCode[] {
  const suspects: number[] = [];
  let [least, greatest] = [-Infinity, Infinity];
  // A file may use several codes, so they are peeled off each end until ordinary numbers are left.
  for (let peeled = true; peeled;) {
    const ends = [...new Set(extremesWithin(columns, least, greatest))];
    const codes = ends.filter(looksLikeCode);
    for (const code of codes) [least, greatest] = code < 0 ? [code, greatest] : [least, code];
    suspects.push(...codes);
    peeled = codes.length > 0;
  }
  if (suspects.length === 0) return [];

  const all = columns.flatMap((column) => Array.from(column));
  const rest = Float64Array.from(all.filter((value) => value > least && value < greatest)).sort();
  return suspects.flatMap((code) => judge(code, all.filter((value) => value === code).length, rest) ?? []);
}

/** Stata's floats hold −99.99 to seven digits only. */
const shortened = (value: number): string => String(Math.abs(value) < 1e6 ? Number(value.toPrecision(7)) : value);

function extremesWithin(columns: readonly Float64Array[], above: number, below: number): [number, number] {
  const [least, greatest] = extremesBetween(columns, above, below);
  // Only a negative code can lie below the rest, and only a positive one above.
  return [least < 0 ? least : NaN, greatest > 0 ? greatest : NaN];
}

function judge(code: number, count: number, rest: Float64Array): MissingCode | undefined {
  const isClassic = NEGATIVE_NINES.test(shortened(code));
  const isLong = shortened(code).replace(/\D/g, "").length > 2;
  if (rest.length < 3) return isClassic && isLong && count > 1 ? { code, count, isCertain: true } : undefined;

  const [least, greatest] = [rest[0], rest[rest.length - 1]];
  const gap = code < 0 ? least - code : code - greatest;
  const isRemote = gap > 3 * (greatest - least) && gap > Math.abs(code) / 2;
  const isOnlyNegative = code < 0 && least >= 0;
  // Returns have long tails, so a repeated −99.99 is measured against the middle half of them.
  const middle = quantileOfSorted(rest, 0.75, "inc") - quantileOfSorted(rest, 0.25, "inc");
  const standsApart = isOnlyNegative || (gap > 2 * middle && gap > Math.abs(code) / 4);

  if (isClassic && (count > 1 ? standsApart : isRemote && isLong)) return { code, count, isCertain: true };
  const isOdd = (isRemote && code !== -9) || (isOnlyNegative && rest.length >= TELLING_COUNT);
  const isLikely = isOdd && (isClassic || count > 1);
  return isLikely ? { code, count, isCertain: false } : undefined;
}

/** What the reader of a result must know about a code in the column `name`. */
export function missingCodeNote(name: string, { code, count, isCertain }: MissingCode): Note {
  return note(isCertain ? "missingCode" : "possibleMissingCode", { column: name, code: shortened(code), rows: count });
}
