// AssemblyScript, compiled by tools/build-kernels.mjs. src/numeric/kernels.ts documents both functions, and
// src/numeric/plain-kernels.ts does the same arithmetic in the same order. Offsets and strides count doubles.

function addLanes(address: usize, lanes: v128): void {
  store<f64>(address, load<f64>(address) + (f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1)));
}

/** Works in tiles of 4 × 2 sums, which with their operands just fill the 16 vector registers. */
export function cross(
  left: i32,
  leftCount: i32,
  right: i32,
  rightCount: i32,
  stride: i32,
  out: i32,
  upperOnly: bool,
): void {
  const step: usize = stride << 3;
  for (let j = 0; j < rightCount; j += 2) {
    const needed = upperOnly ? min(j + 2, leftCount) : leftCount;
    for (let i = 0; i < needed; i += 4) {
      let a: usize = (left + i * stride) << 3;
      let b: usize = (right + j * stride) << 3;
      const end = a + step;
      let s00 = f64x2.splat(0);
      let s10 = s00;
      let s20 = s00;
      let s30 = s00;
      let s01 = s00;
      let s11 = s00;
      let s21 = s00;
      let s31 = s00;
      do {
        const b0 = v128.load(b);
        const b1 = v128.load(b + step);
        const a0 = v128.load(a);
        s00 = f64x2.add(s00, f64x2.mul(a0, b0));
        s01 = f64x2.add(s01, f64x2.mul(a0, b1));
        const a1 = v128.load(a + step);
        s10 = f64x2.add(s10, f64x2.mul(a1, b0));
        s11 = f64x2.add(s11, f64x2.mul(a1, b1));
        const a2 = v128.load(a + 2 * step);
        s20 = f64x2.add(s20, f64x2.mul(a2, b0));
        s21 = f64x2.add(s21, f64x2.mul(a2, b1));
        const a3 = v128.load(a + 3 * step);
        s30 = f64x2.add(s30, f64x2.mul(a3, b0));
        s31 = f64x2.add(s31, f64x2.mul(a3, b1));
        a += 16;
        b += 16;
      } while (a < end);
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
}

/** Works 16 rows at a time, so that they stay in the first-level cache for all the targets. */
export function eliminate(
  target: i32,
  targetCount: i32,
  source: i32,
  sourceCount: i32,
  stride: i32,
  weights: i32,
  triangular: bool,
): void {
  const step: usize = stride << 3;
  for (let row = 0; row < stride; row += 16) {
    for (let j = 0; j < targetCount; j++) {
      const y: usize = (target + j * stride + row) << 3;
      let x: usize = (source + row) << 3;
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
      for (; w < end; w += 8, x += step) {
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
