import type { PanelIndex } from "../../data/panel";
import type { Columns } from "../../numeric/columns";
import { anchorsOf, connectedParts } from "./connected-parts";
import { CrossedEffects } from "./crossed-effects";
import { byPeriod, byUnit, demean, firstRows, type Grouping, liesWithin } from "../groups";

export type FixedEffects = "unit" | "time" | "twoways";

/** The dummies' coefficients, in the order of `byUnit` and `byPeriod`. */
export interface EffectValues {
  readonly unit?: Float64Array;
  /** With both kinds, the first period's is 0. */
  readonly period?: Float64Array;
  /** The units fall into sets that share no period, so effects from different sets can't be compared. */
  readonly isDisconnected?: boolean;
}

/** Fixed effects, taken out of columns without ever building their dummies. */
export interface Absorption {
  /** The rank of the dummies: N, T, or N + T − 1 in a connected panel. */
  readonly rank: number;
  /** False with three or more sets of effects, where `rank` may be too high. */
  readonly isRankExact: boolean;
  /** Replaces each column by its residual on the dummies. */
  remove(columns: Columns): void;
  /** Replaces one column by its residual, and returns its effects, which mean nothing beside further sets. */
  extract(column: Float64Array): EffectValues;
}

export function setsOf(index: PanelIndex, effects: FixedEffects): Grouping[] {
  return effects === "twoways" ? [byUnit(index), byPeriod(index)] : [(effects === "unit" ? byUnit : byPeriod)(index)];
}

/** With `weights`, the residuals are those of weighted least squares. */
export function absorb(
  index: PanelIndex,
  effects: FixedEffects,
  { further = [], weights }: { further?: readonly Grouping[]; weights?: Float64Array } = {},
): Absorption {
  const own = setsOf(index, effects);
  const sets = further.length > 0 ? withoutRedundant([...own, ...further]) : own;
  if (sets.length === 1) {
    const [set] = sets;
    return {
      rank: set.sizes.length,
      isRankExact: true,
      remove: (columns) => columns.forEach((column) => demean(set, column, weights)),
      extract: (column) => ({ [effects === "unit" ? "unit" : "period"]: demean(set, column, weights) }),
    };
  }
  const isBalanced =
    further.length === 0 && !weights && index.unit.length === own[0].sizes.length * own[1].sizes.length;
  // Of two sets, the smaller is the one to solve for.
  const isTurned = sets.length === 2 && !isBalanced && sets[1].sizes.length > sets[0].sizes.length;
  const [first, ...later] = isTurned ? [sets[1], sets[0]] : sets;
  const crossed = new CrossedEffects(first, later, weights, isBalanced);
  return {
    rank: rankGiven(first, later, crossed.anchors[0].length),
    isRankExact: later.length === 1,
    remove: (columns) => columns.forEach((column) => crossed.takeOut(column)),
    extract(column) {
      const [outer, inner] = crossed.takeOut(column);
      return isTurned ? anchored(sets, inner, outer) : anchored(sets, outer, inner);
    },
  };
}

/** Moves the effect of each connected part's first period to its units. */
function anchored([units, periods]: readonly Grouping[], unit: Float64Array, period: Float64Array): EffectValues {
  const parts = connectedParts(units, periods);
  const starts = firstRows(units);
  return {
    unit: unit.map((effect, i) => effect + period[parts[periods.of[starts[i]]]]),
    period: Float64Array.from(parts, (first, t) => period[t] - period[first]),
    isDisconnected: parts.some((first) => first > 0),
  };
}

/** The rank of these sets' dummies. It is exact for two sets; each further one is taken to repeat only the constant. */
export function rankOfEffects(sets: readonly Grouping[]): number {
  const [first, ...later] = withoutRedundant(sets);
  return first ? rankGiven(first, later, later[0] ? anchorsOf(first, later[0]).length : 0) : 0;
}

function rankGiven(first: Grouping, later: readonly Grouping[], parts: number): number {
  return later.reduce((rank, set, j) => rank + set.sizes.length - (j === 0 ? parts : 1), first.sizes.length);
}

/** A set adds nothing beside one that divides its groups further. */
function withoutRedundant(sets: readonly Grouping[]): Grouping[] {
  return sets.reduce<Grouping[]>(
    (kept, set) =>
      kept.some((other) => liesWithin(other, set)) ? kept : [...kept.filter((other) => !liesWithin(set, other)), set],
    [],
  );
}
