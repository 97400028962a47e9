import { InputError } from "../base/errors";
import { countOf } from "../base/wording";
import type { Term } from "../data/term";
import type { Box } from "../numeric/bounded-newton";
import { rangeOf, type Scale, standardScale } from "./sample";
import { toTheta } from "./transition";

/** How to find γ and c. Each list is (γ, c1, …, cm) for one transition after another, in its q's own units. */
export interface SearchSpec {
  readonly m: number;
  /** Search locally from here, not globally. */
  readonly start?: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  /** Take these, and don't search. */
  readonly fix?: readonly number[];
}

/** One transition's bounds on (γ, c1, …, cm), in q's own units. */
export interface SearchBounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

// The default range of γ sᵐ, where s is q's standard deviation.
const GENTLEST = 0.1;
const STEEPEST = 500;
/** Beyond this γ sᵐ, or its reciprocal, the squares of g's derivatives are out of range. */
const MOST_EXTREME = 1e100;

const LISTS = ["fix", "start", "lower", "upper"] as const;

/** A label of the transition at `place`, from 0: "sum", then "sum 2". */
export function numbered(label: string, place: number): string {
  return place === 0 ? label : `${label} ${place + 1}`;
}

export function parameterNames(m: number, place: number): string[] {
  return ["gamma", ...Array.from({ length: m }, (_, j) => `c${j + 1}`)].map((name) => numbered(name, place));
}

/** What the specification says of one transition, with its bounds filled in. */
export interface TransitionSpec extends SearchBounds, Pick<SearchSpec, "start" | "fix"> {
  readonly q: Term;
  readonly scale: Scale;
}

/** @throws InputError if any list of the specification is malformed or contradicts another. */
export function splitSpec(spec: SearchSpec, qs: readonly Term[]): TransitionSpec[] {
  const { m } = spec;
  for (const name of LISTS) checkLength(name, spec[name], m, qs.length);
  return qs.map((q, place) => {
    const [fix, start, lower, upper] = LISTS.map((name) => spec[name]?.slice(place * (m + 1), (place + 1) * (m + 1)));
    const scale = standardScale(q.values);
    return { q, scale, start, fix, ...resolveBounds({ m, fix, start, lower, upper }, place, q.values, scale) };
  });
}

/** The bounds that were given, or else the defaults stretched to include `start`. */
function resolveBounds(spec: SearchSpec, place: number, q: Float64Array, scale: Scale): SearchBounds {
  const { m, start } = spec;
  const gammaUnit = scale.spread ** -m;
  if (!(gammaUnit > 1 / MOST_EXTREME ** 2 && gammaUnit < MOST_EXTREME ** 2)) {
    throw new InputError(`With ${m} switches, gamma would be out of range in q's units. Rescale q, or lower "m".`);
  }
  for (const name of LISTS) checkGamma(name, spec[name]?.[0], place, gammaUnit);

  const [least, greatest] = rangeOf(q);
  const stretched = (gamma: number, c: number, outermost: typeof Math.min): number[] =>
    [gamma * gammaUnit, ...Array<number>(m).fill(c)].map((bound, j) => outermost(bound, start?.[j] ?? bound));
  const lower = spec.lower ?? stretched(GENTLEST, least, Math.min);
  const upper = spec.upper ?? stretched(STEEPEST, greatest, Math.max);

  parameterNames(m, place).forEach((name, j) => {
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
        "start",
      );
    }
  });
  return { lower, upper };
}

/** The bounds on all of θ. */
export function toBox(transitions: readonly (SearchBounds & { readonly scale: Scale })[]): Box {
  const side = (name: keyof SearchBounds): Float64Array =>
    Float64Array.from(transitions.flatMap((transition) => [...toTheta(transition[name], transition.scale)]));
  return { lower: side("lower"), upper: side("upper") };
}

function checkLength(name: string, list: readonly number[] | undefined, m: number, r: number): void {
  const names = Array.from({ length: r }, (_, place) => parameterNames(m, place)).flat();
  if (!list || list.length === names.length) return;
  throw new InputError(
    `"${name}" has ${countOf(list.length, "number")}, but with "m" ${m}${r > 1 ? ` and "r" ${r}` : ""} it needs ` +
      `${names.length}: "${names.join(", ")}". Change one or the other, and write decimals with a point.`,
    name,
  );
}

function checkGamma(name: string, gamma: number | undefined, place: number, gammaUnit: number): void {
  if (gamma === undefined) return;
  if (gamma <= 0) {
    const where = place === 0 ? `"${name}"` : `transition ${place + 1} in "${name}"`;
    throw new InputError(`The first number of ${where} is gamma, which must be positive, not ${gamma}.`);
  }
  if (gamma > MOST_EXTREME * gammaUnit || gamma < gammaUnit / MOST_EXTREME) {
    throw new InputError(
      `"${name}" puts ${numbered("gamma", place)} at ${gamma}, too extreme to compute with. ` +
        `For this q, it usually lies between ${(GENTLEST * gammaUnit).toPrecision(2)} and ` +
        `${(STEEPEST * gammaUnit).toPrecision(2)}.`,
      name,
    );
  }
}
