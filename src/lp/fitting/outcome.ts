import { lagged, laggedRows, type PanelIndex } from "../../data/panel";
import { minus } from "../../numeric/columns";
import type { LeftSideKind } from "../spec";

/** The left side at row t, for a shock dated t − `delay`. */
export function outcomeAt(
  index: PanelIndex,
  values: Float64Array,
  { outcome, horizon, delay }: { outcome: LeftSideKind; horizon: number; delay: number },
): Float64Array {
  if (outcome === "sum") return forwardSum(index, values, horizon);
  const future = lagged(index, values, delay - horizon);
  return outcome === "level" ? future : minus(future, lagged(index, values, delay + 1));
}

/** x(t) + … + x(t+h); missing unless every addend exists. */
export function forwardSum(index: PanelIndex, values: Float64Array, horizon: number): Float64Array {
  return Float64Array.from(laggedRows(index, -horizon), (last, row) => {
    if (last !== row + horizon) return NaN;
    let total = 0;
    for (let at = row; at <= last; at++) total += values[at];
    return total;
  });
}
