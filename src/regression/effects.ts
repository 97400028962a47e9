import type { PanelIndex } from "../data/panel";
import { addScaled, type Columns, dot, rescale, times } from "../numeric/columns";
import {
  byPeriod,
  byUnit,
  demean,
  firstRows,
  type Grouping,
  groupSums,
  liesWithin,
  spread,
  subtractByGroup,
} from "./groups";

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
  /** The same for one column, returning the effects that it removed. They mean nothing beside further effects. */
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
  const [first, ...later] = further.length > 0 ? withoutRedundant([...own, ...further]) : own;
  if (later.length > 0) {
    const isBalanced =
      further.length === 0 && !weights && first.of.length === own[0].sizes.length * own[1].sizes.length;
    return new CrossedEffects(first, later, weights, isBalanced);
  }
  return {
    rank: first.sizes.length,
    isRankExact: true,
    remove: (columns) => columns.forEach((column) => demean(first, column, weights)),
    extract: (column) => ({ [effects === "unit" ? "unit" : "period"]: demean(first, column, weights) }),
  };
}

/** The rank of these sets' dummies. It is exact for two sets; each further one is taken to repeat only the constant. */
export function rankOfEffects(sets: readonly Grouping[]): number {
  const [first, ...later] = withoutRedundant(sets);
  return first ? rankGiven(first, later, later[0] ? anchorsOf(first, later[0]) : []) : 0;
}

function rankGiven(first: Grouping, later: readonly Grouping[], anchors: readonly number[]): number {
  return later.reduce((rank, set, j) => rank + set.sizes.length - (j === 0 ? anchors.length : 1), first.sizes.length);
}

/** A set adds nothing beside one that divides its groups further. */
function withoutRedundant(sets: readonly Grouping[]): Grouping[] {
  return sets.reduce<Grouping[]>(
    (kept, set) =>
      kept.some((other) => liesWithin(other, set)) ? kept : [...kept.filter((other) => !liesWithin(set, other)), set],
    [],
  );
}

/** The residual of the later effects' equations, as a share of their right side, at which rounding takes over. */
const SOLVED = 1e-15;
/** With three sets the equations may be singular, and must be left while the residual still exceeds its own noise. */
const SINGULAR_NOISE = 1e-13;

/**
 * Exact effects for two or more sets. With M removing the first set's means and D the later sets' dummies, their effects
 * solve D′WMD a = D′WMy. Conjugate gradients solve that by passes over the rows, so neither D nor D′WMD is built.
 */
class CrossedEffects implements Absorption {
  readonly rank: number;
  readonly isRankExact: boolean;
  /** For each later set, the groups whose effect is 0. */
  private readonly anchors: number[][];
  /** The later sets' groups, end to end: each one's rows, or its total weight. */
  private readonly totals: Float64Array;

  constructor(
    private readonly first: Grouping,
    private readonly later: readonly Grouping[],
    private readonly weights: Float64Array | undefined,
    private readonly isBalanced: boolean,
  ) {
    this.anchors = later.map((set) => anchorsOf(first, set));
    this.rank = rankGiven(first, later, this.anchors[0]);
    this.isRankExact = later.length === 1;
    this.totals = joined(later.map((set) => (weights ? groupSums(set, weights) : Float64Array.from(set.sizes))));
  }

  remove(columns: Columns): void {
    for (const column of columns) this.extract(column);
  }

  extract(column: Float64Array): EffectValues {
    const { first, later, weights } = this;
    const unit = demean(first, column, weights);
    if (this.isBalanced) {
      // In a balanced panel, the two sets of means separate.
      const means = rescale(groupSums(later[0], column), 1 / unit.length);
      subtractByGroup(later[0], column, means);
      return { unit: unit.map((effect) => effect + means[0]), period: means.map((effect) => effect - means[0]) };
    }
    const period = this.solve(this.sums(column), this.isRankExact ? 0 : SINGULAR_NOISE ** 2 * this.squares(column));
    addScaled(column, this.onRows(period), -1);
    const isDisconnected = this.anchors[0].length > 1;
    return { unit: addScaled(unit, demean(first, column, weights), 1), period, isDisconnected };
  }

  private solve(rightSide: Float64Array, noise: number): Float64Array {
    const perRow = (sums: Float64Array): Float64Array => sums.map((sum, group) => sum / this.totals[group]);
    const effects = new Float64Array(rightSide.length);
    const residual = rightSide;
    let direction = perRow(residual);
    let size = dot(residual, direction);
    const goal = Math.max(SOLVED ** 2 * size, noise);
    for (let stepsLeft = 20 * effects.length + 100; size > goal; stepsLeft--) {
      if (stepsLeft === 0) throw new Error("the fixed effects did not converge");
      const onRows = this.onRows(direction);
      demean(this.first, onRows, this.weights);
      const step = size / this.squares(onRows);
      addScaled(effects, direction, step);
      const next = perRow(addScaled(residual, this.sums(onRows), -step));
      const nextSize = dot(residual, next);
      direction = addScaled(next, direction, nextSize / size);
      size = nextSize;
    }
    return effects;
  }

  /** Da. */
  private onRows(effects: Float64Array): Float64Array {
    let end = 0;
    return this.later
      .map((set) => spread(set, effects.subarray(end, (end += set.sizes.length))))
      .reduce((total, part) => addScaled(total, part, 1));
  }

  /** D′Wv, without the anchors' equations. */
  private sums(column: Float64Array): Float64Array {
    const sums = this.later.map((set) => groupSums(set, column, this.weights));
    this.anchors.forEach((groups, j) => groups.forEach((group) => (sums[j][group] = 0)));
    return joined(sums);
  }

  private squares(column: Float64Array): number {
    return dot(column, this.weights ? times(column, this.weights) : column);
  }
}

function joined(parts: Columns): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

/** Joins the groups of `set` that share a group of `first` (union–find), and lists each connected part's first. */
function anchorsOf(first: Grouping, set: Grouping): number[] {
  const parent = Int32Array.from(set.sizes, (_, group) => group);
  const rootOf = (start: number): number => {
    let at = start;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  const leaders = firstRows(first);
  for (let row = 0; row < first.of.length; row++) {
    const earlier = rootOf(set.of[leaders[first.of[row]]]);
    const later = rootOf(set.of[row]);
    parent[Math.max(earlier, later)] = Math.min(earlier, later);
  }
  return Array.from(parent).filter((above, group) => above === group);
}
