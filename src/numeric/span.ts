import { addScaled, type Columns, dot, identity } from "./columns";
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
  /** It refers to the new columns, so it lasts only while they stay unchanged. */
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

/** Adds columns from left to right, dropping each whose remainder is no longer than its floor. */
export function extendSpan(span: Span, added: Columns, floors: readonly number[]): Extension {
  const columns = [...span.columns];
  const r = [...span.r];
  const squares = [...span.squares];
  const kept: number[] = [];
  const coordinates = added.map(() => new Float64Array(columns.length + added.length));
  const products = crossProduct([...columns, ...added], added);
  const first = columns.length;

  added.forEach((original, j) => {
    let column = original;
    let square = products[j][first + j];
    if (!(square > floors[j] ** 2)) return;
    const withColumns = products[j].slice(0, columns.length);
    kept.forEach((earlier, place) => (withColumns[first + place] = products[j][first + earlier]));
    let onBasis = solveUpperTransposed(r, withColumns);
    addScaled(coordinates[j].subarray(0, r.length), onBasis, 1);

    // Where cancellation is too great, carry on with the column's explicit remainder. Twice is always enough.
    for (let pass = 0; pass < 2; pass++) {
      const weights = solveUpper(r, onBasis);
      const ingredients = squares.reduce((sum, own, i) => sum + weights[i] * weights[i] * own, square);
      if (ingredients < GREATEST_GROWTH ** 2 * (square - dot(onBasis, onBasis))) break;
      column = column.slice();
      subtractProduct([column], columns, [weights]);
      square = dot(column, column);
      if (!(square > floors[j] ** 2)) return;
      onBasis = solveUpperTransposed(r, crossProduct(columns, [column])[0]);
      addScaled(coordinates[j].subarray(0, r.length), onBasis, 1);
    }

    const remainder = Math.sqrt(square - dot(onBasis, onBasis));
    if (!(remainder > floors[j])) return;
    if (column !== original) {
      for (let later = j + 1; later < added.length; later++) products[later][first + j] = dot(column, added[later]);
    }
    coordinates[j][r.length] = remainder;
    const own = new Float64Array(r.length + 1).fill(remainder);
    own.set(onBasis);
    r.push(own);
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
