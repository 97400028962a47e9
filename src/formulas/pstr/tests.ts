import type { Table } from "../../base/cells";
import { joinNotes } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { chiSquareTail, fTail } from "../../numeric/distributions";
import { type Alternative, constancy, heterogeneity, testAlternative } from "../../pstr/evaluation";
import { warningOf } from "../../pstr/fit";
import { suggestModel, testLinearity } from "../../pstr/linearity";
import { type Sample, termOn, transitionSample } from "../../pstr/sample";
import type { ScoreTest } from "../../pstr/score-test";
import { PSTR_EVALTEST, PSTR_LINTEST } from "../catalogue/pstr";
import { implement } from "../implementation";
import { type Item, withDataNotes } from "../tables";
import { fitModel, fitSummary, type Model, modelSummary, namesOf, openModel, sampleFor } from "./model";

export const linearityTests = implement(PSTR_LINTEST, (call) => {
  const { q, order, show } = call.values;
  const model = openModel(call);
  const candidates = model.dataset.terms(q, "q");
  // Each candidate has its own complete rows, which are built only while they are needed.
  const sampleOf = (candidate: number): Sample => transitionSample(model.design, model.mask, candidates[candidate]);
  const tests = candidates.map((_, candidate) => testLinearity(sampleOf(candidate), order));
  if (show === "tests") return testsTable(model.dataset, tests.flat());

  const suggestion = suggestModel(tests);
  const isUneven = tests.some(([{ observations }]) => observations !== tests[0][0].observations);
  const items: Item[] = [
    ...(isUneven ? tests.map(([first]): Item => [`Observations for ${first.variable}`, first.observations]) : []),
    ["Suggested q", suggestion ? candidates[suggestion.candidate].name : null],
    ["Suggested m", suggestion?.m ?? null],
    ["Judged by", suggestion?.judgedBy ?? null],
  ];
  const notes = suggestion ? [] : [`No candidate can be tested at order ${order}. Lower "order".`];
  if (suggestion?.rejects === false) {
    notes.push(`Nothing rejects homogeneity at 5% at order ${order}, so the linear model may be enough.`);
  }
  const resolved = { q: namesOf(candidates) };
  return modelSummary(model, sampleOf(suggestion?.candidate ?? 0), resolved, items, notes);
});

export const evaluationTests = implement(PSTR_EVALTEST, (call) => {
  const { q, against, order, show } = call.values;
  const opened = openModel(call);
  const sample = sampleFor(opened, q);
  const others = heterogeneityAlternatives(opened, sample, against);
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, { against: variablesOf(others) });
  const alternatives = [constancyAlternative(model, sample), ...others];
  const tests = alternatives.flatMap((alternative) => testAlternative(sample, model.fit, alternative, order));
  return testsTable(model.dataset, tests, warningOf(model.fit));
});

export function constancyAlternative({ dataset }: Model, sample: Sample): Alternative {
  return constancy(sample, dataset.timeName ?? "time");
}

export function heterogeneityAlternatives(
  { dataset }: Model,
  sample: Sample,
  against: readonly string[] | undefined,
): Alternative[] {
  const variables = against ? dataset.terms(against, "against").map((term) => termOn(sample.rows, term)) : [sample.q];
  return variables.map((v) => heterogeneity(sample, v));
}

export function variablesOf(alternatives: readonly Alternative[]): string[] {
  return alternatives.map(({ sample }) => sample.q.name);
}

function testsTable(dataset: Dataset, tests: readonly ScoreTest[], warning?: string): Table {
  const rows = tests.map(({ variable, test, order, lm, f, hac, hacF, df1, df2, notes, hacNote }) => [
    ...[variable, test, order],
    ...[lm, chiSquareTail(lm, df1), f, fTail(f, df1, df2)],
    ...[hac, chiSquareTail(hac, df1), hacF, fTail(hacF, df1, df2)],
    ...[df1, df2, joinNotes(...notes, hacNote)],
  ]);
  return withDataNotes([[...PSTR_LINTEST.tables.tests.columns], ...rows], dataset, warning);
}
