import { type Columns, dot, zeros } from "../numeric/columns";
import { logistic } from "../numeric/logistic";
import { crossProduct } from "../numeric/products";
import type { Scale } from "./sample";

/** θ = (δ, c1, …, cm), with δ = log γ, for q standardised; with several transitions, one after another. */
export type Theta = Float64Array;

/** From (γ, c1, …) in q's own units. */
export function toTheta([gamma, ...switches]: readonly number[], { centre, spread }: Scale): Theta {
  const delta = Math.log(gamma) + switches.length * Math.log(spread);
  return Float64Array.of(delta, ...switches.map((c) => (c - centre) / spread));
}

export function fromTheta([delta, ...switches]: Theta, { centre, spread }: Scale): number[] {
  return [Math.exp(delta - switches.length * Math.log(spread)), ...switches.map((c) => centre + spread * c)];
}

/** The parts of the Hessian that the residuals bring: H = J′J − C. Each has a column for each element r of θ. */
export interface Curvature {
  /** Σ u f g_r, which is −½ of the gradient of SSR. */
  readonly score: Float64Array;
  /** C[b1_k, r] = Σ u K_k g_r. */
  readonly mixed: Columns;
  /** C[r, s] = Σ u f g_rs. */
  readonly own: Columns;
}

/**
 * g = 1 / (1 + exp(−a)), with a = γ (z − c1)…(z − cm), and its derivatives in θ at fixed values z.
 * The columns that it returns are its own, and change with the next `moveTo`.
 */
export class LogisticTransition {
  readonly g: Float64Array;
  private theta: Theta = new Float64Array(0);
  private hasSlopes: boolean = false;
  /** a_r, set to 0 where g is flat. */
  private readonly inner: Columns;
  private readonly outer: Columns;
  private work?: Columns;

  constructor(
    private readonly z: Float64Array,
    m: number,
  ) {
    this.g = new Float64Array(z.length);
    this.inner = zeros(z.length, m + 1);
    this.outer = zeros(z.length, m + 1);
  }

  moveTo(theta: Theta): this {
    this.theta = theta;
    this.hasSlopes = false;
    logistic(this.polynomial(1, [], this.inner[0]), this.g);
    return this;
  }

  /** g_r = g (1 − g) a_r, where a_δ = a, and a_cj is −a without its factor j. */
  slopes(): Columns {
    const { g, inner, outer } = this;
    for (let r = 0; r < inner.length && !this.hasSlopes; r++) {
      const a = r === 0 ? inner[0] : this.polynomial(-1, [r], inner[r]);
      const slope = outer[r];
      for (let row = 0; row < g.length; row++) {
        const w = g[row] * (1 - g[row]);
        if (w === 0) a[row] = 0;
        slope[row] = w * a[row];
      }
    }
    this.hasSlopes = true;
    return outer;
  }

  /** With f = K b1 and residuals u. It uses g_rs = (1 − 2g) g_r a_s + g (1 − g) a_rs. */
  curvature(switching: Columns, f: Float64Array, u: Float64Array): Curvature {
    const { g, inner } = this;
    const slopes = this.slopes();
    const size = slopes.length;
    this.work ??= zeros(g.length, 2 * size);
    const [weighted, bent] = [this.work.slice(0, size), this.work.slice(size)];
    for (let r = 0; r < size; r++) {
      const [slope, a, weightedSlope, bentInner] = [slopes[r], inner[r], weighted[r], bent[r]];
      for (let row = 0; row < g.length; row++) {
        weightedSlope[row] = u[row] * slope[row];
        bentInner[row] = f[row] * (1 - 2 * g[row]) * a[row];
      }
    }
    const sums = crossProduct([...bent, f, ...switching], weighted);
    const score = Float64Array.from(sums, (column) => column[size]);
    const own = zeros(size, size);
    for (let r = 0; r < size; r++) {
      for (let s = 0; s <= r; s++) {
        // a_δr = a_r and a_cjcj = 0.
        const second = s === 0 ? score[r] : s === r ? 0 : this.crossTerm(r, s, f, u, bent[0]);
        own[r][s] = own[s][r] = sums[r][s] + second;
      }
    }
    return { score, mixed: sums.map((column) => column.subarray(size + 1)), own };
  }

  /** Σ u f g (1 − g) a_cjck, where a_cjck is a without its factors j and k. */
  private crossTerm(j: number, k: number, f: Float64Array, u: Float64Array, work: Float64Array): number {
    const { g } = this;
    this.polynomial(1, [j, k], work);
    for (let row = 0; row < g.length; row++) {
      const w = g[row] * (1 - g[row]);
      work[row] = w === 0 ? 0 : w * f[row] * work[row];
    }
    return dot(work, u);
  }

  /** ±a without some of its factors, which count from 1. Nothing is divided, so z may equal c. */
  private polynomial(sign: number, without: readonly number[], out: Float64Array): Float64Array {
    const { z, theta } = this;
    const factor = sign * Math.exp(theta[0]);
    let isFirst = true;
    for (let j = 1; j < theta.length; j++) {
      if (without.includes(j)) continue;
      const c = theta[j];
      if (isFirst) for (let row = 0; row < z.length; row++) out[row] = factor * (z[row] - c);
      else for (let row = 0; row < z.length; row++) out[row] *= z[row] - c;
      isFirst = false;
    }
    return isFirst ? out.fill(factor) : out;
  }
}
