import { InputError } from "../base/errors";
import { checkRegressorCount } from "../base/limits";
import { countOf } from "../base/wording";
import { type Term, valuesOf } from "../data/term";
import { type Columns, norm, times } from "../numeric/columns";
import { crossProduct, product } from "../numeric/products";
import { type Basis, orthogonalize, projectOut } from "../numeric/qr";
import { quantileOfSorted } from "../numeric/statistics";
import { isEndogenous, type LinearSample, standardised, switchingTerms } from "./sample";
import { COLLINEAR, type FitProjection, type Within } from "./within";

/** The quantiles of q between which the ramps rise. */
const KNOTS = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];

/**
 * P, the projection of nonlinear two-stage least squares. With S = [1, K's exogenous terms, the instruments], it
 * projects on M[exogenous controls, S, S × each ramp in q]. The ramps can follow any g, so P needn't depend on θ.
 */
export class TwoStage implements FitProjection {
  readonly periodBasis: Columns = [];
  /** Orthonormal, and free of the effects. */
  readonly instruments: Columns;

  constructor(
    sample: LinearSample,
    private readonly within: Within,
    q?: Term,
  ) {
    const exogenous = (terms: readonly Term[]): Columns =>
      valuesOf(terms.filter((term) => !isEndogenous(sample, term)));
    const s = [...exogenous(switchingTerms(sample)), ...valuesOf(sample.instruments)];
    const ramps = q ? rampsOf(q.values) : [];
    checkRegressorCount(sample.controls.length + (s.length + 1) * (ramps.length + 1));
    const products = ramps.flatMap((ramp) => [ramp, ...s.map((column) => times(ramp, column))]);
    this.instruments = within.factorise([...exogenous(sample.controls), ...s, ...products]).q;
    within.requireRowsFor(this.instruments.length);
  }

  factorise(columns: Columns, after: Columns = []): Basis {
    const lengths = columns.map(norm);
    return orthogonalize(this.project(columns), { tolerance: COLLINEAR, lengths, after, overwrite: true });
  }

  factoriseInPlace(columns: Columns, after?: Columns): Basis {
    return this.factorise(columns, after);
  }

  regress(column: Float64Array, basis: Columns): { residuals: Float64Array; coordinates: Float64Array } {
    const [residuals] = this.project([column]);
    return { residuals, coordinates: projectOut([residuals], basis)[0] };
  }

  absorbProduct(a: Float64Array, b: Float64Array, out: Float64Array): number {
    const floor = this.within.absorbProduct(a, b, out);
    out.set(this.onInstruments([out])[0]);
    return floor;
  }

  /** @throws InputError if `projected`, the factors of PZ, have a lower rank than MZ. */
  requireIdentified(z: Columns, projected: Basis): void {
    const rank = this.within.factorise(z).kept.length;
    if (projected.kept.length >= rank) return;
    throw new InputError(
      `The instruments identify only ${projected.kept.length} of the model's ${countOf(rank, "coefficient")}. ` +
        `Give more instruments, which vary within units and aren't regressors already.`,
    );
  }

  /** P absorbs M, but removing the effects first keeps a large mean's rounding out. */
  private project(columns: Columns): Columns {
    const copies = columns.map((column) => column.slice());
    this.within.absorption.remove(copies);
    return this.onInstruments(copies);
  }

  private onInstruments(columns: Columns): Columns {
    if (this.instruments.length === 0) return columns.map((column) => new Float64Array(column.length));
    return product(this.instruments, crossProduct(this.instruments, columns));
  }
}

/** The sample's two stages; undefined for a model without instruments. */
export function twoStageOf(sample: LinearSample, within: Within, q?: Term): TwoStage | undefined {
  return sample.instruments.length > 0 ? new TwoStage(sample, within, q) : undefined;
}

/** q clamped between each pair of knots. Standardising it changes no span, since S is there too. */
function rampsOf(q: Float64Array): Columns {
  const z = standardised(q);
  const sorted = z.slice().sort();
  const knots = KNOTS.map((p) => quantileOfSorted(sorted, p, "inc"));
  return knots.slice(1).map((top, j) => z.map((value) => Math.min(Math.max(value, knots[j]), top)));
}
