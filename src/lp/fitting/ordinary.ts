// The regression that a projection has unless it is told otherwise: least squares with a constant, or with unit effects.
import type { Term } from "../../data/term";
import type { CovarianceSpec } from "../../regression/covariance/sandwich";
import { untransformed, within } from "../../regression/effects/transformations";
import type { ModelSpec } from "../../regression/estimator";
import { type LinearSystem, linearSystem } from "../../regression/least-squares";
import type { SampleAndControls } from "../spec";

const NO_ERRORS: CovarianceSpec = { kind: "classical", bandwidth: () => 0 };

export function ordinarySystem(
  { index, isPanel }: SampleAndControls,
  rows: Int32Array,
  regressors: readonly Term[],
  earlier?: readonly LinearSystem[],
): LinearSystem {
  const design = { index, rows, regressors };
  return linearSystem(design, isPanel ? within(design, "unit") : untransformed(design), { earlier });
}

export function ordinaryModel(
  { isPanel }: Pick<SampleAndControls, "isPanel">,
  covariance: CovarianceSpec = NO_ERRORS,
  weights?: Float64Array,
): ModelSpec {
  return isPanel
    ? { model: "within", effects: "unit", covariance, weights }
    : { model: "pooled", constant: true, covariance, weights };
}
