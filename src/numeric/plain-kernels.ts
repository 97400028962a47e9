import { type Kernels, memoryOn } from "./kernels";

/** For hosts without WebAssembly SIMD. Sums run in the SIMD kernels' order, so the results are the same to the bit. */
export function plainKernels(): Kernels {
  let memory = memoryOn(new ArrayBuffer(0));
  return {
    reserve(size) {
      if (memory.doubles.length < size) memory = memoryOn(new Float64Array(size).buffer);
      return memory;
    },

    cross(left, leftCount, right, rightCount, rows, out, upperOnly) {
      const { doubles: cells, integers: starts } = memory;
      for (let j = 0; j < rightCount; j++) {
        const needed = upperOnly ? Math.min(j + 1, leftCount) : leftCount;
        for (let i = 0; i < needed; i++) {
          let even = 0;
          let odd = 0;
          for (let a = starts[left + i], b = starts[right + j], end = a + rows; a < end; a += 2, b += 2) {
            even += cells[a] * cells[b];
            odd += cells[a + 1] * cells[b + 1];
          }
          cells[out + j * leftCount + i] += even + odd;
        }
      }
    },

    eliminate(target, targetCount, source, sourceCount, rows, weights, triangular) {
      const { doubles: cells, integers: starts } = memory;
      for (let j = 0; j < targetCount; j++) {
        const start = starts[target + j];
        const end = start + rows;
        for (let i = 0; i < (triangular ? j : sourceCount); i++) {
          const weight = cells[weights + j * sourceCount + i];
          for (let y = start, x = starts[source + i]; y < end; y++, x++) cells[y] -= weight * cells[x];
        }
        if (!triangular) continue;
        const scale = 1 / cells[weights + j * sourceCount + j];
        for (let y = start; y < end; y++) cells[y] *= scale;
      }
    },
  };
}
