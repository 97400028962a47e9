import { type Columns, dot, minus } from "./columns";
import { cholesky, solveCholesky } from "./triangular";

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Derivatives {
  readonly gradient: Float64Array;
  readonly hessian: Columns;
  /**
   * Positive semidefinite, such as the Gauss–Newton matrix. It stands in where the Hessian isn't positive definite.
   * A zero on its diagonal marks a variable that has no effect, and so stays where it is.
   */
  readonly fallback: Columns;
}

/** A smooth positive function of a few variables, each scaled so that a move of 1 is a large one. */
export interface Objective {
  value(point: Float64Array): number;
  derivatives(point: Float64Array): Derivatives;
  /** A value that is zero but for rounding. */
  readonly negligible: number;
}

export interface Minimum {
  /** A variable that ends at a bound equals it exactly. */
  readonly point: Float64Array;
  readonly value: number;
  readonly converged: boolean;
}

/** Converged means that a Newton step would gain less than this share of the value. */
const TOLERANCE = 1e-12;
const MOST_STEPS = 200;
const MOST_RETREATS = 30;
const LONGEST_MOVE = 2;
/** Armijo's condition: a step must gain this share of what the slope promises. */
const SUFFICIENT_GAIN = 1e-4;

/** A local minimum within a box, by Newton steps with a line search. `start` must lie in the box. */
export function minimiseInBox(objective: Objective, start: Float64Array, box: Box): Minimum {
  let point = start;
  let value = objective.value(point);
  for (let step = 0; step < MOST_STEPS; step++) {
    if (value <= objective.negligible) return { point, value, converged: true };
    const proposal = propose(objective.derivatives(point), point, box);
    if (!proposal) break;
    if (proposal.gain < TOLERANCE * value) return { point, value, converged: true };
    const next = searchLine(objective, point, value, proposal);
    if (!next) break;
    ({ point, value } = next);
  }
  return { point, value, converged: false };
}

interface Proposal {
  readonly target: Float64Array;
  /** The derivative along the way from the point to the target. */
  readonly slope: number;
  /** By how much the quadratic model falls. */
  readonly gain: number;
}

/** Descends the quadratic model. A variable that meets a bound stays there while the others go on. */
function propose(derivatives: Derivatives, point: Float64Array, { lower, upper }: Box): Proposal | undefined {
  const { gradient, fallback } = derivatives;
  const hasRoom = (i: number): boolean => (gradient[i] > 0 ? point[i] > lower[i] : point[i] < upper[i]);
  let free = [...point.keys()].filter((i) => hasRoom(i) && fallback[i][i] !== 0);
  const hessian = positiveDefinite(derivatives, free);
  if (!hessian) return undefined;

  const target = point.slice();
  while (free.length > 0) {
    const moved = minus(target, point);
    const factor = cholesky(restrict(hessian, free), 0);
    if (!factor) return undefined;
    const downhill = Float64Array.from(free, (i) => -gradient[i] - dot(hessian[i], moved));
    const move = solveCholesky(factor, downhill);
    const ahead = free.map((i, place) => (move[place] > 0 ? upper[i] : lower[i]));
    const room = free.map((i, place) => (move[place] === 0 ? Infinity : (ahead[place] - target[i]) / move[place]));
    const share = Math.min(1, ...room);
    const blocked = room.indexOf(share);
    free.forEach((i, place) => (target[i] = Math.min(Math.max(target[i] + share * move[place], lower[i]), upper[i])));
    if (blocked < 0) break;
    target[free[blocked]] = ahead[blocked];
    free = free.filter((_, place) => place !== blocked);
  }
  const step = minus(target, point);
  const slope = dot(gradient, step);
  const bend = hessian.reduce((sum, column, i) => sum + step[i] * dot(column, step), 0);
  return Number.isFinite(slope + bend) ? { target, slope, gain: -slope - bend / 2 } : undefined;
}

/** The first that is positive definite in the free variables: the Hessian, the fallback, the fallback with a ridge. */
function positiveDefinite({ hessian, fallback }: Derivatives, free: readonly number[]): Columns | undefined {
  const ridged = fallback.map((column, j) => column.map((entry, i) => (i === j ? entry * (1 + 1e-8) : entry)));
  return [hessian, fallback, ridged].find((matrix) => cholesky(restrict(matrix, free), 1e-10));
}

function restrict(matrix: Columns, places: readonly number[]): Columns {
  return places.map((j) => Float64Array.from(places, (i) => matrix[j][i]));
}

function searchLine(
  objective: Objective,
  from: Float64Array,
  valueBefore: number,
  { target, slope }: Proposal,
): { point: Float64Array; value: number } | undefined {
  const step = minus(target, from);
  let share = Math.min(1, LONGEST_MOVE / Math.max(...step.map(Math.abs)));
  for (let retreat = 0; retreat < MOST_RETREATS; retreat++) {
    const point = share === 1 ? target : from.map((x, i) => x + share * step[i]);
    const value = objective.value(point);
    if (value < valueBefore + SUFFICIENT_GAIN * share * slope) return { point, value };
    // Go to the bottom of the parabola through what is known, but neither nearly all the way back nor nearly none.
    const bottom = (-share * slope) / (2 * (value - valueBefore - share * slope));
    share *= bottom > 0.1 ? Math.min(bottom, 0.5) : 0.1;
  }
  return undefined;
}
