import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { mapResult } from "../../base/simulation";
import { joinNotes } from "../../base/wording";
import { evaluationBootstrap } from "../../pstr/bootstrap/evaluation";
import { linearityBootstrap } from "../../pstr/bootstrap/linearity";
import { thresholdBootstrap } from "../../pstr/bootstrap/threshold";
import { type BootstrapResult, wildBootstrap, type WildTests } from "../../pstr/bootstrap/wild";
import { warningOf } from "../../pstr/fit";
import { transitionSample } from "../../pstr/sample";
import { MOST_THRESHOLDS, PSTR_BOOTSTRAP } from "../catalogue/pstr";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import { withDataNotes } from "../tables";
import { fitModel, fitSummary, type Model, modelSummary, namesOf, openModel, sampleFor, SEARCH_OPTIONS } from "./model";
import { constancyAlternative, heterogeneityAlternatives, variablesOf } from "./tests";

type BootstrapValues = Values<typeof PSTR_BOOTSTRAP>;

/** A chosen test, ready to be summarised or run. */
interface Plan {
  summary(): Table;
  families(): WildTests[];
  readonly warning?: string;
}

const TESTS = {
  linearity: { plan: planLinearity, lacks: [...SEARCH_OPTIONS, "against", "trim"] },
  constancy: { plan: planEvaluation, lacks: ["against", "trim"] },
  heterogeneity: { plan: planEvaluation, lacks: ["trim"] },
  threshold: { plan: planThreshold, lacks: [...SEARCH_OPTIONS, "against"] },
};

export const bootstrap = implement(PSTR_BOOTSTRAP, (call) => {
  const { test, reps, seed, show } = call.values;
  call.passOver(TESTS[test].lacks, `to the ${test} test`);
  const model = openModel(call);
  const plan = TESTS[test].plan(model, call.values);
  if (show === "summary") return plan.summary();
  return mapResult(wildBootstrap(plan.families(), reps, seed), (results) =>
    withDataNotes(resultsTable(results, test === "threshold"), model.dataset, plan.warning),
  );
});

function planLinearity(model: Model, { q, order }: BootstrapValues): Plan {
  const candidates = model.dataset.terms(q, "q");
  const samples = candidates.map((candidate) => transitionSample(model.design, model.mask, candidate));
  return {
    summary: () => modelSummary(model, samples[0], { q: namesOf(candidates), m: undefined, trim: undefined }, []),
    families: () => samples.map((sample) => linearityBootstrap(sample, order)),
  };
}

function planEvaluation(opened: Model, values: BootstrapValues): Plan {
  const { test, q, against, order } = values;
  const sample = sampleFor(opened, q);
  const others = test === "heterogeneity" ? heterogeneityAlternatives(opened, sample, against) : undefined;
  const model = fitModel(opened, sample, values);
  return {
    summary: () => fitSummary(model, { against: others && variablesOf(others), trim: undefined }),
    families: () => [evaluationBootstrap(sample, model.fit, others ?? [constancyAlternative(model, sample)], order)],
    warning: warningOf(model.fit),
  };
}

function planThreshold(model: Model, { q, order, trim }: BootstrapValues): Plan {
  if (order > MOST_THRESHOLDS) {
    throw new InputError(`The threshold test's "order" is at most ${MOST_THRESHOLDS}, not ${order}. Lower it.`);
  }
  const sample = sampleFor(model, q);
  return {
    summary: () => modelSummary(model, sample, { q: sample.q.name, m: undefined }, []),
    families: () => [thresholdBootstrap(sample, { m: order, trim })],
  };
}

function resultsTable(results: readonly BootstrapResult[], withF: boolean): Table {
  const header: string[] = [...PSTR_BOOTSTRAP.tables.tests.columns];
  if (withF) header.splice(-1, 0, "F");
  const rows = results.map(({ variable, test, order, lm, wbP, wcbP, reps, f, notes }) => [
    ...[variable, test, order, lm, wbP, wcbP, reps],
    ...(withF ? [f] : []),
    joinNotes(...notes),
  ]);
  return [header, ...rows];
}
