// Elementwise passes. On a workspace's columns they run in assembly/passes.ts, which adds even and odd rows apart as
// these loops do, so the bits are the same. `out` may be one of the other columns.
import type { Columns } from "./columns";
import { workspaceOf } from "./workspace";

/** out = scale × a. */
export function scaled(a: Float64Array, scale: number, out: Float64Array): Float64Array {
  const space = workspaceOf(a, out);
  if (space) space.kernels.scaled(a.byteOffset, scale, out.byteOffset, out.length);
  else for (let row = 0; row < out.length; row++) out[row] = scale * a[row];
  return out;
}

/** out = scale × a × (b − shift). */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  shift: number = 0,
  scale: number = 1,
): Float64Array {
  const space = workspaceOf(a, b, out);
  if (space) space.kernels.multiply(a.byteOffset, b.byteOffset, out.byteOffset, out.length, shift, scale);
  else for (let row = 0; row < out.length; row++) out[row] = scale * a[row] * (b[row] - shift);
  return out;
}

/** out = a × b, less its mean in each run of rows. Returns the sum of the products' squares. */
export function centreProduct(a: Float64Array, b: Float64Array, out: Float64Array, sizes: Int32Array): number {
  const space = workspaceOf(a, b, out);
  if (space) {
    return space.kernels.centreProduct(
      a.byteOffset,
      b.byteOffset,
      out.byteOffset,
      space.addressOf(sizes),
      sizes.length,
    );
  }
  let evenSquares = 0;
  let oddSquares = 0;
  for (let run = 0, first = 0; run < sizes.length; first += sizes[run++]) {
    const end = first + sizes[run];
    let even = 0;
    let odd = 0;
    let ownEven = 0;
    let ownOdd = 0;
    for (let row = first; row < end; row++) {
      const value = (out[row] = a[row] * b[row]);
      even += value;
      ownEven += value * value;
      if (++row === end) break;
      const next = (out[row] = a[row] * b[row]);
      odd += next;
      ownOdd += next * next;
    }
    evenSquares += ownEven;
    oddSquares += ownOdd;
    const mean = (even + odd) / sizes[run];
    for (let row = first; row < end; row++) out[row] -= mean;
  }
  return evenSquares + oddSquares;
}

/**
 * Multiplies each column by `factors`, then removes its projection on `roots` in each run of rows. If the product is
 * √w × x, where √w is `roots`, that leaves √w × (x less its w-weighted means).
 */
export function reweigh(columns: Columns, factors: Float64Array, roots: Float64Array, sizes: Int32Array): void {
  const space = workspaceOf(factors, roots);
  const runs = space?.addressOf(sizes) ?? 0;
  for (const column of columns) {
    if (!space || workspaceOf(column) !== space) reweighColumn(column, factors, roots, sizes);
    else space.kernels.reweigh(column.byteOffset, factors.byteOffset, roots.byteOffset, runs, sizes.length);
  }
}

function reweighColumn(column: Float64Array, factors: Float64Array, roots: Float64Array, sizes: Int32Array): void {
  for (let run = 0, first = 0; run < sizes.length; first += sizes[run++]) {
    const end = first + sizes[run];
    let even = 0;
    let odd = 0;
    let evenWeight = 0;
    let oddWeight = 0;
    for (let row = first; row < end; row++) {
      even += roots[row] * (column[row] *= factors[row]);
      evenWeight += roots[row] * roots[row];
      if (++row === end) break;
      odd += roots[row] * (column[row] *= factors[row]);
      oddWeight += roots[row] * roots[row];
    }
    const mean = (even + odd) / (evenWeight + oddWeight);
    for (let row = first; row < end; row++) column[row] -= mean * roots[row];
  }
}
