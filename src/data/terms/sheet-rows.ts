import { Kind } from "../../base/grid";
import type { Note } from "../../notes/note";
import type { Header } from "../header/header";
import { labelKey, type Labels, readLabels, readNames } from "../labels";
import { isMissingMarker } from "../numbers/number-text";
import { readNumbers } from "../numbers/read-numbers";
import type { PanelIndex } from "../panel";
import type { SheetColumn } from "../sheet-column";
import { periodName, type TimeAxis } from "../time/axis";
import { isYear } from "../time/calendar";
import { type DatePart, dateParts } from "../time/date-parts";
import type { NamedValues, TermRows } from "./rows";

/** The data's rows in a range, ascending, and the columns that place them, if any do. */
export interface RowsOfRange {
  readonly rows: Int32Array;
  readonly top: number;
  readonly unit?: SheetColumn;
  readonly time?: SheetColumn;
}

/** Some rows of a range, in the order of `source`. */
export class SheetRows implements TermRows {
  readonly size: number;
  /** What reading the columns has shown. */
  readonly notes: Note[] = [];
  /** The columns that have been read as numbers. */
  readonly read: Map<SheetColumn, Float64Array> = new Map();
  private readonly known: Map<SheetColumn, NamedValues> = new Map();

  constructor(
    private readonly range: RowsOfRange,
    private readonly source: Int32Array,
    readonly periods: TermRows["periods"],
    readonly index?: PanelIndex,
  ) {
    this.size = source.length;
  }

  numbers(column: SheetColumn): Float64Array {
    const numbers = readNumbers(column, this.source, this.notes);
    this.read.set(column, numbers);
    return numbers;
  }

  categories(column: SheetColumn): NamedValues {
    const { unit, time } = this.range;
    // Units may take their names from a column of labels.
    const own = unit?.name === column.name ? unit : column;
    const categories = this.known.get(column) ?? (column.isSameAs(time) ? this.times(column) : this.names(own));
    this.known.set(column, categories);
    return categories;
  }

  dateParts(column: SheetColumn, part: DatePart, { isTime }: { isTime: boolean }): Float64Array {
    if (isTime) return dateParts(this.range.time!, this.source, part, this.periods().axis);
    return dateParts(column, this.source, part);
  }

  private times(time: SheetColumn): NamedValues {
    const { axis, period } = this.periods();
    const spelt = (row: number): string | undefined =>
      time.kinds[this.source[row]] === Kind.text ? time.text(this.source[row]).trim() : undefined;
    return periodCategories(axis, period, spelt);
  }

  private names(column: SheetColumn): NamedValues {
    const { codes, firstRows } = this.labels(column);
    const codeAt = new Int32Array(column.kinds.length);
    this.range.rows.forEach((row, i) => (codeAt[row] = codes[i]));
    return {
      codes: this.source.map((row) => codeAt[row]),
      keys: firstRows.map((row) =>
        column.kinds[row] === Kind.number ? column.values[row] : labelKey(column.text(row)),
      ),
      names: firstRows.map((row) => column.text(row).trim()),
    };
  }

  /** A blank takes the name above it only in a table whose units are written that way. */
  private labels(column: SheetColumn): Labels {
    const { rows, top, unit } = this.range;
    const fillsDown = unit && (column === unit || (holdsText(column, top) && readLabels(unit, rows, top).filled > 0));
    return fillsDown ? readLabels(column, rows, top) : readNames(column, rows);
  }
}

/** The periods as categories. `spelt` gives a row's own name for its period, if it has one. */
export function periodCategories(
  axis: TimeAxis,
  period: Int32Array,
  spelt?: (row: number) => string | undefined,
): NamedValues {
  const marks = new Map(Array.from(axis.marks, (mark, code) => [mark, code]));
  const codes = period.map((own) => marks.get(own) ?? -1);
  const keys = Array.from(axis.marks, (mark) => periodName(axis, mark));
  const firstRows = new Int32Array(keys.length).fill(-1);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) firstRows[codes[row]] = row;
  const names = keys.map((key, code) => (firstRows[code] >= 0 && spelt?.(firstRows[code])) || key);
  return { codes, keys, names, areOrdered: true };
}

/** The columns beside which text is a period: the time column, or the years where two columns make it. */
export function timeColumnsOf({ header, time, rows }: RowsOfRange & { header: Header }): SheetColumn[] {
  if (!time || time.grid === header.grid) return time ? [time] : [];
  const isPart = ({ name }: SheetColumn): boolean =>
    time.name.startsWith(`${name}, `) || time.name.endsWith(`, ${name}`);
  return header.columns.filter((column) => isPart(column) && isYear(Number(column.text(rows[0]))));
}

const CELLS_TO_JUDGE_BY = 1000;

/** Whether a column holds names rather than numbers, as most of its first filled cells from `top` do. */
export function holdsText(column: SheetColumn, top: number): boolean {
  let lead = 0;
  for (let row = top, seen = 0; row < column.kinds.length && seen < CELLS_TO_JUDGE_BY; row++) {
    if (column.kinds[row] !== Kind.number && isMissingMarker(column.text(row))) continue;
    lead += column.hasNumber(row) ? -1 : 1;
    seen++;
  }
  return lead > 0;
}
