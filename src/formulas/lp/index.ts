import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { hpTrend } from "../../data/hp-filter";
import { readPlainColumns } from "../../data/plain-columns";
import { minus } from "../../numeric/columns";
import { Call } from "../call";
import { LP_BOOTSTRAP, LP_HPFILTER, LP_IRF, LP_PANEL, LP_QUANTILE, LP_SHOCK } from "../catalogue/lp";
import { LP_DID } from "../catalogue/lp-did";
import type { Values } from "../declaration";
import { implement, type Implementation } from "../implementation";
import { openDataset } from "../open-dataset";
import { bootstrapResponses } from "./bootstrap";
import { differenceInDifferences } from "./did";
import { projectionTable } from "./projection";
import { differencesModels, overlapModels, panelModels, quantileModels, settleEffects } from "./read-models";
import { differencesDesign, observedDesign, readVariables, recursiveDesign } from "./read-spec";

// Each function pairs a way to identify the shock with an estimator. All else is common.
export const LP_IMPLEMENTATIONS: readonly Implementation[] = [
  implement(LP_IRF, (call) => {
    const dataset = openDataset(call);
    const isRecursive = call.values.method === "cholesky";
    const design = (isRecursive ? recursiveDesign : differencesDesign)(call, dataset, call.values.variables);
    return projectionTable(call, dataset, {
      ...design,
      ...(isRecursive ? overlapModels(call, dataset, design) : differencesModels(call, design)),
    });
  }),

  implement(LP_SHOCK, (call) => {
    const dataset = openDataset(call);
    const design = observedDesign(call, dataset, call.values);
    return projectionTable(call, dataset, { ...design, ...overlapModels(call, dataset, design) });
  }),

  implement(LP_PANEL, (call) => {
    const dataset = openDataset(call);
    settleEffects(call, dataset);
    const design = observedDesign(call, dataset, call.values);
    return projectionTable(call, dataset, { ...design, ...panelModels(call, dataset, design) });
  }),

  implement(LP_QUANTILE, (call) => {
    const { variables, shock } = call.values;
    const dataset = openDataset(call);
    if (!shock) {
      const design = differencesDesign(call, dataset, variables);
      return projectionTable(call, dataset, { ...design, ...quantileModels(call, design) });
    }
    const design = observedDesign(call, dataset, { responses: variables, shock });
    const { responses } = readVariables({ responses: call.values.responses }, dataset, variables);
    return projectionTable(call, dataset, { ...design, responses, ...quantileModels(call, design) });
  }),

  implement(LP_DID, differenceInDifferences),
  implement(LP_BOOTSTRAP, bootstrapResponses),
  implement(LP_HPFILTER, hpFilter),
];

function hpFilter(call: Call<Values<typeof LP_HPFILTER>>): Table {
  const { values, lambda, unit, time } = call.values;
  if (values.columns > 1) {
    throw new InputError(
      `LP.HPFILTER takes one column, but "values" has ${values.columns}. Use a formula for each.`,
      "values",
    );
  }
  const data = readPlainColumns({ values, unit, time });
  const [series] = data.columns;
  const trend = hpTrend(data.index, series, lambda);
  return data.toTable([minus(series, trend), trend], ["Cycle", "Trend"]);
}
