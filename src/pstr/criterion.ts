import type { Derivatives, Objective } from "../numeric/bounded-newton";
import { addScaled, type Columns, dot, rescale, zeros } from "../numeric/columns";
import { subtractProduct } from "../numeric/products";
import { type Extension, extendSpan, type Span, spanOf } from "../numeric/span";
import { solveUpper, solveUpperTransposed } from "../numeric/triangular";
import { schurComplement } from "./hessian";
import { linearTerms, type Sample, standardised, switchingTerms, valuesOf } from "./sample";
import { type Theta, Transition } from "./transition";
import { negligibleSquares, requireResidual, type Within } from "./within";

/** The regression of e on W = M gK, beside the basis of MX. */
interface Step {
  readonly extension: Extension;
  /** The triangular factor of what MX leaves of W's kept columns. */
  readonly r: Columns;
  /** e's coordinates on those columns' basis. */
  readonly explained: Float64Array;
}

/**
 * SSR as a function of θ alone, with b concentrated out. MX is factorised once, leaving the residual e,
 * so that a trial value of θ costs only the work on the switching columns.
 */
export class Criterion implements Objective {
  readonly negligible: number;
  private readonly transition: Transition;
  private readonly switching: Columns;
  private readonly linearBasis: Columns;
  private readonly linear: Span;
  private e: Float64Array;
  private eSquared: number;

  // The latest evaluation, and the columns that it was worked in.
  private latest?: { readonly theta: Theta; readonly step: Step; readonly ssr: number };
  private readonly w: Columns;
  private readonly d: Columns;
  private readonly f: Float64Array;
  private readonly u: Float64Array;

  constructor(
    sample: Sample,
    private readonly within: Within,
    m: number,
  ) {
    const rows = sample.rows.length;
    this.switching = valuesOf(switchingTerms(sample));
    this.linearBasis = within.factorise(valuesOf(linearTerms(sample))).q;
    within.requireRowsFor(this.linearBasis.length + this.switching.length + m + 1);
    this.linear = spanOf([...within.periodBasis, ...this.linearBasis]);
    this.e = within.regress(sample.y.values, this.linearBasis).residuals;
    this.eSquared = dot(this.e, this.e);
    requireResidual(sample.y, this.e);
    this.negligible = negligibleSquares(sample.y.values);
    this.transition = new Transition(standardised(sample.q.values), m);
    this.w = zeros(rows, this.switching.length);
    this.d = zeros(rows, m + 1);
    [this.f, this.u] = zeros(rows, 2);
  }

  /** Puts another outcome in y's place. */
  explain(y: Float64Array): void {
    this.e = this.within.regress(y, this.linearBasis).residuals;
    this.eSquared = dot(this.e, this.e);
    this.latest = undefined;
  }

  /** SSR by subtraction, without forming the residuals: quicker, and good enough to rank the points of a grid. */
  roughValue(theta: Theta): number {
    const { explained } = this.regress(theta);
    return this.eSquared - dot(explained, explained);
  }

  value(theta: Theta): number {
    return this.evaluate(theta).ssr;
  }

  derivatives(theta: Theta): Derivatives {
    const { extension, r } = this.evaluate(theta).step;
    const { transition, d, f, u } = this;
    const floors = transition.slopes().map((slope, j) => this.within.absorbProduct(f, slope, d[j]));
    const { coordinates } = extendSpan(extension.span, d, floors);
    const { kept } = extension;
    const keptSwitching = kept.map((j) => this.switching[j]);
    const { score, mixed, own } = transition.curvature(keptSwitching, f, u);

    // C is zero in X's rows, so only W's block of R and P enters.
    const first = this.linear.columns.length;
    const p = coordinates.map((column) => column.subarray(first, first + kept.length));
    const beyond = coordinates.map((column) => column.subarray(first + kept.length));
    const remainder = beyond.map((column) => Float64Array.from(beyond, (other) => dot(column, other)));
    const { schur } = schurComplement({ r, p, remainder, mixed, own });
    const twice = (matrix: Columns): Columns => matrix.map((column) => rescale(column, 2));
    return { gradient: rescale(score, -2), hessian: twice(schur), fallback: twice(remainder) };
  }

  /** g, its slopes and f = K b1. They last until the next evaluation. */
  nonlinearPart(theta: Theta): { g: Float64Array; slopes: Columns; f: Float64Array } {
    this.evaluate(theta);
    return { g: this.transition.g, slopes: this.transition.slopes(), f: this.f };
  }

  private evaluate(theta: Theta): { step: Step; ssr: number } {
    if (this.latest?.theta === theta) return this.latest;
    const step = this.regress(theta);
    const { kept, coordinates } = step.extension;
    const b1 = solveUpper(step.r, step.explained);
    const keptOf = (columns: Columns): Columns => kept.map((j) => columns[j]);

    // u = e − (W − QQ′W) b1
    const fixed = this.linear.columns;
    const weights = new Float64Array(fixed.length + kept.length);
    kept.forEach((j, place) => addScaled(weights.subarray(0, fixed.length), coordinates[j], -b1[place]));
    weights.set(b1, fixed.length);
    this.u.set(this.e);
    subtractProduct([this.u], [...fixed, ...keptOf(this.w)], [weights]);
    subtractProduct([this.f.fill(0)], keptOf(this.switching), [rescale(b1, -1)]);
    this.latest = { theta, step, ssr: dot(this.u, this.u) };
    return this.latest;
  }

  private regress(theta: Theta): Step {
    this.latest = undefined;
    const { g } = this.transition.moveTo(theta);
    const floors = this.switching.map((column, j) => this.within.absorbProduct(g, column, this.w[j]));
    const extension = extendSpan(this.linear, this.w, floors);
    const r = extension.kept.map((j) => extension.coordinates[j].subarray(this.linear.columns.length));
    const products = Float64Array.from(extension.kept, (j) => dot(this.w[j], this.e));
    return { extension, r, explained: solveUpperTransposed(r, products) };
  }
}
