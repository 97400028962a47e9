/**
 * The value at `place` if values[from], …, values[to − 1] were sorted, by Hoare's selection. It reorders them, leaving
 * none greater before that place and none less after it.
 */
export function select(values: Float64Array, place: number, from: number = 0, to: number = values.length): number {
  for (let low = from, high = to - 1, rounds = 0; low < high; rounds++) {
    // An order that defeats the pivots would take quadratic time.
    if (rounds > 64) return values.subarray(low, high + 1).sort()[place - low];
    const pivot = values[place];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}

/** `quantileOfSorted` by the method `inc`, for values in any order, which it changes. */
export function selectQuantile(values: Float64Array, p: number): number {
  if (values.length === 0) return NaN;
  const position = (values.length - 1) * p;
  const below = Math.floor(position);
  const lower = select(values, below);
  return position === below ? lower : lower + (position - below) * (select(values, below + 1, below + 1) - lower);
}
