import type { Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import { joinNotes, percentileName } from "../../base/wording";
import { jointCriticalValue } from "../../lp/joint-bands";
import { type BandKind, type BandLimits, levelOfJointBand, limitsOf } from "../../lp/limits";
import type { Curve } from "../../lp/project";
import type { Point } from "../../lp/read-responses";
import { twoSidedP } from "../../numeric/distributions";
import { projectionTables } from "../catalogue/lp-tables";
import type { TableDeclaration } from "../declaration";
import { type Cells, tableOf } from "../tables";

export interface BandedPoint extends Omit<Point, "df"> {
  readonly df?: number;
  readonly lower: number;
  readonly upper: number;
  readonly joint?: BandLimits;
}

export interface BandedCurve extends Omit<Curve, "points" | "warnings"> {
  readonly points: readonly BandedPoint[];
}

const CROSSED = "The lpirfs bands cross here: LB is above UB. Use the default bands.";
const SMALLER = 'Narrow it with "responses" or "shocks", or use fewer horizons.';

export function withBands(
  curve: Curve,
  { level, kind, reps, seed }: { level: number; kind: BandKind; reps: number; seed: number },
): BandedCurve {
  const { correlations } = curve;
  const jointLevel = correlations && levelOfJointBand(jointCriticalValue(correlations, { level, reps, seed }));
  const points = curve.points.map((point): BandedPoint => {
    const own = limitsOf(point, level, kind);
    const joint = jointLevel === undefined ? undefined : limitsOf(point, jointLevel, kind);
    const unbounded = own[1] === Infinity ? "band" : joint?.[1] === Infinity && "joint band";
    const weak = unbounded && `The instrument is too weak here, so the ${unbounded} is unbounded.`;
    const [lower, upper] = finite(own);
    return {
      ...point,
      lower,
      upper,
      joint: joint && finite(joint),
      note: joinNotes(point.note, lower > upper && CROSSED, weak),
    };
  });
  return { ...curve, points };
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

export function irfTable(curves: readonly BandedCurve[], showsDf: boolean = false): Table {
  return longTable(projectionTables.irf, curves, ({ mean, df }) => ({ Mean: mean, df: showsDf ? df : undefined }));
}

export function differenceTable(curves: readonly BandedCurve[], showsDf: boolean): Table {
  return longTable(projectionTables.difference, curves, ({ mean, se, df }) => {
    const z = se > 0 ? mean / se : NaN;
    return { Difference: mean, z, p: twoSidedP(z, df), df: showsDf ? df : undefined };
  });
}

export function wideTable(curves: readonly BandedCurve[]): Table {
  const header = curves.flatMap(({ shock, response, state, quantile, points }) => {
    const details = [state, quantile && percentileName(quantile)].filter(Boolean).join(", ");
    const name = `${shock} → ${response}${details && ` (${details})`}`;
    const bounds = ["LB", "UB", ...(points[0].joint ? ["Joint LB", "Joint UB"] : [])];
    return [name, ...bounds.map((bound) => `${name} ${bound}`)];
  });
  const rows = curves[0].points.map((_, horizon) => [
    horizon,
    ...curves.flatMap(({ points }) => {
      const { mean, lower, upper, joint = [] } = points[horizon];
      return [mean, lower, upper, ...joint];
    }),
  ]);
  return [["Horizon", ...header], ...rows];
}

/** A row for each curve and horizon. */
function longTable(
  table: TableDeclaration,
  curves: readonly BandedCurve[],
  estimateOf: (point: BandedPoint) => Cells,
): Table {
  const rows = curves.flatMap((curve) =>
    curve.points.map((point, horizon): Cells => {
      return {
        ...{ Shock: curve.shock, Response: curve.response, State: curve.state, Quantile: curve.quantile },
        ...{ Horizon: horizon, ...estimateOf(point), SE: point.se, N: point.observations, Note: point.note },
        ...{ LB: point.lower, UB: point.upper, "Joint LB": point.joint?.[0], "Joint UB": point.joint?.[1] },
      };
    }),
  );
  return tableOf(table, rows);
}
