import { type Note, note } from "../../notes/note";
import { addScaled, type Columns, copyOf, dot, identity, times, transpose } from "../../numeric/columns";
import { crossProduct, divideByUpper, gram, product, sandwich, subtractProduct } from "../../numeric/products";
import { type Basis, orthogonalize, RANK_TOLERANCE } from "../../numeric/qr";
import { solveUpperTransposed } from "../../numeric/triangular";
import { type Grouping, groupSums, spread } from "../groups";
import { roundingFloor } from "../least-squares";

/** The moments Z′(y − Xb), independent between units. Below, Z stands for its orthonormal basis. */
export interface Moments {
  readonly y: Float64Array;
  readonly x: Columns;
  readonly z: Basis;
  readonly units: Grouping;
}

export interface GmmStep {
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  /** K′, where b = KZ′y. */
  readonly bread: Columns;
  /** B = (G′AG)⁻¹. */
  readonly inverse: Columns;
  /** gᵢ = Zᵢ′eᵢ: a row for each unit, and a column for each instrument. */
  readonly scores: Columns;
}

export interface GmmSolution extends GmmStep {
  readonly variance: Columns;
  /** W with WW′ = S⁻¹, where S = Σgᵢgᵢ′ from the first step. Empty after an exact fit. */
  readonly whitening: Columns;
  readonly firstResiduals: Float64Array;
  readonly note?: Note;
}

/** Undefined if the moments don't identify every coefficient. */
export function solveMoments(
  moments: Moments,
  { steps, classical }: { steps: number; classical: boolean },
): GmmSolution | undefined {
  const first = step(moments, identity(moments.z.q.length));
  if (!first) return undefined;
  const variance = gram(product(first.scores, first.bread));
  const isExact = first.residuals.every((residual) => residual === 0);
  const weights = isExact ? { whitening: [] } : whiten(moments, first.scores, steps);
  const oneStep = { ...first, variance, ...weights, firstResiduals: first.residuals };
  if (steps === 1 || isExact) return oneStep;

  const second = step(moments, weights.whitening);
  if (!second) return undefined;
  const corrected = classical ? second.inverse : windmeijer(moments, oneStep, second);
  return { ...oneStep, ...second, variance: corrected };
}

/** b = (G′AG)⁻¹G′AZ′y, with G = Z′X and A = WW′: least squares of W′Z′y on W′G. */
export function step({ y, x, z, units }: Moments, weights: Columns): GmmStep | undefined {
  const { q, r, kept } = orthogonalize(crossProduct(weights, crossProduct(z.q, x)), { tolerance: RANK_TOLERANCE });
  if (kept.length < x.length) return undefined;
  const inverseRows = identity(kept.length).map((unit) => solveUpperTransposed(r, unit));
  const bread = product(weights, product(q, inverseRows));
  const [coefficients] = crossProduct(bread, crossProduct(z.q, [y]));
  const residuals = y.slice();
  subtractProduct([residuals], x, [coefficients]);
  if (dot(residuals, residuals) <= roundingFloor(y)) residuals.fill(0);
  const scores = z.q.map((column) => groupSums(units, column, residuals));
  return { coefficients, residuals, bread, inverse: gram(inverseRows), scores };
}

/** Factorises S through the scores themselves, which doesn't square their condition. */
function whiten({ z, units }: Moments, scores: Columns, steps: number): Pick<GmmSolution, "whitening" | "note"> {
  const along = (directions: Columns, { kept, r }: Basis): Columns => {
    const weights = kept.map((column) => directions[column]);
    divideByUpper(weights, r);
    return weights;
  };
  const basis = orthogonalize(scores, { tolerance: RANK_TOLERANCE });
  if (basis.kept.length === scores.length) return { whitening: along(identity(scores.length), basis) };

  // The Moore–Penrose inverse is the inverse on S's range, taken in the instruments' own coordinates.
  const range = product(z.r, orthogonalize(crossProduct(z.r, transpose(scores)), { tolerance: RANK_TOLERANCE }).q);
  const counts = { instruments: scores.length, units: units.sizes.length };
  return {
    whitening: along(range, orthogonalize(product(scores, range), { tolerance: 1e-13 })),
    note: note(steps === 2 ? "singularSecondStep" : "singularMoments", counts),
  };
}

/** B + DB + BD′ + DV₁D′, where column j of D is K(Q + Q′)AZ′e and Q = Σ(Zᵢ′xᵢⱼ)gᵢ′ (Windmeijer 2005). */
function windmeijer({ x, z, units }: Moments, first: GmmSolution, second: GmmStep): Columns {
  const weighted = product(first.whitening, crossProduct(first.whitening, crossProduct(z.q, [second.residuals])));
  const [ofRow] = product(z.q, weighted);
  const ofUnit = spread(units, product(first.scores, weighted)[0]);
  const scaledRows = x.map((column) => times(column, ofUnit));
  const summedRows = x.map((column) => groupSums(units, column, ofRow));
  const transposed = crossProduct(first.scores, summedRows);
  const both = crossProduct(z.q, scaledRows).map((column, j) => addScaled(column, transposed[j], 1));

  const d = crossProduct(second.bread, both);
  const db = product(d, second.inverse);
  const parts = [db, transpose(db), sandwich(transpose(d), first.variance)];
  return copyOf(second.inverse).map((column, j) => parts.reduce((total, part) => addScaled(total, part[j], 1), column));
}
