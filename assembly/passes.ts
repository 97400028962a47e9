// The loops of src/numeric/passes.ts, two rows at a time, and with the same arithmetic.
import { plus, restorePadding, sumOfLanes } from "./lanes";

export function scaled(a: usize, scale: f64, out: usize, rows: i32): void {
  const scales = f64x2.splat(scale);
  for (let at: usize = 0; at < <usize>(rows << 3); at += 16) v128.store(out + at, f64x2.mul(scales, v128.load(a + at)));
  restorePadding(out, rows);
}

export function multiply(a: usize, b: usize, out: usize, rows: i32, shift: f64, scale: f64): void {
  const shifts = f64x2.splat(shift);
  const scales = f64x2.splat(scale);
  for (let at: usize = 0; at < <usize>(rows << 3); at += 16) {
    v128.store(out + at, f64x2.mul(f64x2.mul(scales, v128.load(a + at)), f64x2.sub(v128.load(b + at), shifts)));
  }
  restorePadding(out, rows);
}

export function centreProduct(a: usize, b: usize, out: usize, sizes: usize, runs: i32): f64 {
  let squares = f64x2.splat(0);
  for (let run = 0, first: usize = 0; run < runs; run++) {
    const size = load<i32>(sizes + (run << 2));
    const last = first + ((size & ~1) << 3);
    let sums = f64x2.splat(0);
    let own = sums;
    for (let at = first; at < last; at += 16) {
      const values = f64x2.mul(v128.load(a + at), v128.load(b + at));
      v128.store(out + at, values);
      sums = f64x2.add(sums, values);
      own = plus(own, values, values);
    }
    let unpaired = f64x2.splat(0);
    if (size & 1) {
      unpaired = f64x2.mul(v128.load64_zero(a + last), v128.load64_zero(b + last));
      sums = f64x2.add(sums, unpaired);
      own = plus(own, unpaired, unpaired);
    }
    squares = f64x2.add(squares, own);
    const mean = f64x2.splat(sumOfLanes(sums) / size);
    for (let at = first; at < last; at += 16) v128.store(out + at, f64x2.sub(v128.load(out + at), mean));
    if (size & 1) v128.store64_lane(out + last, f64x2.sub(unpaired, mean), 0);
    first += size << 3;
  }
  return sumOfLanes(squares);
}

export function reweigh(column: usize, factors: usize, roots: usize, sizes: usize, runs: i32): void {
  for (let run = 0, first: usize = 0; run < runs; run++) {
    const size = load<i32>(sizes + (run << 2));
    const last = first + ((size & ~1) << 3);
    let sums = f64x2.splat(0);
    let weights = sums;
    for (let at = first; at < last; at += 16) {
      const values = f64x2.mul(v128.load(column + at), v128.load(factors + at));
      const root = v128.load(roots + at);
      v128.store(column + at, values);
      sums = plus(sums, root, values);
      weights = plus(weights, root, root);
    }
    let unpaired = f64x2.splat(0);
    let unpairedRoot = unpaired;
    if (size & 1) {
      unpaired = f64x2.mul(v128.load64_zero(column + last), v128.load64_zero(factors + last));
      unpairedRoot = v128.load64_zero(roots + last);
      sums = plus(sums, unpairedRoot, unpaired);
      weights = plus(weights, unpairedRoot, unpairedRoot);
    }
    const mean = f64x2.splat(sumOfLanes(sums) / sumOfLanes(weights));
    for (let at = first; at < last; at += 16) {
      v128.store(column + at, f64x2.sub(v128.load(column + at), f64x2.mul(mean, v128.load(roots + at))));
    }
    if (size & 1) v128.store64_lane(column + last, f64x2.sub(unpaired, f64x2.mul(mean, unpairedRoot)), 0);
    first += size << 3;
  }
}
