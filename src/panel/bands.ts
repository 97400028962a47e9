import { gather, type PanelIndex } from "../data/panel";
import { mean, quantileOfSorted, validValues } from "../numeric/statistics";
import { byPeriod, byUnit, type Grouping, rowsByGroup } from "../regression/groups";

/** For each group, its quantile at each probability; NaN for a group without values. */
function quantilesBy(grouping: Grouping, values: Float64Array, probabilities: readonly number[]): number[][] {
  return rowsByGroup(grouping).map((rows) => {
    const sorted = validValues(gather(values, rows)).sort();
    return probabilities.map((p) => quantileOfSorted(sorted, p, "exc"));
  });
}

/** For each period, ascending, the quantiles of its values. */
export function periodQuantiles(index: PanelIndex, values: Float64Array, probabilities: readonly number[]): number[][] {
  return quantilesBy(byPeriod(index), values, probabilities);
}

/** Each unit's quantiles over time, averaged over the units that have any values. */
export function meanUnitQuantiles(index: PanelIndex, values: Float64Array, probabilities: readonly number[]): number[] {
  const units = quantilesBy(byUnit(index), values, probabilities);
  return probabilities.map((_, place) => mean(validValues(Float64Array.from(units, (own) => own[place]))));
}
