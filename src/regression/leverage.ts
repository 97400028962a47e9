import { gather } from "../data/panel";
import { addScaled, type Columns, dot, rescale, transpose, zeros } from "../numeric/columns";
import { symmetricEigen } from "../numeric/dense";
import { gram, product } from "../numeric/products";
import { type Grouping, rowsInGroupOrder } from "./groups";

/** Row weights a, corrected to ã = (mI − Q_g Q_g′)^(−r) a in each cluster g. */
export interface Adjusted {
  readonly weights: Float64Array;
  /** The part of Σa² in directions that a cluster fits exactly, so that its residuals say nothing of them. */
  readonly lost: number;
  /** B_g = Q_g′ã_g, with a row for each cluster. */
  coordinates(): Columns;
}

interface Spectrum {
  readonly values: readonly number[];
  readonly vectors: Columns;
}

const NO_LEVERAGE = 1e-12;
const FULL_LEVERAGE = 1e-10;
/** The series is given up for the spectrum where its terms shrink more slowly than this. */
const SLOWEST_DECAY = 0.75;
const NEGLIGIBLE_TERM = 1e-14;

/**
 * Each cluster's block of the hat matrix QQ′. With A = Q_g′Q_g, p = Q_g′a_g and f(x) = x^(−r),
 *
 *   ã_g = f(m) a_g + Q_g z,   z = A⁻¹(f(mI − A) − f(m)I) p
 *
 * so nothing is larger than k × k. z is a binomial series in A/m. The traces of A sum to k, so few clusters have a
 * leverage high enough to need A's eigenvalues instead.
 */
export class ClusterLeverage {
  /** The rows cluster by cluster, unless they already run so. `q` is in that order. */
  private readonly order?: Int32Array;
  private readonly q: Columns;
  private readonly starts: Int32Array;
  /** A, for clusters of so many rows that it is quicker to use than they are. */
  private readonly products: Map<number, Columns> = new Map();
  private readonly spectra: Map<number, Spectrum> = new Map();
  private readonly mostRowsUsed: number;
  private readonly scratch: Float64Array[];
  private rowLeverages?: Float64Array;

  /** `free` is each cluster's m: what the absorbed effects leave of a row's variance. `power` is r. */
  constructor(
    basis: Columns,
    private readonly clusters: Grouping,
    readonly free: Float64Array,
    private readonly power: number,
  ) {
    const { sizes, inRuns } = clusters;
    const order = (this.order = inRuns ? undefined : rowsInGroupOrder(clusters));
    this.q = order ? basis.map((column) => gather(column, order)) : basis;
    this.starts = new Int32Array(sizes.length + 1);
    for (let g = 0; g < sizes.length; g++) this.starts[g + 1] = this.starts[g] + sizes[g];
    this.mostRowsUsed = Math.max(basis.length, 16);
    this.scratch = [...zeros(basis.length, 2), new Float64Array(this.mostRowsUsed)];
  }

  adjust(rowWeights: Float64Array): Adjusted {
    const { order, clusters } = this;
    const a = order ? gather(rowWeights, order) : rowWeights.slice();
    const adjusted = clusters.sizes.length === a.length ? this.adjustRows(a) : this.adjustClusters(a);
    if (!order) return adjusted;
    const weights = new Float64Array(a.length);
    for (let i = 0; i < a.length; i++) weights[order[i]] = a[i];
    return { ...adjusted, weights };
  }

  private f(x: number): number {
    return x <= FULL_LEVERAGE ? 0 : this.power === 1 ? 1 / x : 1 / Math.sqrt(x);
  }

  /** Where each row is a cluster, its block is a number. */
  private adjustRows(a: Float64Array): Adjusted {
    const leverages = (this.rowLeverages ??= rowLeverages(this.q));
    let lost = 0;
    for (let row = 0; row < a.length; row++) {
      const factor = this.f(this.free[row] - leverages[row]);
      if (factor === 0) lost += a[row] ** 2;
      a[row] *= factor;
    }
    return { weights: a, lost, coordinates: () => this.coordinatesOf(a) };
  }

  private adjustClusters(a: Float64Array): Adjusted {
    const { q, starts, free } = this;
    const [p, z] = zeros(q.length, 2);
    let lost = 0;
    for (let g = 0; g < free.length; g++) {
      const start = starts[g];
      const end = starts[g + 1];
      for (let j = 0; j < q.length; j++) p[j] = dotOver(q[j], a, start, end);
      if (!this.bySeries(g, p, z)) lost += this.bySpectrum(g, p, z);
      const factor = this.f(free[g]);
      for (let row = start; row < end; row++) a[row] *= factor;
      for (let j = 0; j < q.length; j++) {
        const column = q[j];
        const weight = z[j];
        for (let row = start; row < end; row++) a[row] += weight * column[row];
      }
    }
    return { weights: a, lost, coordinates: () => this.coordinatesOf(a) };
  }

