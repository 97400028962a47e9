import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import type { Draws } from "../base/simulation";
import type { Plan } from "./messages";

/** 256 MB of doubles. The worker that concludes holds a second copy. */
const MOST_NUMBERS = 32_000_000;

export interface Chunk {
  readonly first: number;
  readonly count: number;
}

/** Deals out a simulation's replications in chunks, and files their draws by number, whoever made them and when. */
export class Replications {
  done: number = 0;
  private readonly draws: Draws;
  private readonly width: number;
  /** In order. */
  private readonly undealt: Chunk[];
  private readonly dealt: Set<Chunk> = new Set();

  constructor(readonly plan: Plan) {
    const { reps, width = 1 } = plan;
    if (reps * width > MOST_NUMBERS) {
      throw new InputError(
        `${withCommas(reps)} replications of ${withCommas(width)} numbers each are beyond the memory limit of ` +
          `${withCommas(MOST_NUMBERS)} numbers. Set "reps" to at most ${withCommas(Math.floor(MOST_NUMBERS / width))}, ` +
          `or ask for fewer horizons, shocks or responses.`,
      );
    }
    this.width = width;
    this.draws = plan.width === undefined ? Array(reps) : new Float64Array(reps * width);
    this.undealt = reps > 0 ? [{ first: 0, count: reps }] : [];
  }

  get left(): number {
    return this.undealt.reduce((sum, chunk) => sum + chunk.count, 0);
  }

  get isComplete(): boolean {
    return this.done === this.plan.reps;
  }

  /** How many replications are done, counting from the first until a gap. */
  get unbroken(): number {
    return Math.min(this.plan.reps, ...[...this.undealt, ...this.dealt].map((chunk) => chunk.first));
  }

  /** Call only while some are `left`. */
  deal(most: number): Chunk {
    const { first, count } = this.undealt[0];
    const chunk = { first, count: Math.min(count, most) };
    if (count > most) this.undealt[0] = { first: first + most, count: count - most };
    else this.undealt.shift();
    this.dealt.add(chunk);
    return chunk;
  }

  file(chunk: Chunk, draws: Draws): void {
    this.dealt.delete(chunk);
    const start = chunk.first * this.width;
    for (let at = 0; at < draws.length; at++) this.draws[start + at] = draws[at];
    this.done += chunk.count;
  }

  takeBack(chunk: Chunk): void {
    this.dealt.delete(chunk);
    this.undealt.push(chunk);
    this.undealt.sort((a, b) => a.first - b.first);
  }

  /** A copy of the draws of the `unbroken` replications. */
  drawsSoFar(): Draws {
    return this.draws.slice(0, this.unbroken * this.width);
  }
}
