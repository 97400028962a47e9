import { asLag, isSameTerm, type Term } from "../data/term";
import { allNotes, type Note, note, type Notes } from "../notes/note";
import { type Columns, dot } from "../numeric/columns";
import { hasOwnDf, type Regression, regressionsOf, type SampleSize, sizeOfSample } from "./fitting/regressions";
import { emptyTally, tallied, type Tally } from "./fitting/tally";
import { controlAutocorrelations, withoutBias } from "./inference/analytic-bias";
import type { BandKind } from "./inference/bands";
import {
  coverageWarnings,
  isTooShortForEffects,
  severalWeakNote,
  withCoverageNotes,
  withPlaceboNotes,
} from "./inference/coverage-notes";
import { aligned, checkInfluencesFit, correlationsOf } from "./inference/influences";
import { DIFFERENCE, type Extras, type Point, readResponses, type TracedPoint } from "./read-responses";
import type { CurveName, ProjectionSpec } from "./spec";

export interface Curve<P extends Point = Point> extends CurveName {
  /** By horizon, from 0. */
  readonly points: readonly P[];
  /** The horizons before 0, in order. No correction, joint band or smoothing takes them in. */
  readonly placebos: readonly P[];
  /** Why its bands may fall short. The points' notes hold these too. */
  readonly warnings: Notes;
  /** Between the horizons that have a standard error, for joint bands. */
  readonly correlations?: Columns;
}

export function pointAt<P extends Point>(
  { points, placebos }: Pick<Curve<P>, "points" | "placebos">,
  horizon: number,
): P {
  return horizon < 0 ? placebos[placebos.length + horizon] : points[horizon];
}

export interface Projection<P extends Point = Point> {
  /** By shock, response, state, then quantile. */
  readonly curves: readonly Curve<P>[];
  readonly tally: Tally;
}

/**
 * Local projections (Jordà 2005): for each horizon h from 0 to `horizon`, a regression of its own,
 *
 *   y(t+h) = αₕ + θₕ s(t) + γₕ′w(t) + u(t+h)
 *
 * whose θₕ is the response to the shock s. w holds the lags and the controls. The spec's `identification` gives s, its
 * `outcome` may make the left side a change or a sum, and its model gives the effects α and the errors. Of the
 * estimates' influences, only what the bands need is kept.
 */
export function project(
  spec: ProjectionSpec,
  { horizon, joint, bands }: { horizon: number; joint?: boolean; bands?: BandKind },
): Projection {
  const withInfluences = joint || bands === "anderson-rubin";
  const { curves, tally } = traceCurves(spec, horizon, { withInfluences, withSummedSe: bands === "lpirfs" });
  const reduced = curves.map(({ points, placebos, ...curve }): Curve => {
    const influences = points.flatMap(({ influence }) => influence ?? []);
    const doubtOf = (point: TracedPoint): Note | false | undefined =>
      bands === "anderson-rubin" && point.phi && severalWeakNote(spec, point);
    const untraced = (traced: TracedPoint): Point => {
      const { influence, phi, ...point } = traced;
      if (!influence || !phi) return point;
      const [psis, phis] = aligned([influence, phi]).columns;
      const firstStage = { variance: dot(phis, phis), covariance: dot(psis, phis) };
      return { ...point, firstStage, notes: allNotes(point.notes, doubtOf(traced)) };
    };
    return {
      ...curve,
      warnings: allNotes(curve.warnings, ...points.map(doubtOf)),
      points: points.map(untraced),
      placebos: placebos.map(untraced),
      correlations: joint ? correlationsOf(spec.index, influences) : undefined,
    };
  });
  return { curves: reduced, tally };
}

