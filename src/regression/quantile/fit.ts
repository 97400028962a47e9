import { gather } from "../../data/panel";
import { type Note, note } from "../../notes/note";
import { addScaled, type Columns, filled } from "../../numeric/columns";
import { subtractProduct } from "../../numeric/products";
import { select } from "../../numeric/selection";
import { standardDeviation } from "../../numeric/statistics";
import { solveUpper } from "../../numeric/triangular";
import type { EffectValues } from "../effects/absorb";
import { untransformed, within } from "../effects/transformations";
import { TooFewRows } from "../design";
import {
  type Estimator,
  type Fit,
  type FittedRows,
  plainUncertainty,
  type Statistics,
  type Uncertainty,
  withDropped,
} from "../fit";
import { byUnit, type Grouping, subtractByGroup } from "../groups";
import { type LinearSystem, linearSystem, solve } from "../least-squares";
import { levelResiduals } from "../models/effects-fits";
import { QuantileErrors, type QuantileSpec } from "./errors";
import { frischNewton } from "./frisch-newton";
import { pinsSlopes } from "./uniqueness";

/**
 * The fit's precision is set by y's standard deviation, but by no more than this many typical deviations: a wild value
 * or large unit effects inflate it, although they don't move a quantile's slopes.
 */
const GREATEST_SPREAD = 100;

export function quantileEstimator(spec: QuantileSpec): Estimator {
  return (design, earlier) => {
    const system = linearSystem(design, spec.unitEffects ? within(design, "unit") : untransformed(design), { earlier });
    return (y) => new QuantileFit(system, y, spec);
  };
}

/** Quantile regression: minimises Σ e (τ − [e < 0]), where e = y − αᵢ − x′β, by Portnoy and Koenker's (1997) method. */
class QuantileFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: Note[] = [];

  private readonly y: Float64Array;
  private readonly units: Grouping;
  private readonly residuals: Float64Array;
  private readonly errors: QuantileErrors;

  constructor(
    readonly system: LinearSystem,
    private readonly outcome: Float64Array,
    private readonly spec: QuantileSpec,
  ) {
    const { design, transformation, regressors, df } = system;
    this.names = regressors.names;
    this.observations = design.rows.length;
    this.df = df;
    if (df <= 0) throw new TooFewRows(this.observations, transformation.absorbed + this.names.length);
    this.units = byUnit(transformation.index);
    this.y = gather(outcome, design.rows);
    const informative = informativeRows(this.units);
    const scale = standardDeviation(gather(this.y, informative), true);
    const typical = typicalDeviation(this.y, this.units);
    const resolution = Math.min(scale, GREATEST_SPREAD * typical);
    if (scale > 1e9 * typical) this.notes.push(note("quantileTooSpread"));

    // The solver works on Q, in which the slopes' columns are orthonormal and have no mean.
    const constants = this.names.length - design.regressors.length;
    const x = regressors.q.slice(constants);
    const { coefficients, residuals, ordinarySsr } = solve(system, outcome);
    const isExact = ordinarySsr === 0;
    if (!isExact && x.length > 0) {
      const problem = { x, units: this.units, residuals, tau: spec.tau, scale, tolerance: 1e-12 * resolution };
      const { slopes, converged } = frischNewton(problem);
      subtractProduct([residuals], x, [slopes]);
      addScaled(coefficients, solveUpper(regressors.r, Float64Array.of(...filled(constants, 0), ...slopes)), 1);
      if (!converged) this.notes.push(note("quantileNotConverged"));
    }
    const shifts = unitQuantiles(residuals, this.units, spec.tau);
    subtractByGroup(this.units, residuals, shifts);
    const exact = snapToZero(residuals, 1e-7 * resolution);
    this.residuals = residuals;
    if (constants > 0) coefficients[0] += shifts[0];
    this.coefficients = withDropped(coefficients, regressors.kept, this.names.length);

    if (!isExact && !pinsSlopes(x, transformation.index, exact)) this.notes.push(note("quantileNotUnique"));
    this.errors = new QuantileErrors(system, { residuals: this.residuals, informative, scale, isExact }, spec);
    this.notes.push(...this.errors.notes);
  }

  covariance(contrasts: Columns): Columns {
    return this.errors.covariance(contrasts);
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    return this.errors.corrected?.uncertainty(contrasts) ?? plainUncertainty(this, contrasts);
  }

  fitted(): FittedRows {
    return { rows: this.system.design.rows, outcome: this.y, residuals: this.residuals };
  }

  effects(): EffectValues {
    const remainders = levelResiduals(this.system.design, this.outcome, this.coefficients);
    return { unit: unitQuantiles(remainders, this.units, this.spec.tau) };
  }

  /** The pseudo-R² is Koenker and Machado's: the share of the intercepts' loss that the slopes remove. */
  statistics(): Statistics {
    const { tau } = this.spec;
    const lossOf = (residuals: Float64Array): number =>
      residuals.reduce((sum, e) => sum + e * (e < 0 ? tau - 1 : tau), 0);
    const unexplained = this.y.slice();
    subtractByGroup(this.units, unexplained, unitQuantiles(this.y, this.units, tau));
    const loss = lossOf(this.residuals);
    return { "Residual df": this.df, Loss: loss, "Pseudo R2": 1 - loss / lossOf(unexplained) };
  }
}

/** Each unit's ⌈τTᵢ⌉-th smallest value. If τTᵢ is whole, anything up to the next is as good: take the midpoint. */
function unitQuantiles(values: Float64Array, { sizes }: Grouping, tau: number): Float64Array {
  const shuffled = values.slice();
  const quantiles = new Float64Array(sizes.length);
  for (let unit = 0, first = 0; unit < sizes.length; first += sizes[unit++]) {
    const size = sizes[unit];
    const whole = Math.round(tau * size);
    const isTie = Math.abs(tau * size - whole) <= 1e-9 && whole > 0 && whole < size;
    const place = first + (isTie ? whole : Math.ceil(tau * size)) - 1;
    const own = select(shuffled, place, first, first + size);
    quantiles[unit] = isTie ? (own + select(shuffled, place + 1, place + 1, first + size)) / 2 : own;
  }
  return quantiles;
}

/** The median distance from the unit's median, among the distances beyond rounding error; ∞ if there are none. */
function typicalDeviation(y: Float64Array, units: Grouping): number {
  const medians = unitQuantiles(y, units, 0.5);
  const distances = new Float64Array(y.length);
  let count = 0;
  for (let row = 0; row < y.length; row++) {
    const distance = Math.abs(y[row] - medians[units.of[row]]);
    if (distance > 1e-12 * Math.abs(y[row])) distances[count++] = distance;
  }
  return count > 0 ? select(distances, count >> 1, 0, count) : Infinity;
}

/** The rows of the units that have more than one. A unit's only row is fitted by its effect, and tells nothing. */
function informativeRows({ of, sizes }: Grouping): Int32Array {
  const rows = new Int32Array(of.length);
  let count = 0;
  for (let row = 0; row < of.length; row++) if (sizes[of[row]] > 1) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Makes the residuals under `least` in size exactly zero, and returns their rows. */
function snapToZero(residuals: Float64Array, least: number): Int32Array {
  const rows: number[] = [];
  for (let row = 0; row < residuals.length; row++) {
    if (Math.abs(residuals[row]) < least) residuals[row] = 0;
    if (residuals[row] === 0) rows.push(row);
  }
  return Int32Array.from(rows);
}
