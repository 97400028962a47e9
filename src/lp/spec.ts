import type { PanelIndex } from "../data/panel";
import type { Term } from "../data/term";
import type { Note, Notes } from "../notes/note";
import type { ModelSpec } from "../regression/estimator";
import type { State } from "./state";

export type LagCriterion = "AIC" | "AICc" | "BIC";

/** A number of lags, or a criterion that chooses from 1 to `most`. */
export type LagRule = number | { readonly criterion: LagCriterion; readonly most: number };

/** y(t+h); y(t+h) − y(t−1); or y(t) + … + y(t+h). A multiplier is a sum whose shock is summed too. */
export type LeftSideKind = "level" | "change" | "sum";

/** How a shock's response is read from a regression: as a weighted sum of the coefficients of these terms. */
export interface ShockReading {
  readonly shock: string;
  /** The variable that the shock moves, or the observed shock itself. */
  readonly source: Term;
  readonly weights: readonly (readonly [term: string, weight: number])[];
  /** The weights are the user's own, and no shock's size. */
  readonly isCombination?: boolean;
  readonly note?: Note;
}

/** The part of a regression that comes from the way its shocks are identified. */
export interface Equation {
  /** With a state, each of these enters twice. */
  readonly terms: readonly Term[];
  /** Lags of the shock and the instruments. They enter like `terms`, but go silently where they add nothing. */
  readonly shockLags?: readonly Term[];
  /** The instruments for the first term. */
  readonly instruments: readonly Term[];
  readonly readings: readonly ShockReading[];
  /** The terms of an observed shock. None of them means anything without the others. */
  readonly shockTerms?: readonly string[];
  /** Whether the tables of coefficients, diagnostics and fitted values describe it. */
  readonly isMain: boolean;
  /** The shock, where each has a main equation of its own. */
  readonly shock?: string;
}

/** Which response a curve is. */
export interface CurveName {
  readonly shock: string;
  readonly response: string;
  /** A state's label, or `DIFFERENCE`. */
  readonly state?: string;
  readonly quantile?: number;
  /** Its label, where a formula has several. */
  readonly variant?: string;
}

export interface Impact {
  readonly mean: number;
  readonly observations: number;
  readonly notes: Notes;
}

/** A way to identify shocks. */
export interface Identification {
  readonly shocks: readonly string[];
  /** 1 if the shock is dated t − 1, so that horizon h explains y(t+h−1) and horizon 0 has no regression. */
  readonly delay: 0 | 1;
  /** The equations come in the same number and order, whatever the lags. */
  equations(response: Term, horizon: number, lags: number): Equation[];
  /** Horizon 0, where `delay` is 1. */
  impact?(shock: string, response: Term): Impact;
  /** The terms in words: those that give the response, then the rest. `lags` may be the letter p. */
  describe?(response: Term, lags: number | "p"): { read: string[]; others: string[]; remark?: string };
}

/** What surrounds every regression of a projection, and of the VAR that identifies its shocks. */
export interface SampleAndControls {
  readonly index: PanelIndex;
  /** 1 for the rows t to use. */
  readonly sample: Uint8Array;
  /** Whether each unit has an intercept of its own. */
  readonly isPanel: boolean;
  readonly controls: readonly Term[];
  readonly trend: number;
}

/** A local projection (Jordà 2005), put together from parts that know nothing of each other. */
export interface ProjectionSpec extends SampleAndControls {
  readonly identification: Identification;
  readonly responses: readonly Term[];
  readonly outcome: LeftSideKind;
  readonly lags: LagRule;
  /** How many horizons before 0 to estimate, with the right side of horizon 0. */
  readonly placebo?: number;
  readonly state?: State;
  /** Whether the controls' coefficients, like the lags', differ between states. */
  readonly splitsControls: boolean;
  /** Herbst and Johannsen's correction. It needs CR2 or CR3, and a series or unit effects. */
  readonly correctsBias?: boolean;
  /** The estimator and its covariance: one, or one for each quantile. All of them need the same columns. */
  readonly modelsAt: (horizon: number) => readonly ModelSpec[];
  /** Within a projection, the kind of inference decides only which Notes warn about the bands. */
  readonly inference: "classic" | "modern" | "stata";
  /** Names of endogenous terms, besides an instrumented shock. */
  readonly endogenous?: readonly string[];
  /** The variables whose lags are GMM instruments: by default, the response. */
  readonly gmmVariables?: readonly Term[];
  /** Whether a state's first stage is judged by its own instruments alone. */
  readonly ownStateInstruments?: boolean;
}
