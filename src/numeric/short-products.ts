// Products over a few rows, for which a call to the kernels costs more than it saves. Each takes four columns a pass,
// so that an addition needn't wait for the one before. A short last pass repeats its final column.
import type { Columns } from "./columns";

/** out[at + j] = Σ columns[j][row] · x[row], over the rows from `start` to `end`, for the first `count` columns. */
export function crossOverRows(
  columns: Columns,
  count: number,
  x: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
  at: number,
): void {
  for (let j = 0; j < count; j += 4) {
    const second = Math.min(j + 1, count - 1);
    const third = Math.min(j + 2, count - 1);
    const fourth = Math.min(j + 3, count - 1);
    const a = columns[j];
    const b = columns[second];
    const c = columns[third];
    const d = columns[fourth];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let row = start; row < end; row++) {
      const value = x[row];
      sumA += a[row] * value;
      sumB += b[row] * value;
      sumC += c[row] * value;
      sumD += d[row] * value;
    }
    out[at + j] = sumA;
    out[at + second] = sumB;
    out[at + third] = sumC;
    out[at + fourth] = sumD;
  }
}

/** x[row] += Σ weights[j] · columns[j][row], over the rows from `start` to `end`. */
export function addOverRows(
  columns: Columns,
  weights: Float64Array,
  start: number,
  end: number,
  x: Float64Array,
): void {
  const last = columns.length - 1;
  for (let j = 0; j <= last; j += 4) {
    const a = columns[j];
    const b = columns[Math.min(j + 1, last)];
    const c = columns[Math.min(j + 2, last)];
    const d = columns[Math.min(j + 3, last)];
    const weightA = weights[j];
    const weightB = j + 1 <= last ? weights[j + 1] : 0;
    const weightC = j + 2 <= last ? weights[j + 2] : 0;
    const weightD = j + 3 <= last ? weights[j + 3] : 0;
    for (let row = start; row < end; row++) {
      x[row] += weightA * a[row] + weightB * b[row] + (weightC * c[row] + weightD * d[row]);
    }
  }
}

/** out = Ax, for a symmetric A that lies in `cells` from `at`. */
export function symmetricTimes(
  cells: Float64Array,
  at: number,
  size: number,
  x: Float64Array,
  out: Float64Array,
): void {
  for (let j = 0; j < size; j += 4) {
    const second = Math.min(j + 1, size - 1);
    const third = Math.min(j + 2, size - 1);
    const fourth = Math.min(j + 3, size - 1);
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let i = 0, row = at; i < size; i++, row += size) {
      const value = x[i];
      sumA += cells[row + j] * value;
      sumB += cells[row + second] * value;
      sumC += cells[row + third] * value;
      sumD += cells[row + fourth] * value;
    }
    out[j] = sumA;
    out[second] = sumB;
    out[third] = sumC;
    out[fourth] = sumD;
  }
}
