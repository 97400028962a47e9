// Ways to remove a unit's effect with only its later rows, or only its earlier ones. Rows run in time order, across gaps.
import { gather, type PanelIndex, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import { times } from "../../numeric/columns";
import type { Design } from "../design";
import { byUnit, firstRows, GroupedIndex } from "../groups";
import type { Transformation } from "./transformations";

/** Each value less the mean of its unit's later values, or for `step` −1 its earlier ones. NaN where there are none. */
export function lessOtherRows({ unit }: PanelIndex, values: Float64Array, step: 1 | -1): Float64Array {
  const result = new Float64Array(values.length);
  let [total, count] = [0, 0];
  for (let row = step > 0 ? values.length - 1 : 0; row >= 0 && row < values.length; row -= step) {
    if (unit[row] !== unit[row + step]) [total, count] = [0, 0];
    result[row] = values[row] - total / count;
    total += values[row];
    count++;
  }
  return result;
}

/** A transformation that keeps some of a design's rows: those at `places` among them. */
export function onPlaces(
  design: Design,
  places: Int32Array,
  change: (column: Float64Array) => Float64Array,
): Transformation {
  const rows = pick(design.rows, places);
  const index = new GroupedIndex(subIndex(design.index, rows));
  return { rows, index, absorbed: 0, constant: "none", apply: (column) => gather(change(column), places) };
}

/**
 * Forward orthogonal deviations (Arellano and Bover 1995), which leave uncorrelated errors uncorrelated. A row with s
 * rows after it in its unit becomes √(s/(s + 1)) (v − their mean), and the last drops out.
 */
export function orthogonalDeviations(design: Design): Transformation {
  const index = subIndex(design.index, design.rows);
  const units = byUnit(index);
  const firsts = firstRows(units);
  const later = Float64Array.from(units.of, (unit, row) => firsts[unit] + units.sizes[unit] - 1 - row);
  const scales = later.map((s) => Math.sqrt(s / (s + 1)));
  const places = Int32Array.from(later.keys()).filter((row) => later[row] > 0);
  return onPlaces(design, places, (column) => times(lessOtherRows(index, column, 1), scales));
}
