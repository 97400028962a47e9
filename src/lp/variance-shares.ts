// A shock's part in the variance of the forecast error (Gorodnichenko and Lee 2020).
import { completeRows, lagged } from "../data/panel";
import type { Term } from "../data/term";
import { type Note, note } from "../notes/note";
import { filled } from "../numeric/columns";
import { untransformed } from "../regression/effects/transformations";
import { estimatorFor, type ModelSpec, requiredColumns } from "../regression/estimator";
import { Underidentified } from "../regression/design";
import { linearSystem, solve } from "../regression/least-squares";
import { ordinaryModel } from "./fitting/ordinary";
import { outcomeAt } from "./fitting/outcome";
import { regressionsOf } from "./fitting/regressions";
import type { IdentifyingVar } from "./identification/recursive-shocks";
import { orthogonalShocks, varShares } from "./identification/var-responses";
import { horizonsUpTo } from "./project";
import type { ProjectionSpec, SampleAndControls } from "./spec";

export interface VarianceShare {
  readonly shock: string;
  readonly response: string;
  readonly horizon: number;
  readonly share: number;
  readonly adjusted: number;
  readonly observations: number;
  readonly inVar?: number;
  readonly note?: Note;
}

/** The residuals on all of a column's own complete rows, and missing elsewhere. Undefined if there are too few. */
function residualsOn(
  { index, sample }: SampleAndControls,
  model: ModelSpec,
  regressors: readonly Term[],
  values: Float64Array,
): Float64Array | undefined {
  const rows = completeRows([values, ...requiredColumns(model, { regressors })], sample);
  try {
    return onAllRows(rows, estimatorFor(model)({ index, rows, regressors })(values).fitted().residuals, values.length);
  } catch (error) {
    if (error instanceof Underidentified) return undefined;
    throw error;
  }
}

function onAllRows(rows: Int32Array, values: Float64Array, length: number): Float64Array {
  const column = filled(length, NaN);
  rows.forEach((row, i) => (column[row] = values[i]));
  return column;
}

const isZero = (residuals: Float64Array): boolean => residuals.every((value) => !value);

/** The R² of the forecast error f(t) on a constant and the shock's innovations z(t) … z(t+h). */
function shareOf(
  { index, sample }: SampleAndControls,
  horizon: number,
  [f, z]: readonly (Float64Array | undefined)[],
  weights?: Float64Array,
): Pick<VarianceShare, "share" | "adjusted" | "observations" | "note"> {
  const none = { share: NaN, adjusted: NaN };
  const tooFew = note("tooFewForShare");
  if (!f || !z) return { ...none, observations: 0, note: tooFew };
  const leads = horizonsUpTo(horizon).map((lead) => ({ name: String(lead), values: lagged(index, z, -lead) }));
  const rows = completeRows([f, ...leads.map(({ values }) => values)], sample);
  const n = rows.length;
  if (n <= horizon + 2) return { ...none, observations: n, note: tooFew };
  if (isZero(z)) return { ...none, observations: n, note: note("shockAbsorbed") };
  const [total, left] = [[], leads].map((regressors) => {
    const design = { index, rows, regressors };
    return solve(linearSystem(design, untransformed(design, true, weights)), f).ordinarySsr;
  });
  if (total === 0) return { ...none, observations: n, note: note("noForecastError") };
  return {
    share: 1 - left / total,
    adjusted: 1 - ((left / total) * (n - 1)) / (n - horizon - 2),
    observations: n,
  };
}

/** For an observed shock, from each horizon's own regressors and effects. By response, then horizon. */
export function observedShares(spec: ProjectionSpec, last: number): VarianceShare[] {
  const shares = Array.from(
    regressionsOf(spec, horizonsUpTo(last), () => true),
    ({ response, horizon, rightSide, model }) => {
      const [shock, ...others] = rightSide.regressors;
      const left = outcomeAt(spec.index, response.values, { outcome: spec.outcome, horizon, delay: 0 });
      const residuals = [left, shock.values].map((values) => residualsOn(spec, model, others, values));
      const weights = "weights" in model ? model.weights : undefined;
      return { shock: shock.name, response: response.name, horizon, ...shareOf(spec, horizon, residuals, weights) };
    },
  );
  return spec.responses.flatMap(({ name }) => shares.filter(({ response }) => response === name));
}

/** For recursive shocks, from the VAR's regressors, with that model's own shares. By shock, response, then horizon. */
export function recursiveShares(spec: ProjectionSpec, fitted: IdentifyingVar, last: number): VarianceShare[] {
  const names = fitted.variables.map(({ name }) => name);
  const inVar = varShares(fitted, last);
  const innovations = orthogonalShocks(fitted).innovations.map((own) =>
    onAllRows(fitted.rows, own, spec.sample.length),
  );
  const shares = spec.responses.flatMap(({ name: response, values }) =>
    horizonsUpTo(last).flatMap((horizon) => {
      const f = residualsOn(spec, ordinaryModel(spec), fitted.regressors, lagged(spec.index, values, -horizon));
      return spec.identification.shocks.map((shock) => {
        const [j, r] = [names.indexOf(shock), names.indexOf(response)];
        return {
          shock,
          response,
          horizon,
          inVar: inVar[j][horizon][r],
          ...shareOf(spec, horizon, [f, innovations[j]]),
        };
      });
    }),
  );
  return spec.identification.shocks.flatMap((name) => shares.filter(({ shock }) => shock === name));
}
