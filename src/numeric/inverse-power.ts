import { addScaled, dot } from "./columns";
import { symmetricEigen } from "./dense";
import { symmetricTimes } from "./short-products";

const NO_EIGENVALUE = 1e-12;
const NO_REMAINDER = 1e-10;
/** The series is given up for the eigenvalues where its terms shrink more slowly than this. */
const SLOWEST_DECAY = 0.75;
const NEGLIGIBLE_TERM = 1e-12;

/** f(x) = x^(−r), for r of ½ or 1; and 0 where x is 0 or less, as in a generalised inverse. */
export function inversePower(x: number, r: number): number {
  return x <= NO_REMAINDER ? 0 : r === 1 ? 1 / x : 1 / Math.sqrt(x);
}

/**
 * Many small positive semidefinite matrices A, and for each the function g in f(mI − A) = f(m)I + A g(A).
 * g is a binomial series in A/m, which a few products sum while A's eigenvalues are well under m.
 */
export class InversePowers {
  /** The matrices, end to end, for their owner to fill. */
  readonly cells: Float64Array;
  readonly offsets: Int32Array;
  /** After `apply`: g(A)x, and A g(A)x. */
  readonly z: Float64Array;
  readonly az: Float64Array;
  private readonly terms: [Float64Array, Float64Array];
  private readonly spectra: Map<number, ReturnType<typeof symmetricEigen>> = new Map();

  constructor(
    private readonly sizes: Int32Array,
    private readonly r: number,
  ) {
    this.offsets = new Int32Array(sizes.length + 1);
    sizes.forEach((size, i) => (this.offsets[i + 1] = this.offsets[i] + size * size));
    this.cells = new Float64Array(this.offsets[sizes.length]);
    const widest = sizes.reduce((most, size) => Math.max(most, size), 0);
    this.z = new Float64Array(widest);
    this.az = new Float64Array(widest);
    this.terms = [new Float64Array(widest), new Float64Array(widest)];
  }

  /**
   * Sets `z` and `az` for matrix i and the x that starts at `start`. Returns Σ (e′x)²/λ^`lostPower` over the
   * eigenvectors e whose λ reaches m, where f is taken as 0.
   */
  apply(i: number, m: number, x: Float64Array, start: number, lostPower: number): number {
    if (m > NO_REMAINDER && this.bySeries(i, m, x, start)) return 0;
    return this.bySpectrum(i, m, x.subarray(start, start + this.sizes[i]), lostPower);
  }

  /** g(A) = f(m)/m · Σ r(r + 1)…(r + j)/(j + 1)! (A/m)ʲ. False if that converges too slowly. */
  private bySeries(i: number, m: number, x: Float64Array, start: number): boolean {
    const { cells, z, az, r } = this;
    const size = this.sizes[i];
    const offset = this.offsets[i];
    const term = this.terms[0];
    const next = this.terms[1];
    let weight = (r * inversePower(m, r)) / m;
    let squares = 0;
    let trace = 0;
    for (let row = 0; row < size; row++) {
      const value = (term[row] = x[start + row]);
      squares += value * value;
      trace += cells[offset + row * (size + 1)];
      z[row] = weight * value;
      az[row] = 0;
    }
    // No term is longer than trace/m times the one before.
    const goal = (NEGLIGIBLE_TERM / Math.min(1, trace / m)) ** 2 * squares;
    for (let j = 1; squares > goal; j++) {
      symmetricTimes(cells, offset, size, term, next);
      const nextWeight = (weight * (r + j)) / (j + 1);
      let nextSquares = 0;
      for (let row = 0, inverse = 1 / m; row < size; row++) {
        const value = (term[row] = next[row] * inverse);
        az[row] += weight * next[row];
        z[row] += nextWeight * value;
        nextSquares += value * value;
      }
      if (nextSquares > SLOWEST_DECAY ** 2 * squares) return false;
      weight = nextWeight;
      squares = nextSquares;
    }
    return true;
  }

  private bySpectrum(i: number, m: number, x: Float64Array, lostPower: number): number {
    const columnOf = (j: number): Float64Array =>
      this.cells.subarray(this.offsets[i] + j * x.length).subarray(0, x.length);
    const spectrum = this.spectra.get(i) ?? symmetricEigen(Array.from(x, (_, j) => columnOf(j)));
    this.spectra.set(i, spectrum);
    const [z, az] = [this.z, this.az].map((result) => result.subarray(0, x.length).fill(0));
    let lost = 0;
    spectrum.values.forEach((value, j) => {
      if (value < NO_EIGENVALUE) return;
      const coordinate = dot(spectrum.vectors[j], x);
      const factor = inversePower(m - value, this.r);
      if (factor === 0) lost += coordinate ** 2 / value ** lostPower;
      const change = coordinate * (factor - inversePower(m, this.r));
      addScaled(az, spectrum.vectors[j], change);
      addScaled(z, spectrum.vectors[j], change / value);
    });
    return lost;
  }
}
