import { completeRows, gather, type PanelIndex, subIndex } from "../../data/panel";
import { differencesAt, followingRows } from "../../regression/effects/transformations";
import { byUnit } from "../../regression/groups";
import { sharesShocks } from "../dependence";
import { DickeyFuller, type UnitFit, type UnitRootSpec } from "./dickey-fuller";

/** One variable in the units that have a usable regression. */
export interface TestedSeries {
  readonly regressions: DickeyFuller;
  readonly y: Float64Array;
  /** The other units that have any value, by their numbers, each with the rows that it has for the most lags. */
  readonly discarded: ReadonlyMap<number, number>;
}

/** Periods outside `mask` are blanked before any lag is built. */
export function testedSeries(
  index: PanelIndex,
  values: Float64Array,
  mask: Uint8Array,
  spec: UnitRootSpec,
): TestedSeries {
  const onRows = (rows: Int32Array): Omit<TestedSeries, "discarded"> => ({
    regressions: new DickeyFuller(subIndex(index, rows), spec),
    y: gather(values, rows),
  });
  const valid = completeRows([values], mask);
  const all = onRows(valid);
  const discarded = new Map<number, number>();
  byUnit(all.regressions.index).codes.forEach((code, unit) => {
    if (!all.regressions.adf(all.y, unit)) discarded.set(code, all.regressions.rowsFor(unit, spec.lags));
  });
  return { ...(discarded.size > 0 ? onRows(valid.filter((row) => !discarded.has(index.unit[row]))) : all), discarded };
}

/** Each usable unit's own statistics, by its number. */
export function unitStatistics({ regressions, y }: TestedSeries): Map<number, UnitFit & { readonly cadf: number }> {
  const { codes } = byUnit(regressions.index);
  const fits = Array.from(codes, (_, unit) => regressions.adf(y, unit)!);
  const cadf = regressions.cadf(y, fits);
  return new Map(fits.map((fit, unit) => [codes[unit], { ...fit, cadf: cadf[unit] }]));
}

/** Every test but CIPS takes the units' changes to be independent. */
export function changesShareShocks({ regressions: { index }, y }: TestedSeries): boolean {
  const following = followingRows(index);
  return sharesShocks(subIndex(index, following), differencesAt(y, following));
}
