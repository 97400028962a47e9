import type { PanelIndex } from "../data/panel";
import { addScaled, type Columns, dot, rescale } from "../numeric/columns";
import { byPeriod, byUnit, demean, type Grouping, groupSums, spread, subtractByGroup } from "./groups";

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
  /** Replaces each column by its residual on the dummies. */
  remove(columns: Columns): void;
  /** The same for one column, returning the effects that it removed. */
  extract(column: Float64Array): EffectValues;
}

export function absorb(index: PanelIndex, effects: FixedEffects): Absorption {
  if (effects === "twoways") return new TwoWayEffects(byUnit(index), byPeriod(index));
  const grouping = effects === "unit" ? byUnit(index) : byPeriod(index);
  return {
    rank: grouping.sizes.length,
    remove: (columns) => columns.forEach((column) => demean(grouping, column)),
    extract: (column) => ({ [effects === "unit" ? "unit" : "period"]: demean(grouping, column) }),
  };
}

/** The residual of the period effects' equations, as a share of their right side, at which rounding takes over. */
const SOLVED = 1e-15;

/**
 * Exact two-way effects. With M removing unit means and D the period dummies, the period effects solve D′MD a = D′My.
 * Conjugate gradients solve that by passes over the rows, so neither D nor any T × T matrix is built.
 */
class TwoWayEffects implements Absorption {
  readonly rank: number;
  /** For each period, the first period of its connected part of the panel. That one's effect is 0. */
  private readonly partOf: Int32Array;

  constructor(
    private readonly units: Grouping,
    private readonly periods: Grouping,
  ) {
    this.partOf = connectedParts(units, periods);
    const parts = this.partOf.filter((first, period) => first === period).length;
    this.rank = units.sizes.length + periods.sizes.length - parts;
  }

  remove(columns: Columns): void {
    for (const column of columns) this.extract(column);
  }

  extract(column: Float64Array): EffectValues {
    const { units, periods } = this;
    const unit = demean(units, column);
    const sums = groupSums(periods, column);
    if (column.length === unit.length * sums.length) {
      // In a balanced panel, the two sets of means separate.
      subtractByGroup(periods, column, rescale(sums, 1 / unit.length));
      return { unit: unit.map((effect) => effect + sums[0]), period: sums.map((effect) => effect - sums[0]) };
    }
    const period = this.solve(this.anchored(sums));
    subtractByGroup(periods, column, period);
    const isDisconnected = this.rank < unit.length + period.length - 1;
    return { unit: addScaled(unit, demean(units, column), 1), period, isDisconnected };
  }

  private solve(rightSide: Float64Array): Float64Array {
    const { units, periods } = this;
    const perRow = (sums: Float64Array): Float64Array => sums.map((sum, period) => sum / periods.sizes[period]);
    const effects = new Float64Array(rightSide.length);
    const residual = rightSide;
    let direction = perRow(residual);
    let size = dot(residual, direction);
    const goal = SOLVED ** 2 * size;
    for (let stepsLeft = 20 * effects.length + 100; size > goal; stepsLeft--) {
      if (stepsLeft === 0) throw new Error("the two-way effects did not converge");
      const onRows = spread(periods, direction);
      demean(units, onRows);
      const image = this.anchored(groupSums(periods, onRows));
      const step = size / dot(onRows, onRows);
      addScaled(effects, direction, step);
      const next = perRow(addScaled(residual, image, -step));
      const nextSize = dot(residual, next);
      direction = addScaled(next, direction, nextSize / size);
      size = nextSize;
    }
    return effects;
  }

  /** Leaves out the equation of each part's first period. */
  private anchored(sums: Float64Array): Float64Array {
    for (let period = 0; period < sums.length; period++) if (this.partOf[period] === period) sums[period] = 0;
    return sums;
  }
}

/** Joins the periods that share a unit (union–find), and names each part by its first period. */
function connectedParts(units: Grouping, periods: Grouping): Int32Array {
  const parent = Int32Array.from(periods.sizes, (_, period) => period);
  const rootOf = (start: number): number => {
    let at = start;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  for (let row = 1; row < units.of.length; row++) {
    if (units.of[row] !== units.of[row - 1]) continue;
    const earlier = rootOf(periods.of[row - 1]);
    const later = rootOf(periods.of[row]);
    parent[Math.max(earlier, later)] = Math.min(earlier, later);
  }
  return Int32Array.from(parent, (_, period) => rootOf(period));
}
