/** One memory, seen in two ways. */
export interface KernelMemory {
  readonly doubles: Float64Array;
  readonly integers: Int32Array;
}

/**
 * The two inner loops behind every tall product. They work on blocks of `rows` rows, a multiple of 16, in their own
 * memory. An argument that names columns is the place, among the integers, of a list of where each starts among the
 * doubles. One that names a small matrix is its place among the doubles.
 */
export interface Kernels {
  /** The memory, with room for at least `size` doubles. Growing it invalidates earlier views. */
  reserve(size: number): KernelMemory;

  /**
   * out += left′ right, stored by column. `leftCount` is a multiple of 4.
   * With `upperOnly`, entries below the diagonal may be skipped.
   */
  cross(
    left: number,
    leftCount: number,
    right: number,
    rightCount: number,
    rows: number,
    out: number,
    upperOnly: boolean,
  ): void;

  /** target −= source × weights. With `triangular`, where source is target: target ← target × weights⁻¹. */
  eliminate(
    target: number,
    targetCount: number,
    source: number,
    sourceCount: number,
    rows: number,
    weights: number,
    triangular: boolean,
  ): void;

  /** The same kernels on a new memory, for a workspace. The plain ones would gain nothing by that. */
  another?(): SimdKernels | undefined;
}

/** SIMD also serves some loops whose plain form needs no memory of its own. Columns and tables are byte addresses. */
export interface SimdKernels extends Kernels {
  /**
   * The plain `cholesky`, for a matrix at the start of the memory whose columns lie `stride` apart. It returns 0 where
   * that gives undefined. The factor takes size × (size + 8) doubles.
   */
  cholesky(size: number, stride: number, factor: number, tolerance: number): number;
  /** The plain `solveCholesky`, in place on the start of the memory. */
  solveCholesky(size: number, factor: number): void;
  /** As in logistic.ts. */
  logistic(a: number, out: number, rows: number, powers: number, lowest: number, highest: number, steps: number): void;
  // As in passes.ts.
  scaled(a: number, scale: number, out: number, rows: number): void;
  multiply(a: number, b: number, out: number, rows: number, shift: number, scale: number): void;
  centreProduct(a: number, b: number, out: number, sizes: number, runs: number): number;
  reweigh(column: number, factors: number, roots: number, sizes: number, runs: number): void;
  // As in interior-point.ts.
  pathWeights(first: number, step: number, rows: number): void;
  pathTargets(first: number, step: number, rows: number, mu: number): void;
  pathSteps(first: number, step: number, rows: number): void;
  pathGap(first: number, step: number, rows: number, primal: number, dual: number, moves: boolean): number;
}

export function memoryOn(buffer: ArrayBuffer): KernelMemory {
  return { doubles: new Float64Array(buffer), integers: new Int32Array(buffer) };
}
