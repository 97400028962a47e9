import { InputError } from "../../base/errors";
import { countOf, quote } from "../../base/wording";
import { type Term, valuesOf } from "../../data/term";
import { norm } from "../../numeric/columns";
import type { CovarianceSpec } from "../../regression/covariance/sandwich";
import { regress, type TransitionEstimates, withCovariance, withPanelCovariance } from "../regression";
import { rangeOf, switchingTerms, type TransitionSample } from "../sample";
import { ThresholdSearch, type ThresholdSpec } from "./search";

export interface ThresholdModelSpec extends ThresholdSpec {
  /** Take these thresholds, and don't search. */
  readonly fix?: readonly number[];
  readonly errors: CovarianceSpec;
}

/** A term of Z: in one regime, counted from 1, or a control, which is in all of them. */
export interface RegimeTerm {
  readonly name: string;
  readonly regime?: number;
}

export interface Threshold {
  readonly estimate: number;
  /** Every candidate, ascending, with the other thresholds held; its SSR; and its likelihood ratio. */
  readonly candidates: Float64Array;
  readonly ssr: Float64Array;
  readonly lr: Float64Array;
  /** The next value of q on one side would leave a regime too few rows. */
  readonly atTrimmingLimit: boolean;
  /** LR at the estimate: 0, unless it was fixed. */
  readonly ownRatio: number;
}

export interface ThresholdFit extends TransitionEstimates {
  /** One for each coefficient: the regimes' terms, then the controls. */
  readonly terms: readonly RegimeTerm[];
  /** Ascending. */
  readonly thresholds: readonly Threshold[];
  /** Each row's regime, from 1. */
  readonly regimes: Uint8Array;
}

/**
 * Hansen's (1999) panel threshold model:
 *
 *   y = unit effect + controls × b + Σ 1(c(r−1) < q ≤ c(r)) K bᵣ + u
 *
 * `switchonly` terms are absent from regime 1. The covariance takes the thresholds as known.
 */
export function fitThresholds(sample: TransitionSample, spec: ThresholdModelSpec): ThresholdFit {
  const search = new ThresholdSearch(sample, spec);
  const thresholds = findThresholds(sample, search, spec);
  const { regimes, columns } = regimeColumns(
    sample,
    thresholds.map(({ estimate }) => estimate),
  );
  const regression = regress(sample, search.within, valuesOf(columns));
  const estimates =
    spec.errors.kind === "cluster"
      ? withCovariance(sample, regression)
      : withPanelCovariance(sample, search.within, regression, columns, spec.errors);
  return { ...estimates, terms: columns.map(({ name, regime }) => ({ name, regime })), thresholds, regimes };
}

/** The thresholds, ascending, each with its profile: those that the search finds, or else the fixed ones. */
export function findThresholds(
  sample: TransitionSample,
  search: ThresholdSearch,
  spec: ThresholdModelSpec,
): Threshold[] {
  const fixed = spec.fix && [...spec.fix].sort((a, b) => a - b);
  const cuts = fixed ? cutsOf(fixed, sample.q, spec.m) : [...search.estimate()[spec.m].cuts].sort((a, b) => b - a);
  return cuts.map((cut, j) => profileThreshold(sample, search, cuts, cut, fixed?.[j]));
}

/** Each row's regime at these thresholds, and Z: each regime's terms, then the controls. */
export function regimeColumns(
  sample: TransitionSample,
  thresholds: readonly number[],
): { regimes: Uint8Array; columns: (Term & RegimeTerm)[] } {
  const regimes = Uint8Array.from(sample.q.values, (q) => 1 + thresholds.filter((c) => q > c).length);
  const columns: (Term & RegimeTerm)[] = [];
  for (let regime = 1; regime <= thresholds.length + 1; regime++) {
    for (const { name, values } of regime === 1 ? sample.x : switchingTerms(sample)) {
      columns.push({ name, regime, values: values.map((value, row) => (regimes[row] === regime ? value : 0)) });
    }
  }
  return { regimes, columns: [...columns, ...sample.controls] };
}

/** @throws InputError unless there are m thresholds, which leave no regime empty. */
export function cutsOf(fixed: readonly number[], q: Term, m: number): number[] {
  if (fixed.length !== m) {
    throw new InputError(
      `"fix" has ${countOf(fixed.length, "number")}, but with "m" ${m} it needs ${m}: the thresholds alone, without ` +
        `gamma. Change one or the other, and write decimals with a point.`,
      "fix",
    );
  }
  const cuts = fixed.map((c) => q.values.reduce((above, value) => above + Number(value > c), 0));
  const empty = [q.values.length, ...cuts].findIndex((above, regime) => above === (cuts[regime] ?? 0));
  if (empty < 0) return cuts;
  const [least, greatest] = rangeOf(q.values);
  throw new InputError(
    `"fix" leaves no row in regime ${empty + 1}. Give distinct thresholds within the range of ${quote(q.name)}, ` +
      `${least} to ${greatest}.`,
    "fix",
  );
}

/** LR(c) = (n − N) (SSR(c) / SSR − 1). For a `fixed` threshold too, SSR is the least that it could give. */
function profileThreshold(
  sample: TransitionSample,
  search: ThresholdSearch,
  all: readonly number[],
  own: number,
  fixed?: number,
): Threshold {
  const others = all.filter((cut) => cut !== own);
  const { cuts, ssr } = search.profile(sample.y.values, others);
  const place = cuts.indexOf(own);
  const ownSsr = place < 0 ? norm(search.residuals(sample.y.values, all)) ** 2 : ssr[place];
  const least = fixed === undefined || cuts.length === 0 ? ownSsr : rangeOf(ssr)[0];
  const freedom = sample.rows.length - search.within.units.sizes.length;
  const ratio = (value: number): number => (value > least ? freedom * (value / least - 1) : 0);
  const placeAmongAll = search.allCuts.indexOf(own);
  const isHemmedIn = [-1, 1].some((side) => cuts[place + side] !== search.allCuts[placeAmongAll + side]);
  return {
    estimate: fixed ?? search.thresholdAt(own),
    candidates: Float64Array.from(cuts, (cut) => search.thresholdAt(cut)).reverse(),
    lr: ssr.map(ratio).reverse(),
    ssr: ssr.reverse(),
    atTrimmingLimit: fixed === undefined && isHemmedIn,
    ownRatio: ratio(ownSsr),
  };
}

/** The critical value of LR, for errors of constant variance. */
export function criticalRatio(level: number): number {
  return -2 * Math.log(1 - Math.sqrt(level));
}

/** The extremes of the candidates whose LR is at most `critical`, and whether any between them is rejected. */
export function confidenceSet(
  { candidates, lr }: Threshold,
  critical: number,
): { from: number; to: number; holes: boolean } {
  const inside = [...lr.keys()].filter((place) => lr[place] <= critical);
  if (inside.length === 0) return { from: NaN, to: NaN, holes: false };
  const [first, last] = [inside[0], inside[inside.length - 1]];
  return { from: candidates[first], to: candidates[last], holes: last - first >= inside.length };
}

/** A switching term's whole coefficient in a regime: 0 where it is absent, and NaN where it was dropped. */
export function regimeCoefficient({ terms, coefficients }: ThresholdFit, name: string, regime: number): number {
  const placeIn = (wanted?: number): number => terms.findIndex((term) => term.name === name && term.regime === wanted);
  const [own, control] = [placeIn(regime), placeIn(undefined)];
  // A switchonly term may also be a control, which is then the base that the regimes add to.
  return (own < 0 ? 0 : coefficients[own]) + (control < 0 ? 0 : coefficients[control] || 0);
}
