import type { Term } from "../../data/term";
import { type Estimates, regress, withCovariance } from "../regression";
import { type Sample, switchingTerms } from "../sample";
import { ThresholdSearch, type ThresholdSpec } from "./search";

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
}

export interface ThresholdFit extends Estimates {
  /** One for each coefficient: the regimes' terms, then the controls. */
  readonly terms: readonly RegimeTerm[];
  /** Ascending. */
  readonly thresholds: readonly Threshold[];
  /** Each row's regime, from 1. */
  readonly regimes: Uint8Array;
}

/**
 * Hansen's (1999) panel threshold model. Regime r holds the rows with c(r−1) < q ≤ c(r), and has its own coefficients
 * on K; `switchonly` terms are absent from regime 1. The covariance takes the thresholds as known.
 */
export function fitThresholds(sample: Sample, spec: ThresholdSpec): ThresholdFit {
  const search = new ThresholdSearch(sample, spec);
  const cuts = [...search.estimate()[spec.m].cuts].sort((a, b) => b - a);
  const thresholds = cuts.map((cut) => profileThreshold(sample, search, cuts, cut));
  const regimes = Uint8Array.from(sample.q.values, (q) => 1 + thresholds.filter(({ estimate }) => q > estimate).length);

  const columns: (Term & RegimeTerm)[] = [];
  for (let regime = 1; regime <= spec.m + 1; regime++) {
    for (const { name, values } of regime === 1 ? sample.x : switchingTerms(sample)) {
      columns.push({ name, regime, values: values.map((value, row) => (regimes[row] === regime ? value : 0)) });
    }
  }
  columns.push(...sample.controls);
  const z = columns.map(({ values }) => values);
  const estimates = withCovariance(sample, regress(sample, search.within, z));
  return { ...estimates, terms: columns.map(({ name, regime }) => ({ name, regime })), thresholds, regimes };
}

/** LR(c) = (n − N) (SSR(c) / SSR − 1). */
function profileThreshold(sample: Sample, search: ThresholdSearch, all: readonly number[], own: number): Threshold {
  const others = all.filter((cut) => cut !== own);
  const { cuts, ssr } = search.profile(sample.y.values, others);
  const place = cuts.indexOf(own);
  const least = ssr[place];
  const freedom = sample.rows.length - search.within.units.sizes.length;
  const placeAmongAll = search.allCuts.indexOf(own);
  return {
    estimate: search.thresholdAt(own),
    candidates: Float64Array.from(cuts, (cut) => search.thresholdAt(cut)).reverse(),
    lr: ssr.map((value) => (value > least ? freedom * (value / least - 1) : 0)).reverse(),
    ssr: ssr.reverse(),
    atTrimmingLimit: [-1, 1].some((side) => cuts[place + side] !== search.allCuts[placeAmongAll + side]),
  };
}

/** The critical value of LR, for errors of constant variance. */
export function criticalRatio(level: number): number {
  return -2 * Math.log(1 - Math.sqrt(level));
}

/** The extremes of the candidates that LR doesn't reject, and whether it rejects any between them. */
export function confidenceSet(
  { candidates, lr }: Threshold,
  level: number,
): { from: number; to: number; holes: boolean } {
  const critical = criticalRatio(level);
  const inside = [...lr.keys()].filter((place) => lr[place] <= critical);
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
