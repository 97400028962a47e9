import { gather, subIndex } from "../data/panel";
import { addScaled, type Columns, filled, norm } from "../numeric/columns";
import { subtractProduct } from "../numeric/products";
import { orthogonalize } from "../numeric/qr";
import { standardDeviation } from "../numeric/statistics";
import { solveUpper } from "../numeric/triangular";
import { absorb, type EffectValues } from "./effects";
import {
  type Estimator,
  type Fit,
  type FittedRows,
  plainUncertainty,
  RANK_TOLERANCE,
  type Statistics,
  TooFewRows,
  type Uncertainty,
  withDropped,
} from "./fit";
import { frischNewton } from "./frisch-newton";
import { byUnit, type Grouping, subtractByGroup } from "./groups";
import { type LinearSystem, linearSystem, solve } from "./least-squares";
import { levelResiduals } from "./level-fit";
import { QuantileErrors, type QuantileSpec } from "./quantile-errors";
import { untransformed, within } from "./transformations";

export function quantileEstimator(spec: QuantileSpec): Estimator {
  return (design) => {
    const system = linearSystem(design, spec.unitEffects ? within(design, "unit") : untransformed(design));
    return (y) => new QuantileFit(system, y, spec);
  };
}

/** Minimises Σ e (τ − [e < 0]), where e = y − αᵢ − x′β. */
class QuantileFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: string[] = [];

  private readonly y: Float64Array;
  private readonly units: Grouping;
  private readonly residuals: Float64Array;
  private readonly errors: QuantileErrors;

  constructor(
    private readonly system: LinearSystem,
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
    // A unit's only row is fitted by its effect, and says nothing about the slopes or the errors.
    const informative = this.units.of.map((_, row) => row).filter((row) => this.units.sizes[this.units.of[row]] > 1);
    const scale = standardDeviation(gather(this.y, informative), true);

    // The solver works on Q, in which the slopes' columns are orthonormal and have no mean.
    const constants = this.names.length - design.regressors.length;
    const x = regressors.q.slice(constants);
    const { coefficients, residuals, ordinarySsr } = solve(system, outcome);
    const isExact = ordinarySsr === 0;
    if (!isExact && x.length > 0) {
      const { slopes, converged } = frischNewton({ x, units: this.units, residuals, tau: spec.tau, scale });
      subtractProduct([residuals], x, [slopes]);
      addScaled(coefficients, solveUpper(regressors.r, Float64Array.of(...filled(constants, 0), ...slopes)), 1);
      if (!converged) this.notes.push("The quantile fit did not converge in 100 iterations.");
    }
    const shifts = unitQuantiles(residuals, this.units, spec.tau);
    subtractByGroup(this.units, residuals, shifts);
    this.residuals = residuals.map((residual) => (Math.abs(residual) < 1e-7 * scale ? 0 : residual));
    if (constants > 0) coefficients[0] += shifts[0];
    this.coefficients = withDropped(coefficients, regressors.kept, this.names.length);

    if (!isExact && !this.isUnique(x))
      this.notes.push("Other slopes fit this quantile equally well: they are not unique.");
    this.errors = new QuantileErrors(system, { residuals: this.residuals, informative, scale, isExact }, spec);
    this.notes.push(...this.errors.notes);
  }

  covariance(contrasts: Columns): Columns {
    return this.errors.covariance(contrasts);
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    return this.errors.corrected?.uncertainty(contrasts) ?? plainUncertainty(this, contrasts, "");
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

  /** The rows that are fitted exactly must pin down every slope. */
  private isUnique(x: Columns): boolean {
    const exact = this.units.of.map((_, row) => row).filter((row) => this.residuals[row] === 0);
    const columns = x.map((column) => gather(column, exact));
    const lengths = columns.map(norm);
    absorb(subIndex(this.system.transformation.index, exact), "unit").remove(columns);
    return orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths, overwrite: true }).kept.length === x.length;
  }
}

/** Each unit's ⌈τTᵢ⌉-th smallest value. If τTᵢ is whole, anything up to the next is as good: take the midpoint. */
function unitQuantiles(values: Float64Array, { sizes }: Grouping, tau: number): Float64Array {
  const sorted = values.slice();
  let end = 0;
  return Float64Array.from(sizes, (size) => {
    const own = sorted.subarray(end, (end += size)).sort();
    const whole = Math.round(tau * size);
    const isTie = Math.abs(tau * size - whole) <= 1e-9 && whole > 0 && whole < size;
    return isTie ? (own[whole - 1] + own[whole]) / 2 : own[Math.ceil(tau * size) - 1];
  });
}
