// Tails are computed directly: 1 − cdf gives 0 where the truth is 1e-26.
import betainc from "@stdlib/math-base-special-betainc";
import erfc from "@stdlib/math-base-special-erfc";
import gammainc from "@stdlib/math-base-special-gammainc";
import inverseNormal from "@stdlib/stats-base-dists-normal-quantile";
import inverseT from "@stdlib/stats-base-dists-t-quantile";

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(z: number): number {
  return erfc(-z / Math.SQRT2) / 2;
}

export function normalQuantile(p: number): number {
  return inverseNormal(p, 0, 1);
}

/** P(|T| > |t|) on `df` degrees of freedom; normal by default. */
export function twoSidedP(t: number, df: number = Infinity): number {
  return df === Infinity ? erfc(Math.abs(t) / Math.SQRT2) : fTail(t * t, 1, df);
}

/** The c with P(|T| ≤ c) = level, on `df` degrees of freedom; normal by default. */
export function criticalValue(level: number, df: number = Infinity): number {
  const tail = (1 - level) / 2;
  return -(df === Infinity ? normalQuantile(tail) : inverseT(tail, df));
}

/** P(χ² > x). */
export function chiSquareTail(x: number, df: number): number {
  if (!(df > 0) || Number.isNaN(x)) return NaN;
  if (x === Infinity) return 0;
  return x <= 0 ? 1 : gammainc(x / 2, df / 2, true, true);
}

/** P(F > f). */
export function fTail(f: number, df1: number, df2: number): number {
  if (!(df1 > 0 && df2 > 0) || Number.isNaN(f)) return NaN;
  if (f <= 0) return 1;
  // Pass the smaller of x and 1 − x, which is the one known to full precision.
  const ratio = (df1 * f) / df2;
  return ratio < 1
    ? betainc(ratio / (1 + ratio), df1 / 2, df2 / 2, true, true)
    : betainc(1 / (1 + ratio), df2 / 2, df1 / 2, true, false);
}
