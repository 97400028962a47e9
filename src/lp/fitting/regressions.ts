import type { PanelIndex } from "../../data/panel";
import type { Term } from "../../data/term";
import type { CovarianceSpec } from "../../regression/covariance/sandwich";
import type { ModelSpec } from "../../regression/estimator";
import { isClusterCorrection } from "../../regression/keywords";
import type { Equation, ProjectionSpec } from "../spec";
import { type Fitted, Fitter } from "./fitter";
import { outcomeAt } from "./outcome";

/** One response at one horizon, by one equation and one estimator. */
export interface Regression extends Fitted {
  readonly response: Term;
  readonly horizon: number;
  readonly lags: number;
  readonly equation: Equation;
}

/**
 * The one loop behind every local projection. Regressions come one at a time, horizon by horizon, so that a panel
 * has only one horizon's factorisations in memory, and a series two.
 */
export function* regressionsOf(
  spec: ProjectionSpec,
  horizons: readonly number[],
  isWanted: (equation: Equation) => boolean,
): Generator<Regression> {
  const { index, identification, outcome } = spec;
  const { delay } = identification;
  const fitter = new Fitter(spec);
  for (const horizon of horizons.filter((h) => h >= delay || h < 0)) {
    fitter.moveTo(horizon);
    // A placebo has the right side of horizon 0, down to the lags that a criterion chooses.
    const asOf = Math.max(horizon, 0);
    for (const response of spec.responses) {
      const leftSideAt = (h: number): Float64Array => outcomeAt(index, response.values, { outcome, horizon: h, delay });
      const y = leftSideAt(horizon);
      const known: Equation[][] = [];
      const equationsAt = (p: number): Equation[] => (known[p] ??= identification.equations(response, asOf, p));
      for (const [e, sketch] of equationsAt(1).entries()) {
        if (!isWanted(sketch)) continue;
        const lags = fitter.lagsFor(horizon < 0 ? leftSideAt(0) : y, (p) => equationsAt(p)[e]);
        const equation = equationsAt(lags)[e];
        for (const fitted of fitter.fits(equation, response, y)) yield { response, horizon, lags, equation, ...fitted };
      }
    }
  }
}

export interface SampleSize {
  readonly rows: number;
  readonly units: number;
}

export function sizeOfSample({ unit }: PanelIndex, rows: Int32Array): SampleSize {
  let units = 0;
  for (let i = 0; i < rows.length; i++) if (i === 0 || unit[rows[i]] !== unit[rows[i - 1]]) units++;
  return { rows: rows.length, units };
}

export function correctionOf(model: ModelSpec): CovarianceSpec["correction"] {
  return model.model === "quantile"
    ? model.correction
    : "covariance" in model
      ? model.covariance.correction
      : undefined;
}

/** Whether the tables give each estimate's degrees of freedom: under CR2 and CR3, and for forward deviations. */
export function hasOwnDf({ modelsAt }: ProjectionSpec): boolean {
  const correction = correctionOf(modelsAt(0)[0]);
  return correction === "clusters" || isClusterCorrection(correction);
}

/** The weakest first stage's F; NaN without instruments. */
export function firstStageF(spec: ProjectionSpec, { fit }: Regression): number {
  const stateOf = (name: string): string => name.split(":")[0];
  const isOwn = (instrument: string, term: string): boolean => stateOf(instrument) === stateOf(term);
  return fit?.firstStageF?.(spec.state && spec.ownStateInstruments ? isOwn : undefined) ?? NaN;
}
