import { type Columns, zeros } from "../numeric/columns";
import { logistic } from "../numeric/logistic";
import { multiply, scaled } from "../numeric/passes";
import { crossProduct, innerProduct } from "../numeric/products";
import { ordinaryWorkspace, type Workspace } from "../numeric/workspace";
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
  private slopeColumns?: Columns;
  private work?: Columns;

  /** The most columns that one takes from its workspace. */
  static columnsFor(m: number): number {
    return 2 * m + 5;
  }

  constructor(
    private readonly z: Float64Array,
    private readonly m: number,
    private readonly space: Workspace = ordinaryWorkspace(z.length),
  ) {
    [this.g] = space.zeros(1);
  }

  moveTo(theta: Theta): this {
    const { g } = this;
    this.theta = theta;
    this.hasSlopes = false;
    logistic(this.timesInner(g.fill(1), [], g), g);
    return this;
  }

  /** g_r = g (1 − g) a_r. */
  slopes(): Columns {
    const slopes = (this.slopeColumns ??= this.space.zeros(this.m + 1));
    if (this.hasSlopes) return slopes;
    const bell = this.bell(slopes[this.m]);
    slopes.forEach((slope, r) => this.timesInner(bell, [r], slope));
    this.hasSlopes = true;
    return slopes;
  }

  /** With f = K b1 and residuals u. It uses g_rs = (1 − 2g) g_r a_s + g (1 − g) a_rs. */
  curvature(switching: Columns, f: Float64Array, u: Float64Array): Curvature {
    const size = this.m + 1;
    const [bent, term, ...weighted] = (this.work ??= this.space.zeros(size + 2));
    this.slopes().forEach((slope, r) => multiply(u, slope, weighted[r]));
    multiply(f, this.g, bent, 1 / 2, -2);
    const sums = crossProduct([f, ...switching], weighted);
    const score = Float64Array.from(sums, (column) => column[0]);
    const crossTerm = (r: number, s: number): number =>
      innerProduct(f, this.timesInner(multiply(u, this.bell(term), term), [r, s], term));
    const own = zeros(size, size);
    for (let r = 0; r < size; r++) {
      for (let s = 0; s <= r; s++) {
        // a_δr = a_r and a_cjcj = 0.
        const second = s === 0 ? score[r] : s === r ? 0 : crossTerm(r, s);
        own[r][s] = own[s][r] = innerProduct(bent, this.timesInner(weighted[r], [s], term)) + second;
      }
    }
    return { score, mixed: sums.map((column) => column.subarray(1)), own };
  }

  /** g (1 − g). */
  private bell(out: Float64Array): Float64Array {
    return multiply(this.g, this.g, out, 1, -1);
  }

  /**
   * A column times a's derivative in some different elements of θ. That in δ is a, and that in cj is −a without its
   * factor j. Nothing is divided, so z may equal c; and a zero stays zero even where a would overflow.
   */
  private timesInner(column: Float64Array, elements: readonly number[], out: Float64Array): Float64Array {
    const { z, theta } = this;
    let scale = elements.reduce((signed, r) => (r === 0 ? signed : -signed), Math.exp(theta[0]));
    let product = column;
    let factors = 0;
    for (let j = 1; j < theta.length; j++) {
      if (elements.includes(j)) continue;
      product = multiply(product, z, out, theta[j], scale);
      scale = 1;
      factors++;
    }
    return factors > 0 ? out : scaled(column, scale, out);
  }
}
