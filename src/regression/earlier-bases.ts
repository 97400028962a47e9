import { Recent } from "../base/recent";
import { gather } from "../data/panel";
import type { Basis } from "../numeric/qr";
import { type ShrunkBasis, withoutLastRow } from "../numeric/shrinking-qr";

/** Dropping a row costs about as much as factorising this many columns. */
const COLUMNS_A_ROW = 4;

interface Remembered {
  rows?: Int32Array;
  basis?: ShrunkBasis;
}

/** The last QR of each set of untransformed columns. A projection's next horizon has the same rows, less the last. */
export class EarlierBases {
  private readonly known: Recent<Remembered> = new Recent();

  /** `key` tells sets of columns apart. */
  basisOf(key: readonly unknown[], rows: Int32Array, tolerance: number, factorise: () => Basis): Basis {
    const entry = this.known.get(key, () => ({}));
    entry.basis = shrunk(entry, rows, tolerance) ?? factorise();
    entry.rows = rows;
    return entry.basis;
  }

  nextRound(): void {
    this.known.nextRound();
  }
}

/** Undefined unless `rows` are the remembered ones, less a few. Earlier fits keep their own Q. */
function shrunk({ rows: before, basis }: Remembered, rows: Int32Array, tolerance: number): ShrunkBasis | undefined {
  if (!before || !basis) return undefined;
  const count = before.length - rows.length;
  if (count < 0 || count * COLUMNS_A_ROW > basis.q.length) return undefined;
  // The rows that stay, then those that go.
  const order = new Int32Array(before.length);
  let [stay, go] = [0, rows.length];
  for (let i = 0; i < before.length; i++) order[before[i] === rows[stay] ? stay++ : go++] = i;
  if (stay < rows.length) return undefined;
  if (count === 0) return basis;

  let result: ShrunkBasis | undefined = { ...basis, q: basis.q.map((column) => gather(column, order)) };
  for (let dropped = 0; result && dropped < count; dropped++) result = withoutLastRow(result, tolerance);
  return result;
}
