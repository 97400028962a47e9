import { Kind } from "../../base/grid";
import type { Header } from "../header/header";
import { looseKey } from "../names";
import { isPeriodCell } from "../shaping/period-dates";
import { unlessRefused } from "../refusal";
import type { SheetColumn } from "../sheet-column";
import { collectTimes } from "../time/cells";
import { chooseAxis } from "../time/choose-axis";
import { mixedFrequencies } from "../time/mixed-frequencies";
import { SERIALS, YEARS } from "../time/period-numbers";
import { joinYearAndPart, namesPartOfYear } from "../time/year-and-part";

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
  const hasFewValues = (column: SheetColumn): boolean =>
    new Set(Array.from(sample, (row) => column.values[row])).size <= 60;
  const part = header.columns.find((column) => namesPartOfYear(column.name) && hasFewValues(column));
  const year = part && header.columns.find((column) => column !== part && isHeaded(column) && hasYear(column, sample));
  const joined = part && year && unlessRefused(() => joinYearAndPart(year, part, header.end));
  if (joined && sample.filter((row) => isPeriodCell(joined.cell(row))).length >= LEAST_SHARE * sample.length)
    return [joined];
  const calendars = header.columns.filter(holdsPeriods).sort((a, b) => Number(isHeaded(b)) - Number(isHeaded(a)));
  return calendars.length > 0 ? calendars : header.columns.filter((column) => countsPeriods(column, sample));
}

/** As 1, 2, 3 under "period". A duration under "time" doesn't move by one at a time. */
function countsPeriods({ name, values, kinds }: SheetColumn, rows: Int32Array): boolean {
  if (!/^(t|time|period|year|wave)$/.test(looseKey(name))) return false;
  const steps = rows.filter((row) => kinds[row] === Kind.number && Math.abs(values[row] - values[row - 1]) <= 1);
  const areWhole = steps.every((row) => Number.isInteger(values[row]));
  return areWhole && steps.length >= Math.max(LEAST_PERIODS, LEAST_SHARE * rows.length);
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
