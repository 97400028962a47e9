import { gather } from "../../data/panel";
import { type Columns, times, zeros } from "../../numeric/columns";
import { inversePower, InversePowers } from "../../numeric/inverse-power";
import { gram } from "../../numeric/products";
import { addOverRows, crossOverRows } from "../../numeric/short-products";
import { type Grouping, rowsInGroupOrder } from "../groups";

/** Row weights a, corrected to ã = (mI − Q_g Q_g′)^(−r) a in each cluster g. */
export interface Adjusted {
  readonly weights: Float64Array;
  /** The part of Σa² in directions that a cluster fits exactly, so that its residuals say nothing of them. */
  readonly lost: number;
  /** B_g = Q_g′ã_g, with a row for each cluster. */
  readonly coordinates: Columns;
}

/** Multiplications below which a call to the kernels costs more than it saves. */
const FEW_PRODUCTS = 4000;

/**
 * Each cluster's block of the hat matrix QQ′. With f(x) = x^(−r) and f(mI − A) = f(m)I + A g(A),
 *
 *   ã_g = f(m) a_g + Q_g g(Q_g′Q_g) Q_g′a_g = f(mI − Q_g Q_g′) a_g
 *
 * A cluster uses whichever of the two matrices is smaller, so none is larger than k × k.
 */
export class ClusterLeverage {
  /** The rows cluster by cluster, unless they already run so. `q` is in that order. */
  private readonly order?: Int32Array;
  private readonly q: Columns;
  private readonly starts: Int32Array;
  /** Where each row is a cluster, its block is a number. */
  private readonly blocks: Float64Array | InversePowers;

  /** `free` is each cluster's m: what the absorbed effects leave of a row's variance. `power` is r. */
  constructor(
    basis: Columns,
    clusters: Grouping,
    readonly free: Float64Array,
    private readonly power: number,
  ) {
    const { of, sizes, inRuns } = clusters;
    const order = (this.order = inRuns ? undefined : rowsInGroupOrder(clusters));
    this.q = order ? basis.map((column) => gather(column, order)) : basis;
    this.starts = new Int32Array(sizes.length + 1);
    for (let g = 0; g < sizes.length; g++) this.starts[g + 1] = this.starts[g] + sizes[g];
    this.blocks = sizes.length === of.length ? rowLeverages(this.q) : this.blocksOf(sizes);
  }

  /** Overwrites `rowWeights`. */
  adjust(rowWeights: Float64Array): Adjusted {
    const { order, blocks } = this;
    const a = order ? gather(rowWeights, order) : rowWeights;
    const adjusted = blocks instanceof InversePowers ? this.adjustClusters(a, blocks) : this.adjustRows(a, blocks);
    if (order) for (let i = 0; i < a.length; i++) rowWeights[order[i]] = a[i];
    return { ...adjusted, weights: rowWeights };
  }

  private adjustRows(a: Float64Array, leverages: Float64Array): Omit<Adjusted, "weights"> {
    let lost = 0;
    for (let row = 0; row < a.length; row++) {
      const factor = inversePower(this.free[row] - leverages[row], this.power);
      if (factor === 0) lost += a[row] ** 2;
      a[row] *= factor;
    }
    const coordinates = zeros(a.length, this.q.length);
    this.q.forEach((column, j) => times(column, a, coordinates[j]));
    return { lost, coordinates };
  }

  private adjustClusters(a: Float64Array, blocks: InversePowers): Omit<Adjusted, "weights"> {
    const { q, starts, free } = this;
    const { z, az } = blocks;
    const k = q.length;
    const coordinates = zeros(free.length, k);
    const p = new Float64Array(k);
    let lost = 0;
    for (let g = 0; g < free.length; g++) {
      const start = starts[g];
      const end = starts[g + 1];
      const factor = inversePower(free[g], this.power);
      if (end - start <= k) {
        lost += blocks.apply(g, free[g], a, start, 0);
        for (let row = start; row < end; row++) a[row] = factor * a[row] + az[row - start];
        crossOverRows(q, k, a, start, end, p, 0);
        for (let j = 0; j < k; j++) coordinates[j][g] = p[j];
        continue;
      }
      crossOverRows(q, k, a, start, end, p, 0);
      lost += blocks.apply(g, free[g], p, 0, 1);
      if (factor !== 1) for (let row = start; row < end; row++) a[row] *= factor;
      addOverRows(q, z, start, end, a);
      for (let j = 0; j < k; j++) coordinates[j][g] = factor * p[j] + az[j];
    }
    return { lost, coordinates };
  }

  private blocksOf(sizes: Int32Array): InversePowers {
    const { q, starts } = this;
    const k = q.length;
    const widths = sizes.map((size) => Math.min(size, k));
    const blocks = new InversePowers(widths, this.power);
    const { cells, offsets } = blocks;
    for (let g = 0; g < sizes.length; g++) {
      const size = sizes[g];
      const start = starts[g];
      const at = offsets[g];
      const width = widths[g];
      if (size > k && size * k * k > FEW_PRODUCTS) {
        gram(q.map((column) => column.subarray(start, start + size))).forEach((own, j) => cells.set(own, at + j * k));
        continue;
      }
      for (let j = 0; j < k; j++) {
        if (size > k) crossOverRows(q, j + 1, q[j], start, start + size, cells, at + j * k);
        else addOuterProduct(cells, at, q[j], start, size);
      }
      for (let j = 1; j < width; j++) for (let i = 0; i < j; i++) cells[at + i * width + j] = cells[at + j * width + i];
    }
    return blocks;
  }
}

/** The diagonal of QQ′. Q must have a column. */
export function rowLeverages(q: Columns): Float64Array {
  const leverages = new Float64Array(q[0].length);
  for (const column of q) for (let row = 0; row < column.length; row++) leverages[row] += column[row] * column[row];
  return leverages;
}

/** Adds the upper triangle of vv′ to the matrix at `at`, where v is `size` rows of `column`. */
function addOuterProduct(cells: Float64Array, at: number, column: Float64Array, start: number, size: number): void {
  for (let j = 0; j < size; j++) {
    const value = column[start + j];
    for (let i = 0, cell = at + j * size; i <= j; i++) cells[cell++] += value * column[start + i];
  }
}
