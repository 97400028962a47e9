// The part of a model's record that regressions and projections share.
import type { ModelSpec } from "../../regression/estimator";
import { isXtabond, usesBandwidth } from "../../regression/keywords";
import type { EffectsRecord, ErrorsRecord, ModelRecord } from "./record";

interface Choices {
  /** As the formula names it: in a single series, the estimator may compute one kind as another. */
  readonly se: Exclude<ErrorsRecord["kind"], "spread">;
  readonly weights?: readonly string[];
  readonly instruments?: readonly string[];
}

/** `bandwidth` is what the fits used, if their errors have one. */
export function describeEstimator(
  spec: ModelSpec,
  { se, weights, instruments }: Choices,
  bandwidth?: ErrorsRecord["bandwidth"],
): Pick<ModelRecord, "estimator" | "gmmStyle" | "effects" | "weights" | "instruments" | "errors"> {
  return {
    estimator: spec.model === "gmm" ? (spec.system ? "gmm-system" : "gmm-difference") : spec.model,
    gmmStyle: spec.model === "gmm" && (isXtabond(spec.style) || spec.style === "lpirfs") ? spec.style : undefined,
    effects: effectsOf(spec),
    weights: weights?.join(", "),
    instruments: instruments?.join(", "),
    errors: {
      kind: spec.model === "mean-group" ? "spread" : se,
      bandwidth: usesBandwidth(se) ? bandwidth : undefined,
      ...adjustmentsOf(spec),
    },
  };
}

function effectsOf(spec: ModelSpec): EffectsRecord {
  switch (spec.model) {
    case "within":
      return { kind: spec.hasCommonFactors ? "cce" : spec.effects, absorbed: spec.absorb?.map(({ name }) => name) };
    case "mean-group":
      return { kind: spec.hasCommonFactors ? "cce" : "unit" };
    case "random":
      return { kind: spec.effects, areRandom: true };
    case "hausman-taylor":
      return { kind: "unit", areRandom: true };
    case "gmm":
      return { kind: spec.periodDummies ? "twoways" : "unit" };
    case "quantile":
      return { kind: spec.unitEffects ? "unit" : "none" };
    case "pooled":
    case "fd":
    case "between":
      return { kind: "none" };
  }
}

function adjustmentsOf(spec: ModelSpec): Omit<ErrorsRecord, "kind" | "bandwidth"> {
  if (spec.model === "gmm")
    return { correction: spec.steps === 2 && !spec.classical ? "windmeijer" : undefined, isSmall: spec.small };
  if (spec.model === "mean-group") return {};
  if (spec.model === "quantile") return { correction: spec.correction };
  const { clusters, correction, prewhiten } = spec.covariance;
  return {
    clusters: clusters?.map(({ name }) => name),
    correction: correction === "clusters" ? undefined : correction,
    isPrewhitened: prewhiten,
  };
}
