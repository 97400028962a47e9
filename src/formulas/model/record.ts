// What was estimated, as data. The summary, the table for a paper and the pane all word it from here.
import type { Statistics } from "../../regression/fit";
import type { Correction, CovarianceKind, Effects, ModelName, XtabondStyle } from "../../regression/keywords";

export type Method = "regression" | "projection" | "event-study" | "smooth-transition" | "threshold";

export interface EffectsRecord {
  /** `none` also where the model differences them away, or averages over them. */
  readonly kind: Effects | "cce" | "none";
  readonly areRandom?: boolean;
  /** The names of further sets of fixed effects. */
  readonly absorbed?: readonly string[];
}

export interface ErrorsRecord {
  /** `spread` is that of the units' own estimates, in a mean group. */
  readonly kind: CovarianceKind | "iid" | "spread";
  /** The columns that take the place of the unit, and then of the period, in clustered errors. */
  readonly clusters?: readonly string[];
  readonly correction?: Correction | "stata" | "windmeijer";
  /** The least and the most lags in any regression. */
  readonly bandwidth?: readonly [number, number];
  readonly isPrewhitened?: boolean;
  /** In GMM, the factor of xtabond2's `small`, on top of any correction. */
  readonly isSmall?: boolean;
}

/** The sample's sizes, by their items in the summary. A single series has no Units. */
export type SampleCounts = Readonly<Record<string, number | undefined>>;

/** A published work by author and year, as the manual's references give them. */
export type Source = `${string} (${number})`;

export interface ModelRecord {
  readonly method: Method;
  /** Absent where the method has only one. */
  readonly estimator?: ModelName | "quantile";
  /** The package whose conventions GMM follows, where they aren't the standard ones. */
  readonly gmmStyle?: XtabondStyle | "lpirfs";
  readonly quantiles?: readonly number[];
  readonly effects: EffectsRecord;
  /** Terms, as the summary lists them. */
  readonly weights?: string;
  readonly instruments?: string;
  readonly errors: ErrorsRecord;
  /** How the limits were made, where they aren't the estimate ∓ a multiple of its SE. */
  readonly bands?: "anderson-rubin" | "bootstrap" | "lpirfs" | "profile";
  /** What was done to the estimates themselves. */
  readonly corrections: readonly ("analytic" | "jackknife" | "forward" | "smoothing")[];
  readonly counts: SampleCounts;
  readonly statistics: Statistics;
  readonly sources: readonly Source[];
}
