import { completeRows, gather } from "../data/panel";
import type { Term } from "../data/term";
import { addScaled } from "../numeric/columns";
import { gram } from "../numeric/products";
import { projectOut } from "../numeric/qr";
import { cholesky } from "../numeric/triangular";
import type { CovarianceSpec } from "../regression/covariance";
import type { ModelSpec } from "../regression/estimator";
import { type LinearSystem, linearSystem, roundingFloor } from "../regression/least-squares";
import { untransformed, within } from "../regression/transformations";
import type { LagCriterion, LagRule, SampleAndControls } from "./spec";

const NO_ERRORS: CovarianceSpec = { kind: "classical", bandwidth: () => 0 };

export interface LagCandidates {
  /** Each p's regressors include those of the p before. */
  readonly regressorsAt: (p: number) => readonly Term[];
  /** One left side, or a VAR's several. */
  readonly outcomes: readonly Float64Array[];
  /** Further columns that a row must have. */
  readonly required: readonly Float64Array[];
  readonly isVar: boolean;
}

/** Least squares with a constant, or in a panel with unit effects. */
export function ordinarySystem(
  { index, isPanel }: SampleAndControls,
  rows: Int32Array,
  regressors: readonly Term[],
): LinearSystem {
  const design = { index, rows, regressors };
  return linearSystem(design, isPanel ? within(design, "unit") : untransformed(design));
}

/** The same, as an estimator. */
export function ordinaryModel(
  { isPanel }: Pick<SampleAndControls, "isPanel">,
  covariance: CovarianceSpec = NO_ERRORS,
  weights?: Float64Array,
): ModelSpec {
  return isPanel
    ? { model: "within", effects: "unit", covariance, weights }
    : { model: "pooled", constant: true, covariance, weights };
}

/** The p with the least criterion, all compared on the rows usable with the most lags. Ties go to fewer. */
export function chooseLags(frame: SampleAndControls, rule: LagRule, candidates: LagCandidates): number {
  if (typeof rule === "number") return rule;
  const { regressorsAt, outcomes, required, isVar } = candidates;

  // With the terms in the order in which they join, one QR holds every candidate.
  const joined = new Map<string, Term>();
  regressorsAt(rule.most); // Refuses too many regressors before any work.
  const counts = Array.from({ length: rule.most }, (_, lag) => {
    const seen = new Map<string, number>();
    for (const term of regressorsAt(lag + 1)) {
      // A column of the data may share its name with our own trend.
      seen.set(term.name, (seen.get(term.name) ?? 0) + 1);
      joined.set(`${seen.get(term.name)} ${term.name}`, term);
    }
    return joined.size;
  });
  const regressors = [...joined.values()];
  const rows = completeRows([...outcomes, ...required, ...regressors.map((term) => term.values)], frame.sample);
  const { transformation, regressors: basis } = ordinarySystem(frame, rows, regressors);
  const constants = basis.names.length - regressors.length;
  const floors = outcomes.map((values) => roundingFloor(gather(values, rows)));
  const residuals = outcomes.map((values) => transformation.apply(gather(values, rows)));
  const coordinates = projectOut(residuals, basis.q);
  const products = gram(residuals);

  const n = rows.length;
  let best = { p: 1, score: Infinity };
  for (let p = rule.most, size = basis.kept.length; p >= 1; p--) {
    for (; size > 0 && basis.kept[size - 1] >= constants + counts[p - 1]; size--) {
      const left = Float64Array.from(coordinates, (column) => column[size - 1]);
      products.forEach((column, j) => addScaled(column, left, left[j]));
    }
    const k = size + transformation.absorbed;
    if (n - k < outcomes.length) continue;
    const factor = products.every((column, j) => column[j] > floors[j]) ? cholesky(products) : undefined;
    const logDeterminant = factor?.reduce((total, column, j) => total + Math.log(column[j] ** 2 / n), 0) ?? -Infinity;
    const score = n * logDeterminant + penalty(rule.criterion, isVar ? outcomes.length * k : k + 1, n);
    if (score <= best.score) best = { p, score };
  }
  return best.p;
}

function penalty(criterion: LagCriterion, parameters: number, n: number): number {
  if (criterion === "BIC") return parameters * Math.log(n);
  if (criterion === "AIC") return 2 * parameters;
  const spare = n - parameters - 1;
  return spare > 0 ? 2 * parameters + (2 * parameters * (parameters + 1)) / spare : Infinity;
}
