import { type Columns, copyOf, dot, norm } from "./columns";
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
 * The QR of the same columns without their last row, in O(nk) where a new one takes O(nk²). It takes over Q's memory.
 * Undefined, with Q unharmed, if the rows dropped so far held too much of some direction, or a column would now fall
 * under `tolerance`.
 *
 * With u the dropped row, the rest of Q has cross products I − uu′ = S′S, so Q ← QS⁻¹ and R ← SR. With
 * dⱼ = 1 − u₁² − … − uⱼ², S has √(dⱼ/dⱼ₋₁) on its diagonal and −uᵢuⱼ/√(dᵢdᵢ₋₁) above it.
 */
export function withoutLastRow(basis: ShrunkBasis, tolerance: number): ShrunkBasis | undefined {
  const { q, kept, firstR = basis.r } = basis;
  if (q.length === 0 || q[0].length <= q.length) return undefined;
  const rows = q[0].length - 1;
  const u = Float64Array.from(q, (column) => column[rows]);
  const d = new Float64Array(u.length + 1).fill(1);
  u.forEach((value, j) => (d[j + 1] = d[j] - value * value));

  // By Sherman and Morrison, this is what the row adds to the trace of the inverse cross products.
  const moved = timesUpper(firstR, solveUpper(basis.r, u));
  const growth = (basis.growth ?? 1) + dot(moved, moved) / d[u.length];
  if (!(d[u.length] > 0 && growth < GREATEST_GROWTH)) return undefined;

  const diagonal = u.map((_, j) => Math.sqrt(d[j + 1] / d[j]));
  const above = u.map((value, i) => value / (d[i] * diagonal[i]));
  const r = copyOf(basis.r);
  r.forEach((column, j) => {
    for (let i = j, later = 0; i >= 0; i--) {
      const entry = column[i];
      column[i] = diagonal[i] * entry - above[i] * later;
      later += u[i] * entry;
    }
  });
  if (r.some((column, j) => !(column[j] > tolerance * norm(column)))) return undefined;

  const earlier = new Float64Array(rows);
  q.forEach((column, j) => mix(column, earlier, u[j], 1 / diagonal[j], above[j]));
  return { q: q.map((column) => column.subarray(0, rows)), r, kept, firstR, growth };
}

/** One column of QS⁻¹. `earlier` holds Σuᵢqᵢ over the columns before it, and then over this one too. */
function mix(column: Float64Array, earlier: Float64Array, u: number, own: number, other: number): void {
  for (let row = 0; row < earlier.length; row++) {
    const [value, sum] = [column[row], earlier[row]];
    column[row] = own * value + other * sum;
    earlier[row] = sum + u * value;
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
