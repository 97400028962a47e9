import { valuesOf } from "../data/term";
import type { Notes } from "../notes/note";
import type { Columns } from "../numeric/columns";
import { chiSquareTail, fTail } from "../numeric/distributions";
import { fitLinear, fitTransitions, tangentColumns, warningsOf } from "./fit";
import { type InformationCriteria, informationCriteria, type TransitionEstimates } from "./regression";
import { linearTerms, switchingTerms, type TransitionSample } from "./sample";
import { expand, robustP, scoreTest, type ScoreTest } from "./score-test";
import { Within } from "./within";

/** The level of the first test. It halves with each transition, which favours small models. Modern inference shares it among the m. */
const FIRST_LEVEL = 0.05;

/** A model with r transitions of m switches each; with none, the linear model. */
export interface CandidateModel extends InformationCriteria {
  readonly m: number;
  readonly r: number;
  readonly ssr: number;
  /** Of r transitions against r + 1. */
  readonly test: ScoreTest;
  /** The p that judges it: Robust p under modern inference, and otherwise HAC's or failing that F's. */
  readonly p: number;
  readonly rejects: boolean;
  readonly warnings: Notes;
}

export interface ModelSelection {
  /** By m, then r. */
  readonly models: readonly CandidateModel[];
  readonly suggested: CandidateModel;
}

/**
 * The sequence of González et al.: for each m, add transitions in q until the test of one more doesn't reject.
 * Of the models where the sequences stop, the least BIC is suggested.
 */
export function selectModel(
  sample: TransitionSample,
  mostSwitches: number,
  mostTransitions: number,
  isModern: boolean,
): ModelSelection {
  const within = new Within(sample);
  const linear = fitLinear(sample);
  const base = valuesOf(switchingTerms(sample));

  function judge(m: number, r: number, fit: TransitionEstimates, tangent: Columns, warnings: Notes): CandidateModel {
    const nulls = [...tangent, ...valuesOf(sample.switchonly)];
    const expansion = expand(sample, within, { nulls, base, v: sample.q.values, order: m });
    const label = { variable: sample.q.name, test: r === 0 ? "homogeneity" : "heterogeneity", order: m } as const;
    const test = scoreTest(expansion, { ...label, from: 0, to: m }, isModern);
    const classic = Number.isNaN(test.hac) ? fTail(test.f, test.df1, test.df2) : chiSquareTail(test.hac, test.df1);
    const [p, level] = isModern ? [robustP(test), FIRST_LEVEL / mostSwitches] : [classic, FIRST_LEVEL];
    return { m, r, ssr: fit.ssr, ...informationCriteria(fit), test, p, rejects: p < level / 2 ** r, warnings };
  }

  function candidate(m: number, r: number): CandidateModel {
    if (r === 0) return judge(m, r, linear, valuesOf(linearTerms(sample)), linear.notes);
    const qs = Array.from({ length: r }, () => sample.q);
    const fit = fitTransitions({ ...sample, qs }, { m });
    return judge(m, r, fit, tangentColumns(fit, sample, valuesOf(qs)).j, warningsOf(fit));
  }

  const sequences = Array.from({ length: mostSwitches }, (_, j) =>
    Array.from({ length: mostTransitions + 1 }, (_, r) => candidate(j + 1, r)),
  );
  const stops = sequences.map((models) => models.find(({ rejects }) => !rejects) ?? models[mostTransitions]);
  return { models: sequences.flat(), suggested: stops.reduce((best, other) => (other.bic < best.bic ? other : best)) };
}
