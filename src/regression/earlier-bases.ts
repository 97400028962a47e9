import { RoundMemo } from "../base/round-memo";
import { copyOf } from "../numeric/columns";
import type { Basis } from "../numeric/qr";
import { type ShrunkBasis, withoutRow } from "../numeric/shrinking-qr";

/** Dropping a row costs about as much as factorising this many columns. */
const COLUMNS_A_ROW = 4;

interface Remembered {
  rows?: Int32Array;
  basis?: ShrunkBasis;
}

/** The last QR of each set of untransformed columns. A projection's next horizon has the same rows, less the last. */
export class EarlierBases {
  private readonly known: RoundMemo<Remembered> = new RoundMemo();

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
  const gone: number[] = [];
  for (let i = 0; i < before.length; i++) if (before[i] !== rows[i - gone.length]) gone.push(i);
  if (gone.length > count) return undefined;

  let result: ShrunkBasis | undefined = count > 0 ? { ...basis, q: copyOf(basis.q) } : basis;
  for (const place of gone.reverse()) result = result && withoutRow(result, place, tolerance);
  return result;
}
