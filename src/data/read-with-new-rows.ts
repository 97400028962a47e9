import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import { type Grid, Kind } from "../base/grid";
import { checkRegressorCount } from "../base/limits";
import { quote } from "../base/wording";
import { arrange, type Arrangement, refuseDuplicates } from "./arrange";
import { columnsOf, TermBuilder } from "./build-terms";
import type { Dataset, DatasetRequest, TermTexts } from "./dataset";
import type { Header } from "./header";
import { readLabels } from "./labels";
import { findLayout, type Layout } from "./layout";
import { isTotal } from "./names";
import { readNumbers } from "./numbers";
import { type PanelIndex, subIndex } from "./panel";
import { SheetDataset } from "./read-dataset";
import { rowsBetween, SheetColumn } from "./sheet-column";
import type { Term } from "./term";
import type { TermSyntax } from "./term-syntax";

/** The rows of `newData`, in its own order. */
export interface NewRows {
  readonly cells: readonly (readonly [unit: Cell, time: Cell])[];
  /** Each row's unit and period as the fitted data numbers them; −1 where it is blank, or that data lacks it. */
  readonly units: Int32Array;
  readonly periods: Int32Array;
  /**
   * One value for each new row, under the names that the fitted data gives the terms. A row's own values come from
   * `newData` alone; those of other periods from `newData`, then from `data`.
   */
  terms(texts: TermTexts, role: string): Term[];
  notes(): string[];
}

export type PanelRequest = DatasetRequest & { readonly unit: string; readonly time: string };

/** Reads the data that a model is fitted to, and the rows that it is to predict. */
export function readWithNewRows(
  data: Grid,
  newData: Grid,
  request: PanelRequest,
): { fitted: Dataset; newRows: NewRows } {
  const fitted = new SheetDataset(findLayout(data, request));
  return { fitted, newRows: new ExtendedPanel(fitted, findLayout(newData, request, "newData"), request) };
}

/** Both sets of rows on one time axis, where rows for the same unit and period are one. */
class ExtendedPanel extends TermBuilder implements NewRows {
  readonly index: PanelIndex;
  readonly header: Header;
  readonly cells: [unit: Cell, time: Cell][];
  readonly units: Int32Array;
  readonly periods: Int32Array;
  /** The new rows, as rows of their range. */
  private readonly rows: Int32Array;
  /** The place in `index` of each fitted row, and of each new row (−1 without a unit or a period). */
  private readonly places: { readonly old: Int32Array; readonly new: Int32Array };

  constructor(
    private readonly fitted: SheetDataset,
    private readonly layout: Layout,
    request: PanelRequest,
  ) {
    super();
    this.header = fitted.header;
    const keysOf = ({ header, time }: Layout): SheetColumn[] => [
      header.column(request.unit, "unit"),
      time ?? header.column(request.time, "time"),
    ];
    const [unit, time] = keysOf(layout);
    const { rows, nameRows, isPlaced } = listNewRows(layout, unit);
    this.rows = rows;
    if (nameRows.some((nameRow, i) => nameRow !== rows[i])) {
      this.termNotes.add(`In newData, each name in ${unit.name} is given once, so it was filled down.`);
    }
    this.cells = Array.from(rows, (row, i) => [unit.cell(nameRows[i]), time.cell(row)]);

    const { source, unitRows } = fitted.arrangement;
    const [oldUnit, oldTime] = keysOf(fitted.layout);
    const keys = {
      unit: stacked(
        oldUnit,
        fitted.index.unit.map((code) => unitRows[code]),
        unit,
        nameRows,
      ),
      time: stacked(oldTime, source, time, rows),
      top: 0,
      frequency: layout.frequency,
    };
    const candidates = rowsBetween(0, source.length + rows.length).filter(
      (at) => at < source.length || isPlaced[at - source.length],
    );
    const joint = arrange(keys, candidates);
    refuseOtherFrequency(fitted.arrangement, joint, time);
    refuseDuplicates(onlyNew(joint, source.length, rows, nameRows), layout);

    const { index, places } = merged(joint, source.length + rows.length);
    this.index = index;
    this.places = { old: places.subarray(0, source.length), new: places.subarray(source.length) };
    const fittedPeriods = new Map<number, number>();
    this.places.old.forEach((place, row) => fittedPeriods.set(index.period[place], fitted.index.period[row]));
    // The fitted rows come first, so their units keep their numbers.
    this.units = this.places.new.map((place) =>
      place >= 0 && index.unit[place] < unitRows.length ? index.unit[place] : -1,
    );
    this.periods = this.places.new.map((place) => fittedPeriods.get(index.period[place]) ?? -1);
  }

  override terms(texts: TermTexts, role: string): Term[] {
    const items = this.parse(texts, role);
    checkRegressorCount(this.countAll(items, role));
    return items.flatMap((item) => {
      const [least, greatest] = lagsOf(item);
      const columns = least <= 0 && greatest >= 0 ? columnsOf(item, this.header, role) : [];
      const own = columns.map(({ name }) => readNumbers(this.layout.header.column(name, role), this.rows, new Set()));
      const terms = this.build(item, role);
      return terms.map((term, place) => {
        // A span's terms run column by column.
        const current = own[Math.floor((place * own.length) / terms.length)];
        const valueOf = (row: number, i: number): number =>
          row < 0 || Number.isNaN(current?.[i]) ? NaN : term.values[row];
        return { ...term, values: Float64Array.from(this.places.new, valueOf) };
      });
    });
  }

