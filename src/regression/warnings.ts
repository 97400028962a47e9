// When an estimate rests on too little, by limits that several estimators share.
import { type Note, note } from "../notes/note";

const WEAK_INSTRUMENTS = 10;
/** Under this many clusters, a 5% test without CR2 or CR3 rejects over a tenth of true nulls. */
const FEWEST_CLUSTERS = 10;
export const FEWEST_DF = 4;

export function weakInstrumentNote(firstStageF: number): Note | undefined {
  if (!(firstStageF < WEAK_INSTRUMENTS)) return undefined;
  // Rounded down, so that 9.96 doesn't read as 10.
  return note("weakInstruments", { f: (Math.floor(10 * firstStageF) / 10).toFixed(1) });
}

/** `clusters` is a plural noun. */
export function fewClustersNote(count: number, clusters: string): Note | undefined {
  return count < 2 || count >= FEWEST_CLUSTERS ? undefined : note("fewClusters", { count, clusters });
}

/** For the ν of CR2 or CR3. */
export function fewDegreesNote(df: number): Note | undefined {
  return df < FEWEST_DF ? note("fewDegrees") : undefined;
}
