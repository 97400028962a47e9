import type { PanelIndex } from "../data/panel";
import { byPeriod, byUnit } from "../regression/groups";

export interface PanelShape {
  readonly units: number;
  readonly periods: number;
  readonly observations: number;
  /** Every unit has exactly one row in each period that any unit has. */
  readonly balanced: boolean;
  /** Periods absent between each unit's first and last, summed. */
  readonly gaps: number;
  /** Rows beyond the first for a unit and period. */
  readonly duplicates: number;
}

/** The index may hold several rows for one unit and period. */
export function shapeOf(index: PanelIndex): PanelShape {
  const { unit, period } = index;
  let gaps = 0;
  let duplicates = 0;
  for (let row = 1; row < unit.length; row++) {
    if (unit[row] !== unit[row - 1]) continue;
    if (period[row] === period[row - 1]) duplicates++;
    else gaps += period[row] - period[row - 1] - 1;
  }
  const units = byUnit(index).sizes.length;
  const periods = byPeriod(index).sizes.length;
  const observations = unit.length;
  return {
    units,
    periods,
    observations,
    balanced: duplicates === 0 && observations === units * periods,
    gaps,
    duplicates,
  };
}
