import { type Columns, zeros } from "../numeric/columns";
import type { Workspace } from "../numeric/workspace";
import { type Curvature, LogisticTransition, type Theta } from "./transition";

/** The part of θ, or of a list like it, that belongs to the transition at `place`. */
export function partOf(theta: Theta, m: number, place: number): Theta {
  return theta.subarray(place * (m + 1), (place + 1) * (m + 1));
}

/** A model's transitions g1, …, gr. Each has m switches, and its own standardised variable in `z`. */
export class Transitions {
  readonly each: readonly LogisticTransition[];

  constructor(
    z: Columns,
    private readonly m: number,
    space?: Workspace,
  ) {
    this.each = z.map((values) => new LogisticTransition(values, m, space));
  }

  moveTo(theta: Theta): this {
    const { each, m } = this;
    // A view of a small array is slow to make, and a grid moves thousands of times.
    each.forEach((transition, place) => transition.moveTo(each.length === 1 ? theta : partOf(theta, m, place)));
    return this;
  }

  /** The factors of each column of [g1 K, …, gr K]. */
  switchedFactors(switching: Columns): Columns[] {
    return this.each.flatMap(({ g }) => switching.map((column) => [g, column]));
  }

  /** The factors of the fit's derivative in each element of θ: its transition's f = K b, and g's slope. */
  slopeFactors(f: Columns): Columns[] {
    return this.each.flatMap((transition, place) => transition.slopes().map((slope) => [f[place], slope]));
  }

  /** C is zero between transitions. `mixed` has a row for each column of [g1 K, …, gr K]. */
  curvature(switching: Columns, f: Columns, u: Float64Array): Curvature {
    const size = this.m + 1;
    const score = new Float64Array(size * f.length);
    const mixed = zeros(switching.length * f.length, score.length);
    const own = zeros(score.length, score.length);
    this.each.forEach((transition, place) => {
      const block = transition.curvature(switching, f[place], u);
      const first = place * size;
      score.set(block.score, first);
      block.mixed.forEach((column, r) => mixed[first + r].set(column, place * switching.length));
      block.own.forEach((column, r) => own[first + r].set(column, first));
    });
    return { score, mixed, own };
  }
}
