const { toGrid } = require("../../dist/lib/src/base/grid");
const { runFormula } = require("../../dist/lib/src/formulas/run");
const { useKernels } = require("../../dist/lib/src/numeric/products");
const { simdKernels } = require("../../dist/lib/src/numeric/simd-kernels");

/** @import { InputRange, Table } from "../../src/base/cells" */
/** @import { Simulation } from "../../src/base/simulation" */
/** @import { Kernels } from "../../src/numeric/kernels" */
/** @import { Job } from "./jobs" */

/**
 * Multiply-adds a second in the SIMD cross product, on operands that are already in its memory and in the cache.
 * @type {() => number}
 */
function kernelPeak() {
  const [columns, stride] = [8, 240];
  const kernels = /** @type {Kernels} */ (simdKernels());
  kernels.reserve(columns * columns + 2 * columns * stride).fill(0.5);
  let best = 0;
  for (let trial = 0; trial < 50; trial++) {
    const start = performance.now();
    const left = columns * columns;
    for (let i = 0; i < 5000; i++) kernels.cross(left, columns, left + columns * stride, columns, stride, 0, false);
    best = Math.max(best, (5000 * columns * columns * stride * 1000) / (performance.now() - start));
  }
  return best;
}

/**
 * The multiply-adds that the kernels are asked for in one replication of a bootstrap, averaged over 256.
 * @type {(job: Job, data: InputRange) => number}
 */
function multiplyAddsOf(job, data) {
  const kernels = /** @type {Kernels} */ (simdKernels());
  let count = 0;
  useKernels({
    ...kernels,
    cross(left, leftCount, right, rightCount, stride, out, upperOnly) {
      count += (stride * leftCount * rightCount) / (upperOnly ? 2 : 1);
      kernels.cross(left, leftCount, right, rightCount, stride, out, upperOnly);
    },
    eliminate(target, targetCount, source, sourceCount, stride, weights, triangular) {
      count += (stride * targetCount * sourceCount) / (triangular ? 2 : 1);
      kernels.eliminate(target, targetCount, source, sourceCount, stride, weights, triangular);
    },
  });
  const simulation = /** @type {Simulation<Table>} */ (runFormula(job.formula, [data, ...job.args].map(toGrid)));
  count = 0;
  simulation.replicate(0, 256);
  return count / 256;
}

module.exports = { kernelPeak, multiplyAddsOf };
