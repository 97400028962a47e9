import { InputError } from "../base/errors";
import { countOf } from "../base/wording";
import type { Box } from "../numeric/bounded-newton";
import { rangeOf, type Scale } from "./sample";
import { toTheta } from "./transition";

/** How to find γ and c. Each list is (γ, c1, …, cm), in q's own units. */
export interface SearchSpec {
  readonly m: number;
  /** Search locally from here, not globally. */
  readonly start?: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  /** Take these, and don't search. */
  readonly fix?: readonly number[];
}

/** The bounds on (γ, c1, …, cm), in q's own units. */
export interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

// The default range of γ sᵐ, where s is q's standard deviation.
const GENTLEST = 0.1;
const STEEPEST = 500;
/** Beyond this γ sᵐ, or its reciprocal, the squares of g's derivatives are out of range. */
const MOST_EXTREME = 1e100;

export function parameterNames(m: number): string[] {
  return ["gamma", ...Array.from({ length: m }, (_, j) => `c${j + 1}`)];
}

/**
 * The bounds that were given, or else the defaults stretched to include `start`.
 *
 * @throws InputError if any list of the specification is malformed or contradicts another.
 */
export function resolveBounds(spec: SearchSpec, q: Float64Array, scale: Scale): Bounds {
  const { m, start } = spec;
  const gammaUnit = scale.spread ** -m;
  if (!(gammaUnit > 1 / MOST_EXTREME ** 2 && gammaUnit < MOST_EXTREME ** 2)) {
    throw new InputError(`With ${m} switches, gamma would be out of range in q's units. Rescale q, or lower "m".`);
  }
  for (const name of ["fix", "start", "lower", "upper"] as const) checkList(name, spec[name], m, gammaUnit);

  const [least, greatest] = rangeOf(q);
  const stretched = (gamma: number, c: number, outermost: typeof Math.min): number[] =>
    [gamma * gammaUnit, ...Array<number>(m).fill(c)].map((bound, j) => outermost(bound, start?.[j] ?? bound));
  const lower = spec.lower ?? stretched(GENTLEST, least, Math.min);
  const upper = spec.upper ?? stretched(STEEPEST, greatest, Math.max);

  parameterNames(m).forEach((name, j) => {
    const [from, to] = [lower[j], upper[j]].map((bound) => Number(bound.toPrecision(6)));
    if (lower[j] > upper[j]) {
      throw new InputError(
        `The lower bound of ${name}, ${from}, is above its upper bound, ${to}. Change "lower" or "upper".`,
      );
    }
    if (start && !spec.fix && (start[j] < lower[j] || start[j] > upper[j])) {
      throw new InputError(
        `"start" puts ${name} at ${start[j]}, outside its bounds of ${from} to ${to}. ` +
          `Move it, or widen "lower" and "upper".`,
      );
    }
  });
  return { lower, upper };
}

export function toBox({ lower, upper }: Bounds, scale: Scale): Box {
  return { lower: toTheta(lower, scale), upper: toTheta(upper, scale) };
}

function checkList(name: string, list: readonly number[] | undefined, m: number, gammaUnit: number): void {
  if (!list) return;
  if (list.length !== m + 1) {
    throw new InputError(
      `"${name}" has ${countOf(list.length, "number")}, but with "m" ${m} it needs ${m + 1}: ` +
        `"${parameterNames(m).join(", ")}". Change one or the other, and write decimals with a point.`,
    );
  }
  const [gamma] = list;
  if (gamma <= 0) {
    throw new InputError(`The first number of "${name}" is gamma, which must be positive, not ${gamma}.`);
  }
  if (gamma > MOST_EXTREME * gammaUnit || gamma < gammaUnit / MOST_EXTREME) {
    throw new InputError(
      `"${name}" puts gamma at ${gamma}, too extreme to compute with. ` +
        `For this q, it usually lies between ${(GENTLEST * gammaUnit).toPrecision(2)} and ` +
        `${(STEEPEST * gammaUnit).toPrecision(2)}.`,
    );
  }
}
