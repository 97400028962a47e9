// How a paper table writes its numbers. They are text, so that stars and brackets stay with them.
import type { Cell } from "../../base/cells";

export interface PaperStyle {
  readonly digits: number;
  /** The levels that earn a star, the laxest first. */
  readonly stars: readonly number[];
}

/** One estimate. Under it stands its SE, its interval where that isn't built from one, or both. */
export interface PrintedEstimate {
  readonly value: Cell | undefined;
  readonly se?: Cell;
  readonly limits?: readonly [lower: Cell | undefined, upper: Cell | undefined];
  readonly stars: number;
}

const NOT_AVAILABLE = "n/a";
const MOST_DECIMALS = 10;

export function fixed(value: Cell | undefined, decimals: number): string {
  if (typeof value !== "number" || !Number.isFinite(value)) return NOT_AVAILABLE;
  const isExtreme = value !== 0 && (decimals > MOST_DECIMALS || Math.abs(value) >= 1e15);
  const text = isExtreme ? value.toExponential(2) : value.toFixed(Math.min(decimals, MOST_DECIMALS));
  return Number(text) === 0 ? text.replace("-", "") : text;
}

/** `digits`; or where `size` would read as zero, enough for its first two digits. */
export function decimalsFor(size: Cell | undefined, digits: number): number {
  const isHidden = typeof size === "number" && size > 0 && Number(size.toFixed(digits)) === 0;
  return isHidden ? 1 - Number(size.toExponential(1).split("e")[1]) : digits;
}

/** An estimate's lines, such as `0.110***` and `(0.014)`. */
export function printed({ value, se, limits, stars }: PrintedEstimate, { digits }: PaperStyle): string[] {
  const [lower, upper] = limits ?? [];
  const isBounded = Number.isFinite(lower) && Number.isFinite(upper);
  const decimals = decimalsFor(se ?? (isBounded ? (Number(upper) - Number(lower)) / 2 : undefined), digits);
  const interval = isBounded
    ? `${fixed(lower, decimals)}, ${fixed(upper, decimals)}`
    : Number.isFinite(value)
      ? "unbounded"
      : NOT_AVAILABLE;
  return [
    fixed(value, decimals) + "*".repeat(stars),
    ...(se === undefined ? [] : [`(${fixed(se, decimals)})`]),
    ...(limits ? [`[${interval}]`] : []),
  ];
}

export function starsLegend({ stars }: PaperStyle): string {
  return stars.map((level, place) => `${"*".repeat(place + 1)} p < ${level}`).join(", ");
}
