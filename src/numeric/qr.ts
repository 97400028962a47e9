import { addScaled, type Columns, copyOf, dot, norm, zeros } from "./columns";
import { crossProduct, divideByUpper, gram, product, subtractProduct } from "./products";
import { cholesky, solveUpper, solveUpperTransposed } from "./triangular";

/** The kept columns, less their projection on any `after`, equal Q × R. */
export interface Basis {
  /** Orthonormal: one for each kept column, in order. */
  readonly q: Columns;
  /** Upper triangular. */
  readonly r: Columns;
  /** The places of the kept columns, ascending. */
  readonly kept: readonly number[];
}

export interface BasisOptions {
  /** A column is dropped if what the earlier ones leave of it is under this share of its length. */
  readonly tolerance: number;
  /** The lengths to judge by, such as those before demeaning. By default, the columns' own. */
  readonly lengths?: readonly number[];
  /** An orthonormal basis to project out first. */
  readonly after?: Columns;
  /** Lets Q take the columns' own memory. */
  readonly overwrite?: boolean;
}

/** Below this share of its length before the model's transformation, what is left of a column is rounding error. */
export const RANK_TOLERANCE = 1e-9;

const WIDEST_BLOCK = 96;
/** A block's Cholesky step loses orthogonality as ε × growth², which a second pass repairs while that is small. */
const GREATEST_GROWTH = 1e5;
const HARMLESS_GROWTH = 30;

/**
 * QR from left to right, dropping dependent columns.
 *
 * This is block Gram–Schmidt with Cholesky QR inside each block, so nearly all the work is in the SIMD products.
 * A block ends before any column that is too nearly dependent to judge from cross products; that column starts the
 * next block, after an explicit projection. With the second pass, the accuracy is that of Householder's method.
 */
export function orthogonalize(columns: Columns, options: BasisOptions): Basis {
  const { tolerance, after = [], overwrite = false } = options;
  const work = overwrite ? columns : copyOf(columns);
  const floors = (options.lengths ?? work.map(norm)).map((length) => tolerance * length);
  const basis = [...after];
  const kept: number[] = [];
  // Each column's coordinates on `basis`.
  const coordinates = zeros(after.length + columns.length, columns.length);

  for (let first = 0, width = WIDEST_BLOCK; first < columns.length;) {
    const window = work.slice(first, first + width);
    const removed = projectOut(window, basis);
    removed.forEach((part, j) => addScaled(coordinates[first + j].subarray(0, basis.length), part, 1));

    const block = leadingBlock(gram(window), removed, floors.slice(first));
    const q = block.taken.map((j) => window[j]);
    const own = block.taken.map((j) => coordinates[first + j]);
    divideByUpper(q, block.r);
    const r = block.growth > HARMLESS_GROWTH ? secondPass(q, block.r, basis, own) : block.r;
    r.forEach((column, j) => own[j].set(column, basis.length));

    basis.push(...q);
    kept.push(...block.taken.map((j) => first + j));
    first += block.examined;
    width = Math.min(WIDEST_BLOCK, 2 * block.examined + 2);
  }
  const r = kept.map((j) => coordinates[j].subarray(after.length, basis.length));
  return { q: basis.slice(after.length), r, kept };
}

/** Replaces each column by its residual on an orthonormal Q, and returns the coordinates Q′Y that it removed. */
export function projectOut(y: Columns, q: Columns): Float64Array[] {
  const coordinates = crossProduct(q, y);
  subtractProduct(y, q, coordinates);
  return coordinates;
}

interface Block {
  readonly examined: number;
  readonly taken: number[];
  readonly r: Columns;
  /** The most by which making a column of Q magnifies rounding errors. */
  readonly growth: number;
}

/** Factorises the window's cross products from the left, for as long as they can be trusted. */
function leadingBlock(products: Columns, removed: Columns, floors: readonly number[]): Block {
  const size = products.length;
  const lengths = products.map((column, j) => Math.sqrt(column[j] + dot(removed[j], removed[j])));
  const [scratch, ...r] = zeros(size, size + 1);
  const taken: number[] = [];
  let growth = 0;
  let j = 0;
  for (; j < size; j++) {
    if (!(Math.sqrt(products[j][j]) > floors[j])) continue;
    const column = products[j];
    // Column j of the block's R goes straight to its place, and is overwritten if the column isn't taken.
    const onBlock = r[taken.length].subarray(0, taken.length);
    for (let place = 0; place < taken.length; place++) onBlock[place] = column[taken[place]];
    solveUpperTransposed(r, onBlock, onBlock);
    const remainder = Math.sqrt(column[j] - dot(onBlock, onBlock));
    const weights = solveUpper(r, onBlock, scratch.subarray(0, taken.length));
    let magnified = lengths[j] ** 2;
    for (let place = 0; place < taken.length; place++) magnified += (weights[place] * lengths[taken[place]]) ** 2;
    const ownGrowth = Math.sqrt(magnified) / remainder;
    if (taken.length > 0 && !(ownGrowth < GREATEST_GROWTH)) break;
    if (!(remainder > floors[j])) continue;
    r[taken.length][taken.length] = remainder;
    taken.push(j);
    growth = Math.max(growth, ownGrowth);
  }
  return { examined: j, taken, r: taken.map((_, place) => r[place].subarray(0, taken.length)), growth };
}

/** Orthogonalises a nearly orthonormal block again, adds to its coordinates on `basis`, and returns its new R. */
function secondPass(q: Columns, r: Columns, basis: Columns, coordinates: Columns): Columns {
  if (basis.length > 0) {
    const leaked = product(projectOut(q, basis), r);
    leaked.forEach((part, j) => addScaled(coordinates[j].subarray(0, basis.length), part, 1));
  }
  const correction = cholesky(gram(q));
  if (!correction) throw new Error("a block of Q has lost its rank");
  divideByUpper(q, correction);
  return product(correction, r);
}
