import { InputError } from "../../base/errors";
import { type Columns, zeros } from "../../numeric/columns";
import { crossProduct, product } from "../../numeric/products";
import { type Grouping, groupBy, rowsByGroup } from "../groups";

/** Multiplications per regressor: some tens of seconds' work. */
const GREATEST_COST = 4e9;

/**
 * The panel-corrected middle matrix (Beck and Katz 1995):
 *
 *   Σ over blocks b, Σ over members i, j in b, of ω(i, j) x(b, i) x(b, j)′
 *
 * where ω(i, j) is the mean of u(b, i) u(b, j) over the blocks that hold both. With periods as blocks the members are
 * units, and the reverse. ω is never stored.
 */
export function panelCorrectedMiddle(
  directions: Columns,
  residuals: Float64Array,
  blocks: Grouping,
  members: Grouping,
): Float64Array[] {
  const layout = { blocks, members, blockRows: rowsByGroup(blocks), memberRows: rowsByGroup(members) };
  const patterns = patternsOf(layout);
  const costByMember = blocks.sizes.reduce((cost, size) => cost + size * size, 0);
  const costByPattern = blocks.sizes.length * (residuals.length + blocks.sizes.length * patterns.sizes.length ** 2);
  if (Math.min(costByMember, costByPattern) > GREATEST_COST) {
    throw new InputError(
      `Panel-corrected errors compare every pair of units or of periods, and this panel is too large and too ` +
        `irregular for that. Set "se" to driscoll-kraay or cluster.`,
    );
  }
  const weighted =
    costByMember <= costByPattern
      ? weighByMember(directions, residuals, layout)
      : weighByPattern(directions, residuals, layout, patterns);
  return crossProduct(directions, weighted);
}

interface Layout {
  readonly blocks: Grouping;
  readonly members: Grouping;
  readonly blockRows: readonly Int32Array[];
  readonly memberRows: readonly Int32Array[];
}

/** Groups the members by the set of blocks that they appear in. */
function patternsOf({ blocks, memberRows }: Layout): Grouping {
  const numbers = new Map<string, number>();
  const numberOf = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  return groupBy(Int32Array.from(memberRows, (rows) => numberOf(rows.map((row) => blocks.of[row]).join())));
}

/** Σⱼ ω(i, j) x(b, j) for each row (b, i), from one row of ω at a time. */
function weighByMember(directions: Columns, residuals: Float64Array, layout: Layout): Columns {
  const { blocks, members, blockRows, memberRows } = layout;
  const weighted = zeros(residuals.length, directions.length);
  const [products, shared] = zeros(memberRows.length, 2);
  for (const ownRows of memberRows) {
    for (const row of ownRows) {
      for (const other of blockRows[blocks.of[row]]) {
        products[members.of[other]] += residuals[row] * residuals[other];
        shared[members.of[other]]++;
      }
    }
    for (const row of ownRows) {
      for (const other of blockRows[blocks.of[row]]) {
        const omega = products[members.of[other]] / shared[members.of[other]];
        for (let j = 0; j < directions.length; j++) weighted[j][row] += omega * directions[j][other];
      }
    }
    for (const row of ownRows) {
      for (const other of blockRows[blocks.of[row]]) products[members.of[other]] = shared[members.of[other]] = 0;
    }
  }
  return weighted;
}

/**
 * Σⱼ ω(i, j) x(b, j), for many members in few blocks. Members of one pattern share ω's divisor, so for each pair of blocks
 * b and c their u(c, j) x(b, j) can be summed first.
 */
function weighByPattern(directions: Columns, residuals: Float64Array, layout: Layout, patterns: Grouping): Columns {
  const { members, blockRows } = layout;
  const patternOf = (row: number): number => patterns.of[members.of[row]];
  const presence = zeros(blockRows.length, patterns.sizes.length);
  blockRows.forEach((rows, block) => rows.forEach((row) => (presence[patternOf(row)][block] = 1)));
  const divisors = crossProduct(presence, presence).map((column) => column.map((shared) => (shared ? 1 / shared : 0)));

  const weighted = zeros(residuals.length, directions.length);
  for (const otherRows of blockRows) {
    const there = new Float64Array(members.sizes.length);
    for (const row of otherRows) there[members.of[row]] = residuals[row];
    for (const rows of blockRows) {
      const sums = zeros(patterns.sizes.length, directions.length);
      directions.forEach((x, j) => rows.forEach((row) => (sums[j][patternOf(row)] += there[members.of[row]] * x[row])));
      product(divisors, sums).forEach((mixed, j) => {
        for (const row of rows) weighted[j][row] += there[members.of[row]] * mixed[patternOf(row)];
      });
    }
  }
  return weighted;
}
