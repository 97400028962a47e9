import { isCellError } from "../../src/base/cells";
import type { FormulaCell, Position } from "../../workbook/workbook";
import type { SheetCells } from "../univer/cells";
import type { Calculation } from "./calculation";
import { BUSY } from "./values";

const SPILL_MESSAGE = "The result has no room: other cells are in its way. Clear them, or move the formula.";

/** How the Panelsheet formula in a cell is doing. */
export function statusAt(
  calculation: Calculation,
  cells: SheetCells,
  { row, column }: Position,
): Pick<FormulaCell, "status" | "message"> {
  const jobs = calculation.jobsAt({ sheetId: cells.sheet.getSheetId(), row, column });
  const value = cells.value(row, column);
  const error = isCellError(value) ? value.error : undefined;
  if (error === "#SPILL!") return { status: "error", message: SPILL_MESSAGE };
  if (error === BUSY || jobs.some((job) => calculation.isBusy(job))) return { status: "busy", message: "" };
  // A result may start with a missing number.
  if (!error || (error === "#N/A" && jobs.length > 0)) return { status: "done", message: "" };
  const failed = jobs.find((job) => job.status === "error");
  return { status: "error", message: failed?.message ?? `The formula gives ${error}. Check its names and references.` };
}
