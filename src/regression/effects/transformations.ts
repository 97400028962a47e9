import { gather, type PanelIndex, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import { filled, rescale, times } from "../../numeric/columns";
import { mean } from "../../numeric/statistics";
import type { Categories } from "../covariance/clusters";
import { absorb, type Absorption, type FixedEffects, setsOf } from "./absorb";
import type { Design } from "../design";
import { firstRows, groupBy, GroupedIndex, type Grouping, groupMeans } from "../groups";

/** What a model does to every column before least squares. */
export interface Transformation {
  /** The transformed rows: their place in the panel, and their index. */
  readonly rows: Int32Array;
  readonly index: PanelIndex;
  /** The rank of the dummies that it removes. */
  readonly absorbed: number;
  /** Whether there is a constant, and whether it is transformed like the other columns or added afterwards. */
  readonly constant: "none" | "before" | "after";
  /** The fixed effects that it removes: the model's own sets, and any further ones. */
  readonly effects?: {
    readonly own: readonly Grouping[];
    readonly further: readonly Grouping[];
    readonly absorption: Absorption;
  };
  /** √w, by which it multiplies each row last. The weights are scaled to a mean of 1. */
  readonly scales?: Float64Array;
  /** Takes a column of the usable rows, and may overwrite it. */
  apply(column: Float64Array): Float64Array;
}

export interface WithinSpec {
  readonly effects: FixedEffects;
  /** Further sets of fixed effects. */
  readonly absorb?: readonly Categories[];
  /** For every row of the panel; positive where it is usable. */
  readonly weights?: Float64Array;
}

const unchanged = (column: Float64Array): Float64Array => column;

export const leavesColumnsAlone = ({ apply }: Transformation): boolean => apply === unchanged;

export function untransformed(
  { index, rows }: Design,
  hasConstant: boolean = true,
  weights?: Float64Array,
): Transformation {
  const plain = {
    rows,
    index: new GroupedIndex(subIndex(index, rows)),
    absorbed: 0,
    constant: hasConstant ? "before" : "none",
  } as const;
  if (!weights) return { ...plain, apply: unchanged };
  const own = gather(weights, rows);
  const scales = rescale(own, 1 / mean(own)).map(Math.sqrt);
  return { ...plain, scales, apply: (column) => times(column, scales) };
}

export function within(
  design: Design,
  effects: FixedEffects,
  { absorb: columns = [], weights }: Omit<WithinSpec, "effects"> = {},
): Transformation {
  const plain = untransformed(design, false, weights);
  const { index, scales } = plain;
  const further = columns.map(({ codes }) => groupBy(pick(codes, design.rows)));
  const absorption = absorb(index, effects, { further, weights: scales && times(scales, scales) });
  const apply = (column: Float64Array): Float64Array => {
    absorption.remove([column]);
    return plain.apply(column);
  };
  return { ...plain, absorbed: absorption.rank, effects: { own: setsOf(index, effects), further, absorption }, apply };
}

/** One unweighted row of means for each group of the usable rows. */
export function between(design: Design, groupsOf: (index: PanelIndex) => Grouping): Transformation {
  const groups = groupsOf(subIndex(design.index, design.rows));
  const rows = pick(design.rows, firstRows(groups));
  const index = { unit: rows.map((_, group) => group), period: new Int32Array(rows.length) };
  return { rows, index, absorbed: 0, constant: "after", apply: (column) => groupMeans(groups, column) };
}

/** The rows whose row above is the same unit's previous period. */
export function followingRows({ unit, period }: PanelIndex): Int32Array {
  const rows = unit.map((_, row) => row);
  return rows.filter((row) => row > 0 && unit[row] === unit[row - 1] && period[row] === period[row - 1] + 1);
}

export function differencesAt(column: Float64Array, following: Int32Array): Float64Array {
  const changes = gather(column, following);
  for (let i = 0; i < changes.length; i++) changes[i] -= column[following[i] - 1];
  return changes;
}

export function firstDifferences(design: Design, hasConstant: boolean): Transformation {
  const following = followingRows(subIndex(design.index, design.rows));
  const rows = pick(design.rows, following);
  return {
    rows,
    index: new GroupedIndex(subIndex(design.index, rows)),
    absorbed: 0,
    constant: hasConstant ? "after" : "none",
    apply: (column) => differencesAt(column, following),
  };
}

/** The transformed constant, if the model has one. */
export function constantOf(transformation: Transformation, design: Design): Float64Array[] {
  if (transformation.constant === "none") return [];
  if (transformation.constant === "after") return [filled(transformation.rows.length, 1)];
  return [transformation.apply(filled(design.rows.length, 1))];
}
