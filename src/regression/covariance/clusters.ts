import type { PanelIndex } from "../../data/panel";
import { rowsBetween } from "../../data/sheet-column";
import { pick } from "../../data/sorting";
import { byPeriod, byUnit, crossed, groupBy, type Grouping } from "../groups";
import type { CovarianceKind } from "../keywords";

/** A column that sorts the panel's rows into groups. A negative code is a blank. */
export interface Categories {
  readonly name: string;
  readonly codes: Int32Array;
}

/** What `cluster` errors sum over, and `cluster-time`, and the cells that `twoway` takes off if they aren't rows. */
export interface Clusters {
  readonly first: Grouping;
  readonly second: Grouping;
  readonly cells?: Grouping;
}

/** The clusters of some rows of the panel, whose index is `index`. `columns` replace the unit, then the period. */
export function clustersAt(rows: Int32Array, index: PanelIndex, columns: readonly Categories[] = []): Clusters {
  return new RowClusters(index, ...columns.map(({ codes }) => groupBy(pick(codes, rows))));
}

/** Each grouping is made when it is first asked for, since most kinds of errors need only one. */
class RowClusters implements Clusters {
  private knownCells?: Grouping;

  constructor(
    private readonly index: PanelIndex,
    private readonly own?: Grouping,
    private readonly other?: Grouping,
  ) {}

  get first(): Grouping {
    return this.own ?? byUnit(this.index);
  }

  get second(): Grouping {
    return this.other ?? byPeriod(this.index);
  }

  get cells(): Grouping | undefined {
    return this.own && (this.knownCells ??= groupBy(crossed(this.own.of, this.second.of)));
  }
}

/** The one grouping of a one-way kind. For `robust`, each of the panel's `rows` is a cluster. */
export function oneWayClusters(kind: CovarianceKind, clusters: Clusters, rows: Int32Array): Grouping {
  if (kind === "cluster") return clusters.first;
  if (kind === "cluster-time") return clusters.second;
  if (kind !== "robust") throw new Error(`${kind} errors have no single set of clusters`);
  return { of: rowsBetween(0, rows.length), sizes: new Int32Array(rows.length).fill(1), codes: rows, inRuns: true };
}

/** What a Note calls the clusters of a one-way kind. */
export function clusterNoun(kind: CovarianceKind, columns: readonly Categories[] = []): string {
  if (kind === "cluster") return columns[0] ? `clusters of ${columns[0].name}` : "units";
  if (kind === "cluster-time") return columns[1] ? `clusters of ${columns[1].name}` : "periods";
  return "rows";
}
