/**
 * The two inner loops behind every tall product. They work on blocks of columns in their own scratch memory:
 * arguments that name a block are offsets into it, and a block's columns lie `stride` apart, a multiple of 16.
 */
export interface Kernels {
  /** The scratch memory, with room for at least `size` doubles. Growing it invalidates earlier views. */
  reserve(size: number): Float64Array;

  /**
   * out += left′ right, stored by column. `leftCount` is a multiple of 4 and `rightCount` of 2.
   * With `upperOnly`, entries below the diagonal may be skipped.
   */
  cross(
    left: number,
    leftCount: number,
    right: number,
    rightCount: number,
    stride: number,
    out: number,
    upperOnly: boolean,
  ): void;

  /** target −= source × weights. With `triangular`, where source is target: target ← target × weights⁻¹. */
  eliminate(
    target: number,
    targetCount: number,
    source: number,
    sourceCount: number,
    stride: number,
    weights: number,
    triangular: boolean,
  ): void;
}
