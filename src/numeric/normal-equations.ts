import { type Columns, zeros } from "./columns";
import { Operands } from "./operands";
import { cholesky, solveUpper, solveUpperTransposed } from "./triangular";

/**
 * Least squares through X′X, again and again on columns whose contents change. That squares X's condition, so it is
 * for the steps of an iteration that corrects its own errors.
 */
export class NormalEquations {
  /** X, then y. */
  private readonly operands: Operands;
  private factor: Columns;

  constructor(x: Columns, y: Float64Array) {
    this.factor = zeros(x.length, x.length);
    this.operands = new Operands([...x, y], 2 * x.length * (x.length + 8));
  }

  /** Takes X as it now is. False if X′X isn't positive definite, as `cholesky` judges that. */
  factorise(tolerance: number): boolean {
    const { operands } = this;
    const size = this.factor.length;
    const { sums, stride } = operands.cross(0, size, 0, size);
    if (!operands.home) {
      const products = this.factor.map((_, j) => sums.subarray(j * stride));
      const factor = cholesky(products, tolerance);
      if (factor) this.factor = factor;
      return factor !== undefined;
    }
    if (!operands.home.kernels.cholesky(0, size, stride, size * stride, tolerance)) return false;
    for (let j = 0; j < size; j++) {
      const column = this.factor[j];
      for (let i = 0; i <= j; i++) column[i] = sums[j * stride + i];
    }
    return true;
  }

  /** Writes y's coefficients to `slopes`, and replaces y by its residuals. */
  solve(slopes: Float64Array): void {
    const { operands, factor } = this;
    const size = factor.length;
    const { sums } = operands.cross(0, size, size, 1);
    for (let i = 0; i < size; i++) slopes[i] = sums[i];
    solveUpper(factor, solveUpperTransposed(factor, slopes, slopes), slopes);
    operands.eliminate(size, 1, 0, size, [slopes]);
  }
}
