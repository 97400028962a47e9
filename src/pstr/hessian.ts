import { type Columns, dot } from "../numeric/columns";
import { solveUpperTransposed } from "../numeric/triangular";

/** J = [Z, D] in the terms of MZ = QR, where D = M[f g_δ, f g_c1, …] = QP + D̃; and C, by its blocks. */
export interface HessianParts {
  readonly r: Columns;
  readonly p: Columns;
  /** D̃′D̃. */
  readonly remainder: Columns;
  /** C[b, θ], with a row for each column of R. */
  readonly mixed: Columns;
  /** C[θ, θ]. */
  readonly own: Columns;
}

/**
 * The Schur complement of θ in H = J′J − C. With E = R′⁻¹ C[b, θ], it is
 *
 *   D̃′D̃ − C[θ, θ] + P′E + E′P − E′E
 *
 * which never forms Z′Z, and so keeps its digits when Z is nearly collinear.
 */
export function schurComplement({ r, p, remainder, mixed, own }: HessianParts): { schur: Columns; e: Columns } {
  const e = mixed.map((column) => solveUpperTransposed(r, column));
  const schur = remainder.map((column, j) =>
    column.map((entry, i) => entry - own[j][i] + (dot(p[i], e[j]) + dot(e[i], p[j])) - dot(e[i], e[j])),
  );
  return { schur, e };
}
