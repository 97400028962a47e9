import { joinNotes } from "../base/wording";
import { subIndex } from "../data/panel";
import type { Term } from "../data/term";
import type { Columns } from "../numeric/columns";
import { byUnit } from "../regression/groups";
import { LinearFit } from "../regression/linear-fit";
import { Influences } from "./joint-bands";
import { DIFFERENCE, type Point, readResponses } from "./read-responses";
import { type Regression, regressionsOf } from "./regressions";
import type { ProjectionSpec } from "./spec";

export interface Curve {
  readonly shock: string;
  readonly response: string;
  /** A state's label, or `DIFFERENCE`. */
  readonly state?: string;
  readonly quantile?: number;
  /** By horizon, from 0. */
  readonly points: Point[];
  /** Between the horizons that have a standard error, for joint bands. */
  correlations?: Columns;
}

/** What the regressions had in common, or the range over which they differed. */
export interface Tally {
  /** The most that any regression used. */
  readonly units: number;
  readonly rows: number;
  readonly observations: readonly [number, number];
  readonly lags: readonly [number, number];
  readonly bandwidths: readonly [number, number];
}

export interface Projection {
  /** By shock, response, state, then quantile. */
  readonly curves: readonly Curve[];
  readonly tally: Tally;
}

/** Estimates every response from horizon 0 to `horizon`. */
export function project(
  spec: ProjectionSpec,
  { horizon, joint, withSummedSe }: { horizon: number; joint: boolean; withSummedSe: boolean },
): Projection {
  const curves = emptyCurves(spec);
  const keyOf = ({ shock, response, state, quantile }: Omit<Curve, "points">): string =>
    JSON.stringify([shock, response, state, quantile]);
  const byKey = new Map(curves.map((curve) => [keyOf(curve), curve]));
  const influences = joint ? new Influences<Curve>(spec.index, curves.length * (horizon + 1)) : undefined;
  let tally = emptyTally;

  for (const regression of regressionsOf(spec, horizonsUpTo(horizon), (equation) => equation.readings.length > 0)) {
    const { fit, model, response } = regression;
    const quantile = model.model === "quantile" ? model.tau : undefined;
    const repeat = repeatedLevelNote(spec, regression);
    for (const { shock, state, contrast, ...point } of readResponses(spec, regression, withSummedSe)) {
      const curve = byKey.get(keyOf({ shock, response: response.name, state, quantile }))!;
      curve.points.push({ ...point, note: joinNotes(point.note, repeat) });
      if (contrast && point.se > 0 && fit instanceof LinearFit) influences?.add(curve, fit, contrast);
    }
    tally = tallied(spec, tally, regression);
  }
  if (influences) for (const curve of curves) curve.correlations = influences.correlations(curve);
  return { curves, tally };
}

export function horizonsUpTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, horizon) => horizon);
}

/** Each curve, holding only the impact that its identification already knows. */
function emptyCurves({ identification, responses, state, modelsAt }: ProjectionSpec): Curve[] {
  const states = state ? [...state.labels, DIFFERENCE] : [undefined];
  const quantiles = modelsAt(0).map((model) => (model.model === "quantile" ? model.tau : undefined));
  const start = (shock: string, response: Term, label?: string): Point[] => {
    const impact = identification.impact?.(shock, response);
    return impact ? [{ ...impact, mean: label === DIFFERENCE ? 0 : impact.mean, se: 0, summedSe: 0 }] : [];
  };
  return identification.shocks.flatMap((shock) =>
    responses.flatMap((response) =>
      states.flatMap((label) =>
        quantiles.map((quantile) => {
          return { shock, response: response.name, state: label, quantile, points: start(shock, response, label) };
        }),
      ),
    ),
  );
}

function repeatedLevelNote(
  { outcome, identification }: ProjectionSpec,
  { response, rightSide, model }: Regression,
): string {
  // That style takes its instruments from the left side, so they differ between the two outcomes.
  if (model.model === "gmm" && model.style === "lpirfs") return "";
  const subtracted = `lag(${response.name},${identification.delay + 1})`;
  const isRegressor = [...rightSide.switching, ...rightSide.regressors.map((term) => term.name)].includes(subtracted);
  return outcome === "change" && isRegressor
    ? `${subtracted} is a regressor, so change gives the same response as level.`
    : "";
}

const NO_RANGE = [Infinity, -Infinity] as const;
const emptyTally: Tally = { units: 0, rows: 0, observations: NO_RANGE, lags: NO_RANGE, bandwidths: NO_RANGE };

function tallied(spec: ProjectionSpec, tally: Tally, { fit, rows, horizon, observations, lags }: Regression): Tally {
  const widen = ([least, most]: readonly [number, number], value: number): [number, number] => [
    Math.min(least, value),
    Math.max(most, value),
  ];
  const isFirst = horizon === spec.identification.delay;
  return {
    units: isFirst ? Math.max(tally.units, byUnit(subIndex(spec.index, rows)).sizes.length) : tally.units,
    rows: Math.max(tally.rows, rows.length),
    observations: widen(tally.observations, observations),
    lags: widen(tally.lags, lags),
    bandwidths: fit instanceof LinearFit ? widen(tally.bandwidths, fit.sandwich.parts.bandwidth) : tally.bandwidths,
  };
}
