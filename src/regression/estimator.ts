import type { PanelIndex } from "../data/panel";
import type { CovarianceSpec } from "./covariance/sandwich";
import type { Design } from "./design";
import {
  between,
  firstDifferences,
  type Transformation,
  untransformed,
  within,
  type WithinSpec,
} from "./effects/transformations";
import type { Estimator } from "./fit";
import { GmmFit } from "./gmm/fit";
import type { GmmSpec } from "./gmm/spec";
import { byPeriod, byUnit } from "./groups";
import type { Effects } from "./keywords";
import { linearSystem, solve } from "./least-squares";
import { fitCommonEffects, WithinFit } from "./models/effects-fits";
import { forwardEstimator } from "./models/forward";
import { fitHausmanTaylor } from "./models/hausman-taylor";
import { jackknifeEstimator } from "./models/jackknife";
import { LinearFit } from "./models/linear-fit";
import { MeanGroupFit } from "./models/mean-group";
import { fitRandomEffects } from "./models/random-effects";
import type { QuantileSpec } from "./quantile/errors";
import { quantileEstimator } from "./quantile/fit";

type LeastSquaresModel =
  | ({
      readonly model: "within";
      readonly bias?: "jackknife" | "forward";
      readonly hasCommonFactors?: boolean;
    } & WithinSpec)
  | ({ readonly model: "pooled"; readonly constant: boolean } & Pick<WithinSpec, "weights">)
  | { readonly model: "fd"; readonly constant: boolean }
  | { readonly model: "between"; readonly effects: "unit" | "time" }
  | { readonly model: "random"; readonly effects: Effects; readonly groups?: Int32Array }
  | { readonly model: "hausman-taylor" };

/** How an equation is estimated, whatever its variables. */
export type ModelSpec =
  | (LeastSquaresModel & { readonly covariance: CovarianceSpec })
  | { readonly model: "mean-group"; readonly hasCommonFactors: boolean }
  | ({ readonly model: "gmm" } & GmmSpec)
  | ({ readonly model: "quantile" } & QuantileSpec);

/**
 * The estimator of y = x′b + effects + u. The within, pooled, fd and between models are `linearSystem`'s least squares,
 * after a transformation that removes the effects, changes nothing, takes differences, or takes group means.
 */
export function estimatorFor(spec: ModelSpec): Estimator {
  switch (spec.model) {
    case "within":
      if (spec.bias === "jackknife") return jackknifeEstimator(spec, spec.covariance);
      if (spec.bias === "forward") return forwardEstimator(spec.covariance);
      if (spec.hasCommonFactors) return (design) => (y) => fitCommonEffects(design, y, spec.covariance);
      return (design) => {
        const system = linearSystem(design, within(design, spec.effects, spec));
        return (y) => new WithinFit(system, y, spec.covariance);
      };
    case "pooled":
      return leastSquares((design) => untransformed(design, spec.constant, spec.weights), spec.covariance);
    case "fd":
      return leastSquares((design) => firstDifferences(design, spec.constant), spec.covariance);
    case "between":
      return leastSquares((design) => between(design, spec.effects === "unit" ? byUnit : byPeriod), spec.covariance);
    case "random":
      return (design) => (y) => fitRandomEffects(design, y, spec);
    case "hausman-taylor":
      return (design) => (y) => fitHausmanTaylor(design, y, spec.covariance);
    case "mean-group":
      return (design) => (y) => new MeanGroupFit(design, y, spec.hasCommonFactors);
    case "gmm":
      return (design) => (y) => new GmmFit(design, y, spec);
    case "quantile":
      return quantileEstimator(spec);
  }
}

/** The columns that a row must have to be usable, besides its left side. GMM has its own rules for instruments. */
export function requiredColumns(spec: ModelSpec, design: Pick<Design, "regressors" | "instruments">): Float64Array[] {
  const instruments = spec.model === "gmm" ? [] : (design.instruments ?? []);
  const columns = [...design.regressors, ...instruments].map((term) => term.values);
  const categories = [
    ...(("covariance" in spec && spec.covariance.clusters) || []),
    ...((spec.model === "within" && spec.absorb) || []),
    ...(spec.model === "random" && spec.groups ? [{ codes: spec.groups }] : []),
  ];
  columns.push(...categories.map(({ codes }) => Float64Array.from(codes, (code) => (code < 0 ? NaN : code))));
  if ("weights" in spec && spec.weights) columns.push(spec.weights.map((weight) => (weight > 0 ? weight : NaN)));
  return columns;
}

/** The default L in panels: the fourth root of the longest unit's rows. */
export function panelBandwidth(usable: PanelIndex): number {
  return Math.floor(Math.sqrt(Math.sqrt(byUnit(usable).sizes.reduce((most, size) => Math.max(most, size), 0))));
}

function leastSquares(transform: (design: Design) => Transformation, covariance: CovarianceSpec): Estimator {
  return (design, earlier) => {
    const system = linearSystem(design, transform(design), { earlier });
    return (y) => new LinearFit(system, solve(system, y), covariance);
  };
}
