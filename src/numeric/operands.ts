import type { Columns } from "./columns";
import type { KernelMemory, Kernels } from "./kernels";
import { BLOCK_ROWS, type KernelWorkspace, roundUp, sharedKernels, workspaceOf } from "./workspace";

/**
 * Columns as the kernels see them: a block of rows at a time. A workspace's columns are worked where they lie, and any
 * others are copied in. Its methods name columns by the first one's place and their number.
 */
export class Operands {
  /** The workspace that the kernels belong to, if any. */
  readonly home?: KernelWorkspace;

  private readonly kernels: Kernels;
  private readonly rows: number;
  /** Where each column lies in the memory; −1 if it must be copied. */
  private readonly starts: number[] = [];
  // The memory holds the small matrix, the list of the columns, and the copies.
  private readonly list: number;
  private readonly firstCopy: number;
  private readonly size: number;

  /** `small` is the room, in doubles, for sums or weights. */
  constructor(
    private readonly columns: Columns,
    small: number,
  ) {
    this.rows = columns[0].length;
    this.list = 2 * small;
    this.firstCopy = roundUp(small + columns.length / 2 + 2, 8);

    let home: KernelWorkspace | undefined;
    let copies = 0;
    for (let j = 0; j < columns.length; j++) {
      const own = workspaceOf(columns[j]);
      const isHeld = own !== undefined && own === (home ??= own);
      this.starts.push(isHeld ? columns[j].byteOffset >>> 3 : -1);
      if (!isHeld) copies++;
    }
    if (home && this.firstCopy + copies * this.rowsFrom(0) > home.layout.scratch) {
      [home, copies] = [undefined, columns.length];
      this.starts.fill(-1);
    }
    this.home = home;
    this.kernels = home?.kernels ?? sharedKernels();
    this.size = this.firstCopy + copies * this.rowsFrom(0);
  }

  /**
   * left′ right, whose columns lie `stride` apart in `sums` until the next product. Where left is right, only the upper
   * triangle is given. It needs room for `rightCount` columns of `leftCount` + 3.
   */
  cross(left: number, leftCount: number, right: number, rightCount: number): { sums: Float64Array; stride: number } {
    const { kernels, list } = this;
    const memory = kernels.reserve(this.size);
    const stride = roundUp(leftCount, 4);
    memory.doubles.fill(0, 0, stride * rightCount);
    for (let first = 0; first < this.rows; first += BLOCK_ROWS) {
      kernels.cross(list + left, stride, list + right, rightCount, this.load(memory, first), 0, left === right);
    }
    return { sums: memory.doubles, stride };
  }

  /** target −= source × weights; or, where source is target, target ← target × weights⁻¹. */
  eliminate(target: number, targetCount: number, source: number, sourceCount: number, weights: Columns): void {
    const { kernels, list } = this;
    const memory = kernels.reserve(this.size);
    weights.forEach((column, j) => memory.doubles.set(column, j * sourceCount));
    for (let first = 0; first < this.rows; first += BLOCK_ROWS) {
      const rows = this.load(memory, first);
      kernels.eliminate(list + target, targetCount, list + source, sourceCount, rows, 0, target === source);
      for (let j = target; j < target + targetCount; j++) this.store(memory, first, j);
    }
  }

  /** Lists the block that starts at row `first`, and returns its number of rows, with the zeros that pad it. */
  private load({ doubles, integers }: KernelMemory, first: number): number {
    const { columns, starts, list, rows } = this;
    const padded = this.rowsFrom(first);
    const count = Math.min(padded, rows - first);
    for (let j = 0, at = this.firstCopy; j < columns.length; j++) {
      integers[list + j] = starts[j] < 0 ? at : starts[j] + first;
      if (starts[j] >= 0) continue;
      doubles.set(count === rows ? columns[j] : columns[j].subarray(first, first + count), at);
      for (let i = count; i < padded; i++) doubles[at + i] = 0;
      at += padded;
    }
    // Any column will do to fill a kernel's last tile.
    for (let j = columns.length; j < columns.length + 3; j++) integers[list + j] = integers[list];
    return padded;
  }

  /** Keeps what a kernel has written to a column's block. A weight that isn't finite spoils the padding. */
  private store({ doubles, integers }: KernelMemory, first: number, j: number): void {
    const padded = this.rowsFrom(first);
    const count = Math.min(padded, this.rows - first);
    const at = integers[this.list + j];
    if (this.starts[j] < 0) this.columns[j].set(doubles.subarray(at, at + count), first);
    else for (let i = count; i < padded; i++) doubles[at + i] = 0;
  }

  private rowsFrom(first: number): number {
    return Math.min(BLOCK_ROWS, roundUp(this.rows - first, 16));
  }
}
