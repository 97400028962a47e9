import { type Columns, dot, identity, zeros } from "./columns";
import { crossProduct, subtractProduct } from "./products";
import { solveUpper, solveUpperTransposed } from "./triangular";

/**
 * An orthonormal basis that is never formed: it is `columns` × `r`⁻¹. Extending it takes one cross product, a third
 * of the work of `orthogonalize`, which suits a search that tries many sets of columns beside a fixed one.
 */
export interface Span {
  readonly columns: Columns;
  /** Upper triangular. A column may end at its diagonal entry. */
  readonly r: Columns;
  /** Each column's squared length. */
  readonly squares: readonly number[];
}

export interface Extension {
  /** The extended span refers to the new columns, so it lasts only while they stay unchanged. */
  readonly span: Span;
  /** The places of the new columns that were kept, ascending. */
  readonly kept: readonly number[];
  /** Every new column's coordinates on the extended basis. */
  readonly coordinates: Columns;
}

/** Cross products give a remainder to within ε × growth², where growth is how much longer its ingredients are. */
const GREATEST_GROWTH = 3000;

export function spanOf(orthonormal: Columns): Span {
  return { columns: orthonormal, r: identity(orthonormal.length), squares: orthonormal.map(() => 1) };
}

/**
 * Adds columns from left to right, dropping each whose remainder is no longer than its floor. With `overwrite`, a column
 * may be replaced by what the earlier ones leave of it.
 */
export function extendSpan(
  span: Span,
  added: Columns,
  floors: readonly number[],
  overwrite: boolean = false,
): Extension {
  const columns = [...span.columns];
  const r = [...span.r];
  const squares = [...span.squares];
  const kept: number[] = [];
  const first = columns.length;
  const products = crossProduct([...columns, ...added], added);
  // One allocation, since a search comes here thousands of times.
  const [scratch, ...room] = zeros(first + added.length, 1 + 2 * added.length);
  const coordinates = room.splice(added.length);

  added.forEach((original, j) => {
    let column = original;
    let square = products[j][first + j];
    if (!(square > floors[j] ** 2)) return;
    const size = r.length;
    const onBasis = room[j].subarray(0, size);
    const weights = scratch.subarray(0, size);
    const project = (): void => {
      solveUpperTransposed(r, onBasis, onBasis);
      for (let i = 0; i < size; i++) coordinates[j][i] += onBasis[i];
    };
    for (let i = 0; i < size; i++) onBasis[i] = products[j][i < first ? i : first + kept[i - first]];
    project();

    // Where cancellation is too great, carry on with the column's explicit remainder. Twice is always enough.
    let pass = 0;
    for (; pass < 2; pass++) {
      solveUpper(r, onBasis, weights);
      let ingredients = square;
      for (let i = 0; i < size; i++) ingredients += weights[i] * weights[i] * squares[i];
      if (ingredients < GREATEST_GROWTH ** 2 * (square - dot(onBasis, onBasis))) break;
      if (pass === 0 && !overwrite) column = original.slice();
      subtractProduct([column], columns, [weights]);
      const [again] = crossProduct([...columns, column], [column]);
      square = again[size];
      if (!(square > floors[j] ** 2)) return;
      onBasis.set(again.subarray(0, size));
      project();
    }

    const remainder = Math.sqrt(square - dot(onBasis, onBasis));
    if (!(remainder > floors[j])) return;
    if (pass > 0) {
      crossProduct(added.slice(j + 1), [column])[0].forEach((sum, i) => (products[j + 1 + i][first + j] = sum));
    }
    coordinates[j][size] = room[j][size] = remainder;
    r.push(room[j].subarray(0, size + 1));
    columns.push(column);
    squares.push(square);
    kept.push(j);
  });
  return {
    span: { columns, r, squares },
    kept,
    coordinates: coordinates.map((column) => column.subarray(0, r.length)),
  };
}
