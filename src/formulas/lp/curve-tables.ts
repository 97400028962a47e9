import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { ARROW, percentileName } from "../../base/wording";
import { type BandKind, type BandLimits, levelOfJointBand, limitsOf } from "../../lp/inference/bands";
import { jointCriticalValue } from "../../lp/inference/joint-bands";
import type { Curve } from "../../lp/project";
import type { Point } from "../../lp/read-responses";
import type { CurveName } from "../../lp/spec";
import { allNotes, note } from "../../notes/note";
import { twoSidedP } from "../../numeric/distributions";
import { projectionTables } from "../catalogue/lp-tables";
import type { TableDeclaration } from "../declaration";
import type { DraftResult } from "../result";
import { type Cells, type Draft, tableOf } from "../tables";

export interface BandedPoint extends Omit<Point, "df"> {
  readonly df?: number;
  readonly lower: number;
  readonly upper: number;
  readonly joint?: BandLimits;
  readonly inner?: BandLimits;
  /** The VAR's own response. */
  readonly inVar?: number;
}

export interface BandedCurve extends CurveName {
  readonly points: readonly BandedPoint[];
  /** The first point's horizon, if it isn't 0. */
  readonly first?: number;
}

const SMALLER = 'Narrow it with "responses" or "shocks", or use fewer horizons.';

export interface BandSettings {
  readonly level: number;
  readonly innerlevel?: number;
  readonly kind?: BandKind;
}

export function withBands(curve: Curve, options: BandSettings, draws?: { reps: number; seed: number }): BandedCurve {
  const { correlations } = curve;
  const jointLevel =
    correlations && draws && levelOfJointBand(jointCriticalValue(correlations, { ...options, ...draws }));
  const outsideJoint = jointLevel === undefined ? undefined : ([NaN, NaN] as const);
  const points = [
    ...curve.placebos.map((point) => ({ ...pointWithBands(point, options), joint: outsideJoint })),
    ...curve.points.map((point) => pointWithBands(point, options, jointLevel)),
  ];
  return { ...curve, points, first: -curve.placebos.length };
}

export function pointWithBands(
  point: Point,
  { level, innerlevel, kind }: BandSettings,
  jointLevel?: number,
): BandedPoint {
  checkInnerLevel(innerlevel, level);
  const own = limitsOf(point, level, kind);
  const [joint, inner] = [jointLevel, innerlevel].map((other) =>
    other === undefined ? other : limitsOf(point, other, kind),
  );
  const unbounded = own[1] === Infinity ? "band" : joint?.[1] === Infinity && "joint band";
  const weak = unbounded && note("unboundedBand", { band: unbounded });
  const [lower, upper] = finite(own);
  const notes = allNotes(point.notes, lower > upper && note("crossedBands"), weak);
  return { ...point, lower, upper, joint: joint && finite(joint), inner: inner && finite(inner), notes };
}

export function checkInnerLevel(innerlevel: number | undefined, level: number): void {
  if (innerlevel === undefined || innerlevel < level) return;
  throw new InputError(
    `"innerlevel" is ${innerlevel}, which isn't below "level" ${level}. Lower it, or swap the two.`,
    "innerlevel",
  );
}

/** The limits of whichever bands a point has. */
export function bandCells({ lower, upper, joint, inner }: BandedPoint): Record<string, number | undefined> {
  return {
    LB: lower,
    UB: upper,
    "Joint LB": joint?.[0],
    "Joint UB": joint?.[1],
    "Inner LB": inner?.[0],
    "Inner UB": inner?.[1],
  };
}

/** A cell can't hold an infinity. */
function finite(limits: BandLimits): BandLimits {
  return limits.every(Number.isFinite) ? limits : [NaN, NaN];
}

/** Refuses a table of responses that couldn't be shown, before any is estimated. */
export function checkCurvesFit(show: string, curves: number, horizon: number): void {
  if (show === "wide") checkFitsOnSheet(horizon + 2, 1 + 3 * curves, SMALLER);
  else checkFitsOnSheet(1 + curves * (horizon + 1), projectionTables.irf.columns.length, SMALLER);
}

export function irfTable(curves: readonly BandedCurve[], showsDf: boolean = false): Draft {
  return longTable(projectionTables.irf, curves, ({ mean, df, unsmoothed, penalty, inVar }) => ({
    Mean: mean,
    df: showsDf ? df : undefined,
    Unsmoothed: unsmoothed,
    Penalty: penalty,
    VAR: inVar,
  }));
}

export function differenceTable(curves: readonly BandedCurve[], showsDf: boolean): Draft {
  return longTable(projectionTables.difference, curves, ({ mean, se, df }) => {
    const z = se > 0 ? mean / se : NaN;
    return { Difference: mean, z, p: twoSidedP(z, df), df: showsDf ? df : undefined };
  });
}

export function wideTable(curves: readonly BandedCurve[]): DraftResult {
  const beside = (point: BandedPoint): [string, number][] =>
    Object.entries({ ...bandCells(point), Unsmoothed: point.unsmoothed, VAR: point.inVar }).filter(
      (entry): entry is [string, number] => entry[1] !== undefined,
    );
  const header = curves.flatMap((curve) => {
    const name = curveName(curve);
    return [name, ...beside(curve.points[0]).map(([column]) => `${name} ${column}`)];
  });
  const rows = curves[0].points.map((_, place) => [
    (curves[0].first ?? 0) + place,
    ...curves.flatMap(({ points }) => [points[place].mean, ...beside(points[place]).map(([, value]) => value)]),
  ]);
  const names = curves.map(({ shock, response, state, quantile }) => ({ shock, response, state, quantile }));
  return { table: [["Horizon", ...header], ...rows], curves: names };
}

/** A curve's header, such as "rate → gdp (high, P90)". */
export function curveName({ shock, response, state, quantile }: CurveName): string {
  const details = [state, quantile && percentileName(quantile)].filter(Boolean).join(", ");
  return `${shock}${ARROW}${response}${details && ` (${details})`}`;
}

/** A row for each curve and horizon. */
function longTable(
  table: TableDeclaration,
  curves: readonly BandedCurve[],
  estimateOf: (point: BandedPoint) => Cells,
): Draft {
  const rows = curves.flatMap((curve) =>
    curve.points.map((point, place): Cells => ({
      Shock: curve.shock,
      Response: curve.response,
      State: curve.state,
      Quantile: curve.quantile,
      Horizon: (curve.first ?? 0) + place,
      SE: point.se,
      N: point.observations,
      Note: point.notes,
      ...estimateOf(point),
      ...bandCells(point),
    })),
  );
  return tableOf(table, rows);
}
