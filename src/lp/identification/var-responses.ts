// The identifying VAR's own responses and shares of the variance, to set beside a projection's.
import { addScaled, type Columns, transpose, zeros } from "../../numeric/columns";
import { orthogonalize } from "../../numeric/qr";
import type { IdentifyingVar } from "./recursive-shocks";

/** Φₕd for each h up to `last`: the variables' path after an impact of d. */
export function varResponses({ slopes, lags }: IdentifyingVar, impact: Float64Array, last: number): Columns {
  const path = zeros(impact.length, last + 1);
  path[0].set(impact);
  for (let h = 1; h <= last; h++) {
    for (let lag = 1; lag <= Math.min(h, lags); lag++) {
      path[h - lag].forEach((value, variable) => addScaled(path[h], slopes[variable * lags + lag - 1], value));
    }
  }
  return path;
}

/** With the residuals u = Az, the shocks z and the columns of the Cholesky factor A, both up to a common scale. */
export function orthogonalShocks({ residuals }: IdentifyingVar): { innovations: Columns; factor: Columns } {
  const { q, r } = orthogonalize(residuals, { tolerance: 0 });
  return { innovations: q, factor: transpose(r) };
}

/** By shock j, horizon h and variable r: Σᵢ₌₀…ₕ (ΦᵢA)ᵣⱼ², over its total across the shocks. */
export function varShares(fitted: IdentifyingVar, last: number): Columns[] {
  const squares = orthogonalShocks(fitted).factor.map((impact) => {
    const sums = new Float64Array(impact.length);
    return varResponses(fitted, impact, last).map((step) => step.map((value, r) => (sums[r] += value * value)));
  });
  return squares.map((own) =>
    own.map((step, h) => step.map((value, r) => value / squares.reduce((total, other) => total + other[h][r], 0))),
  );
}
