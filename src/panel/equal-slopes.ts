import { type Columns, dot } from "../numeric/columns";
import { orthogonalize, projectOut, RANK_TOLERANCE } from "../numeric/qr";
import { SmallQr } from "../numeric/small-qr";
import { firstRows, type Grouping, groupSums } from "../regression/groups";

/** A within fit's k regressors, before and after the transformation, and its residuals. */
export interface WithinColumns {
  readonly units: Grouping;
  readonly raw: Columns;
  readonly x: Columns;
  readonly residuals: Float64Array;
}

/**
 * Pesaran and Yamagata's (2008) Σ((dᵢ − k)/√vᵢ)/√N, with vᵢ = 2k, or adjusted 2k(Tᵢ − k − 1)/(Tᵢ + 1).
 *
 * With Xᵢ = QᵢRᵢ and wᵢ = (Tᵢ − 1)/uᵢ′uᵢ, the distance dᵢ = wᵢ|Rᵢ(bᵢ − b)|² is the unit's share of the residual when the
 * √wᵢ Qᵢ′uᵢ are regressed on the √wᵢ Rᵢ.
 */
export function equalSlopes({ units, raw, x, residuals }: WithinColumns): {
  delta: number;
  adjusted: number;
  units: number;
} {
  const k = x.length;
  const qr = new SmallQr(
    units.sizes.reduce((most, size) => Math.max(most, size), 0),
    k + 1,
  );
  const rawSquares = raw.map((column) => groupSums(units, column, column));
  const stacked: number[][] = Array.from({ length: k + 1 }, () => []);
  const sizes: number[] = [];
  firstRows(units).forEach((first, unit) => {
    const size = units.sizes[unit];
    if (k === 0 || size <= k + 1) return;
    [...x, residuals].forEach((column, j) => qr.cells.set(column.subarray(first, first + size), j * size));
    qr.factorise(size, k + 1);
    const hasFullRank = x.every((_, j) => qr.r(j, j) > RANK_TOLERANCE * Math.sqrt(rawSquares[j][unit]));
    if (!hasFullRank || qr.length(k) === 0) return;
    const scale = Math.sqrt(size - 1) / qr.length(k);
    for (let i = 0; i < k; i++) stacked.forEach((column, j) => column.push(i <= j ? scale * qr.r(i, j) : 0));
    sizes.push(size);
  });
  if (sizes.length < 2) return { delta: NaN, adjusted: NaN, units: sizes.length };

  const columns = stacked.map((column) => Float64Array.from(column));
  const gaps = columns.pop()!;
  projectOut([gaps], orthogonalize(columns, { tolerance: 0 }).q);
  let [delta, adjusted] = [0, 0];
  sizes.forEach((size, unit) => {
    const own = gaps.subarray(unit * k, (unit + 1) * k);
    const excess = (dot(own, own) - k) / Math.sqrt(2 * k * sizes.length);
    delta += excess;
    adjusted += excess / Math.sqrt((size - k - 1) / (size + 1));
  });
  return { delta, adjusted, units: sizes.length };
}
