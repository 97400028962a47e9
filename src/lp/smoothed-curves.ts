import { allNotes, note } from "../notes/note";
import { addScaled, type Columns, identity, norm, rescale, transpose } from "../numeric/columns";
import { gram, product } from "../numeric/products";
import { errorLoadings } from "./inference/influences";
import { type Curve, type Projection, traceCurves } from "./project";
import { DIFFERENCE, type Point, type TracedPoint } from "./read-responses";
import { crossValidatedPenalty, smootherOf } from "./smoother";
import type { ProjectionSpec } from "./spec";

export interface Smoothing {
  readonly penalty: number | "cv";
  readonly order: number;
}

/** One curve's smoothing: `rows[i]` weighs the estimates at `horizons` to give that at `horizons[i]`. */
interface CurveSmoother {
  readonly curve: Curve<TracedPoint>;
  readonly horizons: readonly number[];
  readonly points: readonly TracedPoint[];
  readonly rows: Columns;
  /** NaN for a curve that is too short to smooth. */
  readonly penalty: number;
}

/**
 * Smooth local projections (Barnichon and Brownlees 2019). Each state's estimates b become the spline Bβ that minimises
 *
 *   Σₕ dₕ(bₕ − (Bβ)ₕ)² + λ‖Δβ‖²
 *
 * where dₕ is a horizon's precision, and Δ takes differences of degree `order` + 1. The difference between the states
 * is that of their smoothed curves.
 */
export function projectSmoothly(
  spec: ProjectionSpec,
  horizon: number,
  joint: boolean,
  smoothing: Smoothing,
): Projection {
  const { curves, tally } = traceCurves(spec, horizon, { withInfluences: true, withRowWeights: true });
  const own = new Map(
    curves.filter(({ state }) => state !== DIFFERENCE).map((curve) => [curve, smootherFor(curve, horizon, smoothing)]),
  );
  const smoothed = curves.map((curve, place) => {
    const parts = own.has(curve) ? [own.get(curve)!] : curves.slice(place - 2, place).map((state) => own.get(state)!);
    return combined(spec, curve, parts, parts.length > 1 ? spec.state!.signs : [1], joint);
  });
  return { curves: smoothed, tally };
}

function smootherFor(curve: Curve<TracedPoint>, horizon: number, { penalty: asked, order }: Smoothing): CurveSmoother {
  const horizons = [...curve.points.keys()].filter((h) => curve.points[h].se > 0);
  const points = horizons.map((h) => curve.points[h]);
  const estimates = Float64Array.from(points, ({ mean }) => mean);
  const data = { horizon, horizons, order, estimates, weights: points.map(({ rowWeights }) => rowWeights!) };
  const penalty = horizons.length <= order + 1 ? NaN : asked === "cv" ? crossValidatedPenalty(data) : asked;
  const smoother = Number.isNaN(penalty) ? undefined : smootherOf(data, penalty);
  return {
    curve,
    horizons,
    points,
    rows: smoother ? transpose(smoother) : identity(horizons.length),
    penalty: smoother ? penalty : NaN,
  };
}

/** The signed sum of smoothed curves. With V = LL′ over all their estimates, its covariance is (SL)(SL)′. */
function combined(
  spec: ProjectionSpec,
  curve: Curve<TracedPoint>,
  parts: readonly CurveSmoother[],
  signs: readonly number[],
  joint: boolean,
): Curve {
  const loadings = errorLoadings(
    spec.index,
    parts.flatMap(({ points }) => points),
  );
  const isSmoothed = parts.some(({ penalty }) => penalty > 0);
  const used: Float64Array[] = [];
  const points = curve.points.map(({ mean, se, df, observations, notes }, h): Point => {
    const remark = h === 0 && note(isSmoothed ? "smoothedBands" : "notSmoothed");
    const kept = {
      mean,
      se,
      df,
      observations,
      notes: allNotes(notes, remark),
      unsmoothed: mean,
      penalty: parts[0].penalty,
    };
    if (!(se > 0)) return kept;
    const loading = new Float64Array(loadings.length);
    let [estimate, first] = [0, 0];
    parts.forEach((part, p) => {
      const row = part.rows[part.horizons.indexOf(h)];
      const own = loadings.slice(first, (first += part.points.length));
      estimate +=
        signs[p] *
        (row ? part.points.reduce((total, point, j) => total + row[j] * point.mean, 0) : part.curve.points[h].mean);
      if (row) addScaled(loading, product(own, [row])[0], signs[p]);
    });
    const error = norm(loading);
    if (error > 0) used.push(rescale(loading, 1 / error));
    return isSmoothed ? { ...kept, mean: estimate, se: error || NaN } : kept;
  });
  const { shock, response, state, warnings } = curve;
  return {
    shock,
    response,
    state,
    warnings,
    points,
    placebos: curve.placebos.map(({ mean, se, df, observations, notes }) => ({
      mean,
      se,
      df,
      observations,
      notes,
      unsmoothed: mean,
      penalty: NaN,
    })),
    correlations: joint ? (used.length > 0 ? gram(used) : []) : undefined,
  };
}
