// AssemblyScript, compiled by tools/build-kernels.mjs. src/numeric/kernels.ts documents these functions, and
// src/numeric/plain-kernels.ts does the same arithmetic in the same order as the two in this file.
import { plus, sumOfLanes } from "./lanes";

export { cholesky, solveCholesky } from "./cholesky";
export { pathGap, pathSteps, pathTargets, pathWeights } from "./interior-point";
export { logistic } from "./logistic";
export { centreProduct, multiply, reweigh, scaled } from "./passes";

/** The address of the column that a list names in this place. */
function columnAt(list: i32, place: i32): usize {
  return load<usize>((list + place) << 2) << 3;
}

function addLanes(address: usize, lanes: v128): void {
  store<f64>(address, load<f64>(address) + sumOfLanes(lanes));
}

/** Works in tiles of 4 × 2 sums, which with their operands just fill the 16 vector registers. */
export function cross(
  left: i32,
  leftCount: i32,
  right: i32,
  rightCount: i32,
  rows: i32,
  out: i32,
  upperOnly: bool,
): void {
  const end: usize = rows << 3;
  for (let j = 0; j + 1 < rightCount; j += 2) {
    const right0 = columnAt(right, j);
    const right1 = columnAt(right, j + 1);
    const needed = upperOnly ? min(j + 2, leftCount) : leftCount;
    for (let i = 0; i < needed; i += 4) {
      const left0 = columnAt(left, i);
      const left1 = columnAt(left, i + 1);
      const left2 = columnAt(left, i + 2);
      const left3 = columnAt(left, i + 3);
      let at: usize = 0;
      let s00 = f64x2.splat(0);
      let s10 = s00;
      let s20 = s00;
      let s30 = s00;
      let s01 = s00;
      let s11 = s00;
      let s21 = s00;
      let s31 = s00;
      do {
        const b0 = v128.load(right0 + at);
        const b1 = v128.load(right1 + at);
        const a0 = v128.load(left0 + at);
        s00 = plus(s00, a0, b0);
        s01 = plus(s01, a0, b1);
        const a1 = v128.load(left1 + at);
        s10 = plus(s10, a1, b0);
        s11 = plus(s11, a1, b1);
        const a2 = v128.load(left2 + at);
        s20 = plus(s20, a2, b0);
        s21 = plus(s21, a2, b1);
        const a3 = v128.load(left3 + at);
        s30 = plus(s30, a3, b0);
        s31 = plus(s31, a3, b1);
        at += 16;
      } while (at < end);
      const first: usize = (out + j * leftCount + i) << 3;
      const second: usize = first + (leftCount << 3);
      addLanes(first, s00);
      addLanes(first + 8, s10);
      addLanes(first + 16, s20);
      addLanes(first + 24, s30);
      addLanes(second, s01);
      addLanes(second + 8, s11);
      addLanes(second + 16, s21);
      addLanes(second + 24, s31);
    }
  }
  if (rightCount & 1)
    crossWithOne(left, leftCount, columnAt(right, rightCount - 1), end, out + (rightCount - 1) * leftCount);
}

function crossWithOne(left: i32, leftCount: i32, right: usize, end: usize, out: i32): void {
  for (let i = 0; i < leftCount; i += 4) {
    const left0 = columnAt(left, i);
    const left1 = columnAt(left, i + 1);
    const left2 = columnAt(left, i + 2);
    const left3 = columnAt(left, i + 3);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let at: usize = 0; at < end; at += 16) {
      const b = v128.load(right + at);
      s0 = plus(s0, v128.load(left0 + at), b);
      s1 = plus(s1, v128.load(left1 + at), b);
      s2 = plus(s2, v128.load(left2 + at), b);
      s3 = plus(s3, v128.load(left3 + at), b);
    }
    const first: usize = (out + i) << 3;
    addLanes(first, s0);
    addLanes(first + 8, s1);
    addLanes(first + 16, s2);
    addLanes(first + 24, s3);
  }
}

/** Works 16 rows at a time, so that they stay in the first-level cache for all the targets. */
export function eliminate(
  target: i32,
  targetCount: i32,
  source: i32,
  sourceCount: i32,
  rows: i32,
  weights: i32,
  triangular: bool,
): void {
  for (let at: usize = 0; at < <usize>(rows << 3); at += 128) {
    for (let j = 0; j < targetCount; j++) {
      const y = columnAt(target, j) + at;
      let w: usize = (weights + j * sourceCount) << 3;
      const end: usize = w + ((triangular ? j : sourceCount) << 3);
      let y0 = v128.load(y, 0);
      let y1 = v128.load(y, 16);
      let y2 = v128.load(y, 32);
      let y3 = v128.load(y, 48);
      let y4 = v128.load(y, 64);
      let y5 = v128.load(y, 80);
      let y6 = v128.load(y, 96);
      let y7 = v128.load(y, 112);
      for (let i = 0; w < end; w += 8, i++) {
        const x = columnAt(source, i) + at;
        const weight = v128.load64_splat(w);
        y0 = f64x2.sub(y0, f64x2.mul(weight, v128.load(x, 0)));
        y1 = f64x2.sub(y1, f64x2.mul(weight, v128.load(x, 16)));
        y2 = f64x2.sub(y2, f64x2.mul(weight, v128.load(x, 32)));
        y3 = f64x2.sub(y3, f64x2.mul(weight, v128.load(x, 48)));
        y4 = f64x2.sub(y4, f64x2.mul(weight, v128.load(x, 64)));
        y5 = f64x2.sub(y5, f64x2.mul(weight, v128.load(x, 80)));
        y6 = f64x2.sub(y6, f64x2.mul(weight, v128.load(x, 96)));
        y7 = f64x2.sub(y7, f64x2.mul(weight, v128.load(x, 112)));
      }
      const scale = f64x2.splat(triangular ? 1 / load<f64>(end) : 1);
      v128.store(y, f64x2.mul(y0, scale), 0);
      v128.store(y, f64x2.mul(y1, scale), 16);
      v128.store(y, f64x2.mul(y2, scale), 32);
      v128.store(y, f64x2.mul(y3, scale), 48);
      v128.store(y, f64x2.mul(y4, scale), 64);
      v128.store(y, f64x2.mul(y5, scale), 80);
      v128.store(y, f64x2.mul(y6, scale), 96);
      v128.store(y, f64x2.mul(y7, scale), 112);
    }
  }
}
