import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { type Grid, Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { note, type Notes } from "../../notes/note";
import type { DatasetRequest } from "../dataset";
import { withValueLabels } from "../labels";
import { isTotal, labelHeader, mentionsTotal } from "../names";
import { arrange, type Arrangement, type PanelColumns } from "../rows/arrange";
import { unnamedTimeColumns } from "../rows/unnamed-time";
import { endOfNumbers, isBlankRow, rowsBetween, type SheetColumn } from "../sheet-column";
import { countBelow } from "../sorting";
import { columnsNamedIn } from "../terms/columns";
import { possibleNames } from "../terms/possible-names";
import { periodName } from "../time/axis";
import { rowsWithPeriods } from "../time/cells";
import { timeColumnOf } from "../time/year-and-part";
import { type CodeRow, isCodeLabel, rowsAboveData } from "./code-rows";
import { findHeader } from "./find-header";
import type { Header } from "./header";

/** Where a range keeps its data. */
export interface Layout extends PanelColumns {
  readonly header: Header;
  /** The rows that have a period, ascending. Without a time column, all rows down to the last number. */
  readonly rows: Int32Array;
  /** The rows between the header and the first period that hold codes or other figures about the series. */
  readonly codeRows: readonly CodeRow[];
}

export function findLayout(grid: Grid, request: DatasetRequest, range?: string): Layout {
  const keys = [request.unit, request.time].filter((name) => name !== undefined);
  const header = findHeader(grid, possibleNames([...keys, ...request.mentions]), range, possibleNames(keys));
  const unit = request.unit === undefined ? undefined : header.column(request.unit, "unit");
  const time = request.time === undefined ? undefined : timeColumnOf(header, request.time);
  if (unit && unit === time) {
    throw new InputError(`"unit" and "time" both name ${quote(unit.name)}. Name a different column for each.`, "unit");
  }

  const top = header.end;
  const used = request.mentions.flatMap((text) => columnsNamedIn(text, header));
  const figures =
    used.length > 0 ? [...new Set(used)] : header.columns.filter((column) => column !== unit && column !== time);
  const found = time ? rowsWithPeriods(time, top, figures, unit) : rowsBetween(top, endOfNumbers(figures, top));
  const calendars = time ? [] : unnamedTimeColumns(header, found, used).filter((column) => column !== unit);
  const described = rowsAboveData(header, found, figures, { unit, time, calendars });
  const rows = time ? found : found.subarray(countBelow(found, (described.at(-1)?.row ?? 0) + 1));
  return {
    header,
    unit: unit && withValueLabels(unit, header.matches(labelHeader(unit.name)).at(0), rows),
    time,
    top,
    frequency: request.frequency,
    calendars,
    labels: header.columns.filter(({ place }) => ![unit, ...used].some((column) => column?.place === place)),
    rows: withoutClosingTotals(rows, header, unit, time),
    codeRows: described.filter(({ row }) => figures.some((column) => column.hasNumber(row))),
  };
}

/** Drops rows at the end that are labelled as totals, where there is no time column or it has been added up too. */
function withoutClosingTotals(rows: Int32Array, header: Header, unit?: SheetColumn, time?: SheetColumn): Int32Array {
  const labels = time ? (unit ? [unit] : []) : header.columns;
  const isLabel = time ? isTotal : mentionsTotal;
  const isTotalAt = (place: number): boolean =>
    labels.some((column) => {
      const row = rows[place];
      if (column.kinds[row] !== Kind.text || !isLabel(column.text(row))) return false;
      const isOnlyOne = rows.every(
        (other) => other === row || column.kinds[other] !== Kind.text || column.values[other] !== column.values[row],
      );
      // Without a time column, a remark beside the last row mustn't cost that row: a label comes first in its row.
      return isOnlyOne && (!!time || header.columns.slice(0, column.place).every((left) => left.isBlank(row)));
    });
  let end = rows.length;
  while (end > 1 && rows.length - end < 10 && isTotalAt(end - 1)) {
    end--;
    while (end > 1 && isBlankRow(header.grid, rows[end - 1])) end--;
  }
  return rows.subarray(0, end);
}

/** @throws InputError if no row has both a unit and a period. */
export function arrangeLayout(layout: Layout): Arrangement {
  const arrangement = arrange(layout, layout.rows);
  if (arrangement.source.length > 0) return arrangement;
  const { header, unit, time, rows } = layout;
  const lacking =
    rows.length > 0 && unit
      ? `a name in ${quote(unit.name)}`
      : time
        ? `a period in ${quote(time.name)}`
        : "a number in the columns used";
  throw new InputError(
    `No row below the header (row ${header.row + 1} of ${header.range}) has ${lacking}. ` +
      `Extend the range to the data, or name another column.`,
  );
}

/** What was skipped or inferred. */
export interface Account {
  readonly facts: [string, Cell][];
  readonly notes: Notes;
}

/** `excluded` counts those of the layout's rows that the option `exclude` removed. */
export function accountFor(
  { header, rows, top, time, unit, codeRows }: Layout,
  arrangement: Arrangement,
  excluded: number = 0,
): Account {
  const { axis, source, filledDown, otherFrequency } = arrangement;
  const { grid } = header;
  const last = rows[rows.length - 1];
  const inside = { blank: 0, other: 0 };
  for (let i = 0, row = top; i < rows.length; row++) {
    if (row === rows[i]) i++;
    else inside[isBlankRow(grid, row) ? "blank" : "other"]++;
  }
  let filledBelow = 0;
  for (let row = last + 1; row < grid.rows; row++) if (!isBlankRow(grid, row)) filledBelow++;
  const unnamed = rows.length - excluded - otherFrequency - source.length;

  const counts: [string, number][] = [
    ["Holidays, not counted as gaps", axis.holidays ?? 0],
    ["Rows skipped above the header", header.row],
    ["Rows skipped without a period", inside.other],
    ["Rows skipped at another frequency", otherFrequency],
    ["Rows skipped without a unit", unnamed],
    ["Rows skipped below the data", filledBelow],
    ["Blank rows skipped", inside.blank + grid.rows - last - 1 - filledBelow],
    ["Unit names filled down", filledDown],
  ];
  const notes = [...arrangement.notes];
  for (const { row, label } of codeRows) {
    // With a time column, a row that says that it holds codes is plainly no observation.
    if (time && isCodeLabel(label)) continue;
    notes.push(label ? note("labelledRowAboveData", { row: row + 1, label }) : note("rowAboveData", { row: row + 1 }));
  }
  if (time && inside.other - codeRows.length > rows.length / 3) {
    notes.push(note("rowsWithoutPeriod", { rows: inside.other, column: time.name }));
  }
  if (time && unit && unnamed > 0) notes.push(note("rowsWithoutUnit", { column: unit.name, rows: unnamed }));
  const facts: Account["facts"] = [
    ["Frequency", axis.frequency],
    ["Time span", `${periodName(axis, 0)} to ${periodName(axis, axis.marks[axis.marks.length - 1])}`],
    ...(axis.style?.endsWith(" first") ? [["Dates read", axis.style] satisfies [string, Cell]] : []),
    ...counts.filter(([, count]) => count > 0),
  ];
  return { facts, notes };
}
