import type { PanelIndex } from "../data/panel";

/** A partition of rows, such as by unit or by period. Groups count from 0, and none is empty. */
export interface Grouping {
  /** Each row's group. */
  readonly of: Int32Array;
  readonly sizes: Int32Array;
  /** The code that each group stands for, ascending: its unit's number, or its place on the time axis. */
  readonly codes: Int32Array;
  /** Each group's rows are adjacent, as units' are. */
  readonly inRuns: boolean;
}

/** An index that groups its rows once, however often it is asked. */
export class GroupedIndex implements PanelIndex {
  readonly unit: Int32Array;
  readonly period: Int32Array;
  private knownUnits?: Grouping;
  private knownPeriods?: Grouping;

  constructor({ unit, period }: PanelIndex) {
    [this.unit, this.period] = [unit, period];
  }

  get units(): Grouping {
    return (this.knownUnits ??= groupBy(this.unit));
  }

  get periods(): Grouping {
    return (this.knownPeriods ??= groupBy(this.period));
  }
}

export const byUnit = (index: PanelIndex | GroupedIndex): Grouping =>
  "units" in index ? index.units : groupBy(index.unit);
export const byPeriod = (index: PanelIndex | GroupedIndex): Grouping =>
  "periods" in index ? index.periods : groupBy(index.period);

export const singleRowUnits = (index: PanelIndex): number => byUnit(index).sizes.filter((size) => size === 1).length;

/** −∞ if there are no rows. */
export function lastPeriodOf({ period }: PanelIndex, rows: Iterable<number>): number {
  let last = -Infinity;
  for (const row of rows) last = Math.max(last, period[row]);
  return last;
}

/** Groups rows by a code that is never negative. */
export function groupBy(codes: Int32Array): Grouping {
  let greatest = -1;
  let inRuns = true;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < greatest) inRuns = false;
    else greatest = codes[row];
  }
  const tally = new Int32Array(greatest + 1);
  let count = 0;
  for (let row = 0; row < codes.length; row++) if (tally[codes[row]]++ === 0) count++;

  const sizes = new Int32Array(count);
  const present = new Int32Array(count);
  for (let code = 0, group = 0; group < count; code++) {
    if (tally[code] === 0) continue;
    sizes[group] = tally[code];
    present[group] = code;
    tally[code] = group++;
  }
  const of = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) of[row] = tally[codes[row]];
  return { of, sizes, codes: present, inRuns };
}

/** Each group's sum of `values`, or of `values` times `weights`. */
export function groupSums({ of, sizes, inRuns }: Grouping, values: Float64Array, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(sizes.length);
  if (!inRuns) {
    if (weights) for (let row = 0; row < of.length; row++) sums[of[row]] += values[row] * weights[row];
    else for (let row = 0; row < of.length; row++) sums[of[row]] += values[row];
    return sums;
  }
  // A run's sum can stay in a register, which is several times faster.
  for (let group = 0, row = 0; group < sizes.length; group++) {
    const end = row + sizes[group];
    let total = 0;
    if (weights) for (; row < end; row++) total += values[row] * weights[row];
    else for (; row < end; row++) total += values[row];
    sums[group] = total;
  }
  return sums;
}

/** Each group's total weight, or its number of rows. */
export function groupTotals(grouping: Grouping, weights?: Float64Array): Float64Array {
  return weights ? groupSums(grouping, weights) : new Float64Array(grouping.sizes);
}

export function groupMeans(grouping: Grouping, values: Float64Array, weights?: Float64Array): Float64Array {
  const means = groupSums(grouping, values, weights);
  const totals = weights ? groupSums(grouping, weights) : grouping.sizes;
  for (let group = 0; group < means.length; group++) means[group] /= totals[group];
  return means;
}

/** A figure for each group, repeated on each of its rows. */
export function spread({ of }: Grouping, figures: Float64Array): Float64Array {
  const values = new Float64Array(of.length);
  for (let row = 0; row < of.length; row++) values[row] = figures[of[row]];
  return values;
}

/** Subtracts each group's figure from its rows, in place. */
export function subtractByGroup({ of }: Grouping, values: Float64Array, figures: Float64Array): void {
  for (let row = 0; row < of.length; row++) values[row] -= figures[of[row]];
}

/** Subtracts the group means in place, and returns them. */
export function demean(grouping: Grouping, values: Float64Array, weights?: Float64Array): Float64Array {
  const means = groupMeans(grouping, values, weights);
  subtractByGroup(grouping, values, means);
  return means;
}

/** Each group's first row. */
export function firstRows({ of, sizes }: Grouping): Int32Array {
  const first = new Int32Array(sizes.length);
  for (let row = of.length - 1; row >= 0; row--) first[of[row]] = row;
  return first;
}

/** The rows of the first group, ascending, then those of the second, and so on. */
export function rowsInGroupOrder({ of, sizes }: Grouping): Int32Array {
  const ordered = new Int32Array(of.length);
  const next = new Int32Array(sizes.length);
  for (let group = 1; group < sizes.length; group++) next[group] = next[group - 1] + sizes[group - 1];
  for (let row = 0; row < of.length; row++) ordered[next[of[row]]++] = row;
  return ordered;
}

/** Each group's rows, ascending. */
export function rowsByGroup(grouping: Grouping): Int32Array[] {
  const ordered = rowsInGroupOrder(grouping);
  let end = 0;
  return Array.from(grouping.sizes, (size) => ordered.subarray(end, (end += size)));
}

/** Whether each group of `inner` lies inside one group of `outer`. */
export function liesWithin(inner: Grouping, outer: Grouping): boolean {
  const first = firstRows(inner);
  return inner.of.every((group, row) => outer.of[row] === outer.of[first[group]]);
}

/** A code for each pair of codes that occurs; −1 where either is negative. */
export function crossed(first: Int32Array, second: Int32Array): Int32Array {
  const width = second.reduce((most, code) => Math.max(most, code), 0) + 1;
  const numbers = new Map<number, number>();
  return first.map((code, row) => {
    if (code < 0 || second[row] < 0) return -1;
    const pair = code * width + second[row];
    return numbers.get(pair) ?? numbers.set(pair, numbers.size).size - 1;
  });
}
