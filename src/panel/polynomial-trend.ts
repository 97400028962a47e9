import { InputError } from "../base/errors";
import { withCommas } from "../base/limits";
import { forEachUnit, type PanelIndex } from "../data/panel";
import { addScaled, rescale, times } from "../numeric/columns";

/** The limit on a unit's rows × (order + 1)², which is what its fit costs. */
const GREATEST_WORK = 2e9;

/** Each unit's least-squares polynomial in time, at all its rows. Missing for a unit with `order` valid values or fewer. */
export function polynomialTrends(index: PanelIndex, values: Float64Array, order: number): Float64Array {
  const trends = new Float64Array(values.length).fill(NaN);
  forEachUnit(index, (start, end) => {
    const own = values.subarray(start, end);
    const valid = new Int32Array(own.length).map((_, row) => row).filter((row) => !Number.isNaN(own[row]));
    if (valid.length <= order) return;
    if (own.length * (order + 1) ** 2 > GREATEST_WORK) {
      const limit = Math.floor(Math.sqrt(GREATEST_WORK / own.length)) - 1;
      throw new InputError(
        `"order" is ${order}, and for a unit of ${withCommas(own.length)} rows the limit is ${limit}. Lower it.`,
        "order",
      );
    }
    trends.set(fitPolynomial(index.period.subarray(start, end), own, valid, order), start);
  });
  return trends;
}

/**
 * Powers of t are nearly collinear, so this projects on polynomials that are orthonormal over the valid rows instead.
 * Each is t times the one before, less its projection on all the earlier ones (Arnoldi's process).
 */
function fitPolynomial(periods: Int32Array, values: Float64Array, valid: Int32Array, order: number): Float64Array {
  const [first, last] = [periods[valid[0]], periods[valid[valid.length - 1]]];
  const t = new Float64Array(periods).map((period) => (2 * period - first - last) / (last - first || 1));
  const inner = (a: Float64Array, b: Float64Array): number => valid.reduce((sum, row) => sum + a[row] * b[row], 0);

  const basis: Float64Array[] = [];
  const fitted = new Float64Array(values.length);
  const residual = values.slice();
  for (let degree = 0; degree <= order; degree++) {
    const next = degree === 0 ? new Float64Array(values.length).fill(1) : times(t, basis[degree - 1]);
    // A second pass removes what rounding left of the first.
    for (let pass = 0; pass < 2; pass++) for (const earlier of basis) addScaled(next, earlier, -inner(earlier, next));
    basis.push(rescale(next, 1 / Math.sqrt(inner(next, next))));
    const coefficient = inner(next, residual);
    addScaled(fitted, next, coefficient);
    addScaled(residual, next, -coefficient);
  }
  return fitted;
}
