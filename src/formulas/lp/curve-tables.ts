import type { Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import { joinNotes, percentileName } from "../../base/wording";
import { jointCriticalValue } from "../../lp/joint-bands";
import type { Curve } from "../../lp/project";
import type { Point } from "../../lp/read-responses";
import { criticalValue, twoSidedP } from "../../numeric/distributions";
import { projectionTables } from "../catalogue/lp";
import type { TableDeclaration } from "../declaration";
import { type Cells, tableOf } from "../tables";

export interface BandedPoint extends Point {
  readonly lower: number;
  readonly upper: number;
}

export interface BandedCurve extends Omit<Curve, "points"> {
  readonly points: readonly BandedPoint[];
  /** The multiple of SE that gives the joint band. */
  readonly jointCritical?: number;
}

const CROSSED = "The lpirfs bands cross here: LB is above UB. Use the default bands.";
const SMALLER = 'Narrow it with "responses" or "shocks", or use fewer horizons.';

export function withBands(
  curve: Curve,
  { level, asLpirfs, reps, seed }: { level: number; asLpirfs: boolean; reps: number; seed: number },
): BandedCurve {
  const z = criticalValue(level);
  const points = curve.points.map((point) => {
    const reach = z * (asLpirfs ? (point.summedSe ?? NaN) : point.se);
    const note = joinNotes(point.note, reach < 0 && CROSSED);
    return { ...point, lower: point.mean - reach, upper: point.mean + reach, note };
  });
  const jointCritical = curve.correlations && jointCriticalValue(curve.correlations, { level, reps, seed });
  return { ...curve, points, jointCritical };
}

/** Refuses a table of responses that couldn't be shown, before any is estimated. */
export function checkCurvesFit(show: string, curves: number, horizon: number): void {
  if (show === "wide") checkFitsOnSheet(horizon + 2, 1 + 3 * curves, SMALLER);
  else checkFitsOnSheet(1 + curves * (horizon + 1), projectionTables.irf.columns.length, SMALLER);
}

export function irfTable(curves: readonly BandedCurve[]): Table {
  return longTable(projectionTables.irf, curves, ({ mean }) => ({ Mean: mean }));
}

export function differenceTable(curves: readonly BandedCurve[]): Table {
  return longTable(projectionTables.difference, curves, ({ mean, se }) => {
    const z = se > 0 ? mean / se : NaN;
    return { Difference: mean, z, p: twoSidedP(z) };
  });
}

export function wideTable(curves: readonly BandedCurve[]): Table {
  const header = curves.flatMap(({ shock, response, state, quantile, jointCritical }) => {
    const details = [state, quantile && percentileName(quantile)].filter(Boolean).join(", ");
    const name = `${shock} → ${response}${details && ` (${details})`}`;
    return [name, ...["LB", "UB", ...(jointCritical ? JOINT_COLUMNS : [])].map((bound) => `${name} ${bound}`)];
  });
  const rows = curves[0].points.map((_, horizon) => [
    horizon,
    ...curves.flatMap((curve) => {
      const point = curve.points[horizon];
      return [point.mean, point.lower, point.upper, ...jointBand(curve, point)];
    }),
  ]);
  return [["Horizon", ...header], ...rows];
}

const JOINT_COLUMNS = ["Joint LB", "Joint UB"];

function jointBand({ jointCritical }: BandedCurve, { mean, se }: Point): number[] {
  return jointCritical ? [mean - jointCritical * se, mean + jointCritical * se] : [];
}

/** A row for each curve and horizon. */
function longTable(
  table: TableDeclaration,
  curves: readonly BandedCurve[],
  estimateOf: (point: Point) => Cells,
): Table {
  const rows = curves.flatMap((curve) =>
    curve.points.map((point, horizon): Cells => {
      const [jointLower, jointUpper] = jointBand(curve, point);
      return {
        ...{ Shock: curve.shock, Response: curve.response, State: curve.state, Quantile: curve.quantile },
        ...{ Horizon: horizon, ...estimateOf(point), SE: point.se, N: point.observations, Note: point.note },
        ...{ LB: point.lower, UB: point.upper, "Joint LB": jointLower, "Joint UB": jointUpper },
      };
    }),
  );
  return tableOf(table, rows);
}
