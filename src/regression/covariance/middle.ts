import type { PanelIndex } from "../../data/panel";
import { addScaled, type Columns, rescale, times } from "../../numeric/columns";
import { gram } from "../../numeric/products";
import { bartlettMiddle, prewhitenedMiddle } from "./bartlett";
import type { Clusters } from "./clusters";
import { byPeriod, byUnit, type Grouping, groupMeans, groupSums, spread } from "../groups";
import type { CovarianceKind } from "../keywords";
import { panelCorrectedMiddle } from "./panel-corrected";

/** Row i's score is its row of `directions` times its residual. */
export interface Scores {
  /**
   * The regressors, or any linear combinations of them. Every middle matrix is bilinear in these, so with the bread
   * folded in, as X(X′X)⁻¹c, the middle matrix is the covariance of c′b itself.
   */
  readonly directions: Columns;
  readonly residuals: Float64Array;
  readonly index: PanelIndex;
  /** By default, units and periods. */
  readonly clusters?: Clusters;
}

export interface MiddleSpec {
  readonly kind: Exclude<CovarianceKind, "classical">;
  /** L, in calendar periods, for newey-west and driscoll-kraay. */
  readonly bandwidth?: number;
  /** For driscoll-kraay, which for one unit is newey-west. The directions must span all the regressors. */
  readonly prewhiten?: boolean;
  /** A factor for the matrix, given its number of clusters, or of rows where it has none. */
  readonly scale?: (clusters: number) => number;
}

/** M in the sandwich B M B: the estimated variance of the scores' sum. */
export function middleMatrix(scores: Scores, spec: MiddleSpec): Float64Array[] {
  const { kind, scale } = spec;
  if (kind === "twoway") {
    const cells = scores.clusters?.cells;
    const overlap = cells
      ? middleMatrix({ ...scores, clusters: { first: cells, second: cells } }, { kind: "cluster", scale })
      : middleMatrix(scores, { kind: "robust", scale });
    const middle = middleMatrix(scores, { kind: "cluster", scale });
    middleMatrix(scores, { kind: "cluster-time", scale }).forEach((part, j) => addScaled(middle[j], part, 1));
    overlap.forEach((part, j) => addScaled(middle[j], part, -1));
    return middle;
  }
  const factor = scale?.(summedOver(scores, kind)?.sizes.length ?? scores.residuals.length) ?? 1;
  return unscaledMiddle(scores, kind, spec).map((column) => rescale(column, factor));
}

/** The groups within which a kind sums the scores first, if it has one such set. */
export function summedOver(
  { index, clusters }: Pick<Scores, "index" | "clusters">,
  kind: CovarianceKind,
): Grouping | undefined {
  if (kind === "cluster") return clusters?.first ?? byUnit(index);
  if (kind === "cluster-time") return clusters?.second ?? byPeriod(index);
  return kind === "driscoll-kraay" ? byPeriod(index) : undefined;
}

function unscaledMiddle(
  scores: Scores,
  kind: Exclude<MiddleSpec["kind"], "twoway">,
  { bandwidth = 0, prewhiten }: MiddleSpec,
): Float64Array[] {
  const { directions, residuals, index } = scores;
  const weighted = (weights: Float64Array): Columns => directions.map((column) => times(column, weights));
  const summed = (grouping: Grouping): Columns => directions.map((column) => groupSums(grouping, column, residuals));
  const pooledSize = (grouping: Grouping): Float64Array =>
    spread(grouping, groupMeans(grouping, times(residuals, residuals)).map(Math.sqrt));

  switch (kind) {
    case "robust":
      return gram(weighted(residuals));
    case "cluster":
    case "cluster-time":
      return gram(summed(summedOver(scores, kind)!));
    case "white2":
      return gram(weighted(pooledSize(byUnit(index))));
    case "white2-time":
      return gram(weighted(pooledSize(byPeriod(index))));
    case "newey-west":
      return bartlettMiddle(weighted(residuals), index, bandwidth);
    case "driscoll-kraay": {
      const periods = byPeriod(index);
      const series = { unit: new Int32Array(periods.codes.length), period: periods.codes };
      return (prewhiten ? prewhitenedMiddle : bartlettMiddle)(summed(periods), series, bandwidth);
    }
    case "pcse":
      return panelCorrectedMiddle(directions, residuals, byUnit(index), byPeriod(index));
    case "pcse-time":
      return panelCorrectedMiddle(directions, residuals, byPeriod(index), byUnit(index));
  }
}
