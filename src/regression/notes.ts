const WEAK_INSTRUMENTS = 10;

export const NO_STANDARD_ERROR =
  'No standard error: its variance came out negative or empty, as happens with too few units or periods. Try another "se".';

export function weakInstrumentNote(firstStageF: number): string | undefined {
  if (!(firstStageF < WEAK_INSTRUMENTS)) return undefined;
  // Rounded down, so that 9.96 doesn't read as 10.
  return `Weak instruments: the first-stage F is ${(Math.floor(10 * firstStageF) / 10).toFixed(1)}, under 10.`;
}
