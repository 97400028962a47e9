import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import type { Box } from "../numeric/bounded-newton";
import { quantileOfSorted } from "../numeric/statistics";
import type { ConcentratedSsr } from "./criterion";
import type { ThetaFit } from "./profile/theta-fit";
import { evenlySpaced } from "./spacing";

const GAMMAS = 15;
const REFINED = 5;
/** The default bounds never give more than 462. */
const MOST_CHOICES = 1000;

export interface GridPoint extends ThetaFit {
  /** Its place along each axis: γ's, then each c's. */
  readonly place: readonly number[];

  readonly ssr: number;
  /** Neither neighbouring γ is better. Few points are, which spares the rest a search for better neighbours. */
  readonly isDip: boolean;
}

/** SSR on a grid of one transition's γ and c, from the least to the greatest. `z` is its q, standardised. */
export function rankedGrid(criterion: ConcentratedSsr, z: Float64Array, box: Box): GridPoint[] {
  const deltas = [...new Set(evenlySpaced(box.lower[0], box.upper[0], GAMMAS))];
  const locations = candidateLocations(z, box);
  const grid = switchChoices(locations, box).flatMap((choice) => {
    const switches = choice.map((place) => locations[place]);
    const fits = deltas.map((delta) => criterion.fitAt(Float64Array.of(delta, ...switches)));
    return fits.map(({ theta, coordinates, explained, leastShare, ssr }, step): GridPoint => {
      const isDip = !(fits[step - 1]?.ssr <= ssr || fits[step + 1]?.ssr < ssr);
      return { theta, coordinates, explained, leastShare, ssr, place: [step, ...choice], isDip };
    });
  });
  return grid.sort((a, b) => a.ssr - b.ssr);
}

/** The best local minima of a ranked grid. */
export function gridMinima(ranked: readonly GridPoint[]): GridPoint[] {
  // A valley that runs aslant has many minima along the axes. Counting diagonal neighbours too finds other valleys.
  return [...new Set([...bestLocalMinima(ranked, 1), ...bestLocalMinima(ranked, Infinity)])];
}

/** The 5%, 10%, …, 95% quantiles (deciles beyond two switches) and the bounds, ascending. */
function candidateLocations(z: Float64Array, { lower, upper }: Box): number[] {
  const sorted = z.slice().sort();
  const parts = lower.length - 1 > 2 ? 10 : 20;
  const quantiles = Array.from({ length: parts - 1 }, (_, i) => quantileOfSorted(sorted, (i + 1) / parts, "inc"));
  return [...new Set([...quantiles, ...lower.subarray(1), ...upper.subarray(1)])].sort((a, b) => a - b);
}

/** Every increasing choice of a location for each c, within its bounds. If there is none, ties are allowed. */
function switchChoices(locations: readonly number[], { lower, upper }: Box): number[][] {
  const m = lower.length - 1;
  for (const gap of [1, 0]) {
    let choices: number[][] = [[]];
    for (let j = 1; j <= m; j++) {
      const end = locations.length - gap * (m - j);
      const allowed = [...locations.keys()].filter(
        (i) => i < end && locations[i] >= lower[j] && locations[i] <= upper[j],
      );
      choices = choices.flatMap((earlier) =>
        allowed.filter((i) => j === 1 || i >= earlier[j - 2] + gap).map((i) => [...earlier, i]),
      );
      if (choices.length > MOST_CHOICES) {
        throw new InputError(
          `A global search for ${m} switches would try more than its limit of ${withCommas(MOST_CHOICES)} ` +
            `choices of c. Give "start" for a local search, or lower "m".`,
        );
      }
    }
    if (choices.length > 0) return choices;
  }
  throw new InputError(
    `"lower" and "upper" leave no way to have c1 ≤ c2 ≤ …. List the bounds in increasing order.`,
    "lower",
  );
}

/** The first points of a ranked grid that have no better neighbour, one step away along up to `axes` axes. */
function bestLocalMinima(ranked: readonly GridPoint[], axes: number): GridPoint[] {
  const minima: GridPoint[] = [];
  for (let rank = 0; rank < ranked.length && minima.length < REFINED; rank++) {
    const { place, isDip } = ranked[rank];
    if (!isDip) continue;
    let better = rank - 1;
    while (better >= 0 && !adjacent(ranked[better].place, place, axes)) better--;
    if (better < 0) minima.push(ranked[rank]);
  }
  return minima;
}

function adjacent(a: readonly number[], b: readonly number[], axes: number): boolean {
  let steps = 0;
  for (let axis = 0; axis < a.length; axis++) {
    const gap = Math.abs(a[axis] - b[axis]);
    if (gap > 1) return false;
    steps += gap;
  }
  return steps <= axes;
}
