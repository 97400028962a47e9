import { InputError } from "../../base/errors";
import { withCommas } from "../../base/limits";
import { differenced, gather, lagged, laggedRows, type PanelIndex, subIndex } from "../../data/panel";
import { isLagOf, type Term } from "../../data/term";
import { filled, norm } from "../../numeric/columns";
import { type Design, RANK_TOLERANCE } from "../design";
import { byPeriod, rowsByGroup } from "../groups";
import { followingRows } from "../effects/transformations";

export interface GmmSpec {
  readonly system: boolean;
  readonly steps: number;
  /** The first and last lag that serve as instruments: one range for all the GMM variables, or one for each. */
  readonly lags: readonly (readonly [number, number])[];
  /** One instrument for each variable and lag, rather than one for each period too (Roodman 2009). */
  readonly collapse?: boolean;
  readonly periodDummies: boolean;
  readonly constant: boolean;
  /** The two-step covariance without Windmeijer's correction. */
  readonly classical: boolean;
  /**
   * How regressors instrument themselves. `exogenous`: by Δx and x, unless they are endogenous, GMM variables or lags
   * of those. `predetermined`: all, by x(t−1) and Δx. `lpirfs`: all, by Δx and x, after discarding the unusable rows.
   */
  readonly style: "exogenous" | "predetermined" | "lpirfs";
}

/** The rows that GMM works on. */
export interface LevelRows {
  readonly rows: Int32Array;
  readonly index: PanelIndex;
  /** The places among them of the differenced rows. */
  readonly following: Int32Array;
}

const MOST_INSTRUMENTS = 2000;
const MOST_CELLS = 6e7;

/** The usable rows from the first period that has an instrument. */
export function levelRowsOf(design: Design, spec: GmmSpec): LevelRows {
  const { period } = design.index;
  const first =
    spec.style === "lpirfs" ? design.rows.reduce((least, row) => Math.min(least, period[row]), Infinity) : 0;
  const firstLag = Math.min(...spec.lags.map(([lag]) => lag));
  const rows = design.rows.filter((row) => period[row] - first + 1 >= firstLag);
  const index = subIndex(design.index, rows);
  return { rows, index, following: followingRows(index) };
}

/** `const` where the model has one, then a dummy for every period of the level rows but the first. */
export function deterministicColumns({ index }: LevelRows, spec: GmmSpec): Float64Array[] {
  const periods = byPeriod(index);
  const dummies = spec.periodDummies ? periods.sizes.length - 1 : 0;
  checkSize(dummies, periods.of.length);
  return [
    ...(spec.system && spec.constant ? [filled(periods.of.length, 1)] : []),
    ...Array.from({ length: Math.max(dummies, 0) }, (_, d) =>
      Float64Array.from(periods.of, (t) => Number(t === d + 1)),
    ),
  ];
}

/**
 * Z on the level rows. A differenced row's instrument stands at t, and its negative at t − 1, so that Z′e sums
 * zΔe. Missing instruments are 0.
 */
export function gmmInstruments(design: Design, y: Float64Array, level: LevelRows, spec: GmmSpec): Float64Array[] {
  const { index } = design;
  const visible = (values: Float64Array): Float64Array =>
    spec.style === "lpirfs" ? onlyAt(values, design.rows) : values;
  const variables = spec.style === "lpirfs" ? [y] : (design.gmmVariables ?? []).map((term) => term.values);
  const all = level.rows.map((_, place) => place);
  const columns: Float64Array[] = [];

  const add = (valueAt: (place: number) => number, places: Int32Array, isDifferenced: boolean, floor = 0): void => {
    if (!places.some((place) => Math.abs(valueAt(place)) > floor)) return;
    checkSize(columns.length + 1, all.length);
    const column = new Float64Array(all.length);
    for (const place of places) {
      const value = valueAt(place) || 0;
      column[place] += value;
      if (isDifferenced) column[place - 1] -= value;
    }
    columns.push(column);
  };
  const atLevelRows = (values: Float64Array) => (place: number) => values[level.rows[place]];
  // A difference of equal numbers may be rounding error, which must not pass for an instrument.
  const noiseOf = (values: Float64Array): number =>
    (RANK_TOLERANCE * norm(gather(values, level.rows).map((value) => value || 0))) / Math.sqrt(all.length);

  for (const column of deterministicColumns(level, spec)) {
    if (spec.system) add((place) => column[place], all, false);
    else add((place) => column[place] - column[place - 1], level.following, true);
  }

  for (const values of ordinaryInstruments(design, spec).map((term) => visible(term.values))) {
    const changes = differenced(index, values);
    const [inDifferences, inLevels] =
      spec.style === "predetermined" ? [lagged(index, values, 1), changes] : [changes, values];
    add(atLevelRows(inDifferences), level.following, true, noiseOf(values));
    if (spec.system) add(atLevelRows(inLevels), all, false, noiseOf(values));
  }

  const periods = spec.collapse ? [all] : rowsByGroup(byPeriod(level.index));
  const isFollowing = new Uint8Array(all.length);
  for (const place of level.following) isFollowing[place] = 1;
  const differencedPeriods = periods.map((places) => places.filter((place) => isFollowing[place]));
  for (const [v, values] of variables.map(visible).entries()) {
    const [firstLag, deepest] = spec.lags[v] ?? spec.lags[0];
    const lastLag = Math.min(deepest, byPeriod(level.index).codes.at(-1) ?? 0);
    checkSize(lastLag - firstLag, 0);
    for (let lag = firstLag; lag <= lastLag; lag++) {
      const earlier = laggedRows(index, lag);
      for (const places of differencedPeriods) add((place) => values[earlier[level.rows[place]]], places, true);
    }
    if (!spec.system) continue;
    const changes = atLevelRows(lagged(index, differenced(index, values), firstLag - 1));
    const noise = noiseOf(values);
    for (const places of periods) add(changes, places, false, noise);
  }
  return columns;
}

export function ordinaryInstruments(design: Design, { style }: GmmSpec): readonly Term[] {
  const { regressors, endogenous = [], instruments = [], gmmVariables = [] } = design;
  if (style !== "exogenous") return regressors;
  const isCovered = (term: Term): boolean => gmmVariables.some((variable) => isLagOf(term, variable));
  return [...regressors.filter((term) => !isCovered(term) && !endogenous.includes(term)), ...instruments];
}

function onlyAt(values: Float64Array, rows: Int32Array): Float64Array {
  const kept = filled(values.length, NaN);
  for (const row of rows) kept[row] = values[row];
  return kept;
}

function checkSize(count: number, rows: number): void {
  const limit = Math.min(MOST_INSTRUMENTS, Math.floor(MOST_CELLS / rows));
  if (count <= limit) return;
  throw new InputError(
    `GMM would have more than ${withCommas(limit)} instruments, the limit for this many rows. ` +
      `Narrow "gmmlags", such as to "2:4", set "collapse" to TRUE, or keep fewer periods with "sample".`,
  );
}
