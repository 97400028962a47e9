import type { PanelIndex } from "../../data/panel";
import { addScaled, type Columns, filled, identity, transpose, zeros } from "../../numeric/columns";
import { solveSquare } from "../../numeric/dense";
import { gram, sandwich } from "../../numeric/products";
import { orthogonalize, projectOut } from "../../numeric/qr";
import { solveUpper } from "../../numeric/triangular";

/**
 * Σ w(t − s) g(t) g(s)′ within each unit, where w(j) = max(0, 1 − |j|/(L + 1)) and j counts calendar periods.
 *
 * Two periods j apart share L + 1 − j windows of length L + 1, so this is Σ m m′/(L + 1) over the windows' sums m.
 * Its cost therefore depends neither on L nor on the gaps, and the result can't be indefinite.
 */
export function bartlettMiddle(scores: Columns, index: PanelIndex, bandwidth: number): Float64Array[] {
  const { starts, ends, weights } = windowsOf(index, bandwidth + 1);
  const sums = zeros(weights.length, scores.length);
  scores.forEach((column, j) => {
    const out = sums[j];
    for (let window = 0, start = 0, end = 0, total = 0; window < weights.length; window++) {
      // Start afresh where windows don't overlap, so that rounding errors don't pass from unit to unit.
      if (starts[window] >= end) [start, total] = [starts[window], 0];
      for (; start < starts[window]; start++) total -= column[start];
      for (; end < ends[window]; end++) total += column[end];
      out[window] = weights[window] * total;
    }
  });
  return gram(sums);
}

/** Each distinct run of rows that a sliding window holds, weighted by the root of its share of `length` positions. */
function windowsOf(
  { unit, period }: PanelIndex,
  length: number,
): { starts: Int32Array; ends: Int32Array; weights: Float64Array } {
  const rows = unit.length;
  const starts = new Int32Array(2 * rows);
  const ends = new Int32Array(2 * rows);
  const weights = new Float64Array(2 * rows);
  let count = 0;
  for (let start = 0, end = 0, now = 0; start < rows;) {
    if (start === end) now = period[end++];
    const leaves = period[start] + length;
    const enters = end < rows && unit[end] === unit[start] ? period[end] : Infinity;
    const until = Math.min(leaves, enters);
    starts[count] = start;
    ends[count] = end;
    weights[count++] = Math.sqrt((until - now) / length);
    now = until;
    if (enters === until) end++;
    if (leaves === until) start++;
  }
  return { starts, ends, weights: weights.subarray(0, count) };
}

/**
 * Bartlett's sum for one series, after prewhitening (Andrews and Monahan 1992): fit g(t) = Φ g(t − 1) + e(t), take S from e,
 * and return D S D′ with D = (I − Φ)⁻¹. The scores of absent periods are zero. All NaN if Φ has a unit root.
 */
export function prewhitenedMiddle(scores: Columns, { period }: PanelIndex, bandwidth: number): Float64Array[] {
  // The periods after the first at which g(t) or g(t − 1) exists, with the row of each, or −1.
  const pairs: { period: number; row: number; rowBefore: number }[] = [];
  for (let row = 1; row < period.length; row++) {
    const follows = period[row] === period[row - 1] + 1;
    if (!follows) pairs.push({ period: period[row - 1] + 1, row: -1, rowBefore: row - 1 });
    pairs.push({ period: period[row], row, rowBefore: follows ? row - 1 : -1 });
  }
  const errors = scores.map((column) => Float64Array.from(pairs, ({ row }) => column[row] ?? 0));
  const earlier = scores.map((column) => Float64Array.from(pairs, ({ rowBefore }) => column[rowBefore] ?? 0));

  // A regressor that fits one row exactly has scores of pure rounding error, so judge all by one length.
  const length = Math.sqrt(Math.max(...gram(earlier).map((column, j) => column[j])));
  const { q, r, kept } = orthogonalize(earlier, { tolerance: 1e-9, lengths: earlier.map(() => length) });
  const filter = identity(scores.length);
  projectOut(errors, q).forEach((coordinates, equation) => {
    const slopes = new Float64Array(scores.length);
    solveUpper(r, coordinates).forEach((slope, place) => (slopes[kept[place]] = slope));
    addScaled(filter[equation], slopes, -1);
  });
  const recolour = solveSquare(transpose(filter), identity(scores.length));
  if (!recolour) return scores.map(() => filled(scores.length, NaN));

  const series = { unit: new Int32Array(pairs.length), period: Int32Array.from(pairs, (pair) => pair.period) };
  return sandwich(transpose(recolour), bartlettMiddle(errors, series, bandwidth));
}
