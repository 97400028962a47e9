import { gather } from "../data/panel";
import type { Term } from "../data/term";
import { note } from "../notes/note";
import { type Columns, dot, norm } from "../numeric/columns";
import { crossProduct, product, subtractProduct } from "../numeric/products";
import { type Basis, orthogonalize, projectOut } from "../numeric/qr";
import { centredSquares } from "../numeric/statistics";
import { solveUpper } from "../numeric/triangular";
import { constantOf, leavesColumnsAlone, type Transformation } from "./effects/transformations";
import { type Design, RANK_TOLERANCE, Underidentified } from "./fit";

/** Named columns, factorised. Those that vanish or depend on earlier ones are not in `kept`. */
export interface Factorised extends Basis {
  readonly names: readonly string[];
  /** Each kept column's length before transformation. Without one, R gives it. */
  readonly lengths?: readonly number[];
}

/** A right side, ready for any number of left sides. */
export interface LinearSystem {
  readonly design: Design;
  readonly transformation: Transformation;
  /** X. */
  readonly regressors: Factorised;
  /** Z, in two-stage least squares. */
  readonly instruments?: Factorised;
  /** X̂ = QR: the kept regressors' projection on Z, or themselves. */
  readonly q: Columns;
  readonly r: Columns;
  /** Rows, less coefficients and absorbed dummies. */
  readonly df: number;
}

export interface Solution {
  /** The transformed left side. */
  readonly y: Float64Array;
  /** Of the kept regressors. */
  readonly coefficients: Float64Array;
  /** y − Xb. */
  readonly residuals: Float64Array;
  /** The sum of squared residuals of ordinary least squares, even with instruments; 0 for an exact fit. */
  readonly ordinarySsr: number;
}

/** Transforms the model's constant and the terms, and factorises them. */
export function factorize(design: Design, transformation: Transformation, terms: readonly Term[]): Factorised {
  const { rows, earlier } = design;
  const { constant } = transformation;
  const names = [...(constant === "none" ? [] : ["const"]), ...terms.map((term) => term.name)];
  const fromScratch = (): Omit<Factorised, "names"> => {
    const columns = constantOf(transformation, design);
    const lengths = columns.map(() => Math.sqrt(rows.length));
    for (const term of terms) {
      const column = gather(term.values, rows);
      lengths.push(norm(column));
      columns.push(transformation.apply(column));
    }
    const basis = orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths, overwrite: true });
    return { ...basis, lengths: basis.kept.map((term) => lengths[term]) };
  };
  if (!earlier || !leavesColumnsAlone(transformation)) return { names, ...fromScratch() };
  const key = [constant, ...terms.map((term) => term.values)];
  const { q, r, kept } = earlier.basisOf(key, rows, RANK_TOLERANCE, fromScratch);
  return { names, q, r, kept };
}

/** Least squares; in two stages if the design has endogenous terms, or if Z is `given`. */
export function linearSystem(design: Design, transformation: Transformation, given?: Factorised): LinearSystem {
  const regressors = factorize(design, transformation, design.regressors);
  const df = transformation.rows.length - transformation.absorbed - regressors.kept.length;
  const ordinary = { design, transformation, regressors, q: regressors.q, r: regressors.r, df };
  const { endogenous = [], instruments: outside = [] } = design;
  const keptTerms = keptRegressors(design, regressors);
  const instrumented = keptTerms.filter((term) => endogenous.includes(term));
  if (instrumented.length === 0 || df <= 0) return ordinary;

  const exogenous = keptTerms.filter((term) => !endogenous.includes(term));
  const instruments = given ?? factorize(design, transformation, [...exogenous, ...outside]);
  // With X = QR and Z's basis P, X̂ = P (P′Q R), so only the small matrix in brackets needs factorising.
  const projected = orthogonalize(product(crossProduct(instruments.q, regressors.q), regressors.r), {
    tolerance: RANK_TOLERANCE,
    lengths: regressors.lengths ?? regressors.r.map(norm),
  });
  if (projected.kept.length < regressors.kept.length) throw tooFewInstruments(instrumented, instruments);
  return { ...ordinary, instruments, q: product(instruments.q, projected.q), r: projected.r };
}

export function keptRegressors(design: Design, { names, kept }: Factorised): Term[] {
  const constants = names.length - design.regressors.length;
  return kept.filter((term) => term >= constants).map((term) => design.regressors[term - constants]);
}

/** A sum of squared residuals up to this, for the untransformed `y`, is an exact fit. */
export function roundingFloor(y: Float64Array): number {
  return Math.max(1e-20 * centredSquares(y), 1e-27 * dot(y, y));
}

/** `outcome` covers the whole panel. */
export function solve(system: LinearSystem, outcome: Float64Array): Solution {
  const raw = gather(outcome, system.design.rows);
  const floor = roundingFloor(raw);
  return solveTransformed(system, system.transformation.apply(raw), floor);
}

export function solveTransformed(system: LinearSystem, y: Float64Array, floor: number): Solution {
  const { regressors } = system;
  const residuals = y.slice();
  const [coordinates] = projectOut([residuals], regressors.q);
  const ordinarySsr = dot(residuals, residuals);
  if (ordinarySsr <= floor) {
    const coefficients = exactCoefficients(solveUpper(regressors.r, coordinates), regressors.r, norm(y));
    return { y, coefficients, residuals: residuals.fill(0), ordinarySsr: 0 };
  }
  if (!system.instruments) return { y, coefficients: solveUpper(regressors.r, coordinates), residuals, ordinarySsr };
  const coefficients = solveUpper(system.r, crossProduct(system.q, [y])[0]);
  return { y, coefficients, residuals: residualsOf(regressors, y, coefficients), ordinarySsr };
}

/** y − Xb. */
export function residualsOf({ q, r }: Basis, y: Float64Array, coefficients: Float64Array): Float64Array {
  const residuals = y.slice();
  if (q.length > 0) subtractProduct([residuals], q, product(r, [coefficients]));
  return residuals;
}

/** An identity, such as a shock's own impact, should read 1 and 0 rather than 1 + 2e-16 and 3e-17. */
function exactCoefficients(coefficients: Float64Array, r: Columns, length: number): Float64Array {
  return coefficients.map((value, j) => {
    const whole = Math.round(value);
    return Math.abs(value - whole) * norm(r[j]) <= 1e-11 * length ? whole : value;
  });
}

function tooFewInstruments(instrumented: readonly Term[], instruments: Factorised): Underidentified {
  const useless = instruments.names.filter((_, place) => !instruments.kept.includes(place));
  const values = { terms: instrumented.map((term) => term.name), needed: instrumented.length };
  return new Underidentified(
    useless.length > 0 ? note("uselessInstruments", { ...values, useless }) : note("tooFewInstruments", values),
  );
}
