import { InputError } from "../../base/errors";
import { withCommas } from "../../base/limits";
import { pick } from "../../data/sorting";
import { note } from "../../notes/note";
import { addScaled, type Columns, filled, times, zeros } from "../../numeric/columns";
import { symmetricEigen } from "../../numeric/dense";
import { crossProduct, product } from "../../numeric/products";
import { mean } from "../../numeric/statistics";
import type { CovarianceSpec } from "../covariance/sandwich";
import { untransformed } from "../effects/transformations";
import { type Design, Underidentified } from "../design";
import type { Fit, Statistics } from "../fit";
import { byPeriod, byUnit, groupBy, type Grouping, groupMeans, groupSums, spread, subtractByGroup } from "../groups";
import type { Effects } from "../keywords";
import { linearSystem } from "../least-squares";
import { ComponentsFit } from "./effects-fits";
import { hausman } from "./hausman";
import type { LinearFit } from "./linear-fit";
import { type Components, swamyArora } from "./variance-components";

type Step = (column: Float64Array) => Float64Array;

const MOST_CROSSED_PERIODS = 1000;
const COMPONENT_NAMES = { unit: ["Unit"], time: ["Time"], twoways: ["Unit", "Time"], nested: ["Unit", "Group"] };

/**
 * Random effects, by feasible GLS with Swamy and Arora's variances. With one component, that is least squares on
 *
 *   y − θᵢȳᵢ = (x − θᵢx̄ᵢ)′b + e
 *
 * where the bars are a group's means, and `thetaOf` gives θ. `groups` gives each row of the panel its group, for nested
 * effects.
 */
export function fitRandomEffects(
  design: Design,
  y: Float64Array,
  { effects, groups, covariance }: { effects: Effects; groups?: Int32Array; covariance: CovarianceSpec },
): Fit {
  const plain = untransformed(design);
  const first = effects === "time" ? byPeriod(plain.index) : byUnit(plain.index);
  const crossed = effects === "twoways" ? byPeriod(plain.index) : undefined;
  const second = groups ? groupBy(pick(groups, design.rows)) : crossed;
  if (crossed && crossed.sizes.length > MOST_CROSSED_PERIODS) {
    throw new InputError(
      `Two-way random effects are limited to ${withCommas(MOST_CROSSED_PERIODS)} periods. Set "model" to within.`,
    );
  }
  const components = { first, second, nested: effects === "nested" };
  const [error, ...estimated] = swamyArora(design, plain, y, components);
  const variances = estimated.map((variance) => Math.max(variance, 0));
  const theta = thetaOf(first, variances[0], error);
  const firstStep = quasiDemeaning(first, theta);
  const apply =
    second && variances[1] > 0 ? withSecondStep({ ...components, second }, theta, variances[1] / error) : firstStep;

  const names = COMPONENT_NAMES[effects].map((name) => `${name} variance`);
  const statistics: Statistics = {
    "Error variance": error,
    ...Object.fromEntries(names.map((name, c) => [name, variances[c]])),
    ...(second ? {} : { Theta: mean(spread(first, theta)) }),
  };
  const notes = names
    .filter((_, c) => estimated[c] < 0)
    .map((name) => note("negativeComponent", { component: name.toLowerCase() }));
  const system = linearSystem(design, { ...plain, apply });
  const test = effects === "nested" || system.instruments ? undefined : (fit: LinearFit) => hausman(fit, y, effects);
  return new ComponentsFit(system, y, covariance, { statistics, notes, test });
}

/** θᵢ = 1 − (1 + Tᵢσ²ᵤ/σ²ₑ)^(−½). */
export function thetaOf(grouping: Grouping, variance: number, errorVariance: number): Float64Array {
  if (variance === 0) return new Float64Array(grouping.sizes.length);
  if (!(errorVariance > 0)) {
    throw new Underidentified(note("noVarianceLeft"));
  }
  return Float64Array.from(grouping.sizes, (size) => 1 - 1 / Math.sqrt(1 + (size * variance) / errorVariance));
}

/** Subtracts θᵢ times its group's mean from each row, in place. */
export function quasiDemeaning(grouping: Grouping, theta: Float64Array): Step {
  return (column) => {
    subtractByGroup(grouping, column, times(groupMeans(grouping, column), theta));
    return column;
  };
}

/**
 * The first step, then the symmetric root (I + φCC′)^(−½), where C holds the second component's dummies after the
 * first step. With C′C = EΛE′, v becomes v − CE diag((1 − (1 + φλ)^(−½))/λ) E′C′v.
 */
function withSecondStep({ first, second, nested }: Required<Components>, theta: Float64Array, phi: number): Step {
  const firstStep = quasiDemeaning(first, theta);
  const shrinkage = (values: Float64Array): Float64Array => values.map((λ) => (1 - 1 / Math.sqrt(1 + phi * λ)) / λ);
  let mix: Step;
  if (nested) {
    // Groups share no unit, so C′C is diagonal.
    const ones = firstStep(filled(first.of.length, 1));
    const factors = shrinkage(groupSums(second, ones, ones));
    mix = (sums) => times(sums, factors);
  } else {
    const { values, vectors } = symmetricEigen(periodProducts(first, second, theta));
    const factors = shrinkage(values);
    mix = (sums) => product(vectors, [times(crossProduct(vectors, [sums])[0], factors)])[0];
  }
  return (column) => {
    const sums = groupSums(second, firstStep(firstStep(column).slice()));
    return addScaled(column, firstStep(spread(second, mix(sums))), -1);
  };
}

/** C′C for the period dummies: each unit takes (1 − (1 − θᵢ)²)/Tᵢ from every pair of its periods. */
function periodProducts(units: Grouping, periods: Grouping, theta: Float64Array): Columns {
  const products = zeros(periods.sizes.length, periods.sizes.length);
  periods.sizes.forEach((size, period) => (products[period][period] = size));
  for (let unit = 0, start = 0; unit < units.sizes.length; start += units.sizes[unit++]) {
    const own = periods.of.subarray(start, start + units.sizes[unit]);
    const share = (1 - (1 - theta[unit]) ** 2) / own.length;
    for (const t of own) for (const s of own) products[t][s] -= share;
  }
  return products;
}
