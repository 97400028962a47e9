import { percentileName } from "../../../src/base/wording";
import type { ChartSource } from "../source";
import type { Axis, Band, PlottedValues, Series } from "./figure";
import type { Rows } from "./rows";

export const HORIZON: Axis = { label: "Horizon", whole: true };
/** Where a line parts the horizons before the shock from the rest. */
export const BEFORE_THE_SHOCK = -0.5;

/** One estimated path over the horizons. */
export interface Path extends Pick<Series, "x" | "y" | "band" | "jointBand" | "innerBand"> {
  readonly shock: string;
  readonly response: string;
  readonly state: string;
  readonly quantile: string;
  readonly unsmoothed?: PlottedValues;
  readonly inVar?: PlottedValues;
}

export function quantileOf(rows: Rows): string {
  const text = rows.text("Quantile");
  return Number(text) > 0 ? percentileName(Number(text)) : text;
}

/**
 * An estimate without limits has an unbounded band, unless its SE is missing too. The wide table has no SE to tell the
 * two apart, and in neither case does the data set a limit.
 */
function bandOf(rows: Rows, estimate: string, prefix: string): Band | undefined {
  const band = rows.band(`${prefix}LB`, `${prefix}UB`);
  if (!band) return undefined;
  const known = rows.numbers(rows.has("SE") ? "SE" : estimate);
  // A joint band leaves out the horizons before the shock.
  const horizons = rows.numbers("Horizon");
  const isCovered = (place: number): boolean => !prefix.endsWith("Joint ") || horizons[place]! >= 0;
  const unbounded = [...known.keys()].filter(
    (place) => known[place] !== null && band.lower.numbers[place] === null && isCovered(place),
  );
  return unbounded.length > 0 ? { ...band, unbounded } : band;
}

/** A path's numbers. The columns beside its estimate have headers that start with `prefix`. */
function numbersOf(
  rows: Rows,
  estimate: string,
  prefix: string,
): Omit<Path, "shock" | "response" | "state" | "quantile"> {
  const optional = (header: string): PlottedValues | undefined => (rows.has(header) ? rows.values(header) : undefined);
  return {
    x: rows.values("Horizon"),
    y: rows.values(estimate),
    band: bandOf(rows, estimate, prefix),
    jointBand: bandOf(rows, estimate, `${prefix}Joint `),
    innerBand: bandOf(rows, estimate, `${prefix}Inner `),
    unsmoothed: optional(`${prefix}Unsmoothed`),
    inVar: optional(`${prefix}VAR`),
  };
}

export function longPaths(rows: Rows, estimate: string): Path[] {
  return rows.groups("Shock", "Response", "State", "Quantile").map((path) => ({
    shock: path.text("Shock"),
    response: path.text("Response"),
    state: path.text("State"),
    quantile: quantileOf(path),
    ...numbersOf(path, estimate, ""),
  }));
}

export function widePaths(rows: Rows, { curves = [], variant }: ChartSource): Path[] {
  const headers = rows.headers.filter((header, column, all) => all[column + 1] === `${header} LB`);
  const paths = curves.map(({ shock, response, state = "", quantile }, place) => ({
    ...{ shock, response, state, quantile: quantile === undefined ? "" : percentileName(quantile) },
    ...numbersOf(rows, headers[place], `${headers[place]} `),
  }));
  return paths.filter((_, place) => curves[place].variant === variant);
}
