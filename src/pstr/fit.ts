import { checkRegressorCount } from "../base/limits";
import { valuesOf } from "../data/term";
import { allNotes, note, type Notes } from "../notes/note";
import { type Columns, rescale, times } from "../numeric/columns";
import { product } from "../numeric/products";
import type { SearchSpec } from "./bounds";
import { transitionInfluence } from "./influence";
import { type InstrumentChecks, instrumentWarnings, linearFirstStageF, overidentification } from "./instrument-checks";
import { locate, type LocatedTransition, type SearchOutcome, wholeTheta } from "./locate";
import { searchProblem } from "./problem";
import { regress, type TransitionEstimates, withCovariance } from "./regression";
import { type LinearSample, linearTerms, type SmoothSample, standardised, switchingTerms } from "./sample";
import { coincidenceNotes, transitionNotes } from "./transition-notes";
import { Transitions } from "./transitions";
import { type TwoStage, twoStageOf } from "./two-stage";
import { requireResidual, Within } from "./within";

export interface PstrFit extends TransitionEstimates {
  readonly instruments?: InstrumentChecks;
}

export interface FittedTransition extends LocatedTransition {
  readonly g: Float64Array;
  /** What must be known about each of γ, c1, …. */
  readonly notes: readonly Notes[];
}

/** The coefficients are b0 on X, then b1 on g1 K, and so on. The covariance goes on to each transition's γ and c. */
export interface TransitionFit extends PstrFit, SearchOutcome {
  readonly transitions: readonly FittedTransition[];
  /** The Hessian was singular, so the covariance takes γ and c as known. */
  readonly singular: boolean;
}

/** The linear model y = unit effect + X b + u, with errors clustered by unit. */
export function fitLinear(sample: LinearSample): PstrFit {
  const within = new Within(sample);
  within.requireRowsFor(1);
  requireResidual(sample.y, within.regress(sample.y.values, []).residuals);
  const x = valuesOf(linearTerms(sample));
  const twoStage = twoStageOf(sample, within);
  const regression = regress(sample, within, x, twoStage);
  twoStage?.requireIdentified(x, regression.basis);
  const estimates = withCovariance(sample, regression);
  return twoStage ? withInstrumentChecks(sample, estimates, twoStage, regression.basis.q) : estimates;
}

/**
 * The panel smooth transition model of González, Teräsvirta, van Dijk and Yang (2017), by nonlinear least squares:
 *
 *   y = unit effect + X b0 + Σ g(q; γ, c) K b + u,   g = 1/(1 + exp(−γ Π(q − cⱼ)))
 *
 * Products are formed before the effects are removed. The covariance is H⁻¹BH⁻¹, with scores clustered by unit. H is the
 * full Hessian; with instruments, where the fit minimises |P(y − Zb)|², it is Ĵ′Ĵ for Ĵ = PJ.
 */
export function fitTransitions(sample: SmoothSample, spec: SearchSpec): TransitionFit {
  checkRegressorCount(linearTerms(sample).length + sample.qs.length * switchingTerms(sample).length);
  const within = new Within(sample);
  const twoStage = twoStageOf(sample, within, sample.qs[0]);
  const problem = searchProblem(sample, spec.m, within, twoStage);
  const { linear, switching, projection } = problem;
  const outcome = locate(sample, problem, spec);

  const transitions = new Transitions(problem.z, spec.m).moveTo(wholeTheta(outcome.transitions));
  const z = [...linear, ...multiplied(transitions.switchedFactors(switching))];
  const regression = regress(sample, within, z, projection);
  twoStage?.requireIdentified(z, regression.basis);
  const f = switchingParts(switching, regression.coefficients, sample.qs.length);
  const slopes = multiplied(transitions.slopeFactors(f));
  const curvature = twoStage ? undefined : transitions.curvature(switching, f, regression.residuals);
  const influence = transitionInfluence(projection, regression, slopes, curvature);
  const units = outcome.transitions.flatMap(unitsOfTheta);
  influence?.bread.slice(-units.length).forEach((column, j) => rescale(column, units[j]));
  let estimates = withCovariance(sample, regression, influence, units.length);
  if (twoStage) estimates = withInstrumentChecks(sample, estimates, twoStage, twoStage.factorise([...z, ...slopes]).q);

  const g = transitions.each.map((transition) => transition.g);
  const notes = transitionNotes(outcome, g);
  return {
    ...estimates,
    ...outcome,
    transitions: outcome.transitions.map((located, place) => ({ ...located, g: g[place], notes: notes[place] })),
    singular: !influence,
    notes: allNotes(coincidenceNotes(g), !influence && note("singularHessian"), estimates.notes),
  };
}

/** The derivative of each of γ, c1, …, in q's own units, in its element of θ. */
export function unitsOfTheta({ parameters, scale }: LocatedTransition): number[] {
  return parameters.map((gamma, j) => (j === 0 ? gamma : scale.spread));
}

/** Z = [X, g1 K, …] and J = [Z, the derivatives in θ], before M, on some rows of the fit's sample or all of them. */
export function tangentColumns(fit: TransitionFit, sample: LinearSample, qs: Columns): { z: Columns; j: Columns } {
  const standard = fit.transitions.map(({ scale }, place) => standardised(qs[place], scale));
  const transitions = new Transitions(standard, switchesOf(fit)).moveTo(wholeTheta(fit.transitions));
  const switching = valuesOf(switchingTerms(sample));
  const z = [...valuesOf(linearTerms(sample)), ...multiplied(transitions.switchedFactors(switching))];
  const f = switchingParts(switching, fit.coefficients, qs.length);
  return { z, j: [...z, ...multiplied(transitions.slopeFactors(f))] };
}

/** m. */
export const switchesOf = ({ transitions }: SearchOutcome): number => transitions[0].theta.length - 1;

/** Each transition's f = K b, where the b are the last of `coefficients`. A dropped column adds nothing. */
export function switchingParts(switching: Columns, coefficients: Float64Array, r: number): Columns {
  const width = switching.length;
  const b = coefficients.slice(-r * width).map((value) => value || 0);
  const each = Array.from({ length: r }, (_, place) => b.subarray(place * width, (place + 1) * width));
  return product(switching, each);
}

/** Everything that a reader of figures built on the fit must know. */
export function warningsOf(fit: TransitionFit): Notes {
  return allNotes(...fit.transitions.flatMap(({ notes }) => notes), fit.notes);
}

function multiplied(factors: readonly Columns[]): Columns {
  return factors.map(([a, b]) => times(a, b));
}

function withInstrumentChecks(
  sample: LinearSample,
  fit: TransitionEstimates,
  twoStage: TwoStage,
  tangent: Columns,
): PstrFit {
  const test = overidentification(sample.index, twoStage.instruments, tangent, fit.residuals);
  return {
    ...fit,
    notes: [...fit.notes, ...instrumentWarnings(sample)],
    instruments: { count: twoStage.instruments.length, firstStageF: linearFirstStageF(sample), ...test },
  };
}
