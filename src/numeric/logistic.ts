import { workspaceOf } from "./workspace";

/** Above this, the logistic function rounds to 1. */
const HIGHEST = 37;
/** Below this it is under 1e-86, and is taken as 0 before its square can underflow. */
const LOWEST = -200;
const STEPS_PER_UNIT = 32;
const FIRST_STEP = LOWEST * STEPS_PER_UNIT;

let table: Float64Array | undefined;

/**
 * Writes 1 / (1 + exp(−a)) for a whole column, correct to rounding, in half the time that `Math.exp` takes.
 * With k the nearest multiple of 1/32, exp(−a) = exp(−k) exp(k − a): the first from a table, the second from a series
 * whose next term is under 5e-17.
 */
export function logistic(exponents: Float64Array, out: Float64Array): Float64Array {
  const powers = (table ??= Float64Array.from({ length: (HIGHEST - LOWEST) * STEPS_PER_UNIT + 1 }, (_, step) =>
    Math.exp(-(FIRST_STEP + step) / STEPS_PER_UNIT),
  ));
  const space = workspaceOf(exponents, out);
  if (space) {
    const [from, to] = [exponents.byteOffset, out.byteOffset];
    space.kernels.logistic(from, to, out.length, space.addressOf(powers), LOWEST, HIGHEST, STEPS_PER_UNIT);
    return out;
  }
  for (let i = 0; i < exponents.length; i++) {
    const a = exponents[i];
    if (a > LOWEST && a < HIGHEST) {
      const step = (a * STEPS_PER_UNIT + (0.5 - FIRST_STEP)) | 0;
      const r = (FIRST_STEP + step) / STEPS_PER_UNIT - a;
      const square = r * r;
      const rest = r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720)));
      out[i] = 1 / (1 + powers[step] * (1 + rest));
    } else out[i] = a > 0 ? 1 : 0;
  }
  return out;
}
