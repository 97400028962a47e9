/** `count` values from one end to the other, both included exactly. */
export function evenlySpaced(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) =>
    i === count - 1 ? to : from + ((to - from) * i) / (count - 1),
  );
}

/** Values from one end to the other with a constant ratio. The ends must be positive. */
export function geometricallySpaced(from: number, to: number, count: number): Float64Array {
  const values = evenlySpaced(Math.log(from), Math.log(to), count).map(Math.exp);
  values[0] = from;
  values[count - 1] = to;
  return values;
}
