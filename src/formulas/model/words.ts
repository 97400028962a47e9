// A model's record in words.
import { modelOptions, se } from "../catalogue/panel-options";
import { EFFECT_LABELS } from "../catalogue/shared";
import type { EffectsRecord, ErrorsRecord, ModelRecord } from "./record";

const BIAS_CORRECTIONS = { analytic: "Analytic", jackknife: "Split-panel jackknife", forward: "Forward deviations" };

export function estimatorInWords({ estimator, quantiles = [] }: ModelRecord): string | undefined {
  if (estimator === "quantile") return `Quantile ${quantiles.join(", ")}`;
  return estimator && modelOptions.model.keywordLabels[estimator];
}

export function effectsInWords({ kind, absorbed = [] }: EffectsRecord): string {
  return [kind === "none" ? "None" : EFFECT_LABELS[kind], ...absorbed].join(", ");
}

/** The effects as terms of an equation, such as "unit effect". */
export function effectTerms({ kind, areRandom, absorbed = [] }: EffectsRecord): string[] {
  const sets = {
    none: [],
    unit: ["unit"],
    time: ["period"],
    twoways: ["unit", "period"],
    nested: ["group", "unit"],
    cce: ["unit", "common factor"],
  };
  return [...sets[kind], ...absorbed].map((set) => `${areRandom ? "random " : ""}${set} effect`);
}

/** The errors' name, such as "Clustered by region and period (HC1)". */
export function errorsInWords(errors: ErrorsRecord): string {
  const { kind, clusters = [], correction, bandwidth, isPrewhitened, isSmall } = errors;
  if (kind === "spread") return "From the spread of the units' estimates";
  const [first, second = "period"] = clusters;
  const name = first ? `Clustered by ${kind === "twoway" ? `${first} and ${second}` : first}` : se.keywordLabels[kind];
  const details = [
    correction === "windmeijer" ? "Windmeijer" : correction !== "HC0" && correction !== "stata" && correction,
    (correction === "stata" || isSmall) && "as Stata",
    bandwidth && Number.isFinite(bandwidth[0]) && `${rangeInWords(bandwidth)} lags`,
    isPrewhitened && "prewhitened",
  ].filter(Boolean);
  return details.length > 0 ? `${name} (${details.join(", ")})` : name;
}

export function biasCorrectionInWords({ corrections }: ModelRecord): string | undefined {
  const correction = corrections.find((own) => own !== "smoothing");
  return correction && BIAS_CORRECTIONS[correction];
}

/** 4, or "1 to 13". */
export function rangeInWords([least, most]: readonly [number, number]): string | number {
  return least < most ? `${least} to ${most}` : least;
}
