import { type Columns, rescale, zeros } from "./columns";
import { Operands } from "./operands";

/** A′B. An entry depends on its own two columns alone, to the bit, however the columns are batched. */
export function crossProduct(a: Columns, b: Columns): Float64Array[] {
  const result = zeros(a.length, b.length);
  if (a.length === 0 || b.length === 0) return result;
  const isGram = a === b;
  const operands = new Operands(isGram ? a : [...a, ...b], (a.length + 3) * b.length);
  const { sums, stride } = operands.cross(0, a.length, isGram ? 0 : a.length, b.length);
  for (let j = 0; j < b.length; j++) {
    const column = result[j];
    for (let i = 0; i < a.length; i++) column[i] = sums[isGram && i > j ? i * stride + j : j * stride + i];
  }
  return result;
}

/** a′b, for tall columns in a workspace. On others `dot` is quicker, but adds in another order. */
export function innerProduct(a: Float64Array, b: Float64Array): number {
  return new Operands([a, b], 4).cross(0, 1, 1, 1).sums[0];
}

/** A′A, at half the cost. */
export function gram(a: Columns): Float64Array[] {
  return crossProduct(a, a);
}

/** Y −= A × C, in place. */
export function subtractProduct(y: Columns, a: Columns, c: Columns): void {
  if (a.length === 0 || y.length === 0) return;
  new Operands([...y, ...a], a.length * y.length).eliminate(0, y.length, y.length, a.length, c);
}

/** A × C. A must have a column. */
export function product(a: Columns, c: Columns): Float64Array[] {
  const result = zeros(a[0].length, c.length);
  const negated = c.map((column) => rescale(column.slice(), -1));
  subtractProduct(result, a, negated);
  return result;
}

/** B′MB. */
export function sandwich(bread: Columns, middle: Columns): Float64Array[] {
  return crossProduct(bread, product(middle, bread));
}

/** A ← A × R⁻¹ in place, for an upper triangular R. */
export function divideByUpper(a: Columns, r: Columns): void {
  if (a.length > 0) new Operands(a, a.length ** 2).eliminate(0, a.length, 0, a.length, r);
}
