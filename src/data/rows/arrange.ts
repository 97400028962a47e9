import { Kind } from "../../base/grid";
import { allNotes, note, type Note, type Notes } from "../../notes/note";
import type { Frequency } from "../time/frequency";
import { readLabels } from "../labels";
import { isTotal } from "../names";
import type { PanelIndex } from "../panel";
import type { SheetColumn } from "../sheet-column";
import { orderBy, pick } from "../sorting";
import { rowNumberAxis, type TimeAxis } from "../time/axis";
import { collectTimes } from "../time/cells";
import { chooseAxis, type TimeColumn } from "../time/choose-axis";
import { cellsOfFrequency } from "../time/mixed-frequencies";
import { aggregatesAmong, aggregatesNote } from "./aggregates";
import { checkRowOrder } from "./row-order";
import { strayPeriodNote } from "./stray-periods";

/** The columns that place rows in a panel. */
export interface PanelColumns {
  readonly unit?: SheetColumn;
  readonly time?: SheetColumn;
  /** The first row below the header. */
  readonly top: number;
  readonly frequency?: Frequency;
  /** Without `time`: any columns of periods that the range has all the same. */
  readonly calendars?: readonly SheetColumn[];
  /** The columns that the formula doesn't use, one of which may explain why periods repeat. */
  readonly labels?: readonly SheetColumn[];
}

/** Rows of a range, sorted into a panel. */
export interface Arrangement {
  readonly index: PanelIndex;
  /** For each row of the panel, its row in the range. */
  readonly source: Int32Array;
  readonly axis: TimeAxis;
  /** For each unit, the row of the range that first names it. */
  readonly unitRows: readonly number[];
  readonly filledDown: number;
  /** For each period that counts on the axis although all its rows were excluded, one of those rows. */
  readonly excludedPeriods?: Int32Array;
  /** How many rows were left out for periods of another length than `frequency`. */
  readonly otherFrequency: number;
  readonly notes: Notes;
}

/** Sorts the given rows by unit and period, leaving out those without a unit. With a time column, each has a period. */
export function arrange(columns: PanelColumns, candidates: Int32Array): Arrangement {
  const { unit, time, top, frequency } = columns;
  const labels = unit ? readLabels(unit, candidates, top) : undefined;
  const codes = labels?.codes ?? new Int32Array(candidates.length);
  const isComplete = !codes.includes(-1);
  const rows = isComplete ? candidates : candidates.filter((_, i) => codes[i] >= 0);
  const units = isComplete ? codes : codes.filter((code) => code >= 0);

  const times = time && rows.length > 0 ? collectTimes(time, rows, units) : undefined;
  const chosen = times && cellsOfFrequency(times, frequency);
  if (chosen) return arrangeChosen(columns, candidates, codes, pick(Int32Array.from(chosen, Number), times.cells));

  const { axis, marks, notes } = times ? byTime(times, frequency) : byRowOrder(columns, codes, rows, units);
  const order = orderBy(units, marks);
  const index = { unit: pick(units, order), period: pick(axis.marks, pick(marks, order)) };
  const unitRows = labels?.firstRows ?? [];
  const filledDown = labels?.filled ?? 0;
  if (unit && filledDown > 0) {
    notes.push(note("unitsFilledDown", { column: unit.name, cells: filledDown }));
  }
  if (time && !frequency && isMostlyGaps(index)) {
    notes.push(note("mostlyGaps", { column: time.name, frequency: axis.frequency }));
  }
  notes.push(...allNotes(time && times && strayPeriodNote(time, axis, rows, marks), notesOnUnits(unit, unitRows)));
  return { index, source: pick(rows, order), axis, unitRows, filledDown, otherFrequency: 0, notes };
}

/** `isChosen` has a 1 for each row with a unit whose period is of the frequency wanted. */
function arrangeChosen(
  columns: PanelColumns,
  candidates: Int32Array,
  codes: Int32Array,
  isChosen: Int32Array,
): Arrangement {
  let named = 0;
  const kept = candidates.filter((_, i) => codes[i] < 0 || isChosen[named++] === 1);
  return { ...arrange(columns, kept), otherFrequency: candidates.length - kept.length };
}

/** The Notes on totals and aggregates among the units that those rows name. */
export function notesOnUnits(unit: SheetColumn | undefined, unitRows: readonly number[]): Notes {
  if (!unit || unitRows.length < 2) return [];
  const totals = [unitRows[0], unitRows[unitRows.length - 1]].map((row) => unit.text(row)).filter(isTotal);
  const aggregates = aggregatesAmong(
    unitRows.filter((row) => unit.kinds[row] === Kind.text).map((row) => unit.text(row)),
  );
  return [
    ...totals.map((name) => note("totalAsUnit", { unit: name })),
    ...(aggregates.length > 0 ? [aggregatesNote(unit.name, aggregates)] : []),
  ];
}

interface Timing {
  readonly axis: TimeAxis;
  /** Each row's place among the axis's marks. */
  readonly marks: Int32Array;
  readonly notes: Note[];
}

function byTime(column: TimeColumn, frequency?: Frequency): Timing {
  const { axis, markOf, notes } = chooseAxis(column, frequency);
  return { axis, marks: pick(markOf, column.cells), notes };
}

/** `codes` are the units of all the candidates; `rows` and `units` leave out those that have none. */
function byRowOrder(columns: PanelColumns, codes: Int32Array, rows: Int32Array, units: Int32Array): Timing {
  const { isNewestFirst, note: doubt } = checkRowOrder(columns.calendars ?? [], rows, units, columns.labels ?? []);
  const { axis, marks } = countRows(isNewestFirst ? codes.slice().reverse() : codes);
  return { axis, marks: isNewestFirst ? marks.reverse() : marks, notes: allNotes(doubt) };
}

/** Counts each unit's rows. Rows without a unit, between two rows of one unit, are periods that it lacks. */
function countRows(codes: Int32Array): Omit<Timing, "notes"> {
  const next = new Int32Array(codes.length);
  const marks = new Int32Array(codes.length);
  let count = 0;
  let longest = 0;
  for (let i = 0, previous = -1; i < codes.length; i++) {
    const code = codes[i];
    if (code < 0) continue;
    if (previous >= 0 && codes[previous] === code) next[code] += i - previous - 1;
    marks[count++] = next[code]++;
    longest = Math.max(longest, next[code]);
    previous = i;
  }
  return { axis: rowNumberAxis(longest), marks: marks.subarray(0, count) };
}

function isMostlyGaps({ unit, period }: PanelIndex): boolean {
  let balance = 0;
  for (let row = 1; row < unit.length; row++) {
    if (unit[row] === unit[row - 1]) balance += period[row] - period[row - 1] > 1 ? 1 : -1;
  }
  return balance > 0;
}
