export function sumOfLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** x + factor × y. */
export function plus(x: v128, factor: v128, y: v128): v128 {
  return f64x2.add(x, f64x2.mul(factor, y));
}

/** With an odd number of rows, the last pair has spilt into the zeros that follow a column. */
export function restorePadding(column: usize, rows: i32): void {
  if (rows & 1) store<f64>(column + (rows << 3), 0);
}
