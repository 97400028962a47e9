import type { Kernels } from "./kernels";

/** For hosts without WebAssembly SIMD. Sums run in the SIMD kernels' order, so the results are the same to the bit. */
export function plainKernels(): Kernels {
  let memory = new Float64Array(0);
  return {
    reserve(size) {
      if (memory.length < size) memory = new Float64Array(size);
      return memory;
    },

    cross(left, leftCount, right, rightCount, stride, out, upperOnly) {
      const cells = memory;
      for (let j = 0; j < rightCount; j++) {
        const needed = upperOnly ? Math.min(j + 1, leftCount) : leftCount;
        for (let i = 0; i < needed; i++) {
          let even = 0;
          let odd = 0;
          for (let a = left + i * stride, b = right + j * stride, end = a + stride; a < end; a += 2, b += 2) {
            even += cells[a] * cells[b];
            odd += cells[a + 1] * cells[b + 1];
          }
          cells[out + j * leftCount + i] += even + odd;
        }
      }
    },

    eliminate(target, targetCount, source, sourceCount, stride, weights, triangular) {
      const cells = memory;
      for (let j = 0; j < targetCount; j++) {
        const start = target + j * stride;
        const end = start + stride;
        for (let i = 0; i < (triangular ? j : sourceCount); i++) {
          const weight = cells[weights + j * sourceCount + i];
          for (let y = start, x = source + i * stride; y < end; y++, x++) cells[y] -= weight * cells[x];
        }
        if (!triangular) continue;
        const scale = 1 / cells[weights + j * sourceCount + j];
        for (let y = start; y < end; y++) cells[y] *= scale;
      }
    },
  };
}
