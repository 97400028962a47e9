import { gather } from "../data/panel";
import type { Note, Notes } from "../notes/note";
import type { Columns } from "../numeric/columns";
import type { Categories } from "./covariance/clusters";
import type { MiddleSpec } from "./covariance/middle";
import type { Design } from "./design";
import type { EffectValues } from "./effects/absorb";
import type { LinearSystem } from "./least-squares";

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
  /** Each cluster's sum of a figure that every transformed row has. */
  sums(values: Float64Array): Float64Array;
}

/** The shares ψ of an estimate's error: each cluster's under CR2 and CR3, and otherwise each row's. */
export interface Influence {
  /** The clusters or the panel's rows, ascending. They mean the same at every horizon. */
  readonly ids: Int32Array;
  readonly psi: Float64Array;
  /** For rows: how their scores make a covariance. Clusters are independent. */
  readonly middle?: Pick<MiddleSpec, "kind"> & {
    readonly bandwidth: number;
    readonly clusters?: readonly Categories[];
  };
}

/** How much each transformed row weighs in an estimate c′b. */
export interface RowWeighting {
  /** a = X̂(X̂′X̂)⁻¹c. */
  readonly weights: Float64Array;
  /** X(X̂′X̂)⁻¹c, which differs from a only with instruments. */
  readonly unprojected: Float64Array;
  readonly residuals: Float64Array;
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

/** One estimated equation, whatever its estimator. What only some estimators can give is optional. */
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
  /** The factorised right side, which other left sides may share. GMM has none. */
  readonly system?: LinearSystem;
  /** The terms that the jackknife left uncorrected, because one half of the panel dropped them. */
  readonly uncorrected?: readonly string[];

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

  // The rest are those of least squares, in one stage or two.
  /** L, which newey-west and driscoll-kraay errors use. */
  readonly bandwidth?: number;
  /** Whether every residual is zero. */
  readonly isExact?: boolean;
  /** The size of the smallest set of clusters that the errors sum over, if they sum over any. */
  clusterCount?(): number | undefined;
  /** The textbook R2 and F, where `statistics` gives those of a panel model. */
  classicalStatistics?(): Statistics;
  /**
   * The F of the outside instruments in each endogenous term's regression on Z: the least of them, or NaN without any.
   * `serves` narrows the instruments that count for a term. Infinite where the first stage is an identity.
   */
  firstStageF?(serves?: (instrument: string, term: string) => boolean): number;
  /** Each transformed row's share of the error in c′b: ψ = au. */
  influence?(contrast: Float64Array): Influence;
  rowWeights?(contrast: Float64Array): RowWeighting;
}

/**
 * Takes the right side first, so that one factorisation can serve many left sides. It may derive that factorisation from
 * one of `earlier`, as `factorize` describes.
 */
export type Estimator = (design: Design, earlier?: readonly LinearSystem[]) => (y: Float64Array) => Fit;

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
