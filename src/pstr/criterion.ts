import { gather } from "../data/panel";
import type { Derivatives, Objective } from "../numeric/bounded-newton";
import { addScaled, type Columns, dot, rescale, zeros } from "../numeric/columns";
import { crossProduct, innerProduct, subtractProduct } from "../numeric/products";
import { projectOut } from "../numeric/qr";
import { extendSpan, type Extension, type Span, spanOf } from "../numeric/span";
import { solveUpper, solveUpperTransposed } from "../numeric/triangular";
import { copyInto, openWorkspace, type Workspace } from "../numeric/workspace";
import { schurComplement } from "./hessian";
import type { SearchProblem } from "./problem";
import type { ThetaFit } from "./profile/theta-fit";
import { LogisticTransition, type Theta } from "./transition";
import { Transitions } from "./transitions";
import { COLLINEAR, type FitProjection, negligibleSquares, requireResidual } from "./within";

/** The regression of e on W = M[g1 K, …], beside the basis of MX. */
interface Step {
  readonly extension: Extension;
  /** The triangular factor of what MX leaves of W's kept columns. */
  readonly r: Columns;
  /** e's coordinates on those columns' basis. */
  readonly explained: Float64Array;
  /** The length under which each column's remainder counts as collinear. */
  readonly floors: readonly number[];
}

interface Evaluation extends Step {
  readonly theta: Theta;
  readonly ssr: number;
  /** The extension of MZ's span by D = M[f g_δ, f g_c1, …], once it has been asked for. */
  tangent?: Extension;
}

/** The model at one θ. Its columns are the criterion's own, and last only until the next evaluation. */
export interface Refit {
  readonly transitions: Transitions;
  /** Each transition's K b. */
  readonly f: Columns;
  readonly residuals: Float64Array;
  /** The span of J = M[Z, f g_δ, f g_c1, …], after that of any period dummies. */
  tangentSpan(): Span;
}

/**
 * SSR as a function of θ alone, with b concentrated out. MX is factorised once, leaving the residual e,
 * so that a trial value of θ costs only the work on the switching columns. With instruments, read P for M.
 */
export class ConcentratedSsr implements Objective {
  readonly negligible: number;
  /** The workspace has room for `further` columns that the caller works beside the criterion's. */
  readonly space: Workspace;
  private readonly projection: FitProjection;
  private readonly transitions: Transitions;
  private readonly switching: Columns;
  private readonly factors: readonly Columns[];
  private readonly linearBasis: Columns;
  private readonly linear: Span;
  private readonly e: Float64Array;
  private eSquared: number = 0;

  // The latest evaluation, and the columns that it was worked in.
  private latest?: Evaluation;
  private readonly w: Columns;
  private readonly d: Columns;
  private readonly f: Columns;
  private readonly u: Float64Array;

  constructor({ y, linear, switching, z, m, projection }: SearchProblem, further: number = 0) {
    const [switched, slopes] = [switching.length * z.length, (m + 1) * z.length];
    const eachTransition = LogisticTransition.columnsFor(m) + 2;
    const columns = linear.length + switching.length + switched + slopes + z.length * eachTransition + 2;
    const space = (this.space = openWorkspace(y.values.length, columns + further));
    this.projection = projection;
    this.switching = copyInto(space, switching);
    this.linearBasis = projection.factoriseInPlace(copyInto(space, linear)).q;
    this.linear = spanOf([...projection.periodBasis, ...this.linearBasis]);
    this.negligible = negligibleSquares(y.values);
    this.transitions = new Transitions(copyInto(space, z), m, space);
    this.factors = this.transitions.switchedFactors(this.switching);
    this.w = space.zeros(switched);
    this.d = space.zeros(slopes);
    this.f = space.zeros(z.length);
    [this.e, this.u] = space.zeros(2);
    this.explain(y.values);
  }

  /** @throws InputError if there are too few rows, or X leaves nothing to explain. */
  requireEstimable({ y, within }: SearchProblem): void {
    within.requireRowsFor(this.linearBasis.length + this.w.length + this.d.length);
    if (this.projection === within) requireResidual(y, this.e);
  }

