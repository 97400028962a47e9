// How a paper table writes its numbers. They are text, so that stars and brackets stay with them.
import type { Cell } from "../../base/cells";

export interface PaperStyle {
  readonly digits: number;
  /** The levels that earn a star, the laxest first. */
  readonly stars: readonly number[];
}

/** One estimate. Without an SE, or where its interval isn't built from one, the interval stands under it. */
export interface PrintedEstimate {
  readonly value: Cell | undefined;
  readonly spread:
    { readonly se: Cell | undefined } | { readonly lower: Cell | undefined; readonly upper: Cell | undefined };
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

/** An estimate's two lines, such as `0.110***` and `(0.014)`. */
export function printed({ value, spread, stars }: PrintedEstimate, { digits }: PaperStyle): [string, string] {
  const withStars = (decimals: number): string => fixed(value, decimals) + "*".repeat(stars);
  if ("se" in spread) {
    const decimals = decimalsFor(spread.se, digits);
    return [withStars(decimals), `(${fixed(spread.se, decimals)})`];
  }
  const { lower, upper } = spread;
  const isBounded = Number.isFinite(lower) && Number.isFinite(upper);
  const decimals = decimalsFor(isBounded ? (Number(upper) - Number(lower)) / 2 : undefined, digits);
  return [
    withStars(decimals),
    `[${isBounded ? `${fixed(lower, decimals)}, ${fixed(upper, decimals)}` : Number.isFinite(value) ? "unbounded" : NOT_AVAILABLE}]`,
  ];
}

export function starsLegend({ stars }: PaperStyle): string {
  return stars.map((level, place) => `${"*".repeat(place + 1)} p < ${level}`).join(", ");
}
