import { InputError } from "../base/errors";
import { gather, type PanelIndex } from "../data/panel";
import type { Term } from "../data/term";
import { type Note, note, type Notes } from "../notes/note";
import type { Columns } from "../numeric/columns";
import type { EarlierBases } from "./earlier-bases";
import type { EffectValues } from "./effects/absorb";

/** The right side of a regression, before any transformation. Columns cover the whole panel. */
export interface Design {
  readonly index: PanelIndex;
  /** The usable rows, ascending. */
  readonly rows: Int32Array;
  /** Without the constant, which the model adds if it has one. */
  readonly regressors: readonly Term[];
  /** The regressors that are correlated with the error; in Hausman–Taylor, with the unit effect. */
  readonly endogenous?: readonly Term[];
  /** Outside instruments. */
  readonly instruments?: readonly Term[];
  /** In GMM, the variables whose lags are instruments. */
  readonly gmmVariables?: readonly Term[];
  /** Where a run of regressions on nearly the same rows keeps its factorisations. */
  readonly earlier?: EarlierBases;
}

export interface FittedRows {
  /** Rows of the panel. For group means, each group's first. */
  readonly rows: Int32Array;
  readonly outcome: Float64Array;
  readonly residuals: Float64Array;
}

/** Figures for a summary, by the names that it prints. NaN is missing. */
export type Statistics = Readonly<Record<string, number>>;

/** Each cluster's share of the error in an estimate c′b, under CR2 or CR3. */
export interface ClusterShares {
  /** Ascending, and the same in every regression on one panel: rows of the panel, units, periods, or a column's codes. */
  readonly ids: Int32Array;
  /** ψ = ã′u in each cluster. The variance is Σψ². */
  readonly psi: Float64Array;
  /** φ = ã′v, where v is the first-stage residual of the term at this place in `names`; 0 if it isn't instrumented. */
  phi(term: number): Float64Array;
}

/** How well one combination c′b is known. */
export interface Uncertainty {
  /** NaN where the fit can't give one. */
  readonly se: number;
  /** Under CR2 and CR3, ν, which is NaN unless the SE is positive. Otherwise the fit's `df`. */
  readonly df: number;
  /** Why the SE is missing, or why this one can't be trusted. The fit's own notes aren't repeated. */
  readonly note?: Note;
  /** Under CR2 and CR3: too few clusters carry the estimate, so it has no SE. */
  readonly isTooFew?: boolean;
  /** Under CR2 and CR3, where there is an SE. */
  readonly shares?: ClusterShares;
}

/** One estimated equation, whatever its estimator. */
export interface Fit {
  /** `const` if the model has one, then the design's regressors. */
  readonly names: readonly string[];
  /** NaN for a dropped term. */
  readonly coefficients: Float64Array;
  readonly observations: number;
  /** For t and its intervals; Infinity where they are normal. */
  readonly df: number;
  /** What holds for the whole fit. */
  readonly notes: Notes;

  /**
   * The covariance of C′b, where each column of C weighs the coefficients. NaN where that weighs a dropped term,
   * or where the estimate isn't a usable variance.
   */
  covariance(contrasts: Columns): Columns;
  /** For each column of C. */
  uncertainty(contrasts: Columns): Uncertainty[];
  fitted(): FittedRows;
  statistics(): Statistics;
  /** What must be known about those figures, such as why a test is missing. */
  statisticsNotes?(): Notes;
  /** For models with fixed effects. */
  effects?(): EffectValues;
}

/** Takes the right side first, so that one factorisation can serve many left sides. */
export type Estimator = (design: Design) => (y: Float64Array) => Fit;

/** An error to a single regression; a missing horizon to a local projection. */
export class Underidentified extends InputError {
  constructor(readonly note: Note) {
    super(note.text);
  }
}

export class TooFewRows extends Underidentified {
  constructor(
    readonly rows: number,
    parameters: number,
  ) {
    super(note("tooFewRows", { rows, parameters }));
  }
}

/** Below this share of its length before the model's transformation, what is left of a column is rounding error. */
export const RANK_TOLERANCE = 1e-9;

export function droppedNames({ names, coefficients }: Fit): string[] {
  return names.filter((_, term) => Number.isNaN(coefficients[term]));
}

/** Spreads figures for the kept terms over all `count` terms, with NaN for the dropped. */
export function withDropped(values: Float64Array, kept: readonly number[], count: number): Float64Array {
  const all = new Float64Array(count).fill(NaN);
  kept.forEach((term, place) => (all[term] = values[place]));
  return all;
}

/** Applies a covariance of the kept terms' contrasts to contrasts of all terms. */
export function overKeptTerms(
  contrasts: Columns,
  kept: readonly number[],
  covarianceOf: (contrasts: Columns) => Float64Array[],
): Columns {
  const covariance = covarianceOf(contrasts.map((weights) => keptWeights(weights, kept)));
  contrasts.forEach((weights, j) => {
    if (!weighsDropped(weights, kept) && covariance[j][j] >= 0) return;
    covariance[j].fill(NaN);
    for (const column of covariance) column[j] = NaN;
  });
  return covariance;
}

export function keptWeights(contrast: Float64Array, kept: readonly number[]): Float64Array {
  return contrast.length === kept.length ? contrast : gather(contrast, Int32Array.from(kept));
}

export function weighsDropped(contrast: Float64Array, kept: readonly number[]): boolean {
  return contrast.length > kept.length && countNonzero(contrast) > countNonzero(keptWeights(contrast, kept));
}

function countNonzero(weights: Float64Array): number {
  return weights.reduce((count, weight) => count + Number(weight !== 0), 0);
}

/** The uncertainties of a fit whose degrees of freedom don't depend on the combination. */
export function plainUncertainty(fit: Fit, contrasts: Columns, whyMissing?: Note): Uncertainty[] {
  return fit.covariance(contrasts).map((column, j) => {
    const se = Math.sqrt(column[j]);
    return { se, df: fit.df, note: Number.isNaN(se) ? whyMissing : undefined };
  });
}
