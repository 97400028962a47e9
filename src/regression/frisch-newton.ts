import { addScaled, type Columns, dot, filled, zeros } from "../numeric/columns";
import { crossProduct, gram, subtractProduct } from "../numeric/products";
import { cholesky, solveCholesky } from "../numeric/triangular";
import type { Grouping } from "./groups";

export interface QuantileProblem {
  readonly x: Columns;
  /** Their rows are adjacent, and each has an intercept of its own. */
  readonly units: Grouping;
  /** The residuals of the fit to start from. */
  readonly residuals: Float64Array;
  readonly tau: number;
  /** The left side's standard deviation. */
  readonly scale: number;
}

const MOST_ITERATIONS = 100;
const SHORT_OF_BOUND = 0.9995;

/**
 * Quantile regression by the Frisch–Newton interior-point method (Portnoy and Koenker 1997), with Mehrotra's
 * predictor and corrector. It solves the dual: maximise y′a subject to Z′a = (1 − τ)Z′1 and 0 ≤ a ≤ 1, where Z holds
 * X and the unit dummies. The dummies are never built, so a step costs O(nk²).
 *
 * Returns the change in the slopes from the start.
 */
export function frischNewton(problem: QuantileProblem): { slopes: Float64Array; converged: boolean } {
  const path = new CentralPath(problem);
  const n = problem.residuals.length;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // The weighted system turns singular only at the very end, and only where the slopes aren't unique.
    if (path.gap < 1e-12 * n * problem.scale || !path.factorise()) return { slopes: path.slopes, converged: true };
    path.advance();
  }
  return { slopes: path.slopes, converged: false };
}

/** The iterate: a and s = 1 − a, their multipliers z and w, and the residuals e = w − z. */
class CentralPath {
  readonly slopes: Float64Array;
  gap: number;

  private readonly a: Float64Array;
  private readonly s: Float64Array;
  private readonly z: Float64Array;
  private readonly w: Float64Array;
  /** 1/a, 1/s, the root of the weight q, the step in a, z and w, and a column of scratch. */
  private readonly work: Float64Array[];
  /** X less its q-weighted unit means, times √q. */
  private readonly weighted: Float64Array[];
  private readonly unitWeights: Float64Array;
  private factor: Columns = [];

  constructor(private readonly problem: QuantileProblem) {
    const { x, units, residuals, tau, scale } = problem;
    const n = residuals.length;
    this.slopes = new Float64Array(x.length);
    this.a = filled(n, 1 - tau);
    this.s = filled(n, tau);
    this.w = residuals.map((e) => Math.max(e, 0) + scale);
    this.z = residuals.map((e) => Math.max(-e, 0) + scale);
    this.gap = dot(this.a, this.z) + dot(this.s, this.w);
    this.work = zeros(n, 7);
    this.weighted = zeros(n, x.length);
    this.unitWeights = new Float64Array(units.sizes.length);
  }

  /** Prepares least squares on Z with weights q = 1/(z/a + w/s). */
  factorise(): boolean {
    const { a, s, z, w, unitWeights } = this;
    const [overA, overS, root] = this.work;
    const { sizes } = this.problem.units;
    for (let unit = 0, i = 0; unit < sizes.length; unit++) {
      let total = 0;
      for (const end = i + sizes[unit]; i < end; i++) {
        const both = a[i] * s[i];
        const overBoth = 1 / both;
        overA[i] = s[i] * overBoth;
        overS[i] = a[i] * overBoth;
        const q = both / (z[i] * s[i] + w[i] * a[i]);
        root[i] = Math.sqrt(q);
        total += q;
      }
      unitWeights[unit] = total;
    }
    this.problem.x.forEach((column, j) => this.weigh(column, this.weighted[j]));
    const factor = cholesky(gram(this.weighted), 1e-15);
    if (factor) this.factor = factor;
    return factor !== undefined;
  }

  advance(): void {
    const { a, s, z, w } = this;
    const [, , , stepA, stepZ, stepW] = this.work;
    stepA.fill(0);
    const trial = this.direction(0);
    let reached = 0;
    for (let i = 0; i < a.length; i++) {
      const move = trial.primal * stepA[i];
      reached += (a[i] + move) * (z[i] + trial.dual * stepZ[i]) + (s[i] - move) * (w[i] + trial.dual * stepW[i]);
    }
    const { primal, dual, slopes } = this.direction(((reached / this.gap) ** 3 * this.gap) / (2 * a.length));
    let gap = 0;
    for (let i = 0; i < a.length; i++) {
      a[i] += primal * stepA[i];
      s[i] -= primal * stepA[i];
      z[i] += dual * stepZ[i];
      w[i] += dual * stepW[i];
      gap += a[i] * z[i] + s[i] * w[i];
    }
    this.gap = gap;
    addScaled(this.slopes, slopes, dual);
  }

  /** The Newton step towards az = μ − δaδz and sw = μ + δaδw, where the δ are the last step's; and how far it may go. */
  private direction(mu: number): { primal: number; dual: number; slopes: Float64Array } {
    const { z, w, weighted } = this;
    const [overA, overS, root, stepA, stepZ, stepW, rest] = this.work;
    for (let i = 0; i < z.length; i++) {
      stepZ[i] = (mu - stepA[i] * stepZ[i]) * overA[i] - z[i];
      stepW[i] = (mu + stepA[i] * stepW[i]) * overS[i] - w[i];
      rest[i] = stepZ[i] - stepW[i];
    }
    this.weigh(rest, rest);
    const slopes = solveCholesky(this.factor, crossProduct(weighted, [rest])[0]);
    subtractProduct([rest], weighted, [slopes]);

    // The greatest share of its distance to a bound that a whole step would cover.
    let primal = SHORT_OF_BOUND;
    let dual = SHORT_OF_BOUND;
    for (let i = 0; i < z.length; i++) {
      const move = (stepA[i] = root[i] * rest[i]);
      const fall = -move * overA[i];
      const rise = move * overS[i];
      const moveZ = (stepZ[i] += z[i] * fall);
      const moveW = (stepW[i] += w[i] * rise);
      if (fall > primal) primal = fall;
      if (rise > primal) primal = rise;
      if (-moveZ > dual * z[i]) dual = -moveZ / z[i];
      if (-moveW > dual * w[i]) dual = -moveW / w[i];
    }
    return { primal: SHORT_OF_BOUND / primal, dual: SHORT_OF_BOUND / dual, slopes };
  }

  /** out = √q × (column less its q-weighted unit means). */
  private weigh(column: Float64Array, out: Float64Array): void {
    const root = this.work[2];
    const { sizes } = this.problem.units;
    for (let unit = 0, start = 0; unit < sizes.length; start += sizes[unit++]) {
      const end = start + sizes[unit];
      let total = 0;
      for (let i = start; i < end; i++) total += root[i] * root[i] * column[i];
      const mean = total / this.unitWeights[unit];
      for (let i = start; i < end; i++) out[i] = root[i] * (column[i] - mean);
    }
  }
}