  /** Puts another outcome in y's place. */
  explain(y: Float64Array): void {
    const { e, u } = this;
    e.set(y);
    this.projection.absorbProduct(u.fill(1), e, e);
    projectOut([e], this.linear.columns);
    this.eSquared = innerProduct(e, e);
    this.latest = undefined;
  }

  /** SSR by subtraction, without forming the residuals: quicker, and good enough to rank the points of a grid. */
  roughValue(theta: Theta): number {
    return this.fitAt(theta).ssr;
  }

  /** The regression at θ, with that rough SSR. It outlasts the criterion. */
  fitAt(theta: Theta): ThetaFit & { readonly ssr: number } {
    const { extension, r, explained, floors } = this.regress(theta);
    const { kept } = extension;
    let leastShare = kept.length < floors.length ? 0 : 1;
    kept.forEach((j, place) => (leastShare = Math.min(leastShare, (COLLINEAR * r[place][place]) / floors[j])));
    const coordinates = kept.map((j) => extension.coordinates[j]);
    return { theta, coordinates, explained, leastShare, ssr: this.eSquared - dot(explained, explained) };
  }

  value(theta: Theta): number {
    return this.evaluate(theta).ssr;
  }

  derivatives(theta: Theta): Derivatives {
    const { extension, r } = this.evaluate(theta);
    const { coordinates } = this.tangent(theta);
    const { kept } = extension;
    const { score, mixed: mixedAll, own } = this.transitions.curvature(this.switching, this.f, this.u);
    const mixed = mixedAll.map((column) => gather(column, Int32Array.from(kept)));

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
    const { transitions, f, u } = this;
    return { transitions, f, residuals: u, tangentSpan: () => this.tangent(theta).span };
  }

  private tangent(theta: Theta): Extension {
    const evaluation = this.evaluate(theta);
    if (!evaluation.tangent) {
      const floors = this.absorb(this.transitions.slopeFactors(this.f), this.d);
      evaluation.tangent = extendSpan(evaluation.extension.span, this.d, floors, true);
    }
    return evaluation.tangent;
  }

  private evaluate(theta: Theta): Evaluation {
    if (this.latest?.theta === theta) return this.latest;
    const step = this.regress(theta);
    const { kept, coordinates } = step.extension;
    const b1 = solveUpper(step.r, step.explained);

    // u = e − (W − QQ′W) b1
    const fixed = this.linear.columns;
    const weights = new Float64Array(fixed.length + kept.length);
    kept.forEach((j, place) => addScaled(weights.subarray(0, fixed.length), coordinates[j], -b1[place]));
    weights.set(b1, fixed.length);
    this.u.set(this.e);
    subtractProduct([this.u], [...fixed, ...kept.map((j) => this.w[j])], [weights]);
    const width = this.switching.length;
    const negated = zeros(width, this.f.length);
    kept.forEach((j, place) => (negated[Math.floor(j / width)][j % width] = -b1[place]));
    for (const f of this.f) f.fill(0);
    subtractProduct(this.f, this.switching, negated);
    this.latest = { ...step, theta, ssr: innerProduct(this.u, this.u) };
    return this.latest;
  }

  private regress(theta: Theta): Step {
    this.latest = undefined;
    this.transitions.moveTo(theta);
    const floors = this.absorb(this.factors, this.w);
    const extension = extendSpan(this.linear, this.w, floors);
    const r = extension.kept.map((j) => extension.coordinates[j].subarray(this.linear.columns.length));
    const [withE] = crossProduct(this.w, [this.e]);
    const products = Float64Array.from(extension.kept, (j) => withE[j]);
    return { extension, r, explained: solveUpperTransposed(r, products), floors };
  }

  private absorb(factors: readonly Columns[], out: Columns): number[] {
    return factors.map((pair, j) => this.projection.absorbProduct(pair[0], pair[1], out[j]));
  }
}
