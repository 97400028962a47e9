import { isSameTerm } from "../data/term";
import { minimiseInBox, type Minimum } from "../numeric/bounded-newton";
import { type SearchSpec, splitSpec, toBox, type TransitionSpec } from "./bounds";
import { ConcentratedSsr } from "./criterion";
import { type GlobalMinimum, searchGlobally } from "./global-search";
import type { GridPoint } from "./grid";
import type { SearchProblem } from "./problem";
import type { SmoothSample } from "./sample";
import { fromTheta, type Theta, toTheta } from "./transition";
import { partOf } from "./transitions";

/** Where a transition's search ended. The switches ascend, and each keeps its own bounds. */
export interface LocatedTransition extends Omit<TransitionSpec, "start" | "fix"> {
  /** (γ, c1, …, cm), in q's own units. */
  readonly parameters: readonly number[];
  readonly theta: Theta;
}

export interface SearchOutcome {
  readonly transitions: readonly LocatedTransition[];
  readonly search: "global" | "local" | "none";
  readonly converged: boolean;
  /** The global search's first grid, where θ is one γ and one c. The profile intervals start from it. */
  readonly grid?: readonly GridPoint[];
}

export function wholeTheta(transitions: readonly { readonly theta: Theta }[]): Theta {
  return Float64Array.from(transitions.flatMap(({ theta }) => [...theta]));
}

/** Finds γ and c. After a global search, transitions that share a variable are in the order of their c1. */
export function locate({ qs }: SmoothSample, problem: SearchProblem, spec: SearchSpec): SearchOutcome {
  const specs = splitSpec(spec, qs);
  const criterion = new ConcentratedSsr(problem);
  criterion.requireEstimable(problem);
  if (spec.fix) {
    criterion.space.release();
    return { transitions: specs.map(fixed), search: "none", converged: true };
  }

  const box = toBox(specs);
  const start = specs.flatMap(({ start, scale }) => (start ? [...toTheta(start, scale)] : []));
  const { point, converged, grid }: Minimum & Partial<GlobalMinimum> = spec.start
    ? minimiseInBox(criterion, Float64Array.from(start), box)
    : searchGlobally(problem, criterion, box);
  criterion.space.release();
  const found = specs.map((own, place) => endedAt(own, partOf(point, spec.m, place)));
  return spec.start
    ? { transitions: found, search: "local", converged }
    : { transitions: byFirstSwitch(found), search: "global", converged, grid: point.length === 2 ? grid : undefined };
}

function fixed({ q, scale, lower, upper, fix = [] }: TransitionSpec): LocatedTransition {
  const parameters = ascending(fix).map((j) => fix[j]);
  return { q, scale, lower, upper, parameters, theta: toTheta(parameters, scale) };
}

/** (γ, c1, …) in q's own units. A parameter at its bound is reported as that very number. */
export function parametersAt(spec: Pick<TransitionSpec, "scale" | "lower" | "upper">, point: Theta): number[] {
  const box = toBox([spec]);
  return fromTheta(point, spec.scale).map((value, j) =>
    point[j] <= box.lower[j] ? spec.lower[j] : point[j] >= box.upper[j] ? spec.upper[j] : value,
  );
}

function endedAt(spec: TransitionSpec, point: Theta): LocatedTransition {
  const { q, scale, lower, upper } = spec;
  const parameters = parametersAt(spec, point);
  const order = ascending(parameters);
  const sorted = (list: ArrayLike<number>): number[] => order.map((j) => list[j]);
  const theta = Float64Array.from(sorted(point));
  return { q, scale, parameters: sorted(parameters), theta, lower: sorted(lower), upper: sorted(upper) };
}

/** The places of (γ, c1, …) that put the switches in order. */
function ascending(parameters: readonly number[]): number[] {
  const [gamma, ...switches] = parameters.keys();
  return [gamma, ...switches.sort((a, b) => parameters[a] - parameters[b])];
}

/** Each place keeps its variable. */
function byFirstSwitch(transitions: readonly LocatedTransition[]): LocatedTransition[] {
  const waiting = [...transitions].sort((a, b) => a.parameters[1] - b.parameters[1]);
  return transitions.flatMap(({ q }) =>
    waiting.splice(
      waiting.findIndex((other) => isSameTerm(other.q, q)),
      1,
    ),
  );
}
