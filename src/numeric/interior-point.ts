import { type KernelWorkspace, type Workspace, workspaceOf } from "./workspace";

/** The shares of a step that a and s take, and that z and w take. */
export interface StepShares {
  readonly primal: number;
  readonly dual: number;
}

/**
 * The row-by-row part of an interior-point method for 0 ≤ a ≤ 1: a and s = 1 − a, their multipliers z and w, and a
 * step in them. In the kernels' memory, each pass runs in assembly/interior-point.ts, which gives the same bits.
 */
export class InteriorPoint {
  static readonly COLUMNS: number = 11;

  /** √q, for the weights q = 1/(z/a + w/s). It starts at 1. */
  readonly root: Float64Array;
  /** What a pass leaves for the caller, or takes from it. */
  readonly rest: Float64Array;

  /** a, s, z, w, 1/a, 1/s, `root`, the step in a, z and w, and `rest`. */
  private readonly columns: Float64Array[];
  private readonly home?: KernelWorkspace;
  /** The first column's address, the bytes to the next, and the rows. */
  private readonly layout: readonly [number, number, number];

  /** Starts with every s at `share`, w − z at the residuals, and the lesser of w and z at `margin`. */
  constructor(space: Workspace, residuals: Float64Array, share: number, margin: number) {
    this.columns = space.zeros(InteriorPoint.COLUMNS);
    const [a, s, z, w] = this.columns;
    this.root = this.columns[6].fill(1);
    this.rest = this.columns[10];
    this.home = workspaceOf(a);
    this.layout = [a.byteOffset, s.byteOffset - a.byteOffset, a.length];
    a.fill(1 - share);
    s.fill(share);
    for (let i = 0; i < residuals.length; i++) {
      z[i] = Math.max(-residuals[i], 0) + margin;
      w[i] = Math.max(residuals[i], 0) + margin;
    }
  }

  /** Brings `root` up to date, leaves in `rest` the factor by which it changed, and forgets the last step. */
  weigh(): void {
    const [a, s, z, w, overA, overS, root, stepA, , , rest] = this.columns;
    stepA.fill(0);
    if (this.home) return this.home.kernels.pathWeights(...this.layout);
    for (let i = 0; i < a.length; i++) {
      const both = a[i] * s[i];
      const overBoth = 1 / both;
      const next = Math.sqrt(both / (z[i] * s[i] + w[i] * a[i]));
      overA[i] = s[i] * overBoth;
      overS[i] = a[i] * overBoth;
      rest[i] = next / root[i];
      root[i] = next;
    }
  }

  /** Aims at az = μ − δaδz and sw = μ + δaδw, where the δ are the last step's. `rest` gets the left side to regress. */
  aim(mu: number): void {
    if (this.home) return this.home.kernels.pathTargets(...this.layout, mu);
    const [, , z, w, overA, overS, , stepA, stepZ, stepW, rest] = this.columns;
    for (let i = 0; i < z.length; i++) {
      stepZ[i] = (mu - stepA[i] * stepZ[i]) * overA[i] - z[i];
      stepW[i] = (mu + stepA[i] * stepW[i]) * overS[i] - w[i];
      rest[i] = stepZ[i] - stepW[i];
    }
  }

  /**
   * Completes the step, from that regression's residuals times √q in `rest`. Returns the greatest share of its
   * distance to a bound that the whole step would cover for any a, and for any z or w.
   */
  completeStep(): [primal: number, dual: number] {
    if (this.home) {
      this.home.kernels.pathSteps(...this.layout);
      return [this.home.memory.doubles[0], this.home.memory.doubles[1]];
    }
    const [, , z, w, overA, overS, root, stepA, stepZ, stepW, rest] = this.columns;
    const most: [number, number] = [0, 0];
    for (let i = 0; i < z.length; i++) {
      const move = (stepA[i] = root[i] * rest[i]);
      const fall = -move * overA[i];
      const rise = move * overS[i];
      const fallZ = -(stepZ[i] += z[i] * fall) / z[i];
      const fallW = -(stepW[i] += w[i] * rise) / w[i];
      if (fall > most[0]) most[0] = fall;
      if (rise > most[0]) most[0] = rise;
      if (fallZ > most[1]) most[1] = fallZ;
      if (fallW > most[1]) most[1] = fallW;
    }
    return most;
  }

  /** The gap a′z + s′w after those shares of the step. With `moves`, the point goes there. */
  gapAfter({ primal, dual }: StepShares, moves: boolean): number {
    if (this.home) return this.home.kernels.pathGap(...this.layout, primal, dual, moves);
    const [a, s, z, w, , , , stepA, stepZ, stepW] = this.columns;
    let even = 0;
    let odd = 0;
    for (let i = 0; i < a.length; i++) {
      const nextA = a[i] + primal * stepA[i];
      const nextS = s[i] - primal * stepA[i];
      const nextZ = z[i] + dual * stepZ[i];
      const nextW = w[i] + dual * stepW[i];
      if (i & 1) odd += nextA * nextZ + nextS * nextW;
      else even += nextA * nextZ + nextS * nextW;
      if (!moves) continue;
      a[i] = nextA;
      s[i] = nextS;
      z[i] = nextZ;
      w[i] = nextW;
    }
    return even + odd;
  }
}
