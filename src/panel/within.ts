import { completeRows, gather, type PanelIndex, subIndex } from "../data/panel";
import { absorb } from "../regression/effects/absorb";

/** The residual of the valid values on unit dummies, or on unit and period dummies. Missing values stay missing. */
export function withinTransform(index: PanelIndex, values: Float64Array, effects: "unit" | "twoways"): Float64Array {
  const rows = completeRows([values], new Uint8Array(values.length).fill(1));
  const residuals = gather(values, rows);
  if (rows.length > 0) absorb(subIndex(index, rows), effects).remove([residuals]);
  const result = new Float64Array(values.length).fill(NaN);
  rows.forEach((row, i) => (result[row] = residuals[i]));
  return result;
}
