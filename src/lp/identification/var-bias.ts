// Pope's (1990) correction for the bias of a VAR's slopes, which are K × Kp.
import { determinant, EigenvalueDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { addScaled, type Columns, norm, transpose } from "../../numeric/columns";
import { toColumns, toMatrix } from "../../numeric/dense";
import { product } from "../../numeric/products";

type Complex = readonly [real: number, imaginary: number];

/** Adds as much of Pope's correction to a stable VAR's slopes as keeps it stable. */
export function correctBias(
  slopes: Matrix,
  sigma: Matrix,
  periods: number,
): { slopes: Matrix; largestRoot: number; correctedRoot: number } {
  const k = slopes.rows;
  const roots = rootsOf(slopes);
  const largestRoot = largestOf(roots);
  if (largestRoot < 1) {
    const correction = popeCorrection(slopes, sigma, roots).div(periods);
    for (let percent = 100; percent > 0; percent--) {
      const corrected = Matrix.mul(correction, percent / 100).add(slopes);
      // This is Π(1 − λ) over the roots, so its sign can show a root above 1 without finding any.
      if (determinant(lagPolynomial(corrected, [1, 0]).subMatrix(0, k - 1, 0, k - 1)) < 0) continue;
      const correctedRoot = largestOf(rootsOf(corrected));
      if (correctedRoot < 1) return { slopes: corrected, largestRoot, correctedRoot };
    }
  }
  return { slopes, largestRoot, correctedRoot: largestRoot };
}

/**
 * The top K rows of G [(I − F′)⁻¹ + F′(I − F′F′)⁻¹ + Σ λ(I − λF′)⁻¹] Γ⁻¹, over the eigenvalues λ of the companion F.
 * The second term is half of (I − F′)⁻¹ − (I + F′)⁻¹.
 */
function popeCorrection(slopes: Matrix, sigma: Matrix, roots: readonly Complex[]): Matrix {
  const sum = resolventOf(slopes, [1, 0], [1.5, 0]).add(resolventOf(slopes, [-1, 0], [-0.5, 0]));
  for (const root of roots) sum.add(resolventOf(slopes, root, root));
  return solve(stationaryVariance(slopes, sigma), sum.mmul(sigma)).transpose();
}

/**
 * The real part of w times the first K columns of (I − λF)⁻¹, which stack B, λB, λ²B and so on, where
 * B = (I − Σ λˡAₗ)⁻¹. The imaginary parts of conjugate roots cancel.
 */
function resolventOf(slopes: Matrix, root: Complex, weight: Complex): Matrix {
  const k = slopes.rows;
  const lambda = asMatrix(root);
  const b = inverse(lagPolynomial(slopes, root));
  const [real, imaginary] = [0, k].map((row) => b.subMatrix(row, row + k - 1, 0, k - 1));
  const stack = new Matrix(slopes.columns, k);
  for (let at = 0, factor = asMatrix(weight); at < slopes.columns; at += k, factor = factor.mmul(lambda)) {
    stack.setSubMatrix(Matrix.mul(real, factor.get(0, 0)).sub(Matrix.mul(imaginary, factor.get(1, 0))), at, 0);
  }
  return stack;
}

/** I − Σ λˡAₗ. A complex matrix X + iY is held as [X −Y; Y X]. */
function lagPolynomial(slopes: Matrix, root: Complex): Matrix {
  const k = slopes.rows;
  const lambda = asMatrix(root);
  const polynomial = Matrix.eye(2 * k);
  for (let at = 0, power = lambda; at < slopes.columns; at += k, power = power.mmul(lambda)) {
    polynomial.sub(power.kroneckerProduct(slopes.subMatrix(0, k - 1, at, at + k - 1)));
  }
  return polynomial;
}

const asMatrix = ([real, imaginary]: Complex): Matrix => Matrix.from1DArray(2, 2, [real, -imaginary, imaginary, real]);

/** Γ = FΓF′ + G, by doubling: each pass doubles the number of terms of Σ FʲGF′ʲ. */
function stationaryVariance(slopes: Matrix, sigma: Matrix): Matrix {
  const gamma = toColumns(Matrix.zeros(slopes.columns, slopes.columns).setSubMatrix(sigma, 0, 0));
  let power: Columns = toColumns(companionOf(slopes));
  for (let pass = 0; pass < 64 && Math.hypot(...power.map(norm)) > 1e-10; pass++, power = product(power, power)) {
    product(product(power, gamma), transpose(power)).forEach((column, j) => addScaled(gamma[j], column, 1));
  }
  return toMatrix(gamma);
}

function companionOf(slopes: Matrix): Matrix {
  const companion = Matrix.zeros(slopes.columns, slopes.columns).setSubMatrix(slopes, 0, 0);
  for (let row = slopes.rows; row < slopes.columns; row++) companion.set(row, row - slopes.rows, 1);
  return companion;
}

function rootsOf(slopes: Matrix): Complex[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companionOf(slopes));
  return realEigenvalues.map((real, i) => [real, imaginaryEigenvalues[i]]);
}

const largestOf = (roots: readonly Complex[]): number => Math.max(...roots.map((root) => Math.hypot(...root)));
