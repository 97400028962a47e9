import { type Columns, zeros } from "./columns";

/** R⁻¹b, for an upper triangular R. The result is written to `x`, which may be b. */
export function solveUpper(r: Columns, b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
  if (x !== b) x.set(b);
  for (let j = x.length - 1; j >= 0; j--) {
    const column = r[j];
    const value = (x[j] /= column[j]);
    for (let i = 0; i < j; i++) x[i] -= column[i] * value;
  }
  return x;
}

/** R′⁻¹b, for an upper triangular R. The result is written to `x`, which may be b. */
export function solveUpperTransposed(
  r: Columns,
  b: Float64Array,
  x: Float64Array = new Float64Array(b.length),
): Float64Array {
  if (x !== b) x.set(b);
  for (let j = 0; j < x.length; j++) {
    const column = r[j];
    let value = x[j];
    for (let i = 0; i < j; i++) value -= column[i] * x[i];
    x[j] = value / column[j];
  }
  return x;
}

/**
 * The upper triangular R with R′R = A. Undefined if A isn't positive definite: that is, if a pivot is no more than
 * `tolerance` of its diagonal entry, a test that doesn't depend on the scale of the variables.
 */
export function cholesky(a: Columns, tolerance: number = 1e-13): Float64Array[] | undefined {
  const r = zeros(a.length, a.length);
  for (let j = 0; j < a.length; j++) {
    const column = r[j];
    for (let i = 0; i <= j; i++) {
      const earlier = r[i];
      let value = a[j][i];
      for (let l = 0; l < i; l++) value -= earlier[l] * column[l];
      if (i === j && !(value > tolerance * a[j][j])) return undefined;
      column[i] = i === j ? Math.sqrt(value) : value / earlier[i];
    }
  }
  return r;
}

/** A⁻¹b, given A's Cholesky factor. */
export function solveCholesky(r: Columns, b: Float64Array): Float64Array {
  return solveUpper(r, solveUpperTransposed(r, b));
}