  private coordinatesOf(a: Float64Array): Columns {
    const { q, starts, free } = this;
    const coordinates = zeros(free.length, q.length);
    coordinates.forEach((sums, j) => {
      for (let g = 0; g < sums.length; g++) sums[g] = dotOver(q[j], a, starts[g], starts[g + 1]);
    });
    return coordinates;
  }

  /** z = f(m)/m · Σ r(r + 1)…(r + j)/(j + 1)! (A/m)ʲ p. False if that converges too slowly. */
  private bySeries(g: number, p: Float64Array, z: Float64Array): boolean {
    const m = this.free[g];
    if (m <= FULL_LEVERAGE) return false;
    let [term, next] = this.scratch;
    term.set(p);
    z.fill(0);
    let size = dot(p, p);
    const goal = NEGLIGIBLE_TERM ** 2 * size;
    for (let j = 0, weight = this.f(m) / m; size > goal; j++) {
      weight *= (this.power + j) / (j + 1);
      addScaled(z, term, weight);
      rescale(this.multiply(g, term, next), 1 / m);
      const nextSize = dot(next, next);
      if (nextSize > SLOWEST_DECAY ** 2 * size) return false;
      const used = term;
      term = next;
      next = used;
      size = nextSize;
    }
    return true;
  }

  /** Sets z, and returns the part of a_g′a_g that is lost. */
  private bySpectrum(g: number, p: Float64Array, z: Float64Array): number {
    const spectrum = this.spectra.get(g) ?? this.spectrumOf(g);
    this.spectra.set(g, spectrum);
    const m = this.free[g];
    let lost = 0;
    z.fill(0);
    spectrum.values.forEach((value, i) => {
      const coordinate = dot(spectrum.vectors[i], p);
      const factor = this.f(m - value);
      if (factor === 0) lost += coordinate ** 2 / value;
      addScaled(z, spectrum.vectors[i], (coordinate * (factor - this.f(m))) / value);
    });
    return lost;
  }

  /** A's eigenvalues above zero. With fewer rows than columns, Q_g Q_g′ is the smaller matrix and has the same. */
  private spectrumOf(g: number): Spectrum {
    const block = this.blockOf(g);
    const rows = block[0].length < block.length ? transpose(block) : undefined;
    const eigen = symmetricEigen(this.products.get(g) ?? gram(rows ?? block));
    const values = Array.from(eigen.values).filter((value) => value >= NO_LEVERAGE);
    const vectors = eigen.vectors.slice(eigen.values.length - values.length);
    if (!rows) return { values, vectors };
    return { values, vectors: product(rows, vectors).map((vector, i) => rescale(vector, values[i] ** -0.5)) };
  }

  /** Writes Ax to `out`. */
  private multiply(g: number, x: Float64Array, out: Float64Array): Float64Array {
    const { q } = this;
    const start = this.starts[g];
    const size = this.starts[g + 1] - start;
    if (size > this.mostRowsUsed) {
      let products = this.products.get(g);
      if (!products) this.products.set(g, (products = gram(this.blockOf(g))));
      for (let j = 0; j < q.length; j++) out[j] = dot(products[j], x);
      return out;
    }
    const onRows = this.scratch[2];
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let j = 0; j < q.length; j++) total += q[j][start + i] * x[j];
      onRows[i] = total;
    }
    for (let j = 0; j < q.length; j++) {
      const column = q[j];
      let total = 0;
      for (let i = 0; i < size; i++) total += column[start + i] * onRows[i];
      out[j] = total;
    }
    return out;
  }

  private blockOf(g: number): Columns {
    return this.q.map((column) => column.subarray(this.starts[g], this.starts[g + 1]));
  }
}

/** The diagonal of QQ′. Q must have a column. */
export function rowLeverages(q: Columns): Float64Array {
  const leverages = new Float64Array(q[0].length);
  for (const column of q) for (let row = 0; row < column.length; row++) leverages[row] += column[row] ** 2;
  return leverages;
}

function dotOver(a: Float64Array, b: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let row = start; row < end; row++) total += a[row] * b[row];
  return total;
}
