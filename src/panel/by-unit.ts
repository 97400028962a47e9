import { forEachUnit, type PanelIndex } from "../data/panel";
import { validValues } from "../numeric/statistics";

/** A figure from a group's valid values, in time order. It may reorder them. */
export type Statistic = (valid: Float64Array) => number;

/** Each unit's figure, on all its rows. */
export function unitFigures(index: PanelIndex, values: Float64Array, statistic: Statistic): Float64Array {
  const figures = new Float64Array(values.length);
  forEachUnit(index, (start, end) => figures.fill(statistic(validValues(values.subarray(start, end))), start, end));
  return figures;
}

/** The most frequent value; of tied values, the least. */
export const mode: Statistic = (valid) => {
  valid.sort();
  let best = { value: NaN, count: 0 };
  for (let start = 0, end = 1; start < valid.length; start = end++) {
    while (end < valid.length && valid[end] === valid[start]) end++;
    if (end - start > best.count) best = { value: valid[start], count: end - start };
  }
  return best.value;
};

export function countEqual(valid: Float64Array, value: number): number {
  return valid.reduce((count, other) => (other === value ? count + 1 : count), 0);
}
