// Logarithms of upper tails, for ranking p-values that underflow. Degrees of freedom are whole numbers.
import { chiSquareTail, fTail } from "./distributions";

const SMALLEST_SAFE = 1e-280;
const NEGLIGIBLE_TERM = 1e-17;

/** log P(χ² > x). */
export function logChiSquareTail(x: number, df: number): number {
  const direct = chiSquareTail(x, df);
  if (!(direct < SMALLEST_SAFE)) return Math.log(direct);
  // Γ(a, h) = h^(a−1) e^−h [1 + (a − 1)/h + (a − 1)(a − 2)/h² + …], and this far out h is well above a.
  const [a, h] = [df / 2, x / 2];
  return (a - 1) * Math.log(h) - h - logGamma(a) + Math.log(series((k) => (a - k) / h));
}

/** log P(F > f). */
export function logFTail(f: number, df1: number, df2: number): number {
  const direct = fTail(f, df1, df2);
  if (!(direct < SMALLEST_SAFE)) return Math.log(direct);
  // I_x(a, b) = x^a (1 − x)^b / (a B(a, b)) × [1 + x (a + b)/(a + 1) + …]
  const [a, b, odds] = [df2 / 2, df1 / 2, (df1 * f) / df2];
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  const leading = b * Math.log(odds) - (a + b) * Math.log1p(odds) - Math.log(a) - logBeta;
  return leading + Math.log(series((k) => (a + b + k - 1) / (a + k) / (1 + odds)));
}

/** 1 + ratio(1) + ratio(1) ratio(2) + … */
function series(ratio: (k: number) => number): number {
  let total = 0;
  for (let k = 1, term = 1; Math.abs(term) > NEGLIGIBLE_TERM; term *= ratio(k++)) total += term;
  return total;
}

/** For a multiple of ½, from Γ(1) = 1 and Γ(½) = √π. */
function logGamma(a: number): number {
  let total = Number.isInteger(a) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = a - 1; factor > 0; factor--) total += Math.log(factor);
  return total;
}
