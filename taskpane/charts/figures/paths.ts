import type { ChartSource } from "../source";
import type { Axis, Band, Series, PlottedValues } from "./figure";
import type { Rows } from "./rows";

export const HORIZON: Axis = { label: "Horizon", whole: true };
export const ARROW = " → ";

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
  return Number(text) > 0 ? `P${Number((100 * Number(text)).toPrecision(12))}` : text;
}

/**
 * An estimate without limits has an unbounded band, unless its SE is missing too. The wide table has no SE to tell the
 * two apart, and in neither case does the data set a limit.
 */
function bandOf(rows: Rows, estimate: string, prefix: string): Band | undefined {
  const band = rows.band(`${prefix}LB`, `${prefix}UB`);
  if (!band) return undefined;
  const known = rows.numbers(rows.has("SE") ? "SE" : estimate);
  const unbounded = [...known.keys()].filter((place) => known[place] !== null && band.lower.numbers[place] === null);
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

const VARIANT = / \((?=[^)])(high|low|on|off)?(?:, )?(P[\d.e-]+)?\)$/;

/** A term's own name may hold an arrow. The one that joins shock and response is the first that no term was typed with. */
function shockAndResponse(name: string, mentions: readonly string[]): [string, string] {
  const parts = name.split(ARROW);
  const typed = mentions.join("\n").toLowerCase();
  const wordsAround = (at: number): string => /[^\s(,]*$/.exec(parts[at]) + ARROW + /^[^\s),]*/.exec(parts[at + 1]);
  const isTyped = (at: number): boolean => typed.includes(wordsAround(at).toLowerCase());
  const joint = Math.max(
    0,
    parts.slice(1).findIndex((_, at) => !isTyped(at)),
  );
  return [parts.slice(0, joint + 1).join(ARROW), parts.slice(joint + 1).join(ARROW)];
}

export function widePaths(rows: Rows, { mentions = [] }: ChartSource): Path[] {
  const names = rows.headers.filter((header, column, headers) => headers[column + 1] === `${header} LB`);
  // A variable may itself be called "debt (high)". Real variants come on every path.
  const hasVariants = names.every((name) => VARIANT.test(name));
  return names.map((name) => {
    const [suffix = "", state = "", quantile = ""] = (hasVariants && VARIANT.exec(name)) || [];
    const [shock, response] = shockAndResponse(name.slice(0, name.length - suffix.length), mentions);
    return { shock, response, state, quantile, ...numbersOf(rows, name, `${name} `) };
  });
}
