import { firstRows, type Grouping, groupTotals } from "../groups";

/** Joins the groups of `set` that share a group of `links` (union–find). Gives each the first group of its part. */
export function connectedParts(links: Grouping, set: Grouping): Int32Array {
  const parent = set.sizes.map((_, group) => group);
  const rootOf = (start: number): number => {
    let at = start;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  const leaders = firstRows(links);
  for (let row = 0, parts = parent.length; row < links.of.length && parts > 1; row++) {
    const earlier = rootOf(set.of[leaders[links.of[row]]]);
    const later = rootOf(set.of[row]);
    if (earlier !== later) parts--;
    parent[Math.max(earlier, later)] = Math.min(earlier, later);
  }
  return parent.map(rootOf);
}

/**
 * One group of each part. Only differences within a part are identified, so these have no effect of their own. They are
 * the heaviest, since measuring from a thin group would cost digits.
 */
export function anchorsOf(links: Grouping, set: Grouping, weights?: Float64Array): number[] {
  const totals = groupTotals(set, weights);
  const heaviest = new Map<number, number>();
  connectedParts(links, set).forEach((part, group) => {
    if (group === part || totals[group] > totals[heaviest.get(part)!]) heaviest.set(part, group);
  });
  return [...heaviest.values()];
}
