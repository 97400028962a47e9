import { mapResult } from "../../base/simulation";
import type { Notes } from "../../notes/note";
import { evaluationBootstrap } from "../../pstr/bootstrap/evaluation";
import { linearityBootstrap } from "../../pstr/bootstrap/linearity";
import { thresholdBootstrap } from "../../pstr/bootstrap/threshold";
import { type BootstrapResult, wildBootstrap, type WildTests } from "../../pstr/bootstrap/wild";
import { warningsOf } from "../../pstr/fit";
import { transitionSample } from "../../pstr/sample";
import { PSTR_BOOTSTRAP } from "../catalogue/pstr";
import type { Values } from "../declaration";
import { implement } from "../implementation";
import { type Draft, tableOf } from "../tables";
import { fitModel, oneTransition, openModel, type PstrModel, sampleFor, withModelNotes } from "./model";
import { fitSummary, modelSummary, namesOf } from "./summary";
import { constancyAlternative, heterogeneityAlternatives, variableNames } from "./tests";
import { variablesAlong } from "./time-variable";

type BootstrapValues = Values<typeof PSTR_BOOTSTRAP>;

/** A chosen test, ready to be summarised or run. */
interface Plan {
  summary(): Draft;
  families(): WildTests[];
  readonly warnings?: Notes;
}

const PLANS = {
  linearity: planLinearity,
  constancy: planEvaluation,
  heterogeneity: planEvaluation,
  threshold: planThreshold,
};

export const bootstrap = implement(PSTR_BOOTSTRAP, (call) => {
  const { test, reps, seed, show } = call.values;
  const model = openModel(call);
  const plan = PLANS[test](model, call.values);
  if (show === "summary") return plan.summary();
  return mapResult(wildBootstrap(plan.families(), reps, seed), (results) =>
    withModelNotes(resultsTable(results, test === "threshold"), model, plan.warnings),
  );
});

function planLinearity(model: PstrModel, { q, order }: BootstrapValues): Plan {
  const candidates = variablesAlong(model.dataset, q, "q");
  const samples = candidates.map((candidate) => transitionSample(model.design, model.mask, candidate));
  return {
    summary: () => modelSummary(model, samples[0], { q: namesOf(candidates) }, []),
    families: () => samples.map((sample) => linearityBootstrap(sample, order)),
  };
}

function planEvaluation(opened: PstrModel, values: BootstrapValues): Plan {
  const { test, q, against, order } = values;
  const sample = oneTransition(opened, q);
  const others = test === "heterogeneity" ? heterogeneityAlternatives(opened, sample, against) : undefined;
  const model = fitModel(opened, sample, values);
  return {
    summary: () => fitSummary(model, { against: others && variableNames(others) }),
    families: () => [evaluationBootstrap(sample, model.fit, others ?? [constancyAlternative(model, sample)], order)],
    warnings: warningsOf(model.fit),
  };
}

function planThreshold(model: PstrModel, { q, order, trim }: BootstrapValues): Plan {
  const sample = sampleFor(model, q);
  return {
    summary: () => modelSummary(model, sample, { q: sample.q.name }, []),
    families: () => [thresholdBootstrap(sample, { m: order, trim })],
  };
}

function resultsTable(results: readonly BootstrapResult[], withF: boolean): Draft {
  const rows = results.map(({ variable, test, order, lm, wbP, wcbP, reps, f, notes }) => ({
    ...{ Variable: variable, Test: test, Order: order, LM: lm, F: withF ? f : undefined },
    ...{ "WB p": wbP, "WCB p": wcbP, Reps: reps, Note: notes },
  }));
  return tableOf(PSTR_BOOTSTRAP.tables.tests, rows);
}
