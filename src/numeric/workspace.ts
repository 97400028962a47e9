import { type Columns, zeros } from "./columns";
import type { KernelMemory, Kernels, SimdKernels } from "./kernels";
import { plainKernels } from "./plain-kernels";
import { simdKernels } from "./simd-kernels";

/** Room for the columns of an iterative method. They serve wherever ordinary columns do, and give the same bits. */
export interface Workspace {
  /** New columns of zeros, which lie evenly spaced. */
  zeros(count: number): Float64Array[];
  /** Lets the next workspace take over the memory, so the columns must not be used again. It is optional. */
  release(): void;
}

/** A new memory is slow to touch, so one of up to this many doubles is kept for the next workspace. */
const MOST_KEPT = 2 ** 20;
/** Up to 2 GB, every host can address a memory. */
const MOST_HELD = 2 ** 28;
/** Room for the logistic function's table, besides a list of the units' sizes. */
const TABLE_ROOM = 8192;
/** A product copies in the columns that aren't held. There is room for a block of about this many. */
const GUEST_COLUMNS = 128;

// Columns pass through the kernels in blocks of rows that fit the second-level cache. A power of two here would put
// the same row of every column in one cache set.
export const BLOCK_ROWS = 1008;

let shared: Kernels = simdKernels() ?? plainKernels();
let spare: KernelWorkspace | undefined;
const homes = new WeakMap<Float64Array, KernelWorkspace>();

/** The kernels for columns that no workspace holds. */
export const sharedKernels = (): Kernels => shared;

/** For tests and benchmarks, which run everything on both sets of kernels. */
export function useKernels(chosen: Kernels): void {
  [shared, spare] = [chosen, undefined];
}

/** A workspace for up to `count` columns: in the memory of SIMD kernels if it can be, and otherwise an ordinary one. */
export function openWorkspace(rows: number, count: number): Workspace {
  const earlier = spare;
  const layout = layoutOf(rows, count);
  if (layout.size > MOST_HELD) return ordinaryWorkspace(rows);
  spare = undefined;
  if (earlier?.layout.rows === rows && earlier.layout.size >= layout.size) return earlier;
  const kernels = earlier?.kernels ?? shared.another?.();
  if (!kernels) return ordinaryWorkspace(rows);
  try {
    return new KernelWorkspace(kernels, kernels.reserve(layout.size), layout);
  } catch {
    // The host won't let a memory grow that far.
    return ordinaryWorkspace(rows);
  }
}

/** Hands out ordinary columns, without limit. */
export function ordinaryWorkspace(rows: number): Workspace {
  return { zeros: (count) => zeros(rows, count), release: () => undefined };
}

export function copyInto(space: Workspace, columns: Columns): Float64Array[] {
  const copies = space.zeros(columns.length);
  copies.forEach((copy, j) => copy.set(columns[j]));
  return copies;
}

/** The workspace in whose kernels' memory all these columns lie, if there is one. */
export function workspaceOf(a: Float64Array, b?: Float64Array, c?: Float64Array): KernelWorkspace | undefined {
  const home = homes.get(a);
  return home && (!b || homes.get(b) === home) && (!c || homes.get(c) === home) ? home : undefined;
}

/** In doubles: the products' scratch, then tables and a factor, then the columns. */
interface Layout {
  readonly rows: number;
  readonly stride: number;
  readonly scratch: number;
  readonly firstColumn: number;
  readonly size: number;
}

function layoutOf(rows: number, count: number): Layout {
  // An odd multiple of 16, which spreads the columns over the cache's sets.
  const stride = roundUp(rows, 16) | 16;
  const square = roundUp((count + 8) ** 2, 16);
  const scratch = square + GUEST_COLUMNS * Math.min(stride, BLOCK_ROWS);
  const firstColumn = scratch + TABLE_ROOM + stride + square;
  return { rows, stride, scratch, firstColumn, size: firstColumn + count * stride };
}

/** Its columns are views of its kernels' memory, which therefore never grows. Zeros pad each to a multiple of 16. */
export class KernelWorkspace implements Workspace {
  private readonly tables: Map<Float64Array | Int32Array, number> = new Map();
  /** Views are slow to make, so they outlast a release. */
  private readonly columns: Float64Array[] = [];
  private columnsInUse: number = 0;
  private allocated: number = 0;

  constructor(
    readonly kernels: SimdKernels,
    readonly memory: KernelMemory,
    readonly layout: Layout,
  ) {}

  zeros(count: number): Float64Array[] {
    const { rows, stride, firstColumn, size } = this.layout;
    const { doubles } = this.memory;
    const first = this.columnsInUse;
    const end = firstColumn + (this.columnsInUse += count) * stride;
    if (end > size) throw new Error("a workspace has run out of columns");
    doubles.fill(0, end - count * stride, end);
    for (let start = firstColumn + this.columns.length * stride; start < end; start += stride) {
      const column = doubles.subarray(start, start + rows);
      homes.set(column, this);
      this.columns.push(column);
    }
    return this.columns.slice(first, first + count);
  }

  /** The byte address of room for so many doubles. */
  allocate(size: number): number {
    const start = this.layout.scratch + this.allocated;
    if (start + size > this.layout.firstColumn) throw new Error("a workspace has run out of room for tables");
    this.allocated += size;
    return 8 * start;
  }

  /** The byte address of a copy, made once, of a table that never changes. */
  addressOf(table: Float64Array | Int32Array): number {
    const known = this.tables.get(table);
    if (known !== undefined) return known;
    const address = this.allocate(Math.ceil(table.byteLength / 8));
    const view = table instanceof Int32Array ? this.memory.integers : this.memory.doubles;
    view.set(table, address / table.BYTES_PER_ELEMENT);
    this.tables.set(table, address);
    return address;
  }

  release(): void {
    this.tables.clear();
    this.columnsInUse = this.allocated = 0;
    keepAsSpare(this);
  }
}

function keepAsSpare(space: KernelWorkspace): void {
  if (space.memory.doubles.length <= MOST_KEPT) spare = space;
}

export function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}
