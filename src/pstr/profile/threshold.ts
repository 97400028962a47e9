import { valuesOf } from "../../data/term";
import { times } from "../../numeric/columns";
import { sum } from "../../numeric/statistics";
import { linearTerms, switchingTerms, type TransitionSample } from "../sample";
import type { ThresholdFit, ThresholdModelSpec } from "../threshold/fit";
import { ThresholdSearch } from "../threshold/search";
import { type ProfiledModel, SsrProfile, type Target } from "./profile";

export interface ThresholdProfileModel extends ProfiledModel {
  /** The target of each of the fit's terms. */
  readonly targets: readonly Target[];
  /** The LR under which a candidate is accepted: D*(n − N)/SSR. */
  readonly critical: number;
}

/** The profile of a model with one threshold, in which g is a step. θ runs over every candidate, unless c was fixed. */
export function profileThresholds(
  sample: TransitionSample,
  fit: ThresholdFit,
  spec: ThresholdModelSpec,
  level: number,
): ThresholdProfileModel {
  const search = new ThresholdSearch(sample, spec);
  const { within } = search;
  const [linear, all] = [linearTerms(sample), switchingTerms(sample)].map(valuesOf);
  const above = Float64Array.from(fit.regimes, (regime) => regime - 1);
  const steps = all.map((column) => times(above, column));
  const { kept } = within.factorise(steps, within.factorise(linear).q);
  const switching = kept.map((k) => all[k]);
  const [centre] = search.fits(switching, Int32Array.of(sum(above)));
  const profile = new SsrProfile(sample, within, { kept, switched: kept.map((k) => steps[k]), fit: centre }, level);

  const width = sample.x.length;
  const targets: Target[] = [
    // Where the effects absorb a term of x, the fit keeps only its first regime, as a gap from the second.
    ...sample.x.map((_, j) => (profile.estimates(j) ? { linear: j } : { switching: j, weight: () => -1 })),
    ...all.map((_, k) => ({ linear: k < width ? k : undefined, switching: k })),
    ...sample.controls.map((_, j) => ({ linear: width + j })),
  ];
  const others = spec.fix ? [] : { [Symbol.iterator]: () => search.fits(switching)[Symbol.iterator]() };
  return {
    profile,
    others,
    targets,
    critical: (profile.cutoff * (above.length - within.units.sizes.length)) / fit.ssr,
  };
}
