import type { Cell } from "../../src/base/cells";
import { isProgressTable } from "../../src/jobs/progress";
import type { FormulaCell } from "../../workbook/workbook";
import type { CallLog, LoggedCall } from "../binding/call-log";
import { EXTENT, extentOf, inExcel } from "./batch";
import { errorInEnglish } from "./error-names";
import { findFormulas, type FoundFormula } from "./find-formulas";

const CELLS_PER_REQUEST = 500;
const BUSY_ERRORS = ["#BUSY!", "#GETTING_DATA"];

/** The errors that Excel raises by itself, without calling us or after we have answered. */
const EXCEL_MESSAGES = new Map([
  ["#SPILL!", "The result has no room: other cells are in its way, or it is inside a table. Move the formula."],
  [
    "#NAME?",
    "Excel doesn't know a name in the formula. Check its spelling; if that is right, enter the formula again.",
  ],
  [
    "#CALC!",
    "Excel refused the call, perhaps for the size of a range. Give the data's name, or its address with its sheet, as text.",
  ],
]);

export async function formulasWithStatus(log: CallLog, sheet?: string): Promise<FormulaCell[]> {
  const found = await findFormulas(sheet);
  const listed: FormulaCell[] = [];
  for (let first = 0; first < found.length; first += CELLS_PER_REQUEST) {
    listed.push(...(await inspect(log, found.slice(first, first + CELLS_PER_REQUEST))));
  }
  return listed;
}

/** Excel's own recalculation doesn't restart a stream, so those are rerun from here. */
export async function refreshFormulas(log: CallLog): Promise<void> {
  const found = await findFormulas();
  await inExcel(async ({ workbook }) => {
    for (const { sheet, row, column } of found) workbook.worksheets.getItem(sheet).getCell(row, column).calculate();
  });
  log.rerunStreams();
}

function inspect(log: CallLog, found: readonly FoundFormula[]): Promise<FormulaCell[]> {
  return inExcel(async (context) => {
    const loading = found.map(({ sheet, row, column }) => {
      const cell = context.workbook.worksheets.getItem(sheet).getCell(row, column);
      return { cell: cell.load("values,valueTypes"), spill: cell.getSpillingToRangeOrNullObject().load(EXTENT) };
    });
    await context.sync();
    const listed: FormulaCell[] = [];
    for (const [index, place] of found.entries()) {
      const { cell, spill } = loading[index];
      const { sheet, row, column } = place;
      const [[value]] = cell.values;
      const calls = log.callsAt(place);
      const isError = cell.valueTypes[0][0] === "Error";
      listed.push({
        ...place,
        ...statusOf(isError ? await errorInEnglish(value, place) : value, isError, calls),
        spill: { sheet, ...(spill.isNullObject ? { row, column, rows: 1, columns: 1 } : extentOf(spill)) },
      });
    }
    return listed;
  });
}

function statusOf(
  value: Cell,
  isError: boolean,
  calls: LoggedCall[],
): Pick<FormulaCell, "status" | "message" | "isRefused"> {
  const error = isError ? String(value) : "";
  const known = EXCEL_MESSAGES.get(error);
  if (known) return { status: "error", message: known, ...(error === "#CALC!" && { isRefused: true }) };
  // A result takes a moment to reach its cell, which meanwhile still shows the progress.
  const isBusy = calls.some(({ status }) => status === "busy") || isProgressTable([[value]]);
  if (isBusy || BUSY_ERRORS.includes(error)) return { status: "busy", message: "" };

  const messages = new Set(calls.filter(({ status }) => status === "error").map(({ message }) => message));
  if (isError && messages.size > 0) return { status: "error", message: [...messages].join(" ") };
  // A result may start with a missing number.
  if (!isError || error === "#N/A") return { status: "done", message: "" };
  const remedy = calls.length > 0 ? "Check the rest of the formula." : "Refresh the formulas to see why.";
  return { status: "error", message: `The formula gives ${error}. ${remedy}` };
}
