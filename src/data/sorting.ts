/** The distinct values, ascending. */
export function distinctAscending(values: Float64Array): Float64Array {
  const sorted = values.slice();
  if (sorted.some((value, i) => i > 0 && value < sorted[i - 1])) sorted.sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.subarray(0, count);
}

/** How many of the sorted values are below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each value's place among `distinct`, the distinct values in ascending order. */
export function ranksOf(values: Float64Array, distinct: Float64Array = distinctAscending(values)): Int32Array {
  const ranks = new Int32Array(values.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = distinct[i] === values[i] ? i : countBelow(distinct, values[i]);
  return ranks;
}

/** `values` at the given places. */
export function pick(values: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** The places in order of `major`, then `minor`, then place. Both hold small codes; two counting sorts do it. */
export function orderBy(major: Int32Array, minor: Int32Array): Int32Array {
  const order = new Int32Array(major.length);
  let isSorted = true;
  for (let i = 1; i < order.length; i++) {
    order[i] = i;
    if (major[i] < major[i - 1] || (major[i] === major[i - 1] && minor[i] < minor[i - 1])) isSorted = false;
  }
  return isSorted ? order : stableSort(stableSort(order, minor), major);
}

function stableSort(order: Int32Array, codes: Int32Array): Int32Array {
  let greatest = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] > greatest) greatest = codes[i];
  const next = new Int32Array(greatest + 2);
  for (let i = 0; i < codes.length; i++) next[codes[i] + 1]++;
  for (let code = 1; code < next.length; code++) next[code] += next[code - 1];
  const sorted = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) sorted[next[codes[order[i]]]++] = order[i];
  return sorted;
}
