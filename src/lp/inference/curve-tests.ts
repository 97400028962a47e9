// Tests of a whole response, over several horizons at once.
import type { PanelIndex } from "../../data/panel";
import { addScaled, dot } from "../../numeric/columns";
import { symmetricEigen } from "../../numeric/dense";
import { chiSquareTail, twoSidedP } from "../../numeric/distributions";
import type { Influence } from "../../regression/fit";
import { type Curve, pointAt } from "../project";
import type { TracedPoint } from "../read-responses";
import { aligned, correlationsOf, covarianceOfInfluences, errorLoadings } from "./influences";
import { greatestNormals } from "./joint-bands";

export interface CurveTest {
  /** The horizons that have a standard error. */
  readonly used: readonly number[];
  readonly average: number;
  readonly se: number;
  /** The least of the horizons' degrees of freedom. */
  readonly df: number;
  readonly supT: number;
  readonly supTP: number;
  /** NaN if the horizons' scores are collinear. */
  readonly wald: number;
  readonly waldP: number;
}

const SINGULAR = 1e-10;

/**
 * The average response, and two tests that it is zero at all of `horizons`. Both tests impose the null on the residuals: the
 * textbook Wald test, b′V⁻¹b, rejects most true nulls in samples of the usual length.
 */
export function testCurve(
  index: PanelIndex,
  curve: Curve<TracedPoint>,
  horizons: readonly number[],
  draws: { reps: number; seed: number },
): CurveTest {
  const used = horizons.filter((horizon) => pointAt(curve, horizon).se > 0);
  const points = used.map((horizon) => pointAt(curve, horizon));
  const m = points.length;
  if (m === 0) return { used, average: NaN, se: NaN, df: NaN, supT: NaN, supTP: NaN, wald: NaN, waldP: NaN };

  const ofTheSum = errorLoadings(index, points).reduce((total, row) => addScaled(total, row, 1));
  const underNull = points.map(({ mean, influence, rowWeights }): Influence => {
    const { ids, columns } = aligned([influence!, rowWeights!.underNull]);
    return { ...influence, ids, psi: addScaled(columns[0], columns[1], mean) };
  });
  const supT = Math.max(
    ...points.map(({ mean }, j) => Math.abs(mean) / Math.sqrt(covarianceOfInfluences(index, [underNull[j]])[0][0])),
  );
  const reaching =
    m > 1 ? greatestNormals(correlationsOf(index, underNull), draws).filter((draw) => draw >= supT).length : 0;
  const wald = waldOf(
    index,
    underNull,
    points.map(({ mean }) => mean),
  );
  return {
    used,
    average: points.reduce((total, { mean }) => total + mean, 0) / m,
    se: Math.sqrt(dot(ofTheSum, ofTheSum)) / m,
    df: Math.min(...points.map(({ df }) => df)),
    supT,
    supTP: Math.max(reaching / draws.reps, twoSidedP(supT)),
    wald,
    waldP: chiSquareTail(wald, m),
  };
}

/** b′M(0)⁻¹b. An unpredictable shock leaves the scores uncorrelated over time, so M takes no lags. */
function waldOf(index: PanelIndex, underNull: readonly Influence[], estimates: readonly number[]): number {
  const unlagged = underNull.map((own) => ({ ...own, middle: own.middle && { ...own.middle, bandwidth: 0 } }));
  const middle = covarianceOfInfluences(index, unlagged);
  const errors = middle.map((column, j) => Math.sqrt(column[j]));
  if (!errors.every((error) => error > 0)) return NaN;
  const { values, vectors } = symmetricEigen(
    middle.map((column, j) => column.map((value, i) => value / (errors[i] * errors[j]))),
  );
  const ratios = Float64Array.from(estimates, (estimate, j) => estimate / errors[j]);
  return values[0] < SINGULAR
    ? NaN
    : vectors.reduce((total, vector, j) => total + dot(vector, ratios) ** 2 / values[j], 0);
}
