import { gather } from "../data/panel";
import type { Term } from "../data/term";
import { copyOf, norm } from "../numeric/columns";
import { orthogonalize, RANK_TOLERANCE } from "../numeric/qr";
import { type ShrunkBasis, withoutRow } from "../numeric/shrinking-qr";
import type { Design } from "./design";
import { constantOf, leavesColumnsAlone, type Transformation } from "./effects/transformations";

/** Named columns, factorised. Those that vanish or depend on earlier ones are not in `kept`. */
export interface Factorised extends ShrunkBasis {
  readonly names: readonly string[];
  /** Each kept column's length before transformation. Without one, R gives it. */
  readonly lengths?: readonly number[];
  /** What was factorised, if no transformation changed it. */
  readonly source?: Source;
}

interface Source {
  readonly rows: Int32Array;
  readonly constant: Transformation["constant"];
  readonly terms: readonly Term[];
}

/** Dropping a row costs about as much as factorising this many columns. */
const COLUMNS_A_ROW = 4;

/**
 * Transforms the model's constant and the terms, and factorises them. If they need no transformation, and the last of
 * `earlier` to hold the same columns has only a few more rows, those rows are dropped from its QR instead.
 */
export function factorize(
  design: Design,
  transformation: Transformation,
  terms: readonly Term[],
  earlier: readonly Factorised[] = [],
): Factorised {
  const { rows } = design;
  const { constant } = transformation;
  const names = [...(constant === "none" ? [] : ["const"]), ...terms.map((term) => term.name)];
  const source = leavesColumnsAlone(transformation) ? { rows, constant, terms } : undefined;
  const before = source && earlier.filter((other) => other.source && haveSameColumns(other.source, source)).at(-1);
  const shrunk = before && shrunkTo(before, before.source!.rows, rows);
  if (shrunk) return { ...shrunk, names, lengths: undefined, source };

  const columns = constantOf(transformation, design);
  const lengths = columns.map(() => Math.sqrt(rows.length));
  for (const term of terms) {
    const column = gather(term.values, rows);
    lengths.push(norm(column));
    columns.push(transformation.apply(column));
  }
  const basis = orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths, overwrite: true });
  return { ...basis, names, lengths: basis.kept.map((term) => lengths[term]), source };
}

function haveSameColumns(one: Source, other: Source): boolean {
  if (one.constant !== other.constant || one.terms.length !== other.terms.length) return false;
  return one.terms.every(({ values }, j) => values === other.terms[j].values);
}

/** Undefined unless `rows` are those of the basis, less a few. The basis keeps its own Q. */
function shrunkTo(basis: ShrunkBasis, before: Int32Array, rows: Int32Array): ShrunkBasis | undefined {
  const count = before.length - rows.length;
  if (count < 0 || count * COLUMNS_A_ROW > basis.q.length) return undefined;
  const gone: number[] = [];
  for (let i = 0; i < before.length; i++) if (before[i] !== rows[i - gone.length]) gone.push(i);
  if (gone.length > count) return undefined;

  let result: ShrunkBasis | undefined = count > 0 ? { ...basis, q: copyOf(basis.q) } : basis;
  for (const place of gone.reverse()) result = result && withoutRow(result, place, RANK_TOLERANCE);
  return result;
}
