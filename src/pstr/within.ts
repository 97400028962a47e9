import { InputError } from "../base/errors";
import { LIMITS } from "../base/limits";
import { countOf, quote } from "../base/wording";
import type { PanelIndex } from "../data/panel";
import { type Term, valuesOf } from "../data/term";
import { type Columns, copyOf, dot, norm, zeros } from "../numeric/columns";
import { centreProduct } from "../numeric/passes";
import { type Basis, orthogonalize, projectOut } from "../numeric/qr";
import { absorb, type Absorption } from "../regression/effects/absorb";
import { periodMeans, UnitSlopes } from "../regression/effects/unit-slopes";
import { byPeriod, byUnit, type Grouping } from "../regression/groups";
import { averagedTerms, type PstrDesign } from "./sample";

/** A column is collinear if what the earlier ones leave of it is under this share of its length before M. */
export const COLLINEAR = 1e-7;
/** A residual under this share of the outcome's length is rounding error. */
const EXACT_FIT = 1e-13;

/** Up to these sizes, a basis of the period dummies is much quicker to apply, again and again, than absorbing them. */
const FEW_PERIODS = 100;
const FEW_DUMMY_CELLS = 2 ** 23;

/** What a fit applies to every column before least squares: M, or with instruments P. */
export interface FitProjection {
  /** What `absorbProduct` leaves for its caller to project out. Orthonormal. */
  readonly periodBasis: Columns;
  /** The QR factors of the projected columns, less what `after` explains. Collinear columns are dropped. */
  factorise(columns: Columns, after?: Columns): Basis;
  /** Removes the effects in place, where it can. */
  factoriseInPlace(columns: Columns, after?: Columns): Basis;
  /** Regresses the projected column on an orthonormal basis. */
  regress(column: Float64Array, basis: Columns): { residuals: Float64Array; coordinates: Float64Array };
  /** Writes the projected a × b to `out`, and returns the length under which its remainder counts as collinear. */
  absorbProduct(a: Float64Array, b: Float64Array, out: Float64Array): number;
}

/** M, which removes the effects: first by `absorption`, then by projecting out `periodBasis`. */
export class Within implements FitProjection {
  readonly index: PanelIndex;
  readonly units: Grouping;
  /** The unit-demeaned period dummies, orthonormal. Empty if there are none, or if `absorption` takes them. */
  readonly periodBasis: Columns = [];
  readonly absorbsPeriods: boolean;
  readonly absorption: Absorption;
  /** `absorption`, where it is more than the units' means. */
  readonly unitSlopes?: UnitSlopes;
  /** n − N − R: the degrees of freedom that the effects leave. */
  readonly freedom: number;

  /** `ownSlopes` are columns on which each unit also has slopes of its own. */
  constructor(
    sample: PstrDesign,
    { needsPeriodBasis = false, ownSlopes = [] }: { needsPeriodBasis?: boolean; ownSlopes?: Columns } = {},
  ) {
    const { index, effects } = sample;
    this.index = index;
    this.units = byUnit(index);
    const rows = index.unit.length;
    const periods = effects === "twoways" ? byPeriod(index).sizes.length : 0;
    const slopes = [...(effects === "cce" ? periodMeans(index, valuesOf(averagedTerms(sample))) : []), ...ownSlopes];
    this.unitSlopes = slopes.length > 0 ? new UnitSlopes(index, slopes) : undefined;
    const areMany = periods > FEW_PERIODS || rows * periods > FEW_DUMMY_CELLS;
    this.absorbsPeriods = areMany && !needsPeriodBasis && !this.unitSlopes;
    this.absorption = this.unitSlopes ?? absorb(index, this.absorbsPeriods ? "twoways" : "unit");
    if (periods > 1 && !this.absorbsPeriods) {
      const dummies = zeros(rows, periods - 1);
      byPeriod(index).of.forEach((period, row) => period > 0 && (dummies[period - 1][row] = 1));
      this.periodBasis = this.factoriseInPlace(dummies).q;
    }
    this.freedom = rows - this.absorption.rank - this.periodBasis.length;
  }

  factorise(columns: Columns, after: Columns = []): Basis {
    return this.factoriseInPlace(copyOf(columns), after);
  }

  factoriseInPlace(columns: Columns, after: Columns = []): Basis {
    const lengths = columns.map(norm);
    this.absorption.remove(columns);
    const earlier = [...this.periodBasis, ...after];
    return orthogonalize(columns, { tolerance: COLLINEAR, lengths, after: earlier, overwrite: true });
  }

  regress(column: Float64Array, basis: Columns): { residuals: Float64Array; coordinates: Float64Array } {
    const residuals = column.slice();
    this.absorption.remove([residuals]);
    const [coordinates] = projectOut([residuals], [...this.periodBasis, ...basis]);
    return { residuals, coordinates: coordinates.subarray(this.periodBasis.length) };
  }

  absorbProduct(a: Float64Array, b: Float64Array, out: Float64Array): number {
    const squares = centreProduct(a, b, out, this.units.sizes);
    if (this.absorbsPeriods || this.unitSlopes) this.absorption.remove([out]);
    return COLLINEAR * Math.sqrt(squares);
  }

  /** @throws InputError unless a degree of freedom is left after so many parameters. */
  requireRowsFor(parameters: number): void {
    if (this.freedom > parameters) return;
    const rows = this.index.unit.length;
    throw new InputError(
      `Too few rows: ${countOf(rows, "complete row")} can't support ${countOf(rows - this.freedom, "fixed effect")} ` +
        `and ${countOf(parameters, "parameter")}. Use more periods for each unit, or fewer terms.`,
    );
  }
}

/** The most periods whose dummies fit in memory as columns of so many rows: 400 MB. */
export const mostPeriodDummies = (rows: number): number => Math.min(LIMITS.regressors, Math.floor(5e7 / rows));

/** The sum of squared residuals under which a fit of `y` is exact. */
export function negligibleSquares(y: Float64Array): number {
  return EXACT_FIT ** 2 * dot(y, y);
}

/** @throws InputError if nothing of `y` is left to explain. */
export function requireResidual(y: Term, residuals: Float64Array): void {
  if (dot(residuals, residuals) > negligibleSquares(y.values)) return;
  throw new InputError(
    `The effects and the regressors explain ${quote(y.name)} exactly, so nothing is left to estimate or test. ` +
      `Check that it varies within units and isn't among the regressors.`,
  );
}
