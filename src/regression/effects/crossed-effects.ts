import { addScaled, type Columns, dot, rescale, times, zeros } from "../../numeric/columns";
import { gram } from "../../numeric/products";
import { sum } from "../../numeric/statistics";
import { cholesky, solveCholesky } from "../../numeric/triangular";
import { anchorsOf } from "./connected-parts";
import { demean, type Grouping, groupSums, groupTotals, subtractByGroup } from "../groups";

/** The residual of the later effects' equations, as a share of their right side, at which rounding takes over. */
const SOLVED = 1e-15;
/** With three sets the equations may be singular, and must be left while the residual still exceeds its own noise. */
const SINGULAR_NOISE = 1e-13;

/** Within these limits, factorising the equations costs no more than iterating for one column. */
const MOST_FACTORISED = 400;
const MOST_CELLS_A_ROW = 8;
/** A smaller pivot, as a share of its diagonal entry, means links so weak that the factor would lose digits. */
const LEAST_PIVOT = 1e-4;

/**
 * Exact effects for two or more sets. With M removing the first set's means and D the later sets' dummies, their effects
 * solve D′WMD a = D′WMy. For one later set with few groups, that matrix is factorised once for all columns. Otherwise
 * conjugate gradients solve it by passes over the rows, and it is never built.
 */
export class CrossedEffects {
  /** For each later set, the groups whose effect is 0. */
  readonly anchors: readonly number[][];
  private readonly factor?: Columns;

  /** `isBalanced` says that two unweighted sets cross in one row for each pair of groups. */
  constructor(
    private readonly first: Grouping,
    private readonly later: readonly Grouping[],
    private readonly weights: Float64Array | undefined,
    private readonly isBalanced: boolean,
  ) {
    this.anchors = later.map((set) => anchorsOf(first, set, weights));
    const groups = later[0].sizes.length;
    const isSmall = groups <= MOST_FACTORISED && groups * first.sizes.length <= MOST_CELLS_A_ROW * first.of.length;
    if (!isBalanced && later.length === 1 && isSmall) this.factor = cholesky(this.equations(), LEAST_PIVOT);
  }

  /** Replaces a column by its residual. Returns the first set's effects, and the later sets' end to end. */
  takeOut(column: Float64Array): [first: Float64Array, later: Float64Array] {
    const { first, later, weights, factor } = this;
    const means = demean(first, column, weights);
    if (this.isBalanced) {
      // The two sets of means separate.
      const effects = rescale(groupSums(later[0], column), 1 / means.length);
      subtractByGroup(later[0], column, effects);
      return [means, effects];
    }
    const effects = factor ? solveCholesky(factor, this.sums(column)) : this.iterate(column);
    this.subtract(column, effects);
    return [addScaled(means, demean(first, column, weights), 1), effects];
  }

  /** D′WMD for one later set, with the identity in the anchors' places. */
  private equations(): Columns {
    const { first, weights } = this;
    const [set] = this.later;
    const scales = groupTotals(first, weights).map((total) => 1 / Math.sqrt(total));
    const cells = zeros(scales.length, set.sizes.length);
    for (let row = 0; row < set.of.length; row++) {
      cells[set.of[row]][first.of[row]] += scales[first.of[row]] * (weights ? weights[row] : 1);
    }
    const matrix = gram(cells);
    // Each column sums to 0, which gives its diagonal entry without cancellation.
    matrix.forEach((column, j) => {
      column[j] = 0;
      column[j] = -sum(rescale(column, -1));
    });
    for (const anchor of this.anchors[0]) {
      for (const column of matrix) column[anchor] = 0;
      matrix[anchor].fill(0)[anchor] = 1;
    }
    return matrix;
  }

  private iterate(column: Float64Array): Float64Array {
    const totals = joined(this.later.map((set) => groupTotals(set, this.weights)));
    const perRow = (sums: Float64Array): Float64Array => sums.map((total, group) => total / totals[group]);
    const effects = new Float64Array(totals.length);
    const change = new Float64Array(column.length);
    const residual = this.sums(column);
    let direction = perRow(residual);
    let size = dot(residual, direction);
    const goal = Math.max(SOLVED ** 2 * size, this.later.length > 1 ? SINGULAR_NOISE ** 2 * this.squares(column) : 0);
    for (let stepsLeft = 20 * effects.length + 100; size > goal; stepsLeft--) {
      if (stepsLeft === 0) throw new Error("the fixed effects did not converge");
      this.subtract(change.fill(0), direction);
      demean(this.first, change, this.weights);
      const step = size / this.squares(change);
      addScaled(effects, direction, step);
      const next = perRow(addScaled(residual, this.sums(change), step));
      const nextSize = dot(residual, next);
      direction = addScaled(next, direction, nextSize / size);
      size = nextSize;
    }
    return effects;
  }

  /** column −= Da. */
  private subtract(column: Float64Array, effects: Float64Array): void {
    let end = 0;
    for (const set of this.later) subtractByGroup(set, column, effects.subarray(end, (end += set.sizes.length)));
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
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}
