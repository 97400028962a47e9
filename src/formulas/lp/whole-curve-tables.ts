// The tables that judge a response as a whole: its tests, and its shock's share of the variance.
import { type Cell, cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { type CurveTest, testCurve } from "../../lp/inference/curve-tests";
import { type Curve, horizonsUpTo, pointAt, traceCurves } from "../../lp/project";
import type { ProjectionSpec } from "../../lp/spec";
import { observedShares, recursiveShares } from "../../lp/variance-shares";
import { allNotes, note, type Notes } from "../../notes/note";
import { inferenceAt } from "../../regression/inference";
import type { LP_PANEL, LP_SHOCK } from "../catalogue/lp";
import { wholeCurveTables } from "../catalogue/lp-tables";
import type { Values } from "../declaration";
import { type Draft, tableOf } from "../tables";
import type { ProjectionDesign } from "./read-spec";

/** The horizons that `over` lists, as in "1:4, 8". */
function readHorizons(cells: readonly Cell[] | undefined, last: number, placebo: number): number[] {
  if (!cells) return horizonsUpTo(last);
  const parts = cells.flatMap((cell) => cellText(cell).split(/[,;]/)).filter((part) => part.trim() !== "");
  const spans = parts.map((part) => {
    const [, from, to = from] = (/^\s*(-?\d+)\s*(?::\s*(-?\d+)\s*)?$/.exec(part) ?? []).map((end) =>
      end === undefined ? end : Number(end),
    );
    if (from === undefined || !(from <= to!)) {
      throw new InputError(
        `"over" takes horizons such as "1:4, 8", not ${quote(part.trim())}. In a cell, type '1:4, or Excel takes it for a time of day.`,
        "over",
      );
    }
    if (to! > last)
      throw new InputError(
        `"over" reaches horizon ${to}, beyond "horizon" ${last}. Raise that, or shorten "over".`,
        "over",
      );
    if (from < -placebo) {
      throw new InputError(
        `"over" starts at horizon ${from}, so "placebo" must be at least ${-from}. Raise that, or shorten "over".`,
        "over",
      );
    }
    return [from, to!];
  });
  return horizonsUpTo(last, placebo).filter((horizon) => spans.some(([from, to]) => from <= horizon && horizon <= to));
}

function testNotes(
  { points, placebos, warnings }: Curve,
  horizons: readonly number[],
  { used, wald }: CurveTest,
): Notes {
  const lost = horizons.filter((horizon) => !used.includes(horizon)).map(String);
  // One horizon's notes stand for the rest, and the curve's warnings follow once.
  const own = pointAt({ points, placebos }, used[0])?.notes.filter(
    ({ code }) => !warnings.some((warning) => warning.code === code),
  );
  return allNotes(
    lost.length > 0 && note("untestedHorizons", { noun: lost.length > 1 ? "horizons" : "horizon", horizons: lost }),
    used.length > 0 && Number.isNaN(wald) && note("noWaldTest"),
    own,
    warnings,
  );
}

export function curveTestsTable(
  values: Values<typeof LP_SHOCK> | Values<typeof LP_PANEL>,
  spec: ProjectionSpec,
): Draft {
  const { horizon, placebo, over, level, seed, reps } = values;
  const horizons = readHorizons(over, horizon, placebo);
  const { curves } = traceCurves(spec, horizon, { withInfluences: true, withRowWeights: true });
  const rows = curves.map((curve) => {
    const test = testCurve(spec.index, curve, horizons, { reps, seed });
    const [Average, SE, z, p, LB, UB] = inferenceAt(level, test.se > 0 ? test.df : Infinity)(test.average, test.se);
    return {
      ...{ Shock: curve.shock, Response: curve.response, State: curve.state, Horizons: test.used.length },
      ...{
        Average,
        LB,
        UB,
        SE,
        z,
        p,
        "Sup-t": test.supT,
        "Sup-t p": test.supTP,
        Wald: test.wald,
        "Wald p": test.waldP,
      },
      Note: testNotes(curve, horizons, test),
    };
  });
  return tableOf(wholeCurveTables.tests, rows);
}

export function varianceTable(spec: ProjectionDesign & ProjectionSpec, horizon: number): Draft {
  const shares = spec.fittedVar ? recursiveShares(spec, spec.fittedVar, horizon) : observedShares(spec, horizon);
  const rows = shares.map(({ shock, response, horizon, share, adjusted, observations, inVar, note: lack }) => ({
    ...{ Shock: shock, Response: response, Horizon: horizon },
    ...{ Share: share, "Adj share": adjusted, N: observations, VAR: inVar, Note: allNotes(lack) },
  }));
  return tableOf(wholeCurveTables.variance, rows);
}
