import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import { quote } from "../base/wording";
import type { Term } from "../data/term";
import { Criterion } from "./criterion";
import type { TransitionFit } from "./fit";
import { varianceOf } from "./regression";
import { linearTerms, rangeOf, type Sample, standardised, switchingTerms } from "./sample";
import { evenlySpaced, geometricallySpaced } from "./spacing";
import { toTheta, Transition } from "./transition";
import { Within } from "./within";

/** Points times rows. It lets the default grid of 30 × 30 run on a full sheet. */
const MOST_TARGET_WORK = 1e9;

/** A switching term, with the places of its coefficients in a fit. */
export interface SwitchingCoefficient {
  readonly term: Term;
  /** Undefined for a term of the nonlinear part alone, whose b0 is 0. */
  readonly b0?: number;
  readonly b1: number;
}

export function switchingCoefficients(sample: Sample): SwitchingCoefficient[] {
  const linear = linearTerms(sample);
  return switchingTerms(sample).map((term, k) => {
    // A switchonly term that is also a control has that control's b0.
    const b0 = k < sample.x.length ? k : linear.findIndex(({ name }) => name === term.name);
    return { term, b0: b0 < 0 ? undefined : b0, b1: linear.length + k };
  });
}

/** b0 + b1 g. NaN if either was dropped. */
export function coefficientAt({ coefficients }: TransitionFit, { b0, b1 }: SwitchingCoefficient, g: number): number {
  return (b0 === undefined ? 0 : coefficients[b0]) + coefficients[b1] * g;
}

/** The fitted transition at any values of q. */
export function transitionAt({ theta, scale }: TransitionFit, q: Float64Array): Transition {
  return new Transition(standardised(q, scale), theta.length - 1).moveTo(theta);
}

/** b0 + b1 g(q), with its error by the delta method: the gradient on (b0, b1, γ, c) is (1, g, b1 g_γ, b1 g_c). */
export function coefficientCurve(
  fit: TransitionFit,
  coefficient: SwitchingCoefficient,
  q: Float64Array,
): { estimate: number; se: number }[] {
  const { b0, b1 } = coefficient;
  const { coefficients, parameters, scale, singular } = fit;
  const transition = transitionAt(fit, q);
  const slopes = singular ? [] : transition.slopes();
  return Array.from(transition.g, (g, i) => {
    const gradient = slopes.map((slope, r): [number, number] => [
      coefficients.length + r,
      (coefficients[b1] * slope[i]) / (r === 0 ? parameters[0] : scale.spread),
    ]);
    gradient.push([b1, g]);
    if (b0 !== undefined) gradient.push([b0, 1]);
    return { estimate: coefficientAt(fit, coefficient, g), se: Math.sqrt(varianceOf(fit, gradient)) };
  });
}

/** From a term's least value to its greatest. `logOption` names the option that asks for geometric spacing, if any. */
export function axisOf(term: Term, points: number, logOption?: string): Float64Array {
  const [least, greatest] = rangeOf(term.values);
  if (!logOption) return evenlySpaced(least, greatest, points);
  if (least > 0) return geometricallySpaced(least, greatest, points);
  throw new InputError(
    `"${logOption}" needs positive values, but ${quote(term.name)} goes down to ${least}. Remove "${logOption}".`,
  );
}

/** @throws InputError if `targetSurface` would take too long. */
export function checkTargetSize(sample: Sample, points: number): void {
  const most = Math.floor(Math.sqrt(MOST_TARGET_WORK / sample.rows.length));
  if (points <= most) return;
  throw new InputError(
    `A grid of ${points} × ${points} would refit ${withCommas(sample.rows.length)} rows too many times: ` +
      `for so many rows, the limit of "points" is ${most}. Use fewer, with "lower" and "upper" to look closer.`,
  );
}

/** SSR / n as [γ, c1, Sigma2], by γ and then c1, between their bounds. Other switches stay at their estimates. */
export function targetSurface(sample: Sample, fit: TransitionFit, points: number): [number, number, number][] {
  const { lower, upper, parameters, scale } = fit;
  const criterion = new Criterion(sample, new Within(sample), parameters.length - 1);
  const locations = [...evenlySpaced(lower[1], upper[1], points)];
  return [...geometricallySpaced(lower[0], upper[0], points)].flatMap((gamma) =>
    locations.map((c1): [number, number, number] => {
      const ssr = criterion.value(toTheta([gamma, c1, ...parameters.slice(2)], scale));
      return [gamma, c1, ssr / sample.rows.length];
    }),
  );
}
