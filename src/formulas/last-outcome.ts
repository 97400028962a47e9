import type { Cell } from "../base/cells";
import type { Dataset } from "../data/dataset";
import { completeRows } from "../data/panel";
import type { Term } from "../data/term";
import { lastPeriodOf } from "../regression/groups";
import type { Item } from "./tables";

/**
 * A summary's item on outcomes that lie beyond the rows which `sample` and `where` keep. `last` is the latest period at
 * which a regression reads one of `outcomes`, and they may hold leads of their own.
 */
export function lastOutcomeItems(
  dataset: Dataset,
  sample: readonly Cell[] | undefined,
  outcomes: readonly Term[],
  last: number,
): Item[] {
  const { index } = dataset;
  const lead = Math.max(0, ...outcomes.flatMap(({ reads = [] }) => reads.map(({ lags }) => -lags[0])));
  const reached = Math.min(last + lead, lastPeriodOf(index, index.period.keys()));
  if (reached <= lastPeriodOf(index, completeRows([], dataset.sampleMask(sample)))) return [];
  const remedy = 'To end the outcomes with the sample, as deleting the later rows would, use "exclude"';
  return [["Last outcome", `${dataset.periodName(reached)}, which is beyond the sample. ${remedy}`]];
}
