import { type Columns, dot, minus } from "./columns";
import { symmetricEigen } from "./dense";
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

interface Trial {
  /** A variable at a bound equals it exactly. */
  readonly point: Float64Array;
  readonly value: number;
}

export interface Minimum extends Trial {
  readonly converged: boolean;
}

/** Converged means that a Newton step would gain less than this share of the value. */
const TOLERANCE = 1e-12;
const MOST_STEPS = 200;
const MOST_RETREATS = 30;
const LONGEST_MOVE = 2;
/** The share of its diagonal that makes a semidefinite matrix definite. */
const RIDGE = 1e-10;
/** Armijo's condition: a step must gain this share of what the slope promises. */
const SUFFICIENT_GAIN = 1e-4;
/** A step that gains this share has met so little curvature that one twice as long is worth a try. */
const STRAIGHT_GAIN = 0.8;

/** A local minimum within a box, by Newton steps with a line search. `start` must lie in the box. */
export function minimiseInBox(objective: Objective, start: Float64Array, box: Box): Minimum {
  let point = start;
  let value = objective.value(point);
  for (let step = 0; step < MOST_STEPS; step++) {
    if (value <= objective.negligible) return { point, value, converged: true };
    const proposal = propose(objective.derivatives(point), point, box);
    if (!proposal) break;
    if (proposal.gain < TOLERANCE * value) return { point, value, converged: true };
    const next = searchLine(objective, { point, value }, proposal, box);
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
function propose(derivatives: Derivatives, point: Float64Array, box: Box): Proposal | undefined {
  const { lower, upper } = box;
  const { gradient, fallback } = derivatives;
  const hasRoom = (i: number): boolean => (gradient[i] > 0 ? point[i] > lower[i] : point[i] < upper[i]);
  let free = [...point.keys()].filter((i) => hasRoom(i) && fallback[i][i] !== 0);
  if (!derivatives.hessian.every((column) => column.every(Number.isFinite))) return undefined;
  const hessian = positiveDefinite(derivatives, free);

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
    free.forEach((i, place) => (target[i] = clamp(target[i] + share * move[place], box, i)));
    if (blocked < 0) break;
    target[free[blocked]] = ahead[blocked];
    free = free.filter((_, place) => place !== blocked);
  }
  const step = minus(target, point);
  const slope = dot(gradient, step);
  const bend = hessian.reduce((sum, column, i) => sum + step[i] * dot(column, step), 0);
  return Number.isFinite(slope + bend) ? { target, slope, gain: -slope - bend / 2 } : undefined;
}

/**
 * The Hessian, if it is positive definite in the free variables. Otherwise the fallback, with a slight ridge, plus
 * whatever upward curvature the Hessian has beyond it: steps that ignore that overshoot, and zigzag without end.
 */
function positiveDefinite({ hessian, fallback }: Derivatives, free: readonly number[]): Columns {
  if (cholesky(restrict(hessian, free), RIDGE)) return hessian;
  const matrix = fallback.map((column, j) => column.map((entry, i) => (i === j ? entry * (1 + RIDGE) : entry)));
  const excess = hessian.map((column, j) => minus(column, fallback[j]));
  const { values, vectors } = symmetricEigen(restrict(excess, free));
  vectors.forEach((vector, k) =>
    free.forEach((j, b) => free.forEach((i, a) => (matrix[j][i] += Math.max(values[k], 0) * vector[a] * vector[b]))),
  );
  return matrix;
}

function restrict(matrix: Columns, places: readonly number[]): Columns {
  return places.map((j) => Float64Array.from(places, (i) => matrix[j][i]));
}

function searchLine(objective: Objective, from: Trial, { target, slope }: Proposal, box: Box): Trial | undefined {
  const step = minus(target, from.point);
  const longest = LONGEST_MOVE / Math.max(...step.map(Math.abs));
  const attempt = (share: number): Trial => {
    const point = share === 1 ? target : from.point.map((x, i) => clamp(x + share * step[i], box, i));
    return { point, value: objective.value(point) };
  };
  const gains = ({ value }: Trial, share: number, part: number): boolean => value < from.value + part * share * slope;

  const blocked = target.some((x, i) => step[i] !== 0 && (x === box.lower[i] || x === box.upper[i]));
  let share = Math.min(1, longest);
  let trial = attempt(share);
  for (; 2 * share <= longest && !blocked && gains(trial, share, STRAIGHT_GAIN); share *= 2) {
    const further = attempt(2 * share);
    if (!(further.value < trial.value)) return trial;
    trial = further;
  }
  for (let retreat = 0; !gains(trial, share, SUFFICIENT_GAIN); retreat++) {
    if (retreat === MOST_RETREATS) return undefined;
    // Go to the bottom of the parabola through what is known, but neither nearly all the way back nor nearly none.
    const bottom = (-share * slope) / (2 * (trial.value - from.value - share * slope));
    share *= bottom > 0.1 ? Math.min(bottom, 0.5) : 0.1;
    trial = attempt(share);
  }
  return trial;
}

function clamp(x: number, { lower, upper }: Box, i: number): number {
  return Math.min(Math.max(x, lower[i]), upper[i]);
}
