import { gather } from "../../data/panel";
import { type Note, note } from "../../notes/note";
import { type Columns, filled, times } from "../../numeric/columns";
import { product } from "../../numeric/products";
import { orthogonalize } from "../../numeric/qr";
import { sum } from "../../numeric/statistics";
import { solveCholesky } from "../../numeric/triangular";
import { CorrectedErrors } from "../covariance/corrected-errors";
import { middleMatrix } from "../covariance/middle";
import { overKeptTerms } from "../fit";
import { byUnit, groupSums, subtractByGroup } from "../groups";
import type { BandwidthRule, ClusterCorrection, Kernel, OneWayKind } from "../keywords";
import type { LinearSystem } from "../least-squares";
import { kernelAtZero } from "./residual-density";

export interface QuantileSpec {
  readonly tau: number;
  /** Unit dummies; otherwise one constant, and the data must be one unit. */
  readonly unitEffects: boolean;
  readonly errors: OneWayKind | "iid";
  /** Powell's errors, corrected for leverage. Clustered errors are always of that kind, and by default CR2. */
  readonly correction?: ClusterCorrection;
  readonly kernel: Kernel;
  readonly bandwidth: BandwidthRule;
}

interface QuantileResiduals {
  readonly residuals: Float64Array;
  /** The places of the rows whose unit has more than one. */
  readonly informative: Int32Array;
  /** The left side's standard deviation. */
  readonly scale: number;
  readonly isExact: boolean;
}

/** The share of the density that those zeros may supply. */
const MOST_FORCED = 0.2;
/** With fewer rows a unit, a 5% test on Powell's errors can reject a tenth of true nulls. */
const FEWEST_PERIODS = 4;

/** The covariance of a quantile regression's coefficients. */
export class QuantileErrors {
  readonly notes: Note[] = [];
  /** Powell's errors, where they were asked for and exist. */
  readonly corrected?: CorrectedErrors;
  /** Otherwise √D/f, which takes the residuals' place in the sandwich (X′X)⁻¹X′DX(X′X)⁻¹/f². */
  private readonly scoreSizes: Float64Array;

  constructor(
    private readonly system: LinearSystem,
    { residuals, informative, scale, isExact }: QuantileResiduals,
    spec: QuantileSpec,
  ) {
    const { tau, errors } = spec;
    const correction = spec.correction ?? (errors.startsWith("cluster") ? "CR2" : undefined);
    this.scoreSizes = filled(residuals.length, isExact ? 0 : NaN);
    if (isExact) {
      if (correction && errors !== "iid")
        this.corrected = new CorrectedErrors(system, { kind: errors, correction }, { residuals });
      return;
    }
    const kernel = kernelAtZero(gather(residuals, informative), scale, spec);
    const densities = mapped(residuals, kernel ?? (() => 0));
    const total = sum(gather(densities, informative));
    if (!kernel || !(total > 0)) {
      this.notes.push(note("noDensity"));
      return;
    }
    const units = byUnit(system.transformation.index).sizes.filter((size) => size > 1).length;
    if (correction && errors !== "iid") {
      if (units > 1 && informative.length < FEWEST_PERIODS * units)
        this.notes.push(note("shortForPowell", { periods: FEWEST_PERIODS }));
      const rowWeights = powellWeights(system, densities);
      const signs = residuals.map((e) => (e < 0 || (e === 0 && tau <= 0.5) ? tau - 1 : tau));
      if (!rowWeights) this.notes.push(note("fewRowsNearQuantile"));
      else this.corrected = new CorrectedErrors(system, { kind: errors, correction }, { residuals: signs, rowWeights });
      return;
    }
    if (units > 1 && units * kernel(0) > MOST_FORCED * total) this.notes.push(note("shortForQuantile"));
    const density = total / informative.length;
    const sizeOf = (e: number): number =>
      errors === "iid" ? Math.sqrt(tau * (1 - tau)) : e > 0 ? tau : e < 0 ? 1 - tau : Math.max(tau, 1 - tau);
    this.scoreSizes = mapped(residuals, (e) => sizeOf(e) / density);
  }

  covariance(contrasts: Columns): Columns {
    const { q, kept } = this.system.regressors;
    return overKeptTerms(contrasts, kept, (weights) => {
      const loadings = this.system.loadings(weights);
      if (this.corrected) return this.corrected.covariance(loadings);
      const directions = q.length > 0 ? product(q, loadings) : loadings.map(() => filled(this.scoreSizes.length, 0));
      const { index } = this.system.transformation;
      return middleMatrix({ directions, residuals: this.scoreSizes, index }, { kind: "robust" });
    });
  }
}

/** As `values.map`, which boxes every number and so takes several times as long. */
function mapped(values: Float64Array, change: (value: number) => number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = change(values[i]);
  return result;
}

/**
 * The row weights a = D(D′FD)⁻¹c of Powell (1991), where F holds each row's kernel weight, and D is X less its
 * F-weighted unit means. Undefined if D′FD is singular.
 */
function powellWeights(
  { q, transformation }: LinearSystem,
  densities: Float64Array,
): ((loadings: Float64Array) => Float64Array) | undefined {
  const units = byUnit(transformation.index);
  const totals = groupSums(units, densities);
  const centred = q.map((original) => {
    if (!transformation.effects) return original;
    // Q has no plain unit means, which is what a unit without weight keeps.
    const means = groupSums(units, original, densities).map((total, unit) =>
      totals[unit] > 0 ? total / totals[unit] : 0,
    );
    const column = original.slice();
    subtractByGroup(units, column, means);
    return column;
  });
  const roots = densities.map(Math.sqrt);
  const lengths = q.map(() => Math.sqrt(sum(densities) / densities.length));
  const weighted = centred.map((column) => times(column, roots));
  const { r, kept } = orthogonalize(weighted, { tolerance: 1e-7, lengths, overwrite: true });
  return kept.length === q.length ? (loadings) => product(centred, [solveCholesky(r, loadings)])[0] : undefined;
}
