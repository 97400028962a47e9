import type { Random } from "../../numeric/random";
import type { Grouping } from "../../regression/groups";

/** WB draws a sign for each row; WCB, for each unit. */
export type Scheme = "row" | "unit";

/** Random signs, 32 to a word: sign i is −1 where bit i is set. */
export type Signs = Int32Array;

export function drawSigns(random: Random, count: number): Signs {
  const words = new Int32Array(Math.ceil(count / 32));
  for (let word = 0; word < words.length; word++) words[word] = random.bits();
  return words;
}

/** Writes σ × values to `out`, and returns it. */
export function applySigns(signs: Signs, values: Float64Array, out: Float64Array): Float64Array {
  for (let first = 0; first < values.length; first += 32) {
    const end = Math.min(first + 32, values.length);
    for (let i = first, bits = signs[first >> 5]; i < end; i++, bits >>= 1) out[i] = values[i] * (1 - 2 * (bits & 1));
  }
  return out;
}

/** 1 where the sign of a row, or of its unit, is −1, and otherwise 0. */
function flipped(signs: Signs, scheme: Scheme, units: Grouping, row: number): number {
  const place = scheme === "row" ? row : units.of[row];
  return (signs[place >> 5] >> (place & 31)) & 1;
}

/** y* = y − u + σu. Where σ is 1, y stays as it is to the bit. */
export function wildOutcome(
  y: Float64Array,
  u: Float64Array,
  signs: Signs,
  scheme: Scheme,
  units: Grouping,
): Float64Array {
  const outcome = new Float64Array(y.length);
  for (let row = 0; row < y.length; row++) outcome[row] = y[row] - 2 * flipped(signs, scheme, units, row) * u[row];
  return outcome;
}
