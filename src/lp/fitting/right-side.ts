import { checkRegressorCount } from "../../base/limits";
import { distinctTerms, type Term } from "../../data/term";
import type { Equation, ProjectionSpec, SampleAndControls } from "../spec";

/** An equation with its controls, trends and states. */
export interface RightSide {
  readonly regressors: readonly Term[];
  /** The terms of the equation and the controls, before any is split by state. */
  readonly terms: readonly Term[];
  readonly endogenous: readonly Term[];
  readonly instruments: readonly Term[];
  /** The names of the terms that enter once for each state. They lead `regressors`, state after state. */
  readonly switching: readonly string[];
  /** The equation's shock lags, by state. They end `regressors`, so that they are the first to be dropped. */
  readonly shockLags: readonly Term[];
}

export function rightSideOf(spec: ProjectionSpec, equation: Equation): RightSide {
  const { state, splitsControls, controls } = spec;
  const terms = distinctTerms([...equation.terms, ...controls]);
  const switching = splitsControls ? terms : distinctTerms(equation.terms);
  const added = [...trendTerms(spec), ...(state?.intercept ? [state.intercept] : [])];
  const common = distinctTerms([...terms, ...added]).slice(switching.length);
  const ownLags = distinctTerms([...switching, ...(equation.shockLags ?? [])]).slice(switching.length);
  checkRegressorCount((switching.length + ownLags.length) * (state ? 2 : 1) + common.length);

  const byState = (list: readonly Term[]): readonly Term[] => state?.split(list) ?? list;
  const endogenousNames = [...(equation.instruments.length > 0 ? [terms[0].name] : []), ...(spec.endogenous ?? [])];
  const isEndogenous = (term: Term): boolean => endogenousNames.includes(term.name);
  const shockLags = byState(ownLags);
  return {
    regressors: [...byState(switching), ...common, ...shockLags],
    terms,
    shockLags,
    endogenous: [...byState(switching.filter(isEndogenous)), ...common.filter(isEndogenous)],
    instruments: byState(equation.instruments),
    switching: switching.map((term) => term.name),
  };
}

/** `trend`, which counts the data's first period as 1, and its square. */
export function trendTerms({ index, trend }: SampleAndControls): Term[] {
  return ["trend", "trend2"].slice(0, trend).map((name, degree) => ({
    name,
    values: Float64Array.from(index.period, (period) => (period + 1) ** (degree + 1)),
  }));
}