/** The curves, with each point's final influences if `extras` asks for them: after any correction for bias. */
export function traceCurves(spec: ProjectionSpec, horizon: number, extras: Extras): Projection<TracedPoint> {
  const curves = emptyCurves(spec);
  const keyOf = ({ shock, response, state, quantile }: CurveName): string =>
    JSON.stringify([shock, response, state, quantile]);
  const byKey = new Map(curves.map((curve) => [keyOf(curve), curve]));
  const needs = { ...extras, withInfluences: extras.withInfluences || spec.correctsBias };
  const startOf = startFinder(spec, horizon);
  let tally = emptyTally;

  for (const regression of regressionsOf(
    spec,
    horizonsUpTo(horizon, spec.placebo),
    (equation) => equation.readings.length > 0,
  )) {
    const { model, response } = regression;
    const quantile = model.model === "quantile" ? model.tau : undefined;
    const repeat = repeatedLevelNote(spec, regression);
    const size = sizeOfSample(spec.index, regression.rows);
    const isFirst = regression.horizon === spec.identification.delay;
    for (const { shock, state, ...point } of readResponses(spec, regression, needs)) {
      const curve = byKey.get(keyOf({ shock, response: response.name, state, quantile }))!;
      if (point.influence) checkInfluencesFit(point.influence, curves.length * (horizon + 1));
      if (regression.horizon < 0) {
        curve.placebos.push(withPlaceboNotes(spec, regression, point));
        continue;
      }
      curve.points.push({ ...point, notes: allNotes(point.notes, repeat) });
      curve.sizes[regression.horizon] = size;
      if (isFirst) curve.start ??= startOf(regression, shock);
    }
    if (regression.horizon >= 0) tally = tallied(spec, tally, regression);
  }
  const finished = curves.map(({ points, sizes, start, ...name }) => {
    const corrected = start?.autocorrelations ? withoutBias(points, sizes, start.autocorrelations) : points;
    const warnings = coverageWarnings(spec, horizon, sizes[horizon], start?.isShort ?? false);
    return { ...name, warnings, points: withCoverageNotes(corrected, warnings, hasOwnDf(spec)) };
  });
  return { curves: finished, tally };
}

/** A curve while its regressions come in. */
interface GrowingCurve extends CurveName {
  readonly points: TracedPoint[];
  readonly placebos: TracedPoint[];
  /** By horizon, where it has a regression. */
  readonly sizes: SampleSize[];
  start?: CurveStart;
}

/** What a curve takes from its first regression. */
interface CurveStart {
  readonly autocorrelations?: Float64Array;
  readonly isShort: boolean;
}

/** A curve's start depends only on the shock and the right side, so the responses that share a system share it too. */
function startFinder(spec: ProjectionSpec, horizon: number): (regression: Regression, shock: string) => CurveStart {
  const known = new WeakMap<object, Map<string, CurveStart>>();
  return (regression, shock) => {
    const owner = regression.fit?.system ?? regression;
    const byShock = known.get(owner) ?? new Map<string, CurveStart>();
    const reading = regression.equation.readings.find((own) => own.shock === shock)!;
    const start = byShock.get(shock) ?? {
      autocorrelations: spec.correctsBias ? controlAutocorrelations(spec, regression, reading, horizon) : undefined,
      isShort: isTooShortForEffects(spec.index, regression, reading.source),
    };
    known.set(owner, byShock.set(shock, start));
    return start;
  };
}

export function horizonsUpTo(last: number, placebo: number = 0): number[] {
  return Array.from({ length: placebo + last + 1 }, (_, place) => place - placebo);
}

/** Each curve, holding only the impact that its identification already knows. */
function emptyCurves({ identification, responses, state, modelsAt }: ProjectionSpec): GrowingCurve[] {
  const states = state ? [...state.labels, DIFFERENCE] : [undefined];
  const quantiles = modelsAt(0).map((model) => (model.model === "quantile" ? model.tau : undefined));
  const start = (shock: string, response: Term, label?: string): Point[] => {
    const impact = identification.impact?.(shock, response);
    return impact ? [{ ...impact, mean: label === DIFFERENCE ? 0 : impact.mean, se: 0, df: NaN, summedSe: 0 }] : [];
  };
  return identification.shocks.flatMap((shock) =>
    responses.flatMap((response) =>
      states.flatMap((label) =>
        quantiles.map((quantile) => {
          return {
            shock,
            response: response.name,
            state: label,
            quantile,
            points: start(shock, response, label),
            placebos: [],
            sizes: [],
          };
        }),
      ),
    ),
  );
}

function repeatedLevelNote(
  { outcome, identification }: ProjectionSpec,
  { response, rightSide, model }: Regression,
): Note | undefined {
  // That style takes its instruments from the left side, so they differ between the two outcomes.
  if (model.model === "gmm" && model.style === "lpirfs") return undefined;
  const subtracted = asLag(response, identification.delay + 1);
  const isRegressor = [...rightSide.terms, ...rightSide.shockLags].some((term) => isSameTerm(term, subtracted));
  return outcome === "change" && isRegressor ? note("changeRepeatsLevel", { term: subtracted.name }) : undefined;
}
