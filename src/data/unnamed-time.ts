import { Kind } from "../base/grid";
import { listOf, quote } from "../base/wording";
import type { Header } from "./header";
import { looseKey } from "./names";
import { isPeriodCell } from "./period-dates";
import { unlessRefused } from "./refusal";
import type { SheetColumn } from "./sheet-column";
import { pick } from "./sorting";
import { tellingColumns } from "./telling-columns";
import { collectTimes } from "./time/cells";
import { chooseAxis } from "./time/choose-axis";
import { mixedFrequencies } from "./time/mixed-frequencies";
import { SERIALS, YEARS } from "./time/period-numbers";
import { joinYearAndPart, namesPartOfYear } from "./time/year-and-part";

const TIME_HEADER =
  /^(obs(ervation)?_?|sas|cal|ref_?|f(iscal)?_?)?(date|year|time|period|quarter|month|week|day)s?(_?(period|id))?$|^(t|yr|fy|qtr|obs|jahr|datum|monat|annee|periode|ano|anno|fecha|tarih|yil|日期|时间|年份|年|月份|дата|год)$/;
const ROWS_SAMPLED = 200;
/** Rows of codes, totals and notes may stand among the periods. */
const LEAST_SHARE = 0.7;
const LEAST_PERIODS = 4;

/** The columns of periods in a range whose formula names none, those with a header such as "date" first. */
export function unnamedTimeColumns(header: Header, rows: Int32Array, used: readonly SheetColumn[]): SheetColumn[] {
  const sample = rows.subarray(0, ROWS_SAMPLED);
  const isHeaded = ({ name }: SheetColumn): boolean => TIME_HEADER.test(looseKey(name));
  const holdsPeriods = (column: SheetColumn): boolean => {
    if (!isHeaded(column) && used.some(({ place }) => place === column.place)) return false;
    const timed = sample.filter((row) => isPeriodCell(column.cell(row)));
    const filled = sample.filter((row) => !column.isBlank(row)).length;
    if (timed.length < Math.max(LEAST_PERIODS, LEAST_SHARE * filled, LEAST_SHARE * sample.length)) return false;
    return makesCalendar(column, timed, isHeaded(column));
  };
  const part = header.columns.find(({ name }) => namesPartOfYear(name));
  const year = part && header.columns.find((column) => column !== part && isHeaded(column) && hasYear(column, sample));
  const joined = part && year && unlessRefused(() => joinYearAndPart(year, part, header.end));
  if (joined && sample.filter((row) => isPeriodCell(joined.cell(row))).length >= LEAST_SHARE * sample.length)
    return [joined];
  return header.columns.filter(holdsPeriods).sort((a, b) => Number(isHeaded(b)) - Number(isHeaded(a)));
}

const hasYear = ({ values, kinds }: SheetColumn, rows: Int32Array): boolean =>
  rows.some((row) => kinds[row] === Kind.number && !Number.isNaN(YEARS.tick(values[row])));

/** Any figures could be dates, so numbers need a header that says so, or else a calendar with hardly a gap. */
function makesCalendar(column: SheetColumn, rows: Int32Array, isHeaded: boolean): boolean {
  const times = collectTimes(column, rows, new Int32Array(rows.length));
  if (times.distinct.length < 2) return false;
  const areNumbers = rows.every((row) => column.hasNumber(row));
  if ((isHeaded || !areNumbers) && mixedFrequencies(times.distinct)) return true;
  const axis = unlessRefused(() => chooseAxis(times, isHeaded ? "consecutive" : undefined))?.axis;
  if (!axis?.grain) return false;
  if (isHeaded || !areNumbers) return true;
  const { marks, grain, style, positions } = axis;
  const isPlausible =
    style === SERIALS.style ? grain !== "day" && grain !== "week" : positions[0] > -62_100 && positions[0] < 47_500;
  return isPlausible && marks.length >= LEAST_PERIODS && marks[marks.length - 1] < 1.1 * marks.length;
}

/** What a column of periods that the formula doesn't name says about taking row order for time order. */
export interface RowOrder {
  readonly isNewestFirst: boolean;
  readonly note?: string;
}

