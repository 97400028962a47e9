import { InputError } from "../../base/errors";
import { gather } from "../../data/panel";
import { pick } from "../../data/sorting";
import { valuesOf } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { type Columns, dot, filled, rescale, transpose } from "../../numeric/columns";
import { gram, sandwich } from "../../numeric/products";
import { orthogonalize, projectOut, RANK_TOLERANCE } from "../../numeric/qr";
import { mean } from "../../numeric/statistics";
import { solveUpper } from "../../numeric/triangular";
import type { Design } from "../design";
import { within } from "../effects/transformations";
import { periodMeans } from "../effects/unit-slopes";
import { factorize } from "../factorize";
import {
  type Fit,
  type FittedRows,
  overKeptTerms,
  plainUncertainty,
  type Statistics,
  type Uncertainty,
  withDropped,
} from "../fit";
import { byUnit, rowsByGroup } from "../groups";

/** One unit's own regression. */
interface UnitFit {
  readonly rows: Int32Array;
  /** Of the terms that are shown and kept. */
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
}

/**
 * The mean group estimator of Pesaran and Smith (1995). Each of N units has a regression of its own, and
 *
 *   b = Σbᵢ/N      V = Σ(bᵢ − b)(bᵢ − b)′/(N(N − 1))
 *
 * With common factors (Pesaran 2006), each regression also has the period means of y and x, and only x's slopes are shown.
 */
export class MeanGroupFit implements Fit {
  readonly names: readonly string[];
  readonly coefficients: Float64Array;
  readonly observations: number;
  readonly df: number;
  readonly notes: Notes;
  private readonly kept: readonly number[];
  private readonly units: readonly UnitFit[];
  private readonly variance: Columns;

  constructor(
    design: Design,
    private readonly outcome: Float64Array,
    hasCommonFactors: boolean,
  ) {
    const { regressors, rows } = design;
    const transformation = within(design, "unit");
    const slopes = factorize(design, transformation, regressors).kept;
    const [y, ...x] = [outcome, ...valuesOf(regressors)].map((values) => gather(values, rows));
    const shown = [...(hasCommonFactors ? [] : [filled(rows.length, 1)]), ...slopes.map((term) => x[term])];
    const hidden = hasCommonFactors ? [filled(rows.length, 1), ...periodMeans(transformation.index, [y, ...x])] : [];
    const all = rowsByGroup(byUnit(transformation.index));
    this.units = all.flatMap((places) => {
      const own = (columns: Columns): Columns => columns.map((column) => gather(column, places));
      const fit = fitUnit(gather(y, places), own(shown), own(hidden));
      return fit ? { ...fit, rows: pick(rows, places) } : [];
    });
    const count = this.units.length;
    if (count < 2) {
      throw new InputError(
        `The mean group needs two units that each have more complete rows than its ${shown.length + hidden.length} ` +
          `coefficients, and terms that aren't collinear. The data has ${count}. Use fewer terms, or "model" within.`,
        "model",
      );
    }

    const estimates = transpose(this.units.map(({ coefficients }) => coefficients));
    const means = Float64Array.from(estimates, (own) => mean(own));
    const deviations = estimates.map((own, j) => own.map((value) => value - means[j]));
    this.variance = gram(deviations).map((column) => rescale(column, 1 / (count * (count - 1))));
    this.names = [...(hasCommonFactors ? [] : ["const"]), ...regressors.map(({ name }) => name)];
    this.kept = hasCommonFactors ? slopes : [0, ...slopes.map((term) => term + 1)];
    this.coefficients = withDropped(means, this.kept, this.names.length);
    this.observations = this.units.reduce((total, unit) => total + unit.rows.length, 0);
    this.df = count - 1;
    this.notes = allNotes(count < all.length && note("unitsLeftOutOfMean", { units: all.length - count }));
  }

  covariance(contrasts: Columns): Columns {
    return overKeptTerms(contrasts, this.kept, (kept) => sandwich(kept, this.variance));
  }

  uncertainty(contrasts: Columns): Uncertainty[] {
    return plainUncertainty(this, contrasts);
  }

  fitted(): FittedRows {
    const rows = Int32Array.from(this.units.flatMap((unit) => [...unit.rows]));
    const residuals = Float64Array.from(this.units.flatMap((unit) => [...unit.residuals]));
    return { rows, outcome: gather(this.outcome, rows), residuals };
  }

  statistics(): Statistics {
    return { SSR: this.units.reduce((total, { residuals }) => total + dot(residuals, residuals), 0) };
  }
}

/** Undefined if a term that is shown is collinear, or no row is to spare. */
function fitUnit(y: Float64Array, shown: Columns, hidden: Columns): Omit<UnitFit, "rows"> | undefined {
  const { q, r, kept } = orthogonalize([...hidden, ...shown], { tolerance: RANK_TOLERANCE });
  if (y.length <= kept.length || kept.filter((place) => place >= hidden.length).length < shown.length) return undefined;
  const [coordinates] = projectOut([y], q);
  return { coefficients: solveUpper(r, coordinates).slice(kept.length - shown.length), residuals: y };
}
