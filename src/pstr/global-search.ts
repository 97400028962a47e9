import { type Box, minimiseInBox, type Minimum } from "../numeric/bounded-newton";
import { norm, times } from "../numeric/columns";
import { ConcentratedSsr } from "./criterion";
import { gridMinima, type GridPoint, rankedGrid } from "./grid";
import type { SearchProblem } from "./problem";
import { steepStarts } from "./steep-search";
import { LogisticTransition, type Theta } from "./transition";
import { partOf } from "./transitions";

/** Searching a transition afresh must lower SSR by this share of itself. */
const LEAST_GAIN = 1e-10;

export interface GlobalMinimum extends Minimum {
  /** The grid from which the last transition to move was found. */
  readonly grid: readonly GridPoint[];
}

/**
 * Adds the transitions one at a time. After each addition beyond the first, every transition is searched afresh in
 * turn, until all have stood since the last one moved. `criterion` is that of the whole problem.
 */
export function searchGlobally(problem: SearchProblem, criterion: ConcentratedSsr, box: Box): GlobalMinimum {
  const count = problem.z.length;
  const start = box.lower.slice();
  if (count > 1) {
    const fewer = { ...problem, z: problem.z.slice(0, -1) };
    const [lower, upper] = [box.lower, box.upper].map((bounds) => bounds.subarray(0, -(problem.m + 1)));
    start.set(searchGlobally(fewer, new ConcentratedSsr(fewer), { lower, upper }).point);
  }
  let best = searchOne(problem, criterion, box, start, count - 1);
  for (let place = 0, standing = 0; count > 1 && standing < count; place = (place + 1) % count) {
    const found = searchOne(problem, criterion, box, best.point, place);
    if (found.value < best.value * (1 - LEAST_GAIN) && best.value > criterion.negligible) [best, standing] = [found, 0];
    else standing++;
  }
  return best;
}

/** Runs the grid for the transition at `place`, with the others held as in `theta`, then refines in all of θ. */
function searchOne(
  problem: SearchProblem,
  criterion: ConcentratedSsr,
  box: Box,
  theta: Theta,
  place: number,
): GlobalMinimum {
  const { m, z } = problem;
  const alone = z.length === 1 ? criterion : new ConcentratedSsr(holdingOthers(problem, theta, place));
  const ownBox = { lower: partOf(box.lower, m, place), upper: partOf(box.upper, m, place) };
  const refine = (own: Theta): Minimum => {
    const start = theta.slice();
    partOf(start, m, place).set(own);
    return minimiseInBox(criterion, start, box);
  };
  const grid = rankedGrid(alone, z[place], ownBox);
  const minima = gridMinima(grid).map((point) => refine(point.theta));
  const best = lowest(minima);
  const own = minima.map(({ point, value }) => ({ theta: partOf(point, m, place), ssr: value }));
  const starts = steepStarts(alone, z[place], ownBox, grid, own, errorVariance(problem, best));
  const steep = lowest([best, ...starts.map(refine)]);
  return { ...(steep.value < best.value * (1 - LEAST_GAIN) ? steep : best), grid };
}

/** With instruments the criterion is no sum of squared errors, and the linear model's stands in. */
function errorVariance({ y, linear, within, projection }: SearchProblem, { value }: Minimum): number {
  const ssr = projection === within ? value : norm(within.regress(y.values, within.factorise(linear).q).residuals) ** 2;
  return ssr / y.values.length;
}

function lowest(minima: readonly Minimum[]): Minimum {
  return minima.reduce((best, other) => (other.value < best.value ? other : best));
}

/** A transition that is held is just more columns of X. */
function holdingOthers(problem: SearchProblem, theta: Theta, place: number): SearchProblem {
  const { linear, switching, z, m } = problem;
  const held = z.flatMap((values, other) => {
    if (other === place) return [];
    const { g } = new LogisticTransition(values, m).moveTo(partOf(theta, m, other));
    return switching.map((column) => times(g, column));
  });
  return { ...problem, linear: [...linear, ...held], z: [z[place]] };
}