const IN_ORDER: RowOrder = { isNewestFirst: false };

/** `units` holds each row's unit, and `labels` the columns that might hold a unit that the formula doesn't name. */
export function checkRowOrder(
  calendars: readonly SheetColumn[],
  rows: Int32Array,
  units: Int32Array,
  labels: readonly SheetColumn[],
): RowOrder {
  const orders = calendars.map((calendar) => orderOf(calendar, rows, units, labels));
  // Beside a date that runs with the rows, another may be a maturity or a vintage.
  return orders.length === 0 || orders.includes(IN_ORDER) ? IN_ORDER : orders[0];
}

function orderOf(
  calendar: SheetColumn,
  all: Int32Array,
  allUnits: Int32Array,
  labels: readonly SheetColumn[],
): RowOrder {
  const isPeriodText = new Map<number, boolean>();
  const hasPeriod = (row: number): boolean => {
    if (calendar.kinds[row] !== Kind.text) return calendar.kinds[row] === Kind.number;
    const text = calendar.values[row];
    return isPeriodText.get(text) ?? !!isPeriodText.set(text, isPeriodCell(calendar.cell(row))).get(text);
  };
  const timed = all.map((_, i) => i).filter((i) => hasPeriod(all[i]));
  const [rows, units] = [pick(all, timed), pick(allUnits, timed)];
  const times = collectTimes(calendar, rows, units);
  const name = quote(calendar.name);
  const doubt = (note: string): RowOrder => ({ isNewestFirst: false, note });
  if (mixedFrequencies(times.distinct)) {
    return doubt(
      `Rows are taken as one series, but ${name} mixes kinds of period. Name it as "time", with "frequency".`,
    );
  }
  const markOf = unlessRefused(() => chooseAxis(times, "consecutive"))?.markOf;
  if (!markOf) return IN_ORDER;

  const marks = pick(markOf, times.cells);
  const { forward, backward, still } = countSteps(marks, units);
  if (backward === 0 && still === 0) return IN_ORDER;
  if (forward === 0 && still === 0) {
    return { isNewestFirst: true, note: `${name} runs newest first, so the rows were read from the bottom up.` };
  }
  const others = labels.filter(({ place }) => calendar.grid !== labels[0].grid || place !== calendar.place);
  const isOneSeries = units.every((unit) => unit === 0);
  const causes = isOneSeries ? tellingColumns(others, rows, marks) : [];
  // In order of the years, a column that tells their rows apart may just as well hold seasons or days.
  const isStacked = backward > 0 || causes.some((column) => holdsNames(column, rows));
  if (causes.length > 0 && isStacked) {
    return doubt(
      `The periods in ${name} repeat for each ${listOf(causes.map((column) => quote(column.name)))}, but the rows are ` +
        `taken as one series, so lags run from one unit into the next. Name "unit" and "time" in a panel's formula.`,
    );
  }
  if (backward === 0) return IN_ORDER;
  return doubt(`Row order is taken as time order, but ${name} doesn't follow it. Name "time", and in a panel "unit".`);
}

const UNIT_HEADER = /country|firm|company|unit|entity|bank|state|region|area|geo|iso|gvkey|permno|ticker|(^|_)id$/;

const holdsNames = (column: SheetColumn, rows: Int32Array): boolean =>
  UNIT_HEADER.test(looseKey(column.name)) ||
  (!/season|day|date|period/.test(looseKey(column.name)) &&
    !column.hasNumber(rows[0]) &&
    !isPeriodCell(column.cell(rows[0])) &&
    !isPeriodCell(`2001 ${column.text(rows[0])}`));

/** How time moves from each row to the next of its unit. */
function countSteps(marks: Int32Array, units: Int32Array): { forward: number; backward: number; still: number } {
  const steps = { forward: 0, backward: 0, still: 0 };
  const latest: number[] = [];
  marks.forEach((mark, i) => {
    const before = latest[units[i]];
    if (before !== undefined) steps[mark > before ? "forward" : mark < before ? "backward" : "still"]++;
    latest[units[i]] = mark;
  });
  return steps;
}
