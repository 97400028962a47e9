import jStat from "jstat";
import type { PanelIndex } from "../data/panel";
import { type Columns, dot, identity, norm, transpose } from "../numeric/columns";
import { crossProduct } from "../numeric/products";
import { orthogonalize, RANK_TOLERANCE } from "../numeric/qr";
import { quantileOfSorted } from "../numeric/statistics";
import { solveUpper } from "../numeric/triangular";
import { byUnit, demean, firstRows, type Grouping, groupMeans } from "../regression/groups";

export interface Description {
  readonly units: number;
  readonly mean: number;
  readonly sd: number;
  /** Of the units' means, unweighted; and of the values less their unit's mean. */
  readonly betweenSd: number;
  readonly withinSd: number;
  /** The least value, the quartiles and the greatest. */
  readonly fiveNumbers: readonly number[];
  /** m₃/m₂^1.5 and m₄/m₂², so 0 and 3 for a normal variable. */
  readonly skewness: number;
  readonly kurtosis: number;
}

const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);

/** Exactly 0 for a constant, whose mean is rounded. */
function sampleSd(values: Float64Array): number {
  return values.length < 2 ? NaN : varies(values) ? jStat.stdev(values, true) : 0;
}

/** `values` has no missing number. */
export function describeVariable(index: PanelIndex, values: Float64Array): Description {
  const units = byUnit(index);
  // Measured from each unit's first value, a variable that is constant within units leaves no rounding error.
  const first = firstRows(units);
  const deviations = values.map((value, row) => value - values[first[units.of[row]]]);
  demean(units, deviations);
  const sorted = values.slice().sort();
  const moment = (power: number): number => (varies(values) ? jStat.stanMoment(values, power) : NaN);
  return {
    units: units.sizes.length,
    mean: jStat.mean(values),
    sd: sampleSd(values),
    betweenSd: sampleSd(varies(values) ? groupMeans(units, values) : new Float64Array(first.length)),
    withinSd: sampleSd(deviations),
    fiveNumbers: [0, 0.25, 0.5, 0.75, 1].map((p) => quantileOfSorted(sorted, p, "inc")),
    skewness: moment(3),
    kurtosis: moment(4),
  };
}

/** Pearson's. NaN unless both vary. */
export function correlation(one: Float64Array, other: Float64Array): number {
  return varies(one) && varies(other) ? Math.min(1, Math.max(-1, jStat.corrcoeff(one, other))) : NaN;
}

/**
 * 1/(1 − R²) of each column on the others and the groups' dummies, which is |x|² times its entry of (X′X)⁻¹.
 * NaN for a column that the dummies absorb, and Infinity for one that the others then reproduce.
 */
export function inflationFactors(raw: Columns, groups: Grouping): number[] {
  const lengths = raw.map(norm);
  const columns = raw.map((column) => column.slice());
  for (const column of columns) demean(groups, column);
  const { q, r, kept } = orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths });
  const inverseRows = transpose(identity(kept.length).map((column) => solveUpper(r, column)));
  const factors = columns.map((column, j) => {
    if (!(norm(column) > RANK_TOLERANCE * lengths[j])) return NaN;
    const row = inverseRows[kept.indexOf(j)];
    return row ? dot(column, column) * dot(row, row) : Infinity;
  });
  // A kept column that helps to make up a dropped one is as collinear as that is.
  columns.forEach((column, j) => {
    if (kept.includes(j) || Number.isNaN(factors[j])) return;
    solveUpper(r, crossProduct(q, [column])[0]).forEach((weight, place) => {
      const alone = Math.abs(weight) / norm(inverseRows[place]);
      if (alone > RANK_TOLERANCE * lengths[j]) factors[kept[place]] = Infinity;
    });
  });
  return factors;
}
