import { Kind } from "../../base/grid";
import { readNames } from "../labels";
import { unlessRefused } from "../refusal";
import type { SheetColumn } from "../sheet-column";
import { orderBy } from "../sorting";

const MOST_COLUMNS = 3;

/**
 * The columns of names or codes that tell apart rows with the same key, such as the indicator where each country and
 * year has a row for each. `keys` numbers each row's key from 0, and `rows` are the rows of the range.
 */
export function tellingColumns(candidates: readonly SheetColumn[], rows: Int32Array, keys: Int32Array): SheetColumn[] {
  const sizes = new Int32Array(rows.length);
  for (const key of keys) sizes[key]++;
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const labelled = candidates.flatMap((column) => {
    const codes = labelCodes(column, rows, largest);
    return codes ? [{ column, codes }] : [];
  });

  const found: SheetColumn[] = [];
  let current = refined(keys, new Int32Array(keys.length));
  const repeats = rows.length - current.count;
  while (current.count < rows.length && found.length < MOST_COLUMNS) {
    let best = { split: current, column: undefined as SheetColumn | undefined };
    for (const { column, codes } of labelled) {
      const split = refined(current.keys, codes);
      if (split.count > best.split.count) best = { split, column };
    }
    if (!best.column) break;
    found.push(best.column);
    current = best.split;
  }
  return rows.length - current.count <= repeats / 2 ? found : [];
}

/** Undefined for a column of figures, which tell rows apart without being the reason that there are several. */
function labelCodes(column: SheetColumn, rows: Int32Array, largestGroup: number): Int32Array | undefined {
  const { kinds, values } = column;
  if (column.name === "" || rows.some((row) => kinds[row] === Kind.number && !Number.isInteger(values[row])))
    return undefined;
  const labels = unlessRefused(() => readNames(column, rows));
  if (!labels) return undefined;
  const count = labels.firstRows.length;
  const areNumbers = labels.firstRows.every((row) => column.hasNumber(row));
  const isFigures = areNumbers && (count > 4 * largestGroup || count > rows.length / 2);
  return isFigures ? undefined : labels.codes.map((code) => code + 1);
}

/** Numbers the distinct pairs of a key and a code. */
function refined(keys: Int32Array, codes: Int32Array): { keys: Int32Array; count: number } {
  const pairs = new Int32Array(keys.length);
  let [count, before] = [0, -1];
  for (const row of orderBy(keys, codes)) {
    if (before < 0 || keys[row] !== keys[before] || codes[row] !== codes[before]) count++;
    pairs[row] = count - 1;
    before = row;
  }
  return { keys: pairs, count };
}
