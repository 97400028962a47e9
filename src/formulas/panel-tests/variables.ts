import type { Cell } from "../../base/cells";
import type { Dataset, TermTexts } from "../../data/dataset";
import { completeRows, subIndex } from "../../data/panel";
import { distinctTerms, type Term } from "../../data/term";
import { byPeriod, byUnit } from "../../regression/groups";
import type { Call } from "../call";
import { type DataValues, openDataset } from "../open-dataset";
import { type Draft, type Item, summaryOf } from "../tables";

/** The variables of a description or a test, and the rows that the call keeps. */
export interface ListedVariables {
  readonly dataset: Dataset;
  readonly variables: readonly Term[];
  readonly mask: Uint8Array;
}

export function openVariables(
  call: Call<DataValues & { variables: TermTexts; sample?: readonly Cell[] }>,
): ListedVariables {
  const dataset = openDataset(call);
  const variables = distinctTerms(dataset.terms(call.values.variables, "variables"));
  return { dataset, variables, mask: dataset.sampleMask(call.values.sample) };
}

/** The summary, which counts the rows that have any of the variables. */
export function variablesSummary(
  call: Call,
  { dataset, variables, mask }: ListedVariables,
  items: readonly Item[] = [],
): Draft {
  const hasValue = mask.map((isKept, row) =>
    Number(isKept && variables.some(({ values }) => !Number.isNaN(values[row]))),
  );
  const used = subIndex(dataset.index, completeRows([], hasValue));
  const counts: Item[] = [
    ["Observations", used.unit.length],
    [
      "Complete rows",
      completeRows(
        variables.map(({ values }) => values),
        mask,
      ).length,
    ],
    ["Units", byUnit(used).sizes.length],
    ["Periods", byPeriod(used).sizes.length],
    ["Rows dropped", mask.length - used.unit.length],
  ];
  return summaryOf([...call.settings({ variables: variables.map(({ name }) => name) }), ...counts, ...items], dataset);
}
