import type { Columns } from "./columns";
import { Operands } from "./operands";
import { cholesky, solveCholesky } from "./triangular";

/**
 * Least squares through X′X, again and again on columns whose contents change. That squares X's condition, so it is
 * for the steps of an iteration that corrects its own errors.
 */
export class NormalEquations {
  /** X, then y. */
  private readonly operands: Operands;
  private readonly size: number;
  /** X′X's factor lies at this address if the columns are a workspace's, and is otherwise `factor`. */
  private readonly address: number;
  private factor: Columns = [];

  constructor(x: Columns, y: Float64Array) {
    const size = (this.size = x.length);
    this.operands = new Operands([...x, y], size * (size + 3));
    this.address = this.operands.home?.allocate(size * (size + 8)) ?? 0;
  }

  /** Takes X as it now is. False, and nothing can be solved, if `cholesky` finds that X′X isn't positive definite. */
  factorise(tolerance: number): boolean {
    const { operands, size } = this;
    const { sums, stride } = operands.cross(0, size, 0, size);
    if (operands.home) return operands.home.kernels.cholesky(size, stride, this.address, tolerance) !== 0;
    const products = Array.from({ length: size }, (_, j) => sums.subarray(j * stride, j * stride + size));
    this.factor = cholesky(products, tolerance) ?? [];
    return this.factor.length === size;
  }

  /** Writes y's coefficients to `slopes`, and replaces y by its residuals. */
  solve(slopes: Float64Array): void {
    const { operands, size } = this;
    const { sums } = operands.cross(0, size, size, 1);
    if (operands.home) operands.home.kernels.solveCholesky(size, this.address);
    else sums.set(solveCholesky(this.factor, sums.subarray(0, size)));
    for (let i = 0; i < size; i++) slopes[i] = sums[i];
    operands.eliminate(size, 1, 0, size, [slopes]);
  }
}
