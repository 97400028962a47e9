const { toGrid } = require("../../dist/lib/src/base/grid");
const { runFormula } = require("../../dist/lib/src/formulas/run");
const { useKernels } = require("../../dist/lib/src/numeric/workspace");
const { simdKernels } = require("../../dist/lib/src/numeric/simd-kernels");

/** @import { InputRange } from "../../src/base/cells" */
/** @import { Simulation } from "../../src/base/simulation" */
/** @import { Kernels, SimdKernels } from "../../src/numeric/kernels" */
/** @import { Job } from "./jobs" */

/**
 * Multiply-adds a second in the SIMD cross product, on operands that are already in its memory and in the cache.
 * @type {() => number}
 */
function kernelPeak() {
  const [columns, rows] = [8, 240];
  const kernels = /** @type {Kernels} */ (simdKernels());
  // The sums, the list of both operands' columns, and the columns.
  const list = 2 * columns * columns;
  const first = columns * columns + columns;
  const { doubles, integers } = kernels.reserve(first + 2 * columns * rows);
  doubles.fill(0.5);
  for (let j = 0; j < 2 * columns; j++) integers[list + j] = first + j * rows;
  let best = 0;
  for (let trial = 0; trial < 50; trial++) {
    const start = performance.now();
    for (let i = 0; i < 5000; i++) kernels.cross(list, columns, list + columns, columns, rows, 0, false);
    best = Math.max(best, (5000 * columns * columns * rows * 1000) / (performance.now() - start));
  }
  return best;
}

/**
 * The multiply-adds that the products ask of the kernels in one replication of a bootstrap, averaged over 256.
 * @type {(job: Job, data: InputRange) => number}
 */
function multiplyAddsOf(job, data) {
  let count = 0;
  /** @type {() => SimdKernels} */
  const counting = () => {
    const kernels = /** @type {SimdKernels} */ (simdKernels());
    return {
      ...kernels,
      another: counting,
      cross(left, leftCount, right, rightCount, rows, out, upperOnly) {
        count += (rows * leftCount * rightCount) / (upperOnly ? 2 : 1);
        kernels.cross(left, leftCount, right, rightCount, rows, out, upperOnly);
      },
      eliminate(target, targetCount, source, sourceCount, rows, weights, triangular) {
        count += (rows * targetCount * sourceCount) / (triangular ? 2 : 1);
        kernels.eliminate(target, targetCount, source, sourceCount, rows, weights, triangular);
      },
    };
  };
  useKernels(counting());
  const simulation = /** @type {Simulation<unknown>} */ (runFormula(job.formula, [data, ...job.args].map(toGrid)));
  count = 0;
  simulation.replicate(0, 256);
  return count / 256;
}

module.exports = { kernelPeak, multiplyAddsOf };
