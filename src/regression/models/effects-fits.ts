import { gather, subIndex } from "../../data/panel";
import { valuesOf } from "../../data/term";
import type { Notes } from "../../notes/note";
import type { Columns } from "../../numeric/columns";
import type { CovarianceSpec } from "../covariance/sandwich";
import type { Design } from "../design";
import type { EffectValues } from "../effects/absorb";
import { periodMeans, UnitSlopes, withinUnitSlopes } from "../effects/unit-slopes";
import type { Fit, FittedRows, Statistics } from "../fit";
import { type LinearSystem, linearSystem, type Solution, solve } from "../least-squares";
import { LinearFit } from "./linear-fit";

/** const + x′b at the given rows, on the untransformed columns. Dropped terms add nothing. */
export function linearPrediction(
  regressors: Design["regressors"],
  coefficients: Fit["coefficients"],
  rows: Int32Array,
): Float64Array {
  const constants = coefficients.length - regressors.length;
  const prediction = new Float64Array(rows.length).fill(constants > 0 ? coefficients[0] : 0);
  regressors.forEach(({ values }, j) => {
    const slope = coefficients[constants + j];
    if (!Number.isNaN(slope)) for (let i = 0; i < rows.length; i++) prediction[i] += slope * values[rows[i]];
  });
  return prediction;
}

/** y − Xb at the usable rows, untransformed. */
export function levelResiduals(
  { regressors, rows }: Design,
  y: Float64Array,
  coefficients: Float64Array,
): Float64Array {
  return linearPrediction(regressors, coefficients, rows).map((prediction, i) => y[rows[i]] - prediction);
}

/** Fixed effects. Its fitted values include the effects. */
export class WithinFit extends LinearFit {
  constructor(
    system: LinearSystem,
    private readonly outcome: Float64Array,
    spec: CovarianceSpec,
    solution: Solution = solve(system, outcome),
    directions?: Columns,
  ) {
    super(system, solution, spec, directions);
  }

  override fitted(): FittedRows {
    return { ...super.fitted(), outcome: gather(this.outcome, this.system.design.rows) };
  }

  effects(): EffectValues {
    const { design, transformation } = this.system;
    return transformation.effects!.absorption.extract(levelResiduals(design, this.outcome, this.coefficients));
  }
}

/** Pesaran's pooled estimator with common correlated effects. Its transformation depends on the left side. */
export function fitCommonEffects(design: Design, y: Float64Array, covariance: CovarianceSpec): WithinFit {
  const index = subIndex(design.index, design.rows);
  const variables = [y, ...valuesOf(design.regressors)].map((values) => gather(values, design.rows));
  const slopes = new UnitSlopes(index, periodMeans(index, variables));
  return new WithinFit(linearSystem(design, withinUnitSlopes(design, slopes)), y, covariance);
}

interface ComponentFigures {
  readonly statistics: Statistics;
  readonly notes: Notes;
  /** A test for the summary, which costs another fit. */
  readonly test?: (fit: LinearFit) => { readonly statistics: Statistics; readonly notes: Notes };
}

/** Random effects or Hausman–Taylor. Its listed residuals are the untransformed y − Xb, so they include the effects. */
export class ComponentsFit extends LinearFit {
  constructor(
    system: LinearSystem,
    private readonly outcome: Float64Array,
    spec: CovarianceSpec,
    private readonly components: ComponentFigures,
  ) {
    super(system, solve(system, outcome), spec);
    this.notes.push(...components.notes);
  }

  override fitted(): FittedRows {
    const { design } = this.system;
    const residuals = levelResiduals(design, this.outcome, this.coefficients);
    return { rows: design.rows, outcome: gather(this.outcome, design.rows), residuals };
  }

  override statistics(): Statistics {
    return { ...super.statistics(), ...this.components.statistics, ...this.components.test?.(this).statistics };
  }

  override statisticsNotes(): Notes {
    return this.components.test?.(this).notes ?? [];
  }
}
