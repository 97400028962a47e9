import { logChiSquareTail, logFTail } from "../numeric/log-tails";
import { instrumentWarnings } from "./instrument-checks";
import { linearTerms, switchingTerms, type TransitionSample, valuesOf } from "./sample";
import { expand, type Expansion, type Hypothesis, scoreTest, type ScoreTest } from "./score-test";
import { twoStageOf } from "./two-stage";
import { Within } from "./within";

const SIGNIFICANT = 0.05;
const HIGHEST_SEQUENCE_ORDER = 3;

/** The linear model, with `switchonly` in it, against Kq, Kq², …: a Taylor expansion of g around γ = 0. */
export function linearityExpansion(sample: TransitionSample, order: number): Expansion {
  const nulls = valuesOf([...linearTerms(sample), ...sample.switchonly]);
  const terms = { nulls, base: valuesOf(switchingTerms(sample)), v: sample.q.values, order };
  const within = new Within(sample);
  return expand(sample, within, terms, twoStageOf(sample, within, sample.q));
}

/** Homogeneity tests the powers up to j together; the sequence tests power j, given the lower ones. */
export function linearityHypotheses(variable: string, highest: number): Hypothesis[] {
  const orders = Array.from({ length: highest }, (_, j) => j + 1);
  return [
    ...orders.map((order): Hypothesis => ({ variable, test: "homogeneity", order, from: 0, to: order })),
    ...orders.map((order): Hypothesis => ({ variable, test: "sequence", order, from: order - 1, to: order })),
  ];
}

/** The tests of González et al. (2017): a transition in q is replaced by its Taylor terms Kq, …, Kqʲ, whose slopes are 0. */
export function testLinearity(sample: TransitionSample, order: number): ScoreTest[] {
  const notes = instrumentWarnings(sample);
  const expansion = linearityExpansion(sample, order);
  return linearityHypotheses(sample.q.name, order).map((hypothesis) => {
    const result = scoreTest(expansion, hypothesis);
    return { ...result, notes: [...result.notes, ...notes] };
  });
}

export interface LinearitySuggestion {
  /** The candidate's place in the list. */
  readonly candidate: number;
  readonly m: 1 | 2;
  readonly judgedBy: "HAC p" | "F p";
  /** Whether even that candidate rejects homogeneity at 5%. */
  readonly rejects: boolean;
}

/**
 * The candidate that rejects homogeneity most strongly at the highest order; and two switches if, among its sequence
 * tests, the second rejects most strongly. Undefined if no candidate could be tested at that order.
 */
export function suggestModel(candidates: readonly (readonly ScoreTest[])[]): LinearitySuggestion | undefined {
  const lacksHac = candidates.flat().some(({ lm, hac }) => Number.isNaN(hac) && !Number.isNaN(lm));
  // Logarithms, since strong rejections all underflow to 0.
  const logP = ({ f, hac, df1, df2 }: ScoreTest): number =>
    lacksHac ? logFTail(f, df1, df2) : logChiSquareTail(hac, df1);
  const strongest = (tests: readonly ScoreTest[]): number => {
    const logs = tests.map(logP);
    return logs.indexOf(Math.min(...logs.filter((log) => !Number.isNaN(log))));
  };

  const highest = candidates.flatMap((tests) => tests.filter(({ test }) => test === "homogeneity").slice(-1));
  const candidate = strongest(highest);
  if (candidate < 0) return undefined;
  const sequence = candidates[candidate].filter(({ test }) => test === "sequence").slice(0, HIGHEST_SEQUENCE_ORDER);
  return {
    candidate,
    m: sequence[strongest(sequence)]?.order === 2 ? 2 : 1,
    judgedBy: lacksHac ? "F p" : "HAC p",
    rejects: logP(highest[candidate]) < Math.log(SIGNIFICANT),
  };
}