  notes(): string[] {
    return [...this.termNotes];
  }

  protected numbersOf(column: SheetColumn): Float64Array {
    const values = new Float64Array(this.index.unit.length).fill(NaN);
    const place = (numbers: Float64Array, places: Int32Array): void =>
      numbers.forEach((value, row) => {
        if (places[row] >= 0 && !Number.isNaN(value)) values[places[row]] = value;
      });
    const { header } = this.layout;
    place(this.fitted.numbersOf(column), this.places.old);
    if (header.has(column.name))
      place(readNumbers(header.column(column.name, "x"), this.rows, this.termNotes), this.places.new);
    return values;
  }
}

/** The rows with a period, and those that lack one but have a unit and figures: they get a missing prediction. */
function listNewRows(
  { header, rows: timed, top }: Layout,
  unit: SheetColumn,
): { rows: Int32Array; nameRows: Int32Array; isPlaced: Int32Array } {
  const { codes, firstRows } = readLabels(unit, timed, top);
  const codeOf = new Int32Array(header.grid.rows).fill(-2);
  timed.forEach((row, i) => (codeOf[row] = codes[i]));
  const isListed = (row: number): boolean =>
    codeOf[row] > -2 || (!isTotal(unit.text(row)) && header.columns.some((column) => column.hasNumber(row)));
  const rows = rowsBetween(top, header.grid.rows).filter(isListed);
  if (rows.length === 0)
    throw new InputError("newData has no rows below its header. Extend its range to the rows to predict.");
  return {
    rows,
    nameRows: rows.map((row) => (codeOf[row] >= 0 && unit.isBlank(row) ? firstRows[codeOf[row]] : row)),
    isPlaced: rows.map((row) => (codeOf[row] >= 0 ? 1 : 0)),
  };
}

/** Some rows of one column, followed by some rows of another. */
function stacked(upper: SheetColumn, upperRows: Int32Array, lower: SheetColumn, lowerRows: Int32Array): SheetColumn {
  const rows = upperRows.length + lowerRows.length;
  const kinds = new Uint8Array(rows);
  const values = new Float64Array(rows);
  const copy = (column: SheetColumn, picked: Int32Array, start: number, textShift: number): void =>
    picked.forEach((row, i) => {
      kinds[start + i] = column.kinds[row];
      values[start + i] = column.values[row] + (column.kinds[row] === Kind.text ? textShift : 0);
    });
  copy(upper, upperRows, 0, 0);
  copy(lower, lowerRows, upperRows.length, upper.grid.texts.length);
  const grid = { rows, columns: 1, kinds, values, texts: upper.grid.texts.concat(lower.grid.texts) };
  return new SheetColumn(grid, 0, upper.name, "data's rows followed by newData's");
}

function refuseOtherFrequency({ axis: own }: Arrangement, { axis: joint }: Arrangement, time: SheetColumn): void {
  if (own.marks.length === 1 || own.frequency === joint.frequency) return;
  throw new InputError(
    `The periods in column ${quote(time.name)} of newData don't fit those of data: its frequency is ${own.frequency}, ` +
      `but with them it would be ${joint.frequency}. Write them as data does, at the same step.`,
  );
}

/** The new rows' part of the joint panel, in terms of their own range. */
function onlyNew(joint: Arrangement, oldCount: number, rows: Int32Array, nameRows: Int32Array): Arrangement {
  const kept = rowsBetween(0, joint.source.length).filter((row) => joint.source[row] >= oldCount);
  const index = subIndex(joint.index, kept);
  const unitRows: number[] = [];
  kept.forEach((row, i) => (unitRows[index.unit[i]] = nameRows[joint.source[row] - oldCount]));
  return { ...joint, index, unitRows, source: kept.map((row) => rows[joint.source[row] - oldCount]) };
}

/** Makes one row of those that share a unit and a period, and tells where each went. */
function merged({ index, source }: Arrangement, size: number): { index: PanelIndex; places: Int32Array } {
  const places = new Int32Array(size).fill(-1);
  const firsts = new Int32Array(source.length);
  let count = 0;
  for (let row = 0; row < source.length; row++) {
    if (index.unit[row] !== index.unit[row - 1] || index.period[row] !== index.period[row - 1]) firsts[count++] = row;
    places[source[row]] = count - 1;
  }
  return { index: subIndex(index, firsts.subarray(0, count)), places };
}

/** The least and the greatest lag at which an item reads its columns. It reads every lag between them. */
function lagsOf(item: TermSyntax): [number, number] {
  if (item.kind === "column" || item.kind === "span") return [0, 0];
  const [from, to] = item.kind === "lag" ? [item.from, item.to] : [0, item.kind === "diff" ? 1 : 0];
  const [least, greatest] = lagsOf(item.of);
  return [least + Math.min(from, to), greatest + Math.max(from, to)];
}
