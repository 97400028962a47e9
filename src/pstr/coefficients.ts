// A switching term's coefficient, b0 + b1 g1 + … + br gr: in a row, along q, and on average in a unit.
import { isSameTerm, type Term, valuesOf } from "../data/term";
import { addScaled, type Columns, filled, rescale, times } from "../numeric/columns";
import { mean, standardDeviation } from "../numeric/statistics";
import { byUnit, firstRows, groupMeans } from "../regression/groups";
import { type FittedTransition, switchingParts, type TransitionFit, unitsOfTheta } from "./fit";
import { varianceOf } from "./regression";
import { linearTerms, type SmoothSample, standardised, switchingTerms } from "./sample";
import { LogisticTransition } from "./transition";

/** A switching term, with the places of its coefficients in a fit. */
export interface SwitchingCoefficient {
  readonly term: Term;
  /** Undefined for a term of the nonlinear part alone, whose b0 is 0. */
  readonly b0?: number;
  /** One for each transition. */
  readonly changes: readonly number[];
}

/** A transition at some points: g, and its derivatives in γ, c1, …, in q's own units. */
export interface TransitionValues {
  readonly g: Float64Array;
  readonly slopes: Columns;
}

export interface CoefficientEstimate {
  readonly estimate: number;
  readonly se: number;
}

/** The mean of a coefficient over a unit's rows. */
export interface UnitCoefficient extends CoefficientEstimate {
  readonly rows: number;
  readonly sd: number;
  /** The mean of ∂y/∂term, which for a term that is also q includes the move along the transition. */
  readonly marginal: number;
}

export function switchingCoefficients(sample: SmoothSample): SwitchingCoefficient[] {
  const linear = linearTerms(sample);
  return switchingTerms(sample).map((term, k, { length: width }) => {
    // A switchonly term that is also a control has that control's b0.
    const b0 = k < sample.x.length ? k : linear.findIndex((other) => isSameTerm(other, term));
    const changes = sample.qs.map((_, place) => linear.length + place * width + k);
    return { term, b0: b0 < 0 ? undefined : b0, changes };
  });
}

/** The coefficient at each point, given each transition's g there. NaN if any part of it was dropped. */
export function coefficientValues(
  { coefficients }: TransitionFit,
  { b0, changes }: SwitchingCoefficient,
  at: readonly { readonly g: Float64Array }[],
): Float64Array {
  const base = filled(at[0].g.length, b0 === undefined ? 0 : coefficients[b0]);
  return at.reduce((sum, { g }, place) => addScaled(sum, g, coefficients[changes[place]]), base);
}

/** A fitted transition at any values of its q; by default, at the rows' own. */
export function transitionAt(transition: FittedTransition, q: Float64Array = transition.q.values): TransitionValues {
  const { theta, scale } = transition;
  const curve = new LogisticTransition(standardised(q, scale), theta.length - 1).moveTo(theta);
  const units = unitsOfTheta(transition);
  return { g: curve.g, slopes: curve.slopes().map((slope, j) => rescale(slope, 1 / units[j])) };
}

/** Every transition as the variable `q` runs through `grid`. One in another variable stays at its mean. */
export function transitionsAlong(fit: TransitionFit, q: Term, grid: Float64Array): TransitionValues[] {
  return fit.transitions.map((transition) =>
    isSameTerm(transition.q, q)
      ? transitionAt(transition, grid)
      : mapValues(transitionAt(transition), (column) => filled(grid.length, mean(column))),
  );
}

/** With errors by the delta method: the gradient is 1 on b0, and (g, b g_γ, b g_c) on a transition's (b, γ, c). */
export function coefficientEstimates(
  fit: TransitionFit,
  coefficient: SwitchingCoefficient,
  at: readonly TransitionValues[],
): CoefficientEstimate[] {
  const { b0, changes } = coefficient;
  const { coefficients, singular } = fit;
  return Array.from(coefficientValues(fit, coefficient, at), (estimate, i) => {
    const gradient: [number, number][] = b0 === undefined ? [] : [[b0, 1]];
    at.forEach(({ g, slopes }, place) => {
      const first = coefficients.length + place * slopes.length;
      gradient.push([changes[place], g[i]]);
      if (!singular) slopes.forEach((slope, j) => gradient.push([first + j, coefficients[changes[place]] * slope[i]]));
    });
    return { estimate, se: Math.sqrt(varianceOf(fit, gradient)) };
  });
}

/** Each unit's mean coefficient, by switching term and then unit. The coefficient is linear in g, so its mean is its value at the mean g. */
export function unitCoefficients(sample: SmoothSample, fit: TransitionFit): UnitCoefficient[][] {
  const units = byUnit(sample.index);
  const firsts = firstRows(units);
  const byRow = fit.transitions.map((transition) => transitionAt(transition));
  const means = byRow.map((values) => mapValues(values, (column) => groupMeans(units, column)));
  const f = switchingParts(valuesOf(switchingTerms(sample)), fit.coefficients, byRow.length);

  return switchingCoefficients(sample).map((coefficient) => {
    const own = coefficientValues(fit, coefficient, byRow);
    const moves = new Float64Array(own.length);
    byRow.forEach(({ slopes }, place) => {
      if (!isSameTerm(sample.qs[place], coefficient.term)) return;
      // g depends on q − c alone, so ∂g/∂q = −Σ ∂g/∂c.
      for (const slope of slopes.slice(1)) addScaled(moves, times(f[place], slope), -1);
    });
    const meanMoves = groupMeans(units, moves);
    return coefficientEstimates(fit, coefficient, means).map(({ estimate, se }, unit) => {
      const rows = units.sizes[unit];
      const sd = standardDeviation(own.subarray(firsts[unit], firsts[unit] + rows));
      return { estimate, se, rows, sd, marginal: estimate + meanMoves[unit] };
    });
  });
}

function mapValues({ g, slopes }: TransitionValues, map: (column: Float64Array) => Float64Array): TransitionValues {
  return { g: map(g), slopes: slopes.map(map) };
}
