const WEAK_INSTRUMENTS = 10;

export const NO_STANDARD_ERROR =
  'No standard error: its variance came out negative or empty, as happens with too few units or periods. Try another "se".';

export function weakInstrumentNote(firstStageF: number): string | undefined {
  if (!(firstStageF < WEAK_INSTRUMENTS)) return undefined;
  // Rounded down, so that 9.96 doesn't read as 10.
  return `Weak instruments: the first-stage F is ${(Math.floor(10 * firstStageF) / 10).toFixed(1)}, under 10.`;
}

/** `clusters` is a plural noun. */
export function tooFewClustersNote(clusters: string): string {
  return (
    `No standard error: too few ${clusters} carry this estimate, and it fits them exactly. ` +
    `It needs a term that varies in more of them.`
  );
}

/** Under this many clusters, a 5% test without CR2 or CR3 rejects over a tenth of true nulls. */
const FEWEST_CLUSTERS = 10;

/** `clusters` is a plural noun. */
export function fewClustersNote(count: number, clusters: string): string | undefined {
  if (count < 2 || count >= FEWEST_CLUSTERS) return undefined;
  return `With only ${count} ${clusters}, errors that cluster by them are unreliable, and usually too small.`;
}

export const FEWEST_DF = 4;

/** For the ν of CR2 or CR3. */
export function fewDegreesNote(df: number): string | undefined {
  return df < FEWEST_DF ? "Few periods or units carry this estimate." : undefined;
}

export const TOO_NARROW = 'Bands are probably too narrow; set "inference" to modern.';
