import { type PanelIndex, subIndex } from "../../data/panel";
import { type Columns, norm, zeros } from "../../numeric/columns";
import { gram } from "../../numeric/products";
import { orthogonalize, RANK_TOLERANCE } from "../../numeric/qr";
import { cholesky } from "../../numeric/triangular";
import { byUnit, demean } from "../groups";

/** A share of a column's squared length that is far above the rounding in cross products. */
const CLEAR_MARGIN = 1e-10;

/** Whether the rows that a quantile fits exactly pin down every slope: X must have full rank within their units. */
export function pinsSlopes(x: Columns, index: PanelIndex, exact: Int32Array): boolean {
  const units = byUnit(subIndex(index, exact));
  const columns = zeros(exact.length, x.length);
  const lengths = columns.map((column, j) => {
    for (let i = 0; i < exact.length; i++) column[i] = x[j][exact[i]];
    const length = norm(column);
    demean(units, column);
    return length;
  });
  // If X′X is still definite with a margin off its diagonal, no column is near the others. Only a close call needs QR.
  const products = gram(columns);
  lengths.forEach((length, j) => (products[j][j] -= CLEAR_MARGIN * length ** 2));
  if (cholesky(products, 0)) return true;
  return orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths, overwrite: true }).kept.length === x.length;
}
