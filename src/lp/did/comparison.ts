import { lagged, type PanelIndex } from "../../data/panel";
import { addScaled, rescale } from "../../numeric/columns";
import { byPeriod } from "../../regression/groups";
import { ENTERING, type Treatment } from "./treatment";

/** The horizons whose mean outcome is compared: one, or several for a pooled effect. */
export interface EventWindow {
  readonly from: number;
  readonly to: number;
}

export interface ComparisonSpec {
  readonly index: PanelIndex;
  readonly y: Float64Array;
  readonly treatment: Treatment;
  /** The periods before t whose mean is subtracted. */
  readonly baseline: number | "all";
  /** 1 for the rows t that are kept and have every regressor, a cluster and a weight. */
  readonly usable: Uint8Array;
  readonly weights?: Float64Array;
}

/** One window's rows. Those that take no part have NaN in `change`. */
export interface Comparison {
  readonly change: Float64Array;
  /** `ENTERING` or `CONTROL`. */
  readonly parts: Float64Array;
  /** The total weight of the entering rows, and of the controls, in a row's own period. */
  entering(row: number): number;
  controls(row: number): number;
  /** The rows of each kind in the periods that have both. */
  readonly treatedRows: number;
  readonly controlRows: number;
}

/** The mean of y(t+from) … y(t+to); missing unless all exist. */
function meanOver(index: PanelIndex, y: Float64Array, { from, to }: EventWindow): Float64Array {
  const total = new Float64Array(y.length);
  for (let horizon = from; horizon <= to; horizon++) addScaled(total, lagged(index, y, -horizon), 1);
  return rescale(total, 1 / (to - from + 1));
}

/** The mean of whichever of the unit's values exist before t. */
function meanSoFar({ unit }: PanelIndex, y: Float64Array): Float64Array {
  let [total, count] = [0, 0];
  return y.map((value, row) => {
    if (row > 0 && unit[row] !== unit[row - 1]) [total, count] = [0, 0];
    const mean = total / count;
    if (!Number.isNaN(value)) [total, count] = [total + value, count + 1];
    return mean;
  });
}

export function comparisonsOf(spec: ComparisonSpec): (window: EventWindow) => Comparison {
  const { index, y, treatment, baseline, usable, weights } = spec;
  const base = baseline === "all" ? meanSoFar(index, y) : meanOver(index, y, { from: -baseline, to: -1 });
  const { of: periods, sizes } = byPeriod(index);

  return (window) => {
    const parts = treatment.parts(Math.max(baseline === "all" ? 1 : baseline, -window.from), Math.max(window.to, 0));
    const change = addScaled(meanOver(index, y, window), base, -1);
    // By period, the controls and then the entering rows.
    const [counts, totals] = [new Int32Array(2 * sizes.length), new Float64Array(2 * sizes.length)];
    for (let row = 0; row < change.length; row++) {
      if (!usable[row] || Number.isNaN(parts[row])) change[row] = NaN;
      if (Number.isNaN(change[row])) continue;
      counts[2 * periods[row] + parts[row]]++;
      totals[2 * periods[row] + parts[row]] += weights?.[row] ?? 1;
    }
    // A period's effect would fit its only row exactly.
    for (let row = 0; row < change.length; row++) {
      if (counts[2 * periods[row]] + counts[2 * periods[row] + ENTERING] < 2) change[row] = NaN;
    }
    let [controlRows, treatedRows] = [0, 0];
    for (let at = 0; at < counts.length; at += 2) {
      if (counts[at] > 0 && counts[at + ENTERING] > 0)
        [controlRows, treatedRows] = [controlRows + counts[at], treatedRows + counts[at + ENTERING]];
    }
    return {
      ...{ change, parts, treatedRows, controlRows },
      entering: (row) => totals[2 * periods[row] + ENTERING],
      controls: (row) => totals[2 * periods[row]],
    };
  };
}
