import { type Columns, dot, zeros } from "../../numeric/columns";
import type { Grouping } from "../../regression/groups";
import type { ThetaFit } from "../profile/theta-fit";

/** A pivot under this share of its Σk² is a collinear column, and is skipped. */
const SMALLEST_PIVOT = 1e-10;

/** Nothing that is asked of a threshold model's coefficients depends on c. */
const NO_THETA = new Float64Array(0);

/** The regression that a further threshold would join. */
export interface SweepModel {
  /** K. */
  readonly switching: Columns;
  /** Q: an orthonormal basis of the unit-demeaned regressors. */
  readonly basis: Columns;
  /** e: the residual on Q. */
  readonly residuals: Float64Array;
  readonly units: Grouping;
  /** B: what else each unit has slopes of its own on, orthonormal within it. */
  readonly unitBasis: Columns;
}

/**
 * The SSR after adding K·[q > c], for every candidate c, in one pass and with no refit. With k a row of K, and sums
 * over the rows above c:
 *
 *   s = Σ k e,   P = Σ k (row of Q),   aᵢ = unit i's Σ k
 *   SSR(c) = e′e − s′(Σ kk′ − Σ aᵢaᵢ′/Tᵢ − PP′)⁻¹ s
 *
 * Each column of B takes away a further Σ bᵢbᵢ′, where bᵢ is unit i's Σ k B.
 *
 * @param falling The rows, by falling q.
 * @param cuts For each candidate, the number of rows above it, ascending.
 */
export function sweep(model: SweepModel, falling: Int32Array, cuts: Int32Array): Float64Array {
  const sums = new RunningSums(model);
  const total = dot(model.residuals, model.residuals);
  const ssr = new Float64Array(cuts.length);
  for (let candidate = 0, visited = 0; candidate < cuts.length; candidate++) {
    while (visited < cuts[candidate]) sums.add(falling[visited++]);
    ssr[candidate] = Math.max(total - sums.explained(), 0);
  }
  return ssr;
}

/** The same pass, giving each candidate's regression. */
export function* sweptFits(model: SweepModel, falling: Int32Array, cuts: Int32Array): Generator<ThetaFit> {
  const sums = new RunningSums(model);
  let visited = 0;
  for (const cut of cuts) {
    while (visited < cut) sums.add(falling[visited++]);
    yield sums.fit();
  }
}

/** Matrices are flat, by row, and only the lower triangle of a symmetric one is kept. */
class RunningSums {
  private readonly s: Float64Array;
  private readonly p: Float64Array;
  private readonly unitSums: Float64Array;
  private readonly slopeSums: Columns;
  /** Σ kk′ − Σ aᵢaᵢ′/Tᵢ. */
  private readonly demeaned: Float64Array;
  private readonly squares: Float64Array;
  // Room to work in.
  private readonly k: Float64Array;
  private readonly factor: Float64Array;
  private readonly solved: Float64Array;

  constructor(private readonly model: SweepModel) {
    const size = model.switching.length;
    this.s = new Float64Array(size);
    this.p = new Float64Array(size * model.basis.length);
    this.unitSums = new Float64Array(size * model.units.sizes.length);
    this.slopeSums = zeros(this.unitSums.length, model.unitBasis.length);
    this.demeaned = new Float64Array(size * size);
    this.squares = new Float64Array(size);
    this.k = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.solved = new Float64Array(size);
  }

  add(row: number): void {
    const { s, p, unitSums, demeaned, squares, k } = this;
    const { switching, basis, residuals, units } = this.model;
    const size = k.length;
    const unit = units.of[row] * size;
    const share = 1 / units.sizes[units.of[row]];
    for (let i = 0; i < size; i++) {
      k[i] = switching[i][row];
      s[i] += k[i] * residuals[row];
      squares[i] += k[i] * k[i];
      // (a + k)(a + k)′ − aa′ = k (a + k)′ + a k′
      for (let j = 0; j <= i; j++) {
        const growth = k[i] * (unitSums[unit + j] + k[j]) + unitSums[unit + i] * k[j];
        demeaned[i * size + j] += k[i] * k[j] - share * growth;
      }
    }
    for (let i = 0; i < size; i++) unitSums[unit + i] += k[i];
    for (let l = 0; l < this.slopeSums.length; l++)
      this.addToSlope(this.slopeSums[l], unit, this.model.unitBasis[l][row]);
    for (let column = 0; column < basis.length; column++) {
      const value = basis[column][row];
      for (let i = 0; i < size; i++) p[i * basis.length + column] += k[i] * value;
    }
  }

  private addToSlope(sums: Float64Array, unit: number, weight: number): void {
    const { demeaned, k } = this;
    for (let i = 0; i < k.length; i++) {
      for (let j = 0; j <= i; j++) {
        demeaned[i * k.length + j] -= weight * (k[i] * (sums[unit + j] + weight * k[j]) + sums[unit + i] * k[j]);
      }
    }
    for (let i = 0; i < k.length; i++) sums[unit + i] += weight * k[i];
  }

  fit(): ThetaFit {
    this.explained();
    const { p, factor, squares, solved } = this;
    const [size, width] = [solved.length, this.model.basis.length];
    const coordinates = zeros(width + size, size);
    coordinates.forEach((column, i) => {
      column.set(p.subarray(i * width, (i + 1) * width));
      column.set(factor.subarray(i * size, i * size + i), width);
      column[width + i] = factor[i * size + i] && 1 / factor[i * size + i];
    });
    const leastShare = Math.min(...coordinates.map((column, i) => column[width + i] / Math.sqrt(squares[i])));
    return { theta: NO_THETA, coordinates, explained: solved.slice(), leastShare };
  }

  /** s′A⁻¹s, by Cholesky's method. The factor's diagonal holds reciprocals, and 0 for a skipped pivot. */
  explained(): number {
    const { s, p, demeaned, squares, factor, solved } = this;
    const size = s.length;
    const width = this.model.basis.length;
    let explained = 0;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let entry = demeaned[i * size + j];
        for (let column = 0; column < width; column++) entry -= p[i * width + column] * p[j * width + column];
        for (let l = 0; l < j; l++) entry -= factor[i * size + l] * factor[j * size + l];
        if (j < i) factor[i * size + j] = entry * factor[j * size + j];
        else factor[i * size + i] = entry > SMALLEST_PIVOT * squares[i] ? 1 / Math.sqrt(entry) : 0;
      }
      let value = s[i];
      for (let l = 0; l < i; l++) value -= factor[i * size + l] * solved[l];
      solved[i] = value * factor[i * size + i];
      explained += solved[i] * solved[i];
    }
    return explained;
  }
}
