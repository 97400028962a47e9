/*
 * The estimators count days from 1900. A workbook may count from 1904, where the same numbers are four years and a day
 * later, and on other weekdays. There a cell that is formatted as a date is handed over as text, which has one meaning.
 */
import type { InputCell, InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import type { Area } from "../../workbook/workbook";
import { inExcel, isRefusal } from "./batch";
import { loadRows } from "./blocks";

const DAY_MILLISECONDS = 86_400_000;
const FIRST_DAY = Date.UTC(1904, 0, 1);
/** The days from year 1 to year 9999. */
const [FIRST_SERIAL, LAST_SERIAL] = [-695_055, 2_957_003];

let asking: Promise<1900 | 1904 | undefined> | undefined;

/** The date system, if Excel will say. No property tells, but DATE does: the system of 1904 starts with day 0. */
export function dateSystem(): Promise<1900 | 1904 | undefined> {
  asking ??= inExcel(async (context) => {
    const serial = context.workbook.functions.date(1904, 1, 2).load("value");
    await context.sync();
    return serial.value === 1 ? 1904 : 1900;
  }).catch((error) => {
    asking = undefined;
    if (!isRefusal(error)) throw error;
    return undefined;
  });
  return asking;
}

/** Quoted, escaped and bracketed parts are no codes. An `m` by itself may be minutes. */
const isDateFormat = (format: string): boolean => /[dy]|mmm/i.test(format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, ""));

function dateText(serial: number): string {
  const moment = new Date(FIRST_DAY + 1000 * Math.round((serial * DAY_MILLISECONDS) / 1000));
  return moment.toISOString().slice(0, 19).replace("T00:00:00", "").replace("T", " ");
}

/** `cells`, which start at the corner of `area`, with their dates as text if need be. The same object if none changes. */
export async function withPlainDates(cells: InputRange, area: Area): Promise<InputRange> {
  const system = await dateSystem();
  if (system === 1900) return cells;
  let rows = cells.length;
  while (rows > 0 && !cells[rows - 1].some((cell) => typeof cell === "number")) rows--;
  if (rows === 0) return cells;

  const formats = await loadRows({ ...area, rows, columns: cells[0].length }, "numberFormat");
  const dateFormats = new Set([...new Set(formats.flat())].filter((format) => isDateFormat(String(format))));
  const isDate = (cell: InputCell, r: number, c: number): cell is number =>
    typeof cell === "number" && cell >= FIRST_SERIAL && cell <= LAST_SERIAL && dateFormats.has(formats[r][c]);
  if (!cells.some((row, r) => row.some((cell, c) => isDate(cell, r, c)))) return cells;
  if (system === undefined) {
    throw new InputError(
      "Excel wouldn't say whether this workbook counts its dates from 1900 or 1904. " +
        "Calculate again, or write the dates as text, such as 2001-03-31.",
    );
  }
  return cells.map((row, r) => row.map((cell, c) => (isDate(cell, r, c) ? dateText(cell) : cell)));
}
