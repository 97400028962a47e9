import { distinctTerms } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { chiSquareTail, fTail } from "../../numeric/distributions";
import { type Alternative, constancy, heterogeneity, testAlternative } from "../../pstr/evaluation";
import { fitLinear, warningsOf } from "../../pstr/fit";
import { instrumentWarnings } from "../../pstr/instrument-checks";
import { jointP, type LinearityTest, suggestModel, testLinearity } from "../../pstr/linearity";
import { type SmoothSample, termOn, type TransitionSample, transitionSample } from "../../pstr/sample";
import { robustP, type ScoreTest } from "../../pstr/score-test";
import { PSTR_EVALTEST, PSTR_LINTEST } from "../catalogue/pstr";
import { implement } from "../implementation";
import { type Cells, type Draft, type Item, tableOf } from "../tables";
import { inferenceNotes } from "./inference";
import { fitModel, openModel, type PstrModel, smoothSampleFor, withModelNotes } from "./model";
import { fitSummary, modelSummary, namesOf } from "./summary";
import { variablesAlong } from "./time-variable";

export const linearityTests = implement(PSTR_LINTEST, (call) => {
  const { q, order, lr, show } = call.values;
  const model = openModel(call);
  const candidates = variablesAlong(model.dataset, q, "q");
  // Each candidate has its own complete rows, which are built only while they are needed.
  const sampleOf = (candidate: number): TransitionSample =>
    transitionSample(model.design, model.mask, candidates[candidate]);
  const tests = candidates.map((_, candidate) => testLinearity(sampleOf(candidate), order, model.isModern));
  const suggestion = suggestModel(tests, model.isModern);
  const shown = sampleOf(suggestion?.candidate ?? 0);
  const doubts = inferenceNotes(model, shown, () => fitLinear(shown).residuals);
  if (show === "tests") return testsTable(model, tests.flat(), lr, doubts);

  const isUneven = tests.some(([{ observations }]) => observations !== tests[0][0].observations);
  const items: Item[] = [
    ...(isUneven ? tests.map(([first]): Item => [`Observations for ${first.variable}`, first.observations]) : []),
    ...(model.isModern ? [["Joint p", jointP(tests.flat())] as const] : []),
    ["Suggested q", suggestion ? candidates[suggestion.candidate].name : null],
    ["Suggested m", suggestion?.m ?? null],
    ["Judged by", suggestion?.judgedBy ?? null],
  ];
  const notes = allNotes(
    !suggestion && (model.isModern ? note("noRobustTest") : note("noCandidate", { order })),
    suggestion?.rejects === false &&
      (model.isModern ? note("nothingRejectsJointly") : note("nothingRejects", { order })),
    instrumentWarnings(shown),
    doubts,
  );
  const resolved = { q: namesOf(candidates) };
  return modelSummary(model, shown, resolved, items, notes);
});

export const evaluationTests = implement(PSTR_EVALTEST, (call) => {
  const { q, r, against, order, lr, show } = call.values;
  const opened = openModel(call);
  const sample = smoothSampleFor(opened, q, r);
  const others = heterogeneityAlternatives(opened, sample, against);
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, { against: variableNames(others) });
  const alternatives = [constancyAlternative(model, sample), ...others];
  const tests = alternatives.flatMap((alternative) => testAlternative(model.fit, alternative, order, model.isModern));
  return testsTable(
    model,
    tests,
    lr,
    allNotes(
      warningsOf(model.fit),
      inferenceNotes(model, sample, () => model.fit.residuals),
    ),
  );
});

export function constancyAlternative({ dataset }: PstrModel, sample: SmoothSample): Alternative {
  return constancy(sample, dataset.timeName ?? "time");
}

export function heterogeneityAlternatives(
  { dataset }: PstrModel,
  sample: SmoothSample,
  against: readonly string[] | undefined,
): Alternative[] {
  const variables = against
    ? variablesAlong(dataset, against, "against").map((term) => termOn(sample.rows, term))
    : distinctTerms(sample.qs);
  return variables.map((v) => heterogeneity(sample, v));
}

export function variableNames(alternatives: readonly Alternative[]): string[] {
  return alternatives.map(({ sample }) => sample.q.name);
}

/** A test's columns from LM on. */
export function statisticCells(test: ScoreTest, withLr: boolean, isModern: boolean): Cells & { Note: Notes } {
  const { lm, f, hac, hacF, lr, df1, df2, notes, hacNote } = test;
  return {
    ...{ LM: lm, "LM p": chiSquareTail(lm, df1), F: f, "F p": fTail(f, df1, df2) },
    ...{ HAC: hac, "HAC p": chiSquareTail(hac, df1), "HAC F": hacF, "HAC F p": fTail(hacF, df1, df2), df1, df2 },
    ...(withLr && { LR: lr, "LR p": chiSquareTail(lr, df1) }),
    "Robust p": isModern ? robustP(test) : undefined,
    Note: allNotes(notes, hacNote, isModern && !test.robust && !Number.isNaN(lm) && note("noRobustP", { terms: df1 })),
  };
}

function testsTable(
  model: PstrModel,
  tests: readonly (ScoreTest & Partial<LinearityTest>)[],
  withLr: boolean,
  warnings?: Notes,
): Draft {
  const rows = tests.map((own) => ({
    ...{ Variable: own.variable, Test: own.test, Order: own.order },
    ...statisticCells(own, withLr, model.isModern),
    "Own-slopes p": model.isModern ? own.ownSlopesP : undefined,
  }));
  return withModelNotes(tableOf(PSTR_LINTEST.tables.tests, rows), model, warnings);
}
