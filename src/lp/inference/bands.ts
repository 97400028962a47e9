import { criticalValue, twoSidedP } from "../../numeric/distributions";
import type { Point } from "../read-responses";

export type BandKind = "delta" | "lpirfs" | "anderson-rubin";

/** NaN without an SE; −∞ and ∞ where the band is unbounded. */
export type BandLimits = readonly [lower: number, upper: number];

/** The pointwise level at which limits are a joint band's: that of its normal critical value, 2Φ(c) − 1. */
export function levelOfJointBand(critical: number): number {
  return 1 - twoSidedP(critical);
}

/**
 * Mean ∓ t·SE, or the responses that the Anderson–Rubin test accepts. It accepts Mean − δ where δ² ≤ t²Σ(ψ + δφ)², so
 * with A = 1 − t²Σφ², B = t²Σψφ and C = t²Σψ², the limits are Mean − (B ± √(B² + AC))/A. There are none if A ≤ 0.
 */
export function limitsOf({ mean, se, df, summedSe, firstStage }: Point, level: number, kind?: BandKind): BandLimits {
  if (se === 0) return [mean, mean];
  if (Number.isNaN(df)) return [NaN, NaN];
  const t = criticalValue(level, df);
  if (kind !== "anderson-rubin" || !firstStage) {
    const reach = t * (kind === "lpirfs" ? (summedSe ?? NaN) : se);
    return [mean - reach, mean + reach];
  }
  const [a, b, c] = [1 - t * t * firstStage.variance, t * t * firstStage.covariance, (t * se) ** 2];
  if (a <= 0) return [-Infinity, Infinity];
  const root = Math.sqrt(b * b + a * c);
  return [mean - (b + root) / a, mean - (b - root) / a];
}
