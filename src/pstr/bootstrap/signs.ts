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

/** 1 or −1. */
export function signAt(signs: Signs, place: number): number {
  return 1 - 2 * ((signs[place >> 5] >> (place & 31)) & 1);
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
  for (let row = 0; row < y.length; row++) {
    outcome[row] = y[row] + (signAt(signs, scheme === "row" ? row : units.of[row]) - 1) * u[row];
  }
  return outcome;
}
