// Columns that shape a model without being its variables: weights, clusters, further effects and groups.
import { cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { quote } from "../base/wording";
import type { Dataset, TermTexts } from "../data/dataset";
import { faultAt, type TermSyntax, textAt } from "../data/terms/syntax";
import type { Categories } from "../regression/covariance/clusters";
import { crossed } from "../regression/groups";
import { clusterCount } from "./catalogue/error-cases";

export function readWeights(dataset: Dataset, texts: TermTexts): Float64Array {
  const { name, values } = dataset.term(texts, "weights");
  const row = values.findIndex((weight) => weight < 0);
  if (row >= 0) {
    throw new InputError(
      `"weights" can't be negative, but ${name} is ${Number(values[row].toPrecision(6))} for ${describeRow(dataset, row)}. ` +
        `Use other weights, or leave such rows out with "exclude".`,
      "weights",
    );
  }
  if (values.some((weight) => weight > 0)) return values;
  throw new InputError(`"weights" is ${name}, which is zero or missing in every row. Use other weights.`, "weights");
}

export function readClusters(dataset: Dataset, texts: TermTexts): Categories[] {
  const items = dataset.parse(texts, "cluster");
  if (items.length !== clusterCount({ cluster: texts })) {
    throw new InputError(`In "cluster", put a header that holds a comma or a parenthesis in [brackets].`, "cluster");
  }
  if (items.length > 2) {
    throw new InputError(
      `"cluster" takes one or two columns, but ${quote(texts.join(", "))} lists ${items.length}.`,
      "cluster",
    );
  }
  return items.map((item) => categoriesOf(dataset, item));
}

export function readAbsorbed(dataset: Dataset, texts: TermTexts): Categories[] {
  return dataset.parse(texts, "absorb").map((item) => categoriesOf(dataset, item));
}

/** Each row's group, for nested effects. */
export function readGroups(dataset: Dataset, column: string): Int32Array {
  const { name, codes } = dataset.categories(column, "group");
  const { unit } = dataset.index;
  for (let row = 0, known = -1; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    if (known >= 0 && unit[known] === unit[row] && codes[known] !== codes[row]) {
      throw new InputError(
        `The group ${name} changes within ${describeRow(dataset, row)}. Nested effects need each unit to stay in one group.`,
      );
    }
    known = row;
  }
  return codes;
}

/** A column's categories, or the pairs of them that occur in `a*b`. */
function categoriesOf(dataset: Dataset, item: TermSyntax): Categories {
  if (item.kind === "column") return dataset.categories(item.name, item.place.role);
  if (item.kind !== "binary" || item.operator !== "*") {
    const problem = `has ${quote(textAt(item.place))}, which isn't a column`;
    throw faultAt(item.place, problem, "Name a column, or cross columns as in region*year.");
  }
  const [left, right] = [item.left, item.right].map((side) => categoriesOf(dataset, side));
  return { name: `${left.name}*${right.name}`, codes: crossed(left.codes, right.codes) };
}

export function describeRow(dataset: Dataset, row: number): string {
  return [dataset.unitCell(row), dataset.timeCell(row)].map(cellText).filter(Boolean).join(", in ");
}
