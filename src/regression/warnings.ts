// When an estimate rests on too little, by limits that several estimators share.
import { type Note, note } from "../notes/note";
import { dot } from "../numeric/columns";
import { sum } from "../numeric/statistics";

const WEAK_INSTRUMENTS = 10;
/** Under this many clusters, a 5% test without CR2 or CR3 rejects over a tenth of true nulls. */
export const FEWEST_CLUSTERS = 10;
export const FEWEST_DF = 4;

/** So that 9.96 doesn't read as 10. */
const roundedDown = (figure: number): string => (Math.floor(10 * figure) / 10).toFixed(1);

export function weakInstrumentNote(firstStageF: number): Note | undefined {
  if (!(firstStageF < WEAK_INSTRUMENTS)) return undefined;
  return note("weakInstruments", { f: roundedDown(firstStageF) });
}

/** `clusters` is a plural noun. */
export function fewClustersNote(count: number, clusters: string): Note | undefined {
  return count < 2 || count >= FEWEST_CLUSTERS ? undefined : note("fewClusters", { count, clusters });
}

/** Clusters with these total weights are worth (Σw)²/Σw² equal ones. */
export function effectiveCount(totals: Float64Array): number {
  // Rounding error must not make ten equal clusters fewer than ten.
  return sum(totals) ** 2 / dot(totals, totals) + 1e-9;
}

/** `count` is an effective count. */
export function fewWeightedClustersNote(count: number, clusters: string): Note | undefined {
  return count < FEWEST_CLUSTERS ? note("fewWeightedClusters", { count: roundedDown(count), clusters }) : undefined;
}

/** For the ν of CR2 or CR3. */
export function fewDegreesNote(df: number): Note | undefined {
  return df < FEWEST_DF ? note("fewDegrees") : undefined;
}
