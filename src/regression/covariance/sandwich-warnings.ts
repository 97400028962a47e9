// Where a sandwich without CR2 or CR3 is known to be too small.
import { allNotes, type Note, note } from "../../notes/note";
import { filled, times } from "../../numeric/columns";
import { byPeriod, byUnit, type Grouping, groupSums, groupTotals, liesWithin } from "../groups";
import { isClusterCorrection, usesBandwidth } from "../keywords";
import { effectiveCount, fewClustersNote, FEWEST_DF, fewWeightedClustersNote } from "../warnings";
import { clusterNoun } from "./clusters";
import { rowLeverages } from "./leverage";
import type { Sandwich } from "./sandwich";

/** A set of clusters that the errors take to be independent. Without a grouping, they are rows. */
interface Independent {
  readonly noun: string;
  readonly groups?: Grouping;
}

/** Beyond this share of the rows, uncounted effects take over 5% off a standard error. */
const MOST_UNCOUNTED = 0.1;
/** With a window of this share of the periods, the expected variance is 30% short. */
const WIDEST_WINDOW = 1 / 3;

/** The warnings that hold for every estimate. */
export function sandwichNotes(sandwich: Sandwich): Note[] {
  if (sandwich.sigma2 === 0) return [];
  const few = !isClusterCorrection(sandwich.spec.correction) && fewClustersNotes(sandwich);
  return allNotes(few && few[0], bandwidthNote(sandwich), uncountedNote(sandwich));
}

/** The plain count comes first, then the count by weight. */
function fewClustersNotes(sandwich: Sandwich): Note[] {
  const sets = clusterSets(sandwich);
  const byWeight = sandwich.system.transformation.scales ? sets.filter(({ totals }) => totals.length > 1) : [];
  return allNotes(
    sets[0] && fewClustersNote(sets[0].totals.length, sets[0].noun),
    ...byWeight.map(({ totals, noun }) => fewWeightedClustersNote(effectiveCount(totals), noun)),
  );
}

/**
 * The sets of clusters that the errors sum over, the smallest first, with each cluster's total weight. Rows that the
 * effects fit exactly don't count, nor do clusters that have no others.
 */
export function clusterSets(sandwich: Sandwich): { totals: Float64Array; noun: string }[] {
  const { effects, scales } = sandwich.system.transformation;
  const lonely = (effects ? [...effects.own, ...effects.further] : []).filter((set) => set.sizes.includes(1));
  let weights = scales && times(scales, scales);
  for (const { of, sizes } of lonely) {
    weights ??= filled(of.length, 1);
    for (let row = 0; row < of.length; row++) if (sizes[of[row]] === 1) weights[row] = 0;
  }
  return independentSets(sandwich)
    .flatMap(({ noun, groups }) => (groups ? [{ noun, totals: groupTotals(groups, weights).filter(Boolean) }] : []))
    .sort((a, b) => a.totals.length - b.totals.length);
}

/**
 * For an estimate with row weights a, where a few clusters hold most of Σa². The fit absorbs their errors, so the
 * sandwich leaves out most of the variance. Their effective number is (Σs)²/Σs², where s is a cluster's part of Σa².
 */
export function concentrationNote(sandwich: Sandwich, rowWeights: Float64Array): Note | undefined {
  for (const { noun, groups } of independentSets(sandwich)) {
    const parts = groups ? groupSums(groups, rowWeights, rowWeights) : times(rowWeights, rowWeights);
    if (effectiveCount(parts) < Math.min(FEWEST_DF, parts.length / 2)) return note("concentrated", { clusters: noun });
  }
  return undefined;
}

/** Whether any estimate could earn `concentrationNote`. With Q orthonormal, no cluster's share of Σa² exceeds its leverage. */
export function mayBeConcentrated(sandwich: Sandwich): boolean {
  const leverages = rowLeverages(sandwich.system.q);
  return independentSets(sandwich).some(({ groups }) =>
    (groups ? groupSums(groups, leverages) : leverages).some((leverage) => leverage * FEWEST_DF > 1),
  );
}

function independentSets({ spec, clusters, system }: Sandwich): Independent[] {
  const first = (): Independent => ({ noun: clusterNoun("cluster", spec.clusters), groups: clusters.first });
  const second = (): Independent => ({ noun: clusterNoun("cluster-time", spec.clusters), groups: clusters.second });
  switch (spec.kind) {
    case "cluster":
      return [first()];
    case "cluster-time":
      return [second()];
    case "twoway":
      return [first(), second()];
    case "driscoll-kraay":
      return [{ noun: "periods", groups: byPeriod(system.transformation.index) }];
    case "robust":
    case "newey-west":
      return [{ noun: "rows" }];
    default:
      return [];
  }
}

/** The scores sum to zero, so a window that takes in much of their sum finds little variance. */
function bandwidthNote({ spec, parts: { bandwidth }, system: { transformation } }: Sandwich): Note | undefined {
  if (!usesBandwidth(spec.kind) || bandwidth === 0) return undefined;
  const periods = byPeriod(transformation.index).codes;
  const length = periods[periods.length - 1] - periods[0] + 1;
  const series = spec.kind === "newey-west" ? byUnit(transformation.index).sizes.length : 1;
  if (Math.min(bandwidth + 1, length) <= WIDEST_WINDOW * length * series) return undefined;
  return note("longBandwidth", { bandwidth, periods: length });
}

/** Absorbed effects shrink the residuals, unless they are nested in the clusters. */
function uncountedNote(sandwich: Sandwich): Note | undefined {
  const { kind, correction, smallSample } = sandwich.spec;
  const { rows, absorbed, effects } = sandwich.system.transformation;
  if (!effects || smallSample || correction === "stata" || (kind === "robust" && correction === "sss")) return;
  const isByRow = ["robust", "newey-west", "white2", "white2-time", "pcse-time"].includes(kind);
  const cutsAcross =
    kind === "cluster" &&
    !isClusterCorrection(correction) &&
    effects.further.some((set) => !liesWithin(set, sandwich.clusters.first));
  const uncounted = isByRow ? absorbed : cutsAcross ? sandwich.crossingRank() : 0;
  if (uncounted <= MOST_UNCOUNTED * rows.length) return undefined;
  const shortfall = Math.round(100 * (1 - Math.sqrt(1 - uncounted / rows.length)));
  const remedy = isByRow ? '"se" cluster, or "se" robust with "hc" sss' : '"inference" modern';
  return note("uncountedEffects", { effects: uncounted, percent: shortfall, remedy });
}
