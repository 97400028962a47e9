// A table for a paper with a row for each horizon, and a column for each curve.
import { allNotes, type Notes } from "../../notes/note";
import type { ModelRecord } from "../model/record";
import { type PaperCall, type PaperColumn, paperOf, paperStyleOf } from "../paper/paper";
import type { DraftResult } from "../result";
import { type BandedCurve, type BandedPoint, curveName } from "./curve-tables";

/** The formula's level, then each star's. A response's stars come from its own bands, so they hold for every kind. */
export function paperLevels(call: PaperCall): number[] {
  return [call.values.level, ...paperStyleOf(call).stars.map((p) => 1 - p)];
}

/** The curves come with their bands at each of `paperLevels`. `shared` holds for every row. */
export function curvesPaper(
  call: PaperCall,
  model: ModelRecord,
  [curves, ...byStar]: readonly (readonly BandedCurve[])[],
  shared: Notes,
): DraftResult {
  const { title } = call.values;
  // These bands aren't built from the SE, so they stand in its place.
  const printsBands = model.bands === "bootstrap" || model.bands === "anderson-rubin";
  const excludesZero = ({ lower, upper }: BandedPoint): boolean => lower < upper && lower * upper > 0;
  const columns = curves.map((curve, c): PaperColumn => {
    const name = curveName(curve);
    const sizes = curve.points.map(({ observations }) => observations).filter((size) => size > 0);
    return {
      title: curves.length > 1 && title ? `${title}: ${name}` : (title ?? name),
      rows: curve.points.map(({ mean, se, lower, upper, notes }, h) => ({
        label: `h = ${(curve.first ?? 0) + h}`,
        value: mean,
        ...(printsBands ? { limits: [lower, upper] as const } : { se }),
        stars: byStar.filter((others) => excludesZero(others[c].points[h])).length,
        notes: allNotes(notes, shared),
      })),
      counts: sizes.length > 0 ? { Observations: Math.max(...sizes), "Fewest observations": Math.min(...sizes) } : {},
    };
  });
  return paperOf(call, model, columns);
}
