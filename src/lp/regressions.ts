import { completeMask, completeRows, type PanelIndex } from "../data/panel";
import type { Term } from "../data/term";
import type { CovarianceSpec } from "../regression/covariance";
import { estimatorFor, type ModelSpec, requiredColumns } from "../regression/estimator";
import { type Design, type Fit, TooFewRows, Underidentified } from "../regression/fit";
import { isClusterCorrection } from "../regression/keywords";
import { LinearFit } from "../regression/linear-fit";
import { chooseLags } from "./lag-choice";
import { outcomeAt } from "./outcome";
import { type RightSide, rightSideOf } from "./right-side";
import { withoutRedundantLags } from "./shock-lags";
import type { Equation, ProjectionSpec } from "./spec";

/** One response at one horizon, by one equation and one estimator. */
export interface Regression {
  readonly response: Term;
  readonly horizon: number;
  readonly lags: number;
  readonly equation: Equation;
  readonly rightSide: RightSide;
  readonly model: ModelSpec;
  /** The usable rows. */
  readonly rows: Int32Array;
  readonly observations: number;
  /** Absent where the horizon has run out of data; `failure` then says so. */
  readonly fit?: Fit;
  readonly failure?: string;
}

/**
 * The one loop behind every local projection. Regressions come one at a time, horizon by horizon, so that only one
 * horizon's factorisations are ever in memory.
 */
export function* regressionsOf(
  spec: ProjectionSpec,
  horizons: readonly number[],
  isWanted: (equation: Equation) => boolean,
): Generator<Regression> {
  const { index, identification, outcome } = spec;
  const { delay } = identification;
  for (const horizon of horizons.filter((h) => h >= delay)) {
    const models = spec.modelsAt(horizon);
    const fitters = models.map((model) => new Fitter(spec, model, horizon === delay));
    for (const response of spec.responses) {
      const y = outcomeAt(index, response.values, { outcome, horizon, delay });
      const equationsAt = (p: number): Equation[] => identification.equations(response, horizon, p);
      for (const [e, sketch] of equationsAt(1).entries()) {
        if (!isWanted(sketch)) continue;
        const sideAt = (p: number): RightSide => rightSideOf(spec, equationsAt(p)[e]);
        const lags = chooseLags(spec, spec.lags, {
          regressorsAt: (p) => sideAt(p).regressors,
          outcomes: [y],
          required: typeof spec.lags === "number" ? [] : requiredColumns(models[0], { ...sideAt(1), regressors: [] }),
          isVar: false,
        });
        const equation = equationsAt(lags)[e];
        const rightSide = rightSideOf(spec, equation);
        for (const fitter of fitters) {
          yield { response, horizon, lags, equation, model: fitter.model, ...fitter.fit(rightSide, response, y) };
        }
      }
    }
  }
}

export interface SampleSize {
  readonly rows: number;
  readonly units: number;
}

export function sizeOfSample({ unit }: PanelIndex, rows: Int32Array): SampleSize {
  let units = 0;
  for (let i = 0; i < rows.length; i++) if (i === 0 || unit[rows[i]] !== unit[rows[i - 1]]) units++;
  return { rows: rows.length, units };
}

export function correctionOf(model: ModelSpec): CovarianceSpec["correction"] {
  return model.model === "gmm"
    ? undefined
    : model.model === "quantile"
      ? model.correction
      : model.covariance.correction;
}

/** Whether the errors are CR2 or CR3, which give each estimate its own degrees of freedom. */
export function hasOwnDf({ modelsAt }: ProjectionSpec): boolean {
  return isClusterCorrection(correctionOf(modelsAt(0)[0]));
}

/** The weakest first stage's F; NaN without instruments. */
export function firstStageF(spec: ProjectionSpec, { fit }: Regression): number {
  if (!(fit instanceof LinearFit)) return NaN;
  const stateOf = (name: string): string => name.split(":")[0];
  const isOwn = (instrument: string, term: string): boolean => stateOf(instrument) === stateOf(term);
  return fit.firstStageF(spec.state && spec.ownStateInstruments ? isOwn : undefined);
}

interface Prepared {
  readonly rows: Int32Array;
  readonly rightSide: RightSide;
  readonly fit: (y: Float64Array) => Fit;
}

/** Fits one horizon's regressions, factorising once for all that share their regressors and their rows. */
class Fitter {
  private readonly known: Map<string, { mask: Uint8Array; prepared?: Prepared }> = new Map();

  constructor(
    private readonly spec: ProjectionSpec,
    readonly model: ModelSpec,
    private readonly isFirstHorizon: boolean,
  ) {}

  fit(
    rightSide: RightSide,
    response: Term,
    y: Float64Array,
  ): Pick<Regression, "rightSide" | "rows" | "observations" | "fit" | "failure"> {
    const { spec, model } = this;
    const gmmVariables = model.model === "gmm" ? (spec.gmmVariables ?? [response]) : [];
    const key = JSON.stringify([...rightSide.regressors, ...gmmVariables].map((term) => term.name));
    const entry = this.known.get(key) ?? { mask: completeMask(requiredColumns(model, rightSide), spec.sample) };
    this.known.set(key, entry);

    const rows = completeRows([y], entry.mask);
    try {
      if (!entry.prepared || !sameRows(rows, entry.prepared.rows)) {
        const side = withoutRedundantLags(rightSide, { index: spec.index, rows }, model);
        const design: Design = { index: spec.index, rows, ...side, gmmVariables };
        entry.prepared = { rows, rightSide: side, fit: estimatorFor(model)(design) };
      }
      const fit = entry.prepared.fit(y);
      return { rightSide: entry.prepared.rightSide, rows, observations: fit.observations, fit };
    } catch (error) {
      if (error instanceof TooFewRows) return { rightSide, rows, observations: error.rows, failure: error.message };
      // What fails from the start is a fault of the model; what fails later, a lack of data.
      if (!(error instanceof Underidentified) || this.isFirstHorizon) throw error;
      return { rightSide, rows, observations: rows.length, failure: error.message };
    }
  }
}

function sameRows(rows: Int32Array, others: Int32Array): boolean {
  return rows.length === others.length && rows.every((row, i) => row === others[i]);
}
