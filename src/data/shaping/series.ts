import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import type { Notes } from "../../notes/note";
import type { Header } from "../header/header";
import { packedNames } from "../header/packed-header";
import { type Labels, readLabels, readNames } from "../labels";
import { nameKey } from "../names";
import { secondTable } from "../rows/second-table";
import type { SheetColumn } from "../sheet-column";
import { leftOutNotes } from "./left-out";

/** The columns that say whose figures a row holds, and of what. */
export interface SeriesKeys {
  readonly header: Header;
  readonly ids: readonly SheetColumn[];
  readonly variables: readonly SheetColumn[];
  readonly figures: readonly SheetColumn[];
  /** Whether the function's "variable" may list several columns. */
  readonly takesSeveralVariables: boolean;
}

/** Rows grouped by their ids and by their variable, both in order of first appearance. */
export interface SeriesGroups {
  /** The rows that have ids. */
  readonly rows: Int32Array;
  /** For each of those, its place in `units` and in `variables`. */
  readonly unitOf: Int32Array;
  readonly variableOf: Int32Array;
  /** Each unit's id cells. */
  readonly units: readonly (readonly Cell[])[];
  /** Each variable's name. Without a variable column there is one, named "". */
  readonly variables: readonly Cell[];
}

/** @throws InputError if two rows have the same ids and variable, or if a row lacks its variable. */
export function groupSeries(keys: SeriesKeys, rows: Int32Array): SeriesGroups {
  const { header, ids, variables } = keys;
  const group = (read: typeof readLabels): SeriesGroups =>
    groupBy(
      keys,
      rows,
      ids.map((id) => read(id, rows, header.end)),
    );
  // Blank ids below a name are merged cells, unless reading them so repeats a series.
  let series = group(readLabels);
  let repeat = firstRepeat(series);
  if (repeat) {
    const named = group(readNames);
    // If half of the rows would be lost, the cells are merged after all, and a variable is lacking.
    const isMerged = named.units.length > 1 && 2 * named.rows.length <= rows.length && !firstRepeat(named);
    if (!isMerged) repeat = firstRepeat((series = named));
  }
  if (series.rows.length === 0) {
    throw new InputError(
      `No row below the header has both ${quote(ids[0].name)} and figures. Extend the range to the data.`,
    );
  }
  const unnamed = series.variableOf.indexOf(-1);
  if (variables.length > 0 && unnamed >= 0) {
    throw new InputError(
      `Row ${series.rows[unnamed] + 1} of the range has no name in ${quote(variables[0].name)}. Fill it in, or remove the row.`,
    );
  }
  if (repeat) throw repeatedSeries(repeat, keys);
  return series;
}

/**
 * The Notes on the numbers that are in no series. Of the `candidates`, the rows that aren't `kept` are left out on
 * purpose, as the columns `passedOver` are.
 */
export function notesOnSeries(
  { header, ids, variables, figures }: SeriesKeys,
  series: SeriesGroups,
  { top, candidates, kept }: { top: number; candidates: Int32Array; kept: Int32Array },
  passedOver: readonly SheetColumn[] = [],
): Notes {
  const isKept = new Uint8Array(header.grid.rows);
  for (const row of kept) isKept[row] = 1;
  const rows = [...series.rows, ...candidates.filter((row) => !isKept[row])];
  return leftOutNotes(header, { figures, others: [...ids, ...variables, ...passedOver], top, rows, key: ids[0].name });
}

function groupBy({ ids, variables }: SeriesKeys, candidates: Int32Array, idLabels: readonly Labels[]): SeriesGroups {
  const cellsAt = (columns: readonly SheetColumn[], labels: readonly Labels[], place: number): Cell[] =>
    labels.map(({ codes, firstRows }, at) => (codes[place] < 0 ? "" : columns[at].cell(firstRows[codes[place]])));
  const byIds = combineLabels(idLabels, candidates.length);
  const rows = candidates.filter((_, place) => byIds.codes[place] >= 0);
  const series = {
    rows,
    unitOf: byIds.codes.filter((code) => code >= 0),
    units: byIds.firstPlaces.map((place) => cellsAt(ids, idLabels, place)),
  };
  if (variables.length === 0) return { ...series, variableOf: new Int32Array(rows.length), variables: [""] };

  const labels = variables.map((column) => readNames(column, rows));
  const { codes, firstPlaces } = combineLabels(labels, rows.length);
  const nameOf = (cells: Cell[]): Cell =>
    cells.length === 1 ? cells[0] : cells.filter((cell) => cell !== "").join(" ");
  return {
    ...series,
    variableOf: codes,
    variables: firstPlaces.map((place) => nameOf(cellsAt(variables, labels, place))),
  };
}

/** Numbers the combinations of several columns' names; −1 where all are blank. */
export function combineLabels(labels: readonly Labels[], count: number): { codes: Int32Array; firstPlaces: number[] } {
  const codes = new Int32Array(count).fill(-1);
  let firstPlaces: number[] = [];
  for (const next of labels) {
    const numbering = new Map<number, number>();
    firstPlaces = [];
    for (let place = 0; place < count; place++) {
      const pair = (codes[place] + 1) * (next.firstRows.length + 1) + next.codes[place] + 1;
      if (pair === 0) continue;
      codes[place] = numbering.get(pair) ?? firstPlaces.push(place) - 1;
      numbering.set(pair, codes[place]);
    }
  }
  return { codes, firstPlaces };
}

function firstRepeat({ rows, unitOf, variableOf, variables }: SeriesGroups): [number, number] | undefined {
  const seen = new Map<number, number>();
  for (let place = 0; place < rows.length; place++) {
    const key = unitOf[place] * (variables.length + 1) + variableOf[place];
    const earlier = seen.get(key);
    if (earlier !== undefined) return [earlier, rows[place]];
    seen.set(key, rows[place]);
  }
  return undefined;
}

const MOST_COLUMNS_NAMED = 5;

function repeatedSeries(
  [first, second]: readonly [number, number],
  { header, ids, variables, figures, takesSeveralVariables }: SeriesKeys,
): InputError {
  const names = [...ids, ...variables].map((column) => quote(column.text(first))).join(", ");
  const differing = header.columns
    .filter(
      (column) =>
        column.name !== "" &&
        !figures.some(({ place }) => place === column.place) &&
        packedNames(column, header.end).length === 0,
    )
    .filter((column) => nameKey(column.text(first)) !== nameKey(column.text(second)))
    .slice(0, MOST_COLUMNS_NAMED)
    .map((column) => `${quote(column.name)} (${quote(column.text(first))} and ${quote(column.text(second))})`);
  const use =
    variables.length === 0
      ? `name the column that tells them apart as "variable"`
      : `add a column that tells them apart to ${takesSeveralVariables ? `"variable", or if it names units, to ` : ""}"ids"`;
  return new InputError(
    `There are two rows for ${names}: rows ${first + 1} and ${second + 1} of the range. ` +
      (secondTable(ids[0], first, second) ??
        (differing.length > 0
          ? `They differ in ${listOf(differing)}. Keep one kind with "exclude", or ${use}.`
          : `Remove one, leave such rows out with "exclude", or ${use}.`)),
  );
}
