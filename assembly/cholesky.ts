// Each entry is worked as in src/numeric/triangular.ts. R is stored by row, with room for eight more entries in each.

/** Makes a row of R at a time, eight entries together. */
export function cholesky(size: i32, stride: i32, factor: usize, tolerance: f64): bool {
  const step: usize = (size + 8) << 3;
  for (let i = 0; i < size; i++) {
    const row: usize = factor + <usize>i * step;
    for (let j = i; j < size + 8; j++) {
      store<f64>(row + (j << 3), j < size ? load<f64>((j * stride + i) << 3) : 0);
    }
    const diagonal = load<f64>(row + (i << 3));
    let root: f64 = 0;
    for (let j = i; j < size; j += 8) {
      const at: usize = j << 3;
      let y0 = v128.load(row + at, 0);
      let y1 = v128.load(row + at, 16);
      let y2 = v128.load(row + at, 32);
      let y3 = v128.load(row + at, 48);
      for (let earlier = factor; earlier < row; earlier += step) {
        const weight = v128.load64_splat(earlier + (i << 3));
        y0 = f64x2.sub(y0, f64x2.mul(weight, v128.load(earlier + at, 0)));
        y1 = f64x2.sub(y1, f64x2.mul(weight, v128.load(earlier + at, 16)));
        y2 = f64x2.sub(y2, f64x2.mul(weight, v128.load(earlier + at, 32)));
        y3 = f64x2.sub(y3, f64x2.mul(weight, v128.load(earlier + at, 48)));
      }
      if (j === i) {
        const pivot = f64x2.extract_lane(y0, 0);
        if (!(pivot > tolerance * diagonal)) return false;
        root = sqrt(pivot);
      }
      const divisor = f64x2.splat(root);
      v128.store(row + at, f64x2.div(y0, divisor), 0);
      v128.store(row + at, f64x2.div(y1, divisor), 16);
      v128.store(row + at, f64x2.div(y2, divisor), 32);
      v128.store(row + at, f64x2.div(y3, divisor), 48);
    }
    store<f64>(row + (i << 3), root);
  }
  return true;
}

export function solveCholesky(size: i32, factor: usize): void {
  const step: usize = (size + 8) << 3;
  const end: usize = size << 3;
  for (let own: usize = 0, row = factor; own < end; own += 8, row += step) {
    const value = load<f64>(own) / load<f64>(row + own);
    store<f64>(own, value);
    for (let at = own + 8; at < end; at += 8) store<f64>(at, load<f64>(at) - load<f64>(row + at) * value);
  }
  for (let j = size - 1; j >= 0; j--) {
    const own: usize = j << 3;
    const value = load<f64>(own) / load<f64>(factor + <usize>j * step + own);
    store<f64>(own, value);
    for (let at: usize = 0, entry = factor + own; at < own; at += 8, entry += step) {
      store<f64>(at, load<f64>(at) - load<f64>(entry) * value);
    }
  }
}
