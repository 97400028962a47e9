/** A matrix as its columns, tall or small: the entry in row i and column j is `matrix[j][i]`. */
export type Columns = readonly Float64Array[];

export function zeros(rows: number, count: number): Float64Array[] {
  // One allocation for all: each costs as much as a pass over a thousand rows.
  const cells = new Float64Array(rows * count);
  const matrix: Float64Array[] = [];
  for (let j = 0; j < count; j++) matrix.push(cells.subarray(j * rows, (j + 1) * rows));
  return matrix;
}

export function identity(size: number): Float64Array[] {
  const matrix = zeros(size, size);
  for (let j = 0; j < size; j++) matrix[j][j] = 1;
  return matrix;
}

export function copyOf(matrix: Columns): Float64Array[] {
  const cells = new Float64Array(matrix.reduce((length, column) => length + column.length, 0));
  let end = 0;
  return matrix.map((column) => {
    cells.set(column, end);
    return cells.subarray(end, (end += column.length));
  });
}

/** For matrices whose columns are equally long. */
export function areEqualMatrices(a: Columns, b: Columns): boolean {
  if (a.length !== b.length) return false;
  for (let j = 0; j < a.length; j++) for (let i = 0; i < a[j].length; i++) if (a[j][i] !== b[j][i]) return false;
  return true;
}

export function transpose(matrix: Columns): Float64Array[] {
  const flipped = zeros(matrix.length, matrix[0]?.length ?? 0);
  for (let i = 0; i < flipped.length; i++) for (let j = 0; j < matrix.length; j++) flipped[i][j] = matrix[j][i];
  return flipped;
}

export function dot(a: Float64Array, b: Float64Array): number {
  // Two sums, so that an addition needn't wait for the one before.
  let even = a.length % 2 ? a[0] * b[0] : 0;
  let odd = 0;
  for (let i = a.length % 2; i < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

export function norm(column: Float64Array): number {
  return Math.sqrt(dot(column, column));
}

/** The elementwise product, by default as a new column. */
export function times(
  a: Float64Array,
  b: Float64Array,
  result: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

/** a − b, as a new column. */
export function minus(a: Float64Array, b: Float64Array): Float64Array {
  return addScaled(a.slice(), b, -1);
}

/** target += factor × source. Returns target. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
  return target;
}

/** target *= factor. Returns target. */
export function rescale(target: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
  return target;
}

export function filled(rows: number, value: number): Float64Array {
  return new Float64Array(rows).fill(value);
}
