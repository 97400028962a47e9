import { gather, type PanelIndex, subIndex } from "../data/panel";
import { pick } from "../data/sorting";
import { filled } from "../numeric/columns";
import { absorb, type FixedEffects } from "./effects";
import type { Design } from "./fit";
import { firstRows, type Grouping, groupMeans } from "./groups";

/** What a model does to every column before least squares. */
export interface Transformation {
  /** The transformed rows: their place in the panel, and their index. */
  readonly rows: Int32Array;
  readonly index: PanelIndex;
  /** The rank of the dummies that it removes. */
  readonly absorbed: number;
  /** Whether there is a constant, and whether it is transformed like the other columns or added afterwards. */
  readonly constant: "none" | "before" | "after";
  /** Takes a column of the usable rows, and may overwrite it. */
  apply(column: Float64Array): Float64Array;
}

export function untransformed({ index, rows }: Design, hasConstant: boolean = true): Transformation {
  const constant = hasConstant ? "before" : "none";
  return { rows, index: subIndex(index, rows), absorbed: 0, constant, apply: (column) => column };
}

export function within(design: Design, effects: FixedEffects): Transformation {
  const plain = untransformed(design, false);
  const absorption = absorb(plain.index, effects);
  const apply = (column: Float64Array): Float64Array => {
    absorption.remove([column]);
    return column;
  };
  return { ...plain, absorbed: absorption.rank, apply };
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
    index: subIndex(design.index, rows),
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
