import { gather } from "../data/panel";
import type { Term } from "../data/term";
import { note } from "../notes/note";
import { areEqualMatrices, type Columns, copyOf, dot, norm } from "../numeric/columns";
import { crossProduct, product, subtractProduct } from "../numeric/products";
import { type Basis, orthogonalize, projectOut, RANK_TOLERANCE } from "../numeric/qr";
import { centredSquares } from "../numeric/statistics";
import { solveUpper, solveUpperTransposed } from "../numeric/triangular";
import { BellMcCaffrey, type CorrectionSpec } from "./covariance/bell-mccaffrey";
import { type Design, Underidentified } from "./design";
import type { Transformation } from "./effects/transformations";
import { type Factorised, factorize } from "./factorize";

/**
 * A right side, ready for any number of left sides. It owns all that they share: the factorisation, and what follows
 * from that alone, which is computed when first asked for. Callers never write to what it returns.
 */
export class LinearSystem {
  /** X̂ = QR: the kept regressors' projection on Z, or themselves. */
  readonly q: Columns;
  readonly r: Columns;
  /** Rows, less coefficients and absorbed dummies. */
  readonly df: number;
  /** The latest contrasts, since the left sides ask for the same ones in turn. */
  private latest?: { readonly contrasts: Columns; readonly loadings: Columns; rowWeights?: Columns };
  private knownCorrection?: BellMcCaffrey;
  private knownFirstStage?: LinearSystem;

  constructor(
    readonly design: Design,
    readonly transformation: Transformation,
    /** X. */
    readonly regressors: Factorised,
    /** Z, in two-stage least squares. */
    readonly instruments?: Factorised,
    { q, r }: Pick<Basis, "q" | "r"> = regressors,
  ) {
    [this.q, this.r] = [q, r];
    this.df = transformation.rows.length - transformation.absorbed - regressors.kept.length;
  }

  /** R′⁻¹c for each contrast c of the kept terms, so that c′b is the loadings times Q′y. */
  loadings(contrasts: Columns): Columns {
    if (!this.latest || !areEqualMatrices(this.latest.contrasts, contrasts)) {
      const loadings = contrasts.map((contrast) => solveUpperTransposed(this.r, contrast));
      this.latest = { contrasts: copyOf(contrasts), loadings };
    }
    return this.latest.loadings;
  }

  /** For a few combinations of many coefficients, it is far cheaper to work on their row weights than on all of Q. */
  areFew(combinations: Columns): boolean {
    return 2 * combinations.length <= this.q.length;
  }

  /** a = Q times the loadings. Those of many combinations aren't kept, as they would take as much memory as Q. */
  rowWeights(loadings: Columns): Columns {
    if (loadings !== this.latest?.loadings || !this.areFew(loadings)) return product(this.q, loadings);
    return (this.latest.rowWeights ??= product(this.q, loadings));
  }

  /** The clusters' leverages, for CR2 or CR3. */
  correction(spec: CorrectionSpec): BellMcCaffrey {
    if (!this.knownCorrection?.serves(spec))
      this.knownCorrection = new BellMcCaffrey(this.q, this.transformation, spec);
    return this.knownCorrection;
  }

  /** Z as the right side of each endogenous term. */
  firstStage(): LinearSystem | undefined {
    const { design, transformation, instruments } = this;
    return instruments && (this.knownFirstStage ??= new LinearSystem(design, transformation, instruments));
  }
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

/**
 * Least squares, b = (X′X)⁻¹X′y; or if the design has endogenous terms, two-stage least squares, b = (X̂′X̂)⁻¹X̂′y with
 * X̂ = Z(Z′Z)⁻¹Z′X. Z is the exogenous terms and the outside instruments, unless it is `given`.
 */
export function linearSystem(
  design: Design,
  transformation: Transformation,
  { given, earlier = [] }: { given?: Factorised; earlier?: readonly LinearSystem[] } = {},
): LinearSystem {
  const bases = earlier.flatMap(({ regressors, instruments }) =>
    instruments ? [regressors, instruments] : regressors,
  );
  const regressors = factorize(design, transformation, design.regressors, bases);
  const ordinary = new LinearSystem(design, transformation, regressors);
  const { endogenous = [], instruments: outside = [] } = design;
  const keptTerms = keptRegressors(design, regressors);
  const instrumented = keptTerms.filter((term) => endogenous.includes(term));
  if (instrumented.length === 0 || ordinary.df <= 0) return ordinary;

  const exogenous = keptTerms.filter((term) => !endogenous.includes(term));
  const instruments = given ?? factorize(design, transformation, [...exogenous, ...outside], bases);
  // With X = QR and Z's basis P, X̂ = P (P′Q R), so only the small matrix in brackets needs factorising.
  const projected = orthogonalize(product(crossProduct(instruments.q, regressors.q), regressors.r), {
    tolerance: RANK_TOLERANCE,
    lengths: regressors.lengths ?? regressors.r.map(norm),
  });
  if (projected.kept.length < regressors.kept.length) throw tooFewInstruments(instrumented, instruments);
  const fitted = { q: product(instruments.q, projected.q), r: projected.r };
  return new LinearSystem(design, transformation, regressors, instruments, fitted);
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
