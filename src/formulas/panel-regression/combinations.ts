import type { TermTexts } from "../../data/dataset";
import { note } from "../../notes/note";
import { readCombinations } from "../combine";
import { type Draft, withDataNotes } from "../tables";
import { type Combination, estimatesTable } from "./coefficients";
import type { Estimate, RegressionCall } from "./estimate";

export function combinationsTable(call: RegressionCall, estimate: Estimate, texts: TermTexts): Draft {
  const { dataset, fit, design } = estimate;
  const coefficients = { ...design, names: fit.names, values: fit.coefficients, noun: "the fit's terms" };
  const combinations = readCombinations(dataset, texts, coefficients).map(({ name, value, gradient }): Combination => {
    if (Number.isFinite(value) && gradient.every(Number.isFinite)) return { name, value, gradient };
    const dropped = fit.names.filter((_, j) => gradient[j] !== 0 && Number.isNaN(fit.coefficients[j]));
    const problem = dropped.length > 0 ? note("combinesDropped", { terms: dropped }) : note("combinationNotFinite");
    return { name, value: NaN, gradient: new Float64Array(gradient.length), problem };
  });
  return withDataNotes(estimatesTable(call, estimate, combinations), dataset);
}
