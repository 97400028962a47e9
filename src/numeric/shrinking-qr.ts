import { type Columns, copyOf, dot, rescale } from "./columns";
import type { Basis } from "./qr";
import { solveUpper } from "./triangular";

/** The most by which dropping rows may magnify the first Q's loss of orthogonality. */
const GREATEST_GROWTH = 100;

/** A basis that came from an earlier one by dropping rows. */
export interface ShrunkBasis extends Basis {
  /** The R of the last factorisation from scratch. */
  readonly firstR?: Columns;
  /** A bound on ‖R₀R⁻¹‖², the growth since then. */
  readonly growth?: number;
}

/**
 * The QR of the same columns without one row, in O(nk) where a new one takes O(nk²). It takes over Q's memory.
 * Undefined, with Q unharmed, if the rows dropped so far held too much of some direction, or a column would now fall
 * under `tolerance`.
 *
 * With u the dropped row, the rest of Q has cross products I − uu′ = S′S, so Q ← QS⁻¹ and R ← SR. With
 * dⱼ = 1 − u₁² − … − uⱼ², S has √(dⱼ/dⱼ₋₁) on its diagonal and −uᵢuⱼ/√(dᵢdᵢ₋₁) above it.
 */
export function withoutRow(basis: ShrunkBasis, place: number, tolerance: number): ShrunkBasis | undefined {
  const { q, kept, firstR = basis.r } = basis;
  if (q.length === 0 || q[0].length <= q.length) return undefined;
  const rows = q[0].length - 1;
  const u = Float64Array.from(q, (column) => column[place]);
  const d = new Float64Array(u.length + 1).fill(1);
  u.forEach((value, j) => (d[j + 1] = d[j] - value * value));

  // By Sherman and Morrison, this is what the row adds to the trace of the inverse cross products.
  const moved = timesUpper(firstR, solveUpper(basis.r, u));
  const growth = (basis.growth ?? 1) + dot(moved, moved) / d[u.length];
  if (!(d[u.length] > 0 && growth < GREATEST_GROWTH)) return undefined;

  const diagonal = u.map((_, j) => Math.sqrt(d[j + 1] / d[j]));
  const above = u.map((value, i) => value / (d[i] * diagonal[i]));
  const r = copyOf(basis.r);
  for (let j = 0; j < r.length; j++) {
    const column = r[j];
    let squares = 0;
    for (let i = j, later = 0; i >= 0; i--) {
      const entry = column[i];
      const changed = (column[i] = diagonal[i] * entry - above[i] * later);
      squares += changed * changed;
      later += u[i] * entry;
    }
    if (!(column[j] > tolerance * Math.sqrt(squares))) return undefined;
  }

  if (place < rows) for (const column of q) column.copyWithin(place, place + 1);
  const shorter = q.map((column) => column.subarray(0, rows));
  divideByStep(shorter, u, diagonal, above);
  return { q: shorter, r, kept, firstR, growth };
}

/** Q ← QS⁻¹, whose column j is qⱼ/Sⱼⱼ + aboveⱼ · Σuᵢqᵢ over i < j. Two columns a pass share the trip to that sum. */
function divideByStep(q: Columns, u: Float64Array, diagonal: Float64Array, above: Float64Array): void {
  const rows = q[0].length;
  const sums = new Float64Array(rows);
  const odd = q.length % 2;
  if (odd) rescale(q[0], 1 / diagonal[0]).forEach((value, row) => (sums[row] = u[0] * diagonal[0] * value));
  for (let j = odd; j < q.length; j += 2) {
    const [a, ownA, aboveA, uA] = [q[j], 1 / diagonal[j], above[j], u[j]];
    const [b, ownB, aboveB, uB] = [q[j + 1], 1 / diagonal[j + 1], above[j + 1], u[j + 1]];
    for (let row = 0; row < rows; row++) {
      const x = a[row];
      const y = b[row];
      const before = sums[row];
      const between = before + uA * x;
      a[row] = ownA * x + aboveA * before;
      b[row] = ownB * y + aboveB * between;
      sums[row] = between + uB * y;
    }
  }
}

function timesUpper(r: Columns, x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    const column = r[j];
    for (let i = 0; i <= j; i++) result[i] += column[i] * x[j];
  }
  return result;
}
