import { type CellObject, read, SSF, utils, type WorkBook } from "@e965/xlsx";
import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";

/** Workbooks from old Macs count days from 1904, and formulas expect them from 1900. */
const DAYS_FROM_1900_TO_1904 = 1462;

/** Whether the bytes begin as a zip archive (.xlsx) does, or as a compound file (.xls, or one with a password). */
export function isWorkbook(bytes: Uint8Array): boolean {
  return ["80,75,3,4", "208,207,17,224"].includes(bytes.subarray(0, 4).join());
}

/** Each sheet's saved values from A1 on, with dates as serial numbers. Rows may be short, or absent. */
export function readXlsx(bytes: Uint8Array): { name: string; rows: InputCell[][] }[] {
  const book = open(bytes);
  const dateShift = book.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  return book.SheetNames.map((name) => ({
    name,
    rows: (book.Sheets[name]?.["!data"] ?? []).map((row: CellObject[]) => row.map((cell) => valueOf(cell, dateShift))),
  }));
}

function open(bytes: Uint8Array): WorkBook {
  try {
    return read(bytes, {
      type: "array",
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
  } catch (error) {
    const isLocked = /password|encrypt/i.test(String(error));
    throw new InputError(
      isLocked
        ? "The workbook has a password. Save a copy without one."
        : "It is damaged, or isn't a workbook. Open it in Excel, and save it again as .xlsx or CSV.",
    );
  }
}

function valueOf({ t: type, v: value, f: formula, z: format }: CellObject, dateShift: number): InputCell {
  // A program may write a formula without its value. As a blank it would pass for a missing one.
  if (type === "z" || value === undefined) return formula ? `not calculated: =${formula}` : null;
  if (type === "e") return { error: utils.format_cell({ t: "e", v: value }) || "#VALUE!" };
  if (typeof value === "number") return dateShift && format && SSF.is_date(format) ? value + dateShift : value;
  return value instanceof Date ? value.toISOString().slice(0, 10) : value;
}
