import type { Table } from "../../src/base/cells";
import { withCommas } from "../../src/base/limits";
import { countOf, listOf } from "../../src/base/wording";
import { itemsOf } from "../results/tables";

const MISSING = "Missing: ";

export function structureSentence(info: Table): string {
  const items = itemsOf(info);
  const count = (item: string, noun: string): string => countOf(Number(items[item]), noun);
  const shape =
    items.Units === 1
      ? "A time series of"
      : `${items.Balanced ? "A balanced" : "An unbalanced"} panel of ${count("Units", "unit")} over`;
  const incomplete = Object.keys(items).flatMap((item) =>
    item.startsWith(MISSING) ? [item.slice(MISSING.length)] : [],
  );
  return [
    `${shape} ${count("Periods", "period")} (${items.Frequency}), with ${items.Gaps ? count("Gaps", "absent period") : "no gaps"}.`,
    incomplete.length > 0 ? `Values are missing in ${listOf(incomplete)}.` : "No values are missing.",
    ...(items.Duplicates
      ? [
          `There ${items.Duplicates === 1 ? "is" : "are"} ${count("Duplicates", "duplicate row")}, which no model accepts.`,
        ]
      : []),
  ].join(" ");
}

export function joinSentence(summary: Table): string {
  const items = itemsOf(summary);
  const [matched, left, right] = ["Left rows matched", "Left rows unmatched", "Right rows unmatched"].map((item) =>
    Number(items[item]),
  );
  const ours =
    left === 0
      ? "Every row of your data has"
      : `Of your data's ${countOf(matched + left, "row")}, ${withCommas(matched)} ${matched === 1 ? "has" : "have"}`;
  const theirs =
    right === 0 ? "" : ` In the other table, ${countOf(right, "row")} ${right === 1 ? "has" : "have"} none.`;
  return `${ours} a match, by ${items["Joined by"]}.${theirs}`;
}
