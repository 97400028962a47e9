import { type Columns, rescale, zeros } from "./columns";
import type { Kernels } from "./kernels";
import { plainKernels } from "./plain-kernels";
import { simdKernels } from "./simd-kernels";

// Columns pass through the kernels' memory in blocks of rows that fit the second-level cache. A power of two here
// would put the same row of every column in one cache set.
const BLOCK_ROWS = 1008;

let kernels: Kernels = simdKernels() ?? plainKernels();

/** For tests and benchmarks, which run everything on both sets of kernels. */
export function useKernels(chosen: Kernels): void {
  kernels = chosen;
}

/** A′B. An entry depends on its own two columns alone, to the bit, however the columns are batched. */
export function crossProduct(a: Columns, b: Columns): Float64Array[] {
  const result = zeros(a.length, b.length);
  if (a.length === 0 || b.length === 0) return result;
  const isGram = a === b;
  const rows = a[0].length;
  const leftCount = roundUp(a.length, 4);
  const rightCount = roundUp(b.length, 2);
  const left = leftCount * rightCount;
  const memory = kernels.reserve(left + (leftCount + rightCount) * BLOCK_ROWS);

  memory.fill(0, 0, left);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const stride = strideFrom(first, rows);
    const right = isGram ? left : left + leftCount * stride;
    loadBlock(memory, left, a, first, stride);
    if (!isGram) loadBlock(memory, right, b, first, stride);
    kernels.cross(left, leftCount, right, rightCount, stride, 0, isGram);
  }
  for (let j = 0; j < b.length; j++) {
    const column = result[j];
    for (let i = 0; i < a.length; i++) column[i] = memory[isGram && i > j ? i * leftCount + j : j * leftCount + i];
  }
  return result;
}

/** A′A, at half the cost. */
export function gram(a: Columns): Float64Array[] {
  return crossProduct(a, a);
}

/** Y −= A × C, in place. */
export function subtractProduct(y: Columns, a: Columns, c: Columns): void {
  if (a.length > 0) eliminate(y, a, c, false);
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
  eliminate(a, a, r, true);
}

function eliminate(targets: Columns, sources: Columns, weights: Columns, triangular: boolean): void {
  if (targets.length === 0) return;
  const rows = targets[0].length;
  const target = roundUp(sources.length * targets.length, 8);
  const memory = kernels.reserve(target + (targets.length + sources.length) * BLOCK_ROWS);
  weights.forEach((column, j) => memory.set(column, j * sources.length));

  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const stride = strideFrom(first, rows);
    const source = triangular ? target : target + targets.length * stride;
    loadBlock(memory, target, targets, first, stride);
    if (!triangular) loadBlock(memory, source, sources, first, stride);
    kernels.eliminate(target, targets.length, source, sources.length, stride, 0, triangular);
    const count = Math.min(stride, rows - first);
    for (let j = 0, at = target; j < targets.length; j++, at += stride) {
      targets[j].set(memory.subarray(at, at + count), first);
    }
  }
}

/** Copies rows from `first` of each column, padded with zeros to `stride`. */
function loadBlock(memory: Float64Array, offset: number, columns: Columns, first: number, stride: number): void {
  const rows = columns[0].length;
  const count = Math.min(stride, rows - first);
  for (let j = 0, at = offset; j < columns.length; j++, at += stride) {
    memory.set(count === rows ? columns[j] : columns[j].subarray(first, first + count), at);
    for (let i = count; i < stride; i++) memory[at + i] = 0;
  }
}

function strideFrom(first: number, rows: number): number {
  return Math.min(BLOCK_ROWS, roundUp(rows - first, 16));
}

function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}
