// Where g is nearly a step, SSR changes with each row that a switch passes, and has minima between the grid's points.
import { countBelow } from "../data/sorting";
import type { Box } from "../numeric/bounded-newton";
import { quantileOfSorted } from "../numeric/statistics";
import type { ConcentratedSsr } from "./criterion";
import type { GridPoint } from "./grid";
import type { Theta } from "./transition";

/** Above this γ sᵐ, the slope is narrower than the grid's gaps in the tails of q. */
const STEEP = 10;
/** Nearby steep γ have much the same surface, so only every third of the grid's is searched. */
const GAMMA_STRIDE = 3;
/** The grid's gaps hold a twentieth of the rows. */
const GRID_PARTS = 20;
/** By how many error variances SSR may fall within one such gap. Like a random walk's, it grows as the gap's root. */
const REACH = 12;
const MOST_TRIALS_PER_SWITCH = 1500;
const NARROW_REGIMES = 100;
/** Up to this many trials are refined, if they are within `CLOSE` error variances of the best. */
const REFINED = 8;
const CLOSE = 2;

export interface SsrAt {
  readonly theta: Theta;
  readonly ssr: number;
}

/** A mark counts half rows along the sorted q, so a switch can sit on a row or between two. */
interface Trial extends SsrAt {
  readonly marks: readonly number[];
  /** The marks around it that are still unexplored. */
  readonly gap: number;
}

/**
 * Halves the gaps around every steep point whose SSR could still reach the least, most promising first, and returns
 * the best points found. Where the data show a smooth transition, no steep point is that near, and it costs nothing.
 *
 * @param z The transition's q, standardised.
 * @param minima What refining the grid found.
 * @param variance That of the model's errors.
 */
export function steepStarts(
  criterion: ConcentratedSsr,
  z: Float64Array,
  box: Box,
  grid: readonly GridPoint[],
  minima: readonly SsrAt[],
  variance: number,
): Theta[] {
  const m = box.lower.length - 1;
  let least = Math.min(...minima.map(({ ssr }) => ssr));
  const steepest = grid.reduce((most, { place }) => Math.max(most, place[0]), 0);
  const seeds = [...grid.filter(({ place }) => (steepest - place[0]) % GAMMA_STRIDE === 0), ...minima].filter(
    ({ theta, ssr }) => theta[0] > Math.log(STEEP) && ssr < least + REACH * variance,
  );
  if (seeds.length === 0) return [];

  const sorted = z.slice().sort();
  const last = 2 * (z.length - 1);
  const widest = Math.ceil(last / GRID_PARTS);
  const switchAt = (mark: number, j: number): number =>
    Math.min(Math.max(quantileOfSorted(sorted, mark / last, "inc"), box.lower[j + 1]), box.upper[j + 1]);
  const hope = ({ ssr, gap }: Trial): number => ssr - REACH * variance * Math.sqrt(gap / widest);
  // The most promising is last.
  const open: Trial[] = [];
  const tried = new Map<string, Trial>();

  function enqueue(trial: Trial): void {
    let place = open.length;
    while (place > 0 && hope(open[place - 1]) < hope(trial)) place--;
    open.splice(place, 0, trial);
  }

  function attempt(theta: Theta, marks: readonly number[], gap: number): void {
    const key = `${theta[0]} ${marks}`;
    if (tried.has(key)) return;
    const trial = { theta, marks, gap, ssr: criterion.roughValue(theta) };
    tried.set(key, trial);
    least = Math.min(least, trial.ssr);
    enqueue(trial);
  }

  for (const { theta, ssr } of seeds.reverse()) {
    const marks = Array.from(theta.subarray(1), (c) => Math.min(2 * countBelow(sorted, c), last));
    enqueue({ theta, ssr, marks, gap: widest });
  }
  // The grid keeps switches apart. Where all of it fits about equally, a regime of a few rows may beat it.
  if (m > 1 && grid[grid.length - 1].ssr < least + 2 * REACH * variance) {
    for (let mark = 0; mark <= last; mark += Math.ceil(last / NARROW_REGIMES)) {
      const marks = Array<number>(m).fill(mark);
      attempt(Float64Array.of(box.upper[0], ...marks.map(switchAt)), marks, widest);
    }
  }

  for (let from = open.pop(); from && hope(from) <= least; from = open.pop()) {
    if (tried.size >= MOST_TRIALS_PER_SWITCH * m) break;
    const gap = Math.ceil(from.gap / 2);
    let hasMoved = false;
    for (let j = 0; j < m; j++) {
      for (const side of [-1, 1]) {
        const [marks, theta] = [[...from.marks], from.theta.slice()];
        marks[j] = Math.min(Math.max(marks[j] + side * gap, 0), last);
        theta[j + 1] = switchAt(marks[j], j);
        // Within the slope's own width SSR is smooth, and Newton's method does better.
        if (Math.abs(theta[j + 1] - from.theta[j + 1]) * Math.exp(theta[0]) < 1) continue;
        hasMoved = true;
        attempt(theta, marks, gap);
      }
    }
    if (hasMoved && from.gap > 1) enqueue({ ...from, gap });
  }
  return bestApart([...tried.values()].filter(({ ssr }) => ssr <= least + CLOSE * variance));
}

/** The best trials, leaving out any within a row of a better one at the same γ. */
function bestApart(trials: Trial[]): Theta[] {
  const chosen: Trial[] = [];
  for (const trial of trials.sort((a, b) => a.ssr - b.ssr)) {
    const isBeside = ({ theta, marks }: Trial): boolean =>
      theta[0] === trial.theta[0] && marks.every((mark, j) => Math.abs(mark - trial.marks[j]) <= 2);
    if (chosen.length < REFINED && !chosen.some(isBeside)) chosen.push(trial);
  }
  return chosen.map(({ theta }) => theta);
}
