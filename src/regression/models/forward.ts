import { subIndex } from "../../data/panel";
import type { CovarianceSpec } from "../covariance/sandwich";
import { lessOtherRows, onPlaces } from "../effects/forward";
import { factorize } from "../factorize";
import type { Estimator } from "../fit";
import { linearSystem, solve } from "../least-squares";
import { LinearFit } from "./linear-fit";

/**
 * A within estimator for short panels, after Hayakawa (2009). The outcome and the regressors lose the mean of their
 * unit's later rows. Each regressor is instrumented by itself less the mean of its earlier rows, which no later error
 * has touched. A unit's first and last rows drop out.
 */
export function forwardEstimator(covariance: CovarianceSpec): Estimator {
  return (asked) => {
    const design = { ...asked, endogenous: asked.regressors };
    const index = subIndex(design.index, design.rows);
    const { unit } = index;
    const inner = Int32Array.from(unit.keys()).filter(
      (row) => unit[row - 1] === unit[row] && unit[row + 1] === unit[row],
    );
    const [forward, backward] = ([1, -1] as const).map((step) =>
      onPlaces(design, inner, (column) => lessOtherRows(index, column, step)),
    );
    const system = linearSystem(design, forward, { given: factorize(design, backward, design.regressors) });
    return (y) => new LinearFit(system, solve(system, y), covariance);
  };
}
