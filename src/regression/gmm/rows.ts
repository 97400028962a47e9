import { completeMask, completeRows, laggedRows, type PanelIndex, subIndex } from "../../data/panel";
import type { Design } from "../design";
import { followingRows } from "../effects/transformations";
import { isXtabond } from "../keywords";
import type { GmmSpec } from "./spec";

/** The rows that GMM works on. */
export interface LevelRows {
  readonly rows: Int32Array;
  readonly index: PanelIndex;
  /** The places among them of the differenced rows. Each has its previous period in the place before. */
  readonly following: Int32Array;
  /** The places of the rows that a system's level equation has. */
  readonly inLevels: Int32Array;
}

export function levelRowsOf(design: Design, y: Float64Array, spec: GmmSpec): LevelRows {
  return isXtabond(spec.style) ? rowsByEquation(design, y, spec) : instrumentedRows(design, spec);
}

/** The usable rows from the first period that has an instrument. */
function instrumentedRows(design: Design, spec: GmmSpec): LevelRows {
  const { period } = design.index;
  const first =
    spec.style === "lpirfs" ? design.rows.reduce((least, row) => Math.min(least, period[row]), Infinity) : 0;
  const firstLag = Math.min(...spec.lags.map(([lag]) => lag));
  const rows = design.rows.filter((row) => period[row] - first + 1 >= firstLag);
  const index = subIndex(design.index, rows);
  return { rows, index, following: followingRows(index), inLevels: rows.map((_, place) => place) };
}

/** In xtabond2, an equation has each usable row t with its ordinary instruments. Row t − 1 may be outside the sample. */
function rowsByEquation(design: Design, y: Float64Array, { system, style }: GmmSpec): LevelRows {
  const instruments = (design.instruments ?? []).map((term) => term.values);
  const variables = [y, ...design.regressors.map((term) => term.values)];
  const needed = style === "xtabond2" ? [...variables, ...instruments] : variables;
  const isComplete = completeMask(needed, new Uint8Array(y.length).fill(1));
  const previous = laggedRows(design.index, 1);
  const [isDifferenced, isUsable] = [new Uint8Array(y.length), new Uint8Array(y.length)];
  for (const row of design.rows) {
    isDifferenced[row] = isComplete[row] && previous[row] >= 0 ? isComplete[previous[row]] : 0;
    isUsable[row] = Number(system);
  }
  const isLevel = completeMask(instruments, isUsable);
  const isUsed = isLevel.map((own, row) => own | isDifferenced[row] | (isDifferenced[row + 1] ?? 0));
  const rows = completeRows([], isUsed);
  const placesOf = (mask: Uint8Array): Int32Array => rows.map((_, place) => place).filter((place) => mask[rows[place]]);
  return { rows, index: subIndex(design.index, rows), following: placesOf(isDifferenced), inLevels: placesOf(isLevel) };
}
