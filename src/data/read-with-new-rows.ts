import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { allNotes, note, type Notes } from "../notes/note";
import type { Dataset, DatasetRequest, TermTexts } from "./dataset";
import { findLayout, type Layout } from "./header/layout";
import { readLabels } from "./labels";
import { isTotal } from "./names";
import { SheetDataset } from "./read-dataset";
import { refuseDuplicates } from "./rows/duplicate-rows";
import { arrangeJointly, mergeRepeats, newRowsPart, refuseOtherFrequency } from "./rows/joint-panel";
import { rowsBetween, type SheetColumn } from "./sheet-column";
import type { Term } from "./term";
import { JoinedRows } from "./terms/joined-rows";
import { Evaluation } from "./terms/plan";
import { SheetRows } from "./terms/sheet-rows";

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
  notes(): Notes;
}

export type PanelRequest = DatasetRequest & { readonly unit: string; readonly time: string };

/** Reads the data that a model is fitted to, and the rows that it is to predict. */
export function readWithNewRows(
  data: Grid,
  newData: Grid,
  request: PanelRequest,
): { fitted: Dataset; newRows: NewRows } {
  const fitted = new SheetDataset(findLayout(data, request), request.lists);
  return { fitted, newRows: new ExtendedPanel(fitted, findLayout(newData, request, "newData"), request) };
}

/** Both sets of rows on one time axis, where rows for the same unit and period are one. */
class ExtendedPanel implements NewRows {
  readonly cells: [unit: Cell, time: Cell][];
  readonly units: Int32Array;
  readonly periods: Int32Array;
  private readonly own: SheetRows;
  private readonly evaluation: Evaluation;
  /** The place in the joint panel of each fitted row, and of each new row (−1 without a unit or a period). */
  private readonly places: { readonly old: Int32Array; readonly new: Int32Array };

  constructor(
    private readonly fitted: SheetDataset,
    layout: Layout,
    request: PanelRequest,
  ) {
    const keysOf = ({ header, unit, time }: Layout): SheetColumn[] => [
      unit ?? header.column(request.unit, "unit"),
      time ?? header.column(request.time, "time"),
    ];
    const [unit, time] = keysOf(layout);
    const { rows, nameRows, isPlaced } = listNewRows(layout, unit);
    this.own = new SheetRows({ rows, top: layout.top, unit }, rows, fitted.rows.periods);
    if (nameRows.some((nameRow, i) => nameRow !== rows[i])) {
      this.own.notes.push(note("newUnitsFilledDown", { column: unit.name }));
    }
    this.cells = Array.from(rows, (row, i) => [unit.cell(nameRows[i]), time.cell(row)]);

    const { source, unitRows } = fitted.arrangement;
    const joint = arrangeJointly(fitted, keysOf(fitted.layout), { unit, time, rows, nameRows, isPlaced });
    refuseOtherFrequency(fitted.arrangement, joint, time);
    refuseDuplicates(newRowsPart(joint, source.length, rows, nameRows), layout);

    const { index, places } = mergeRepeats(joint, source.length + rows.length);
    this.places = { old: places.subarray(0, source.length), new: places.subarray(source.length) };
    const fittedPeriods = new Map<number, number>();
    this.places.old.forEach((place, row) => fittedPeriods.set(index.period[place], fitted.index.period[row]));
    // The fitted rows come first, so their units keep their numbers.
    this.units = this.places.new.map((place) =>
      place >= 0 && index.unit[place] < unitRows.length ? index.unit[place] : -1,
    );
    this.periods = this.places.new.map((place) => fittedPeriods.get(index.period[place]) ?? -1);
    const joined = new JoinedRows(fitted.rows, this.own, {
      ...{ index, axis: joint.axis, places: this.places },
      ...{ header: layout.header, time: fitted.layout.time },
    });
    this.evaluation = new Evaluation(joined, fitted.builder.evaluation);
  }

  terms(texts: TermTexts, role: string): Term[] {
    const { builder } = this.fitted;
    return builder.plans(builder.parse(texts, role)).map((plan) => {
      const { values, ...term } = builder.termOn(this.evaluation, plan, 0);
      return { ...term, values: Float64Array.from(this.places.new, (row) => (row < 0 ? NaN : values[row])) };
    });
  }

  notes(): Notes {
    return allNotes(this.own.notes, this.evaluation.notes());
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
