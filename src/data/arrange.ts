import { InputError } from "../base/errors";
import { countOf, quote } from "../base/wording";
import type { Frequency } from "./dataset";
import { readLabels } from "./labels";
import { isTotal } from "./names";
import type { PanelIndex } from "./panel";
import type { SheetColumn } from "./sheet-column";
import { orderBy, pick } from "./sorting";
import { periodName, rowNumberAxis, type TimeAxis } from "./time/axis";
import { collectTimes } from "./time/cells";
import { chooseAxis } from "./time/choose-axis";

/** The columns that place rows in a panel. */
export interface PanelColumns {
  readonly unit?: SheetColumn;
  readonly time?: SheetColumn;
  /** The first row below the header. */
  readonly top: number;
  readonly frequency?: Frequency;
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
  readonly notes: readonly string[];
}

/** Sorts the given rows by unit and period, leaving out those without a unit. With a time column, each has a period. */
export function arrange(columns: PanelColumns, candidates: Int32Array): Arrangement {
  const { unit, time, top, frequency } = columns;
  const labels = unit ? readLabels(unit, candidates, top) : undefined;
  const codes = labels?.codes ?? new Int32Array(candidates.length);
  const isComplete = !codes.includes(-1);
  const rows = isComplete ? candidates : candidates.filter((_, i) => codes[i] >= 0);
  const units = isComplete ? codes : codes.filter((code) => code >= 0);

  const { axis, marks, notes } = time && rows.length > 0 ? byTime(time, rows, units, frequency) : byRowOrder(codes);
  const order = orderBy(units, marks);
  const index = { unit: pick(units, order), period: pick(axis.marks, pick(marks, order)) };
  const unitRows = labels?.firstRows ?? [];
  const filledDown = labels?.filled ?? 0;
  if (unit && filledDown > 0) {
    notes.push(
      `Each name in ${unit.name} is given once, so it was filled down into ${countOf(filledDown, "blank cell")}.`,
    );
  }
  if (time && !frequency && isMostlyGaps(index)) {
    notes.push(`Most periods of ${time.name} are gaps when it is read as ${axis.frequency}; "frequency" changes that.`);
  }
  const lastUnit =
    unitRows.length > 1 && unit ? [unitRows[0], unitRows[unitRows.length - 1]].map((row) => unit.text(row)) : [];
  notes.push(...lastUnit.filter(isTotal).map((name) => `${quote(name)} has periods, so it counts as a unit.`));
  return { index, source: pick(rows, order), axis, unitRows, filledDown, notes };
}

interface Timing {
  readonly axis: TimeAxis;
  /** Each row's place among the axis's marks. */
  readonly marks: Int32Array;
  readonly notes: string[];
}

function byTime(time: SheetColumn, rows: Int32Array, units: Int32Array, frequency?: Frequency): Timing {
  const column = collectTimes(time, rows, units);
  const { axis, markOf, notes } = chooseAxis(column, frequency);
  return { axis, marks: pick(markOf, column.cells), notes };
}

/** Counts each unit's rows. Rows without a unit, between two rows of one unit, are periods that it lacks. */
function byRowOrder(codes: Int32Array): Timing {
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
  return { axis: rowNumberAxis(longest), marks: marks.subarray(0, count), notes: [] };
}

function isMostlyGaps({ unit, period }: PanelIndex): boolean {
  let balance = 0;
  for (let row = 1; row < unit.length; row++) {
    if (unit[row] === unit[row - 1]) balance += period[row] - period[row - 1] > 1 ? 1 : -1;
  }
  return balance > 0;
}

/** @throws InputError, naming the unit, the period and both rows, if two rows share a unit and a period. */
export function refuseDuplicates({ index, source, axis, unitRows }: Arrangement, { unit, time }: PanelColumns): void {
  if (!time) return;
  for (let row = 1; row < source.length; row++) {
    if (index.period[row] !== index.period[row - 1] || index.unit[row] !== index.unit[row - 1]) continue;
    const [first, second] = [source[row - 1], source[row]];
    const owner = unit ? `${quote(unit.text(unitRows[index.unit[row]]).trim())} has` : "There are";
    const name = periodName(axis, index.period[row]);
    const spelt = time.text(first).trim();
    const remedy =
      time.values[first] !== time.values[second] && axis.grain
        ? `${quote(spelt)} and ${quote(time.text(second))} fall in one period, as the data is read as ${axis.frequency}. ` +
          `Remove one, or set "frequency".`
        : `Remove one, or ${unit ? "choose a time column" : "name the unit column"} that tells them apart.`;
    throw new InputError(
      `${owner} two rows for ${name}${spelt === name ? "" : ` (${spelt})`}: ` +
        `rows ${first + 1} and ${second + 1} of ${time.range}. ${remedy}`,
    );
  }
}
