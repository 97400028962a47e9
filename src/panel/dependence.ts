import { withCommas } from "../base/limits";
import type { PanelIndex } from "../data/panel";
import { type Note, note } from "../notes/note";
import { dot, filled } from "../numeric/columns";
import { twoSidedP } from "../numeric/distributions";
import { byPeriod, byUnit, demean, firstRows, groupSums, spread } from "../regression/groups";

const MOST_UNITS = 5000;
const FEWEST_SHARED = 4;

export interface Dependence {
  /** Standard normal if the units are independent. */
  readonly cd: number;
  readonly meanCorrelation: number;
  readonly meanAbsoluteCorrelation: number;
  readonly pairs: number;
  /** Why CD is missing. */
  readonly note?: Note;
}

/** Pesaran's (2004) CD = Σ rᵢⱼ √Tᵢⱼ / √P, over the P pairs of units that both vary over Tᵢⱼ ≥ 4 shared periods. */
export function crossSectionDependence(index: PanelIndex, values: Float64Array): Dependence {
  const [units, periods] = [byUnit(index), byPeriod(index)];
  const isTooMany = units.sizes.length > MOST_UNITS;
  const starts = [...firstRows(units), values.length];
  const own = filled(periods.sizes.length, NaN);
  let [pairs, weighted, total, absolute] = [0, 0, 0, 0];
  for (let i = 0; !isTooMany && i < units.sizes.length; i++) {
    own.fill(NaN);
    for (let row = starts[i]; row < starts[i + 1]; row++) own[periods.of[row]] = values[row];
    for (let j = 0; j < i; j++) {
      // Sums from the first shared values keep their digits, and are exactly 0 for a constant.
      let n = 0,
        x0 = 0,
        y0 = 0,
        sx = 0,
        sy = 0,
        sxx = 0,
        syy = 0,
        sxy = 0;
      for (let row = starts[j]; row < starts[j + 1]; row++) {
        const value = own[periods.of[row]];
        if (Number.isNaN(value)) continue;
        if (n++ === 0) [x0, y0] = [value, values[row]];
        const x = value - x0;
        const y = values[row] - y0;
        sx += x;
        sy += y;
        sxx += x * x;
        syy += y * y;
        sxy += x * y;
      }
      if (n < FEWEST_SHARED || sxx === 0 || syy === 0) continue;
      const r = (sxy - (sx * sy) / n) / Math.sqrt(sxx - (sx * sx) / n) / Math.sqrt(syy - (sy * sy) / n);
      pairs++;
      weighted += r * Math.sqrt(n);
      total += r;
      absolute += Math.abs(r);
    }
  }
  const lack = isTooMany
    ? note("tooManyUnitsForCd", { most: withCommas(MOST_UNITS) })
    : note("noPairForCd", { periods: FEWEST_SHARED });
  return {
    cd: weighted / Math.sqrt(pairs),
    meanCorrelation: total / pairs,
    meanAbsoluteCorrelation: absolute / pairs,
    pairs: isTooMany ? NaN : pairs,
    note: pairs > 0 ? undefined : lack,
  };
}

/** Whether CD has p < 0.01, which is when a Note says that the units share shocks. */
export function sharesShocks(index: PanelIndex, values: Float64Array): boolean {
  return twoSidedP(dependenceStatistic(index, values)) < 0.01;
}

/** CD alone. In a balanced panel, Σ rᵢⱼ = (|Σ zᵢ|² − N)/2 for the units' standardised series z, which spares the pairs. */
function dependenceStatistic(index: PanelIndex, values: Float64Array): number {
  const [units, periods] = [byUnit(index), byPeriod(index)];
  const [count, length] = [units.sizes.length, periods.sizes.length];
  const deviations = values.slice();
  demean(units, deviations);
  const squares = groupSums(units, deviations, deviations);
  const isRegular = values.length === count * length && length >= FEWEST_SHARED && !squares.includes(0);
  if (!isRegular) return crossSectionDependence(index, values).cd;
  const totals = groupSums(
    periods,
    deviations,
    spread(
      units,
      squares.map((own) => own ** -0.5),
    ),
  );
  return ((dot(totals, totals) - count) / 2) * Math.sqrt((2 * length) / (count * (count - 1)));
}
