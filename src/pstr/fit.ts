import { checkRegressorCount } from "../base/limits";
import { joinNotes } from "../base/wording";
import { minimiseInBox } from "../numeric/bounded-newton";
import { type Columns, rescale, times } from "../numeric/columns";
import { product } from "../numeric/products";
import { type Bounds, resolveBounds, type SearchSpec, toBox } from "./bounds";
import { Criterion } from "./criterion";
import { searchGlobally } from "./global-search";
import { transitionInfluence } from "./influence";
import { type Estimates, regress, withCovariance } from "./regression";
import {
  type LinearSample,
  linearTerms,
  type Sample,
  type Scale,
  scaleOf,
  standardised,
  switchingTerms,
  valuesOf,
} from "./sample";
import { fromTheta, type Theta, toTheta, Transition } from "./transition";
import { transitionNotes } from "./transition-notes";
import { requireResidual, Within } from "./within";

/** Where the search ended. The switches ascend, and each keeps its own bounds. */
export interface Location extends Bounds {
  /** (γ, c1, …, cm), in q's own units. */
  readonly parameters: readonly number[];
  readonly theta: Theta;
  readonly scale: Scale;
  readonly search: "global" | "local" | "none";
  readonly converged: boolean;
}

/** The coefficients are b0 on X, then b1 on gK. The covariance goes on to γ and c. */
export interface TransitionFit extends Estimates, Location {
  readonly g: Float64Array;
  /** The Hessian was singular, so the covariance takes γ and c as known. */
  readonly singular: boolean;
  /** What must be known about each of γ, c1, …. */
  readonly parameterNotes: readonly (readonly string[])[];
}

/** The linear fixed-effects model, with errors clustered by unit. */
export function fitLinear(sample: LinearSample): Estimates {
  const within = new Within(sample);
  within.requireRowsFor(1);
  requireResidual(sample.y, within.regress(sample.y.values, []).residuals);
  return withCovariance(sample, regress(sample, within, valuesOf(linearTerms(sample))));
}

/**
 * Nonlinear least squares for y = unit effect + X b0 + g(q; γ, c) K b1 + u. Products are formed before the effects
 * are removed. The covariance is H⁻¹BH⁻¹, with the full Hessian H and scores clustered by unit.
 */
export function fitTransition(sample: Sample, spec: SearchSpec): TransitionFit {
  const linear = valuesOf(linearTerms(sample));
  const switching = valuesOf(switchingTerms(sample));
  checkRegressorCount(linear.length + switching.length);
  const within = new Within(sample);
  const location = locate(sample, within, spec);
  const { theta, scale, parameters } = location;

  const transition = new Transition(standardised(sample.q.values, scale), spec.m).moveTo(theta);
  const { g } = transition;
  const regression = regress(sample, within, [...linear, ...switching.map((column) => times(g, column))]);
  const f = switchingPart(switching, regression.coefficients);
  const influence = transitionInfluence(within, regression, transition, switching, f);
  // From θ to γ and c in q's own units.
  influence?.bread.slice(-theta.length).forEach((column, j) => rescale(column, j === 0 ? parameters[0] : scale.spread));
  const estimates = withCovariance(sample, regression, influence, theta.length);

  const singular = "The Hessian is singular: gamma and c are not identified, and the errors treat them as known.";
  return {
    ...estimates,
    ...location,
    g,
    singular: !influence,
    notes: influence ? estimates.notes : [singular, ...estimates.notes],
    parameterNotes: transitionNotes(location, sample.q.values, g),
  };
}

/** f = K b1, where b1 is the last of `coefficients`. A dropped column adds nothing. */
export function switchingPart(switching: Columns, coefficients: Float64Array): Float64Array {
  return product(switching, [coefficients.slice(-switching.length).map((b) => b || 0)])[0];
}

/** Everything that a reader of figures built on the fit must know. */
export function warningOf(fit: TransitionFit): string {
  return joinNotes(...fit.parameterNotes.flat(), ...fit.notes);
}

function locate(sample: Sample, within: Within, spec: SearchSpec): Location {
  const { m, start, fix } = spec;
  const scale = scaleOf(sample.q.values);
  const bounds = resolveBounds(spec, sample.q.values, scale);
  const criterion = new Criterion(sample, within, m);
  if (fix) {
    const parameters = ascending(fix).map((j) => fix[j]);
    return { ...bounds, parameters, theta: toTheta(parameters, scale), scale, search: "none", converged: true };
  }

  const box = toBox(bounds, scale);
  const { point, converged } = start
    ? minimiseInBox(criterion, toTheta(start, scale), box)
    : searchGlobally(criterion, standardised(sample.q.values, scale), box);
  // A parameter at its bound is reported as that very number.
  const parameters = fromTheta(point, scale).map((value, j) =>
    point[j] <= box.lower[j] ? bounds.lower[j] : point[j] >= box.upper[j] ? bounds.upper[j] : value,
  );
  const order = ascending(parameters);
  const sorted = (list: ArrayLike<number>): number[] => order.map((j) => list[j]);
  return {
    parameters: sorted(parameters),
    theta: Float64Array.from(sorted(point)),
    lower: sorted(bounds.lower),
    upper: sorted(bounds.upper),
    scale,
    search: start ? "local" : "global",
    converged,
  };
}

/** The places of (γ, c1, …) that put the switches in order. */
function ascending(parameters: readonly number[]): number[] {
  const [gamma, ...switches] = parameters.keys();
  return [gamma, ...switches.sort((a, b) => parameters[a] - parameters[b])];
}
