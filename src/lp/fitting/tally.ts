import { subIndex } from "../../data/panel";
import { allNotes, type Notes } from "../../notes/note";
import { byUnit, lastPeriodOf, singleRowUnits } from "../../regression/groups";
import type { ProjectionSpec } from "../spec";
import type { Regression } from "./regressions";

/** What the regressions had in common, or the range over which they differed. */
export interface Tally {
  /** The most units that any regression used. */
  readonly units: number;
  readonly singleRowUnits: number;
  readonly rows: number;
  /** The latest period at which a left side reads its response. */
  readonly lastOutcome: number;
  readonly observations: readonly [number, number];
  readonly lags: readonly [number, number];
  readonly bandwidths: readonly [number, number];
  /** What the fits of the first horizon say of themselves. */
  readonly notes: Notes;
}

const NO_RANGE = [Infinity, -Infinity] as const;
export const emptyTally: Tally = {
  units: 0,
  singleRowUnits: 0,
  notes: [],
  rows: 0,
  lastOutcome: -Infinity,
  observations: NO_RANGE,
  lags: NO_RANGE,
  bandwidths: NO_RANGE,
};

export function tallied(
  spec: ProjectionSpec,
  tally: Tally,
  { fit, model, rows, horizon, observations, lags }: Regression,
): Tally {
  const widen = ([least, most]: readonly [number, number], value: number): [number, number] => [
    Math.min(least, value),
    Math.max(most, value),
  ];
  const first = horizon === spec.identification.delay ? subIndex(spec.index, rows) : undefined;
  const lead = horizon - spec.identification.delay;
  // GMM's notes on its statistics are about tests that a projection's summary doesn't show.
  const ownNotes = first && allNotes(fit?.notes, model.model !== "gmm" && fit?.statisticsNotes?.());
  return {
    units: Math.max(tally.units, first ? byUnit(first).sizes.length : 0),
    singleRowUnits: Math.max(tally.singleRowUnits, first ? singleRowUnits(first) : 0),
    notes: allNotes(tally.notes, ownNotes),
    rows: Math.max(tally.rows, rows.length),
    lastOutcome: Math.max(tally.lastOutcome, fit ? lastPeriodOf(spec.index, rows) + lead : -Infinity),
    observations: widen(tally.observations, observations),
    lags: widen(tally.lags, lags),
    bandwidths: fit?.bandwidth === undefined ? tally.bandwidths : widen(tally.bandwidths, fit.bandwidth),
  };
}
