import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import { quote } from "../base/wording";
import type { Term } from "../data/term";
import { quantileOfSorted } from "../numeric/statistics";
import { ConcentratedSsr } from "./criterion";
import { switchesOf, type TransitionFit } from "./fit";
import { searchProblem } from "./problem";
import { rangeOf, type SmoothSample } from "./sample";
import { evenlySpaced, geometricallySpaced } from "./spacing";
import { toTheta } from "./transition";
import { Within } from "./within";

/** Points times rows. It lets the default grid of 30 × 30 run on a full sheet. */
const MOST_TARGET_WORK = 1e9;

/**
 * Across the middle `cover` of a term's rows, or all of them if that holds one value.
 * `logOption` names the option that asks for geometric spacing, if any.
 */
export function axisOf(term: Term, points: number, cover: number, logOption?: string): Float64Array {
  const sorted = term.values.slice().sort();
  const [from, to] = [1 - cover, 1 + cover].map((twice) => quantileOfSorted(sorted, twice / 2, "inc"));
  const [least, greatest] = from < to ? [from, to] : rangeOf(sorted);
  if (!logOption) return evenlySpaced(least, greatest, points);
  if (least > 0) return geometricallySpaced(least, greatest, points);
  throw new InputError(
    `"${logOption}" needs positive values, but ${quote(term.name)} goes down to ${least}. Remove "${logOption}".`,
    logOption,
  );
}

/** @throws InputError if `targetSurface` would take too long. */
export function checkTargetSize(sample: SmoothSample, points: number): void {
  const most = Math.floor(Math.sqrt(MOST_TARGET_WORK / sample.rows.length));
  if (points <= most) return;
  throw new InputError(
    `A grid of ${points} × ${points} would refit ${withCommas(sample.rows.length)} rows too many times: ` +
      `for so many rows, the limit of "points" is ${most}. Use fewer, with "lower" and "upper" to look closer.`,
    "points",
  );
}

/** SSR / n as [γ, c1, Sigma2], by γ and then c1, between their bounds. Other switches stay at their estimates. */
export function targetSurface(sample: SmoothSample, fit: TransitionFit, points: number): [number, number, number][] {
  const { lower, upper, parameters, scale } = fit.transitions[0];
  const criterion = new ConcentratedSsr(searchProblem(sample, switchesOf(fit), new Within(sample)));
  const locations = [...evenlySpaced(lower[1], upper[1], points)];
  return [...geometricallySpaced(lower[0], upper[0], points)].flatMap((gamma) =>
    locations.map((c1): [number, number, number] => {
      const ssr = criterion.value(toTheta([gamma, c1, ...parameters.slice(2)], scale));
      return [gamma, c1, ssr / sample.rows.length];
    }),
  );
}
