import { unlessRefused } from "../data/refusal";
import { valuesOf } from "../data/term";
import { allNotes, note } from "../notes/note";
import { logChiSquareTail, logFTail } from "../numeric/log-tails";
import { byPeriod } from "../regression/groups";
import { instrumentWarnings } from "./instrument-checks";
import { linearTerms, switchingTerms, type TransitionSample } from "./sample";
import { expand, type Expansion, type Hypothesis, robustP, scoreTest, type ScoreTest } from "./score-test";
import { twoStageOf } from "./two-stage";
import { mostPeriodDummies, Within } from "./within";

const SIGNIFICANT = 0.05;
const HIGHEST_SEQUENCE_ORDER = 3;

/** The linear model, with `switchonly` in it, against Kq, Kq², …: a Taylor expansion of g around γ = 0. */
export function linearityExpansion(
  sample: TransitionSample,
  order: number,
  within: Within = new Within(sample),
): Expansion {
  const nulls = valuesOf([...linearTerms(sample), ...sample.switchonly]);
  const terms = { nulls, base: valuesOf(switchingTerms(sample)), v: sample.q.values, order };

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
export function testLinearity(sample: TransitionSample, order: number, isModern: boolean): LinearityTest[] {
  const notes = instrumentWarnings(sample);
  const expansion = linearityExpansion(sample, order);
  const withOwnSlopes = isModern ? ownSlopesExpansion(sample, order) : undefined;
  return linearityHypotheses(sample.q.name, order).map((hypothesis) => {
    const result = scoreTest(expansion, hypothesis, isModern);
    const ownSlopesP = withOwnSlopes ? robustP(scoreTest(withOwnSlopes, hypothesis, true)) : NaN;
    const mayBeSlopes = robustP(result) < SIGNIFICANT && ownSlopesP >= SIGNIFICANT;
    return { ...result, ownSlopesP, notes: allNotes(result.notes, notes, mayBeSlopes && note("mayBeOwnSlopes")) };
  });
}

export interface LinearityTest extends ScoreTest {
  /** Robust p where each unit has its own slopes on K, so that only changes of q within a unit count. */
  readonly ownSlopesP: number;
}

/** Undefined where the rows are too few for it, the periods too many, or the slopes are on endogenous terms. */
function ownSlopesExpansion(sample: TransitionSample, order: number): Expansion | undefined {
  const { index, effects, rows, instruments } = sample;
  const hasManyPeriods = effects === "twoways" && byPeriod(index).sizes.length > mostPeriodDummies(rows.length);
  if (instruments.length > 0 || hasManyPeriods) return undefined;
  return unlessRefused(() =>
    linearityExpansion(sample, order, new Within(sample, { ownSlopes: valuesOf(switchingTerms(sample)) })),
  );
}

export interface LinearitySuggestion {
  /** The candidate's place in the list. */
  readonly candidate: number;
  readonly m: 1 | 2;
  readonly judgedBy: "HAC p" | "F p" | "Robust p";
  /** Whether homogeneity is rejected at 5%: by that candidate, or under modern inference by `jointP`. */
  readonly rejects: boolean;
}

/** Simes's (1986) p for all the L homogeneity tests at once: the least L·pⱼ/j of their Robust p, in ascending order. */
export function jointP(tests: readonly ScoreTest[]): number {
  const sorted = Float64Array.from(
    tests.filter(({ test, robust }) => test === "homogeneity" && robust),
    robustP,
  ).sort();
  return sorted.length > 0 ? Math.min(...sorted.map((p, j) => (sorted.length * p) / (j + 1))) : NaN;
}

/**
 * The candidate that rejects homogeneity most strongly, at the highest order or under modern inference at any; and two
 * switches if, among its sequence tests, the second rejects most strongly. Undefined if no candidate could be tested.
 */
export function suggestModel(
  candidates: readonly (readonly ScoreTest[])[],
  isModern: boolean,
): LinearitySuggestion | undefined {
  const lacksHac = candidates.flat().some(({ lm, hac }) => Number.isNaN(hac) && !Number.isNaN(lm));
  const judgedBy = isModern ? "Robust p" : lacksHac ? "F p" : "HAC p";
  // Logarithms, since strong rejections all underflow to 0.
  const logP = ({ f, hac, df1, df2, robust }: ScoreTest): number => {
    if (isModern) return robust ? logFTail(robust.f, robust.df1, robust.df2) : NaN;
    return lacksHac ? logFTail(f, df1, df2) : logChiSquareTail(hac, df1);
  };
  const strongest = (tests: readonly ScoreTest[]): ScoreTest | undefined => {
    const logs = tests.map(logP);
    return tests[logs.indexOf(Math.min(...logs.filter((log) => !Number.isNaN(log))))];
  };

  const judged = candidates.flatMap((tests) =>
    tests.filter(({ test }) => test === "homogeneity").slice(isModern ? 0 : -1),
  );
  const best = strongest(judged);
  if (!best) return undefined;
  const candidate = candidates.findIndex((tests) => tests.includes(best));
  const sequence = candidates[candidate].filter(({ test }) => test === "sequence").slice(0, HIGHEST_SEQUENCE_ORDER);
  const rejects = isModern ? jointP(judged) < SIGNIFICANT : logP(best) < Math.log(SIGNIFICANT);
  return { candidate, m: strongest(sequence)?.order === 2 ? 2 : 1, judgedBy, rejects };
}
