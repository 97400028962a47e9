import { type Term, valuesOf } from "../data/term";
import type { Columns } from "../numeric/columns";
import { linearTerms, type SmoothSample, standardised, switchingTerms } from "./sample";
import type { FitProjection, Within } from "./within";

/** What a search fits: y on X and on K times each transition, all under `projection`. */
export interface SearchProblem {
  readonly y: Term;
  readonly linear: Columns;
  readonly switching: Columns;
  /** Each transition's q, standardised. */
  readonly z: Columns;
  readonly m: number;
  readonly within: Within;
  readonly projection: FitProjection;
}

export function searchProblem(
  sample: SmoothSample,
  m: number,
  within: Within,
  projection: FitProjection = within,
): SearchProblem {
  const [linear, switching] = [linearTerms(sample), switchingTerms(sample)].map(valuesOf);
  return { y: sample.y, linear, switching, z: sample.qs.map((q) => standardised(q.values)), m, within, projection };
}
