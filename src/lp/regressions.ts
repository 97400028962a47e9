import { completeMask, completeRows } from "../data/panel";
import type { Term } from "../data/term";
import { estimatorFor, type ModelSpec, requiredColumns } from "../regression/estimator";
import { type Design, type Fit, TooFewRows, Underidentified } from "../regression/fit";
import { LinearFit } from "../regression/linear-fit";
import { chooseLags } from "./lag-choice";
import { outcomeAt } from "./outcome";
import { type RightSide, rightSideOf } from "./right-side";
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
      const sideAt = (p: number): RightSide => rightSideOf(spec, identification.equations(response, horizon, p)[0]);
      const lags = chooseLags(spec, spec.lags, {
        regressorsAt: (p) => sideAt(p).regressors,
        outcomes: [y],
        required: typeof spec.lags === "number" ? [] : sideAt(1).instruments.map((term) => term.values),
        isVar: false,
      });
      for (const equation of identification.equations(response, horizon, lags).filter(isWanted)) {
        const rightSide = rightSideOf(spec, equation);
        for (const fitter of fitters) {
          yield {
            response,
            horizon,
            lags,
            equation,
            rightSide,
            model: fitter.model,
            ...fitter.fit(rightSide, response, y),
          };
        }
      }
    }
  }
}

/** The weakest first stage's F; NaN without instruments. */
export function firstStageF(spec: ProjectionSpec, { fit }: Regression): number {
  if (!(fit instanceof LinearFit)) return NaN;
  const stateOf = (name: string): string => name.split(":")[0];
  const isOwn = (instrument: string, term: string): boolean => stateOf(instrument) === stateOf(term);
  return fit.firstStageF(spec.state && spec.ownStateInstruments ? isOwn : undefined);
}

/** Fits one horizon's regressions, factorising once for all that share their regressors and their rows. */
class Fitter {
  private readonly known: Map<string, { mask: Uint8Array; rows?: Int32Array; fit?: (y: Float64Array) => Fit }> =
    new Map();

  constructor(
    private readonly spec: ProjectionSpec,
    readonly model: ModelSpec,
    private readonly isFirstHorizon: boolean,
  ) {}

  fit(
    rightSide: RightSide,
    response: Term,
    y: Float64Array,
  ): Pick<Regression, "rows" | "observations" | "fit" | "failure"> {
    const { spec, model } = this;
    const gmmVariables = model.model === "gmm" ? (spec.gmmVariables ?? [response]) : [];
    const key = JSON.stringify([...rightSide.regressors, ...gmmVariables].map((term) => term.name));
    const entry = this.known.get(key) ?? { mask: completeMask(requiredColumns(model, rightSide), spec.sample) };
    this.known.set(key, entry);

    const rows = completeRows([y], entry.mask);
    try {
      if (!entry.fit || !sameRows(rows, entry.rows)) {
        const design: Design = { index: spec.index, rows, ...rightSide, gmmVariables };
        entry.fit = estimatorFor(model)(design);
        entry.rows = rows;
      }
      const fit = entry.fit(y);
      return { rows, observations: fit.observations, fit };
    } catch (error) {
      if (error instanceof TooFewRows) return { rows, observations: error.rows, failure: error.message };
      // What fails from the start is a fault of the model; what fails later, a lack of data.
      if (!(error instanceof Underidentified) || this.isFirstHorizon) throw error;
      return { rows, observations: rows.length, failure: error.message };
    }
  }
}

function sameRows(rows: Int32Array, others: Int32Array | undefined): boolean {
  return rows.length === others?.length && rows.every((row, i) => row === others[i]);
}
