import type { Cell } from "../../base/cells";
import type { ModelRecord } from "../model/record";
import { biasCorrectionInWords, effectsInWords, errorsInWords, estimatorInWords } from "../model/words";
import { decimalsFor, fixed, type PaperStyle, starsLegend } from "./numbers";

/** The record's counts and statistics that a paper reports, where a model has them. */
const COUNTS = ["Observations", "Fewest observations", "Units", "Clusters"];
const FIGURES = ["R2", "Pseudo R2", "AIC", "BIC", "First-stage F"];
const TESTS = ["Sargan-Hansen p", "Sargan p", "AR(1) p", "AR(2) p"];

type FootRow = [string, Cell | undefined];

/**
 * The rows under the estimates: the sample, the fit, the model and its errors. One that doesn't apply is left out.
 * `namesEstimator` is for a function that offers several.
 */
export function footOf(model: ModelRecord, namesEstimator: boolean, style: PaperStyle): [string, Cell][] {
  const { counts, statistics, estimator } = model;
  const figure = (name: string): string => (name in statistics ? fixed(statistics[name], style.digits) : "");
  // PSTR's models, which name no estimator, are compared by their SSR.
  const showsSsr = "SSR" in statistics && !estimator;
  const rows: FootRow[] = [
    ...COUNTS.map((name): FootRow => [name, counts[name]]),
    ...FIGURES.map((name): FootRow => [name === "R2" && estimator === "within" ? "Within R2" : name, figure(name)]),
    ["SSR", showsSsr ? fixed(statistics.SSR, decimalsFor(statistics.SSR, style.digits)) : ""],
    ["Model", namesEstimator ? estimatorInWords(model) : ""],
    ["GMM style", model.gmmStyle],
    ["Effects", counts.Units === undefined ? "" : effectsInWords(model.effects)],
    ["Weights", model.weights],
    ["Instrumented by", model.instruments],
    ["Bias correction", biasCorrectionInWords(model)],
    ["Standard errors", model.bands === "bootstrap" ? "" : errorsInWords(model.errors)],
    ["Instruments", statistics.Instruments],
    ...TESTS.map((name): FootRow => [name, figure(name)]),
    ["Stars", starsLegend(style)],
  ];
  return rows.filter((row): row is [string, Cell] => row[1] !== undefined && row[1] !== "");
}
