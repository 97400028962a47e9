// Small square problems, handed to ml-matrix.
import { EigenvalueDecomposition, LuDecomposition, Matrix } from "ml-matrix";
import type { Columns } from "./columns";

export function toMatrix(columns: Columns): Matrix {
  return new Matrix(columns.map((column) => Array.from(column))).transpose();
}

export function toColumns(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.columns }, (_, j) => Float64Array.from(matrix.getColumn(j)));
}

/** A = E diag(values) E′, with the values ascending. */
export function symmetricEigen(a: Columns): { values: Float64Array; vectors: Float64Array[] } {
  const eigen = new EigenvalueDecomposition(toMatrix(a), { assumeSymmetric: true });
  return { values: Float64Array.from(eigen.realEigenvalues), vectors: toColumns(eigen.eigenvectorMatrix) };
}

/** A⁻¹B. Undefined if a pivot is under `tolerance` of the greatest, so scale A's rows and columns alike first. */
export function solveSquare(a: Columns, b: Columns, tolerance: number = 1e-12): Float64Array[] | undefined {
  const lu = new LuDecomposition(toMatrix(a));
  const pivots = lu.upperTriangularMatrix.diag().map(Math.abs);
  if (!(Math.min(...pivots) > tolerance * Math.max(...pivots))) return undefined;
  return toColumns(lu.solve(toMatrix(b)));
}
