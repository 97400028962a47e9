import { isLagOf, type Term } from "../../data/term";
import type { Design } from "../design";
import type { XtabondStyle } from "../keywords";

export interface GmmSpec {
  readonly system: boolean;
  readonly steps: number;
  /** The first and last lag that serve as instruments: one range for all the GMM variables, or one for each. */
  readonly lags: readonly (readonly [number, number])[];
  /** One instrument for each variable and lag, rather than one for each period too (Roodman 2009). */
  readonly collapse?: boolean;
  readonly periodDummies: boolean;
  readonly constant: boolean;
  /** The two-step covariance without Windmeijer's correction. */
  readonly classical: boolean;
  /** The factor and the degrees of freedom of xtabond2's `small`. */
  readonly small?: boolean;
  /**
   * How regressors instrument themselves. `exogenous`: by Δx and x, unless they are endogenous, GMM variables or lags
   * of those. `xtabond2`: the same, in one column. `xtabond2-level`: by x alone. `predetermined`: all, by x(t−1) and
   * Δx. `lpirfs`: all, by Δx and x, after discarding the unusable rows.
   */
  readonly style: "exogenous" | XtabondStyle | "predetermined" | "lpirfs";
}

export function ordinaryInstruments(design: Design, { style }: GmmSpec): readonly Term[] {
  const { regressors, endogenous = [], instruments = [], gmmVariables = [] } = design;
  if (style === "predetermined" || style === "lpirfs") return regressors;
  const isCovered = (term: Term): boolean => gmmVariables.some((variable) => isLagOf(term, variable));
  return [...regressors.filter((term) => !isCovered(term) && !endogenous.includes(term)), ...instruments];
}
