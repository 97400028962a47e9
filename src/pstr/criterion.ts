import type { Derivatives, Objective } from "../numeric/bounded-newton";
import { addScaled, type Columns, dot, rescale, zeros } from "../numeric/columns";
import { crossProduct, subtractProduct } from "../numeric/products";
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

interface Evaluation extends Step {
  readonly theta: Theta;
  readonly ssr: number;
  /** The extension of MZ's span by D = M[f g_δ, f g_c1, …], once it has been asked for. */
  tangent?: Extension;
}

/** The model at one θ. Its columns are the criterion's own, and last only until the next evaluation. */
export interface Refit {
  readonly g: Float64Array;
  readonly slopes: Columns;
  /** K b1. */
  readonly f: Float64Array;
  readonly residuals: Float64Array;
  /** The span of J = M[Z, f g_δ, f g_c1, …], after that of any period dummies. */
  tangentSpan(): Span;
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
  private latest?: Evaluation;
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
    const { extension, r } = this.evaluate(theta);
    const { coordinates } = this.tangent(theta);
    const { kept } = extension;
    const keptSwitching = kept.map((j) => this.switching[j]);
    const { score, mixed, own } = this.transition.curvature(keptSwitching, this.f, this.u);

    // C is zero in X's rows, so only W's block of R and P enters.
    const first = this.linear.columns.length;
    const p = coordinates.map((column) => column.subarray(first, first + kept.length));
    const beyond = coordinates.map((column) => column.subarray(first + kept.length));
    const remainder = beyond.map((column) => Float64Array.from(beyond, (other) => dot(column, other)));
    const { schur } = schurComplement({ r, p, remainder, mixed, own });
    const twice = (matrix: Columns): Columns => matrix.map((column) => rescale(column, 2));
    return { gradient: rescale(score, -2), hessian: twice(schur), fallback: twice(remainder) };
  }

  refitAt(theta: Theta): Refit {
    this.evaluate(theta);
    const { transition, f, u } = this;
    return {
      g: transition.g,
      slopes: transition.slopes(),
      f,
      residuals: u,
      tangentSpan: () => this.tangent(theta).span,
    };
  }

  private tangent(theta: Theta): Extension {
    const evaluation = this.evaluate(theta);
    if (!evaluation.tangent) {
      const floors = this.transition.slopes().map((slope, j) => this.within.absorbProduct(this.f, slope, this.d[j]));
      evaluation.tangent = extendSpan(evaluation.extension.span, this.d, floors);
    }
    return evaluation.tangent;
  }

  private evaluate(theta: Theta): Evaluation {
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
    this.latest = { ...step, theta, ssr: dot(this.u, this.u) };
    return this.latest;
  }

  private regress(theta: Theta): Step {
    this.latest = undefined;
    const { g } = this.transition.moveTo(theta);
    const floors = this.switching.map((column, j) => this.within.absorbProduct(g, column, this.w[j]));
    const extension = extendSpan(this.linear, this.w, floors);
    const r = extension.kept.map((j) => extension.coordinates[j].subarray(this.linear.columns.length));
    const [withE] = crossProduct(this.w, [this.e]);
    const products = Float64Array.from(extension.kept, (j) => withE[j]);
    return { extension, r, explained: solveUpperTransposed(r, products) };
  }
}
