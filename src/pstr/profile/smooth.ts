import type { Box } from "../../numeric/bounded-newton";
import { times } from "../../numeric/columns";
import { toBox } from "../bounds";
import { ConcentratedSsr } from "../criterion";
import type { FittedTransition, TransitionFit } from "../fit";
import { rankedGrid } from "../grid";
import { parametersAt } from "../locate";
import { searchProblem } from "../problem";
import { rangeOf, type SmoothSample } from "../sample";
import { evenlySpaced } from "../spacing";
import type { Theta } from "../transition";
import { Within } from "../within";
import { SsrProfile, type ProfiledModel, profileLinear, type Target } from "./profile";
import type { ThetaFit } from "./theta-fit";

const POINTS_AN_AXIS = 15;
const FINER_GRIDS = 2;

export interface SmoothProfile extends ProfiledModel {
  /** The limits of γ and of c, in q's own units. A fixed θ has none. */
  readonly limits?: readonly (readonly [number, number])[];
  /** The accepted θ reach γ's lower bound or a bound of c. */
  readonly isUnlocated?: boolean;
}

/**
 * The profile of a model with one γ and one c. θ runs over the search's first grid and two finer ones, each laid over the
 * box that holds every θ accepted so far. The last such box gives the limits of γ and c.
 */
export function profileSmooth(sample: SmoothSample, fit: TransitionFit, level: number): SmoothProfile {
  const [transition] = fit.transitions;
  const within = new Within(sample);
  const whole = searchProblem(sample, 1, within);
  const kept = [...whole.switching.keys()].filter((k) => !Number.isNaN(fit.coefficients[whole.linear.length + k]));
  if (kept.length === 0) return profileLinear(sample, level);
  const switching = kept.map((k) => whole.switching[k]);
  const criterion = new ConcentratedSsr({ ...whole, switching });
  const switched = switching.map((column) => times(transition.g, column));
  const profile = new SsrProfile(sample, within, { kept, switched, fit: criterion.fitAt(transition.theta) }, level);
  if (fit.search === "none" || Number.isNaN(profile.cutoff)) {
    criterion.space.release();
    return { profile, others: [] };
  }

  const bounds = toBox([transition]);
  let grid: readonly ThetaFit[] =
    (kept.length === whole.switching.length && fit.grid) || rankedGrid(criterion, whole.z[0], bounds);
  const others = [...grid];
  const nextBox = (): Box =>
    boxAround([transition.theta, ...others.filter((own) => profile.isAccepted(own)).map(({ theta }) => theta)], grid);
  for (let round = 0; round < FINER_GRIDS; round++) {
    const { lower, upper } = nextBox();
    const [deltas, centres] = [0, 1].map((axis) => [...evenlySpaced(lower[axis], upper[axis], POINTS_AN_AXIS)]);
    grid = deltas.flatMap((delta) => centres.map((c) => criterion.fitAt(Float64Array.of(delta, c))));
    others.push(...grid);
  }
  criterion.space.release();

  const box = nextBox();
  const [lower, upper] = [box.lower, box.upper].map((corner) => parametersAt(transition, corner));
  const isUnlocated =
    box.lower[0] <= bounds.lower[0] || box.lower[1] <= bounds.lower[1] || box.upper[1] >= bounds.upper[1];
  return { profile, others, limits: lower.map((from, j) => [from, upper[j]]), isUnlocated };
}

/** On each axis, the grid's nearest values beyond all the accepted points; or failing one, its end. */
function boxAround(accepted: readonly Theta[], grid: readonly ThetaFit[]): Box {
  const sides = [0, 1].map((axis) => {
    const values = Float64Array.from(grid, ({ theta }) => theta[axis]);
    const [least, greatest] = rangeOf(values);
    const [from, to] = rangeOf(Float64Array.from(accepted, (theta) => theta[axis]));
    const margin = 1e-9 * (greatest - least);
    return [
      Math.max(least, ...values.filter((value) => value < from - margin)),
      Math.min(greatest, ...values.filter((value) => value > to + margin)),
    ];
  });
  return { lower: Float64Array.from(sides, ([from]) => from), upper: Float64Array.from(sides, ([, to]) => to) };
}

/** A switching term's coefficient where the transition variable is `q`. */
export function curveTarget(
  transition: FittedTransition,
  linear: number | undefined,
  switching: number,
  q: number,
): Target {
  const z = (q - transition.scale.centre) / transition.scale.spread;
  // The cap keeps g² from underflowing, so that a coefficient which is all b1 g keeps its t ratio.
  const weight = (theta: Theta): number => 1 / (1 + Math.exp(Math.min(Math.exp(theta[0]) * (theta[1] - z), 200)));
  return { linear, switching, weight };
}
