import { InputError } from "../../base/errors";
import { withCommas } from "../../base/limits";
import { differenced, gather, lagged, laggedRows, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import { filled, norm } from "../../numeric/columns";
import { RANK_TOLERANCE } from "../../numeric/qr";
import type { Design } from "../design";
import { byPeriod, rowsByGroup } from "../groups";
import { isXtabond } from "../keywords";
import type { LevelRows } from "./rows";
import { type GmmSpec, ordinaryInstruments } from "./spec";

/** What an instrument holds on some rows of one equation. */
interface Part {
  readonly valueAt: (place: number) => number;
  readonly places: Int32Array;
  readonly isDifferenced?: boolean;
}

const MOST_INSTRUMENTS = 2000;
const MOST_CELLS = 6e7;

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
  const { rows, following, inLevels } = level;
  const columns: Float64Array[] = [];

  const add = (parts: readonly Part[], floor = 0): void => {
    if (!parts.some(({ valueAt, places }) => places.some((place) => Math.abs(valueAt(place)) > floor))) return;
    checkSize(columns.length + 1, rows.length);
    const column = new Float64Array(rows.length);
    for (const { valueAt, places, isDifferenced } of parts) {
      for (const place of places) {
        const value = valueAt(place) || 0;
        column[place] += value;
        if (isDifferenced) column[place - 1] -= value;
      }
    }
    columns.push(column);
  };
  const addOrdinary = (change: Part["valueAt"], value: Part["valueAt"], floor?: number): void => {
    const parts = [
      ...(spec.style === "xtabond2-level" ? [] : [{ valueAt: change, places: following, isDifferenced: true }]),
      ...(spec.system ? [{ valueAt: value, places: inLevels }] : []),
    ];
    if (isXtabond(spec.style)) add(parts, floor);
    else for (const part of parts) add([part], floor);
  };
  const atLevelRows = (values: Float64Array) => (place: number) => values[rows[place]];
  // A difference of equal numbers may be rounding error, which must not pass for an instrument.
  const noiseOf = (values: Float64Array): number =>
    (RANK_TOLERANCE * norm(gather(values, rows).map((value) => value || 0))) / Math.sqrt(rows.length);

  for (const column of deterministicColumns(level, spec)) {
    const valueAt = (place: number): number => column[place];
    if (spec.system && !isXtabond(spec.style)) add([{ valueAt, places: inLevels }]);
    else addOrdinary((place) => column[place] - column[place - 1], valueAt);
  }

  for (const values of ordinaryInstruments(design, spec).map((term) => visible(term.values))) {
    const changes = differenced(index, values);
    const [change, value] = spec.style === "predetermined" ? [lagged(index, values, 1), changes] : [changes, values];
    addOrdinary(atLevelRows(change), atLevelRows(value), noiseOf(values));
  }

  const byColumn = (places: Int32Array): Int32Array[] =>
    spec.collapse ? [places] : rowsByGroup(byPeriod(subIndex(level.index, places))).map((own) => pick(places, own));
  const [differencedPeriods, levelPeriods] = [following, inLevels].map(byColumn);
  for (const [v, values] of variables.map(visible).entries()) {
    const [firstLag, deepest] = spec.lags[v] ?? spec.lags[0];
    const lastLag = Math.min(deepest, byPeriod(level.index).codes.at(-1) ?? 0);
    checkSize(lastLag - firstLag, 0);
    for (let lag = firstLag; lag <= lastLag; lag++) {
      const earlier = laggedRows(index, lag);
      const valueAt = (place: number): number => values[earlier[rows[place]]];
      for (const places of differencedPeriods) add([{ valueAt, places, isDifferenced: true }]);
    }
    if (!spec.system) continue;
    const changes = atLevelRows(lagged(index, differenced(index, values), firstLag - 1));
    const noise = noiseOf(values);
    for (const places of levelPeriods) add([{ valueAt: changes, places }], noise);
  }
  return columns;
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
