import Papa from "papaparse";
import type { Cell, Table } from "../../src/base/cells";

/**
 * Where a spreadsheet could start a formula: at the start of a field, and after whatever starts one for an Excel that
 * splits on semicolons or tabs, and so doesn't see our quotation marks.
 */
const FORMULA_START = /^(?=\s*[=+\-@＝＋－＠]|[\t\r])|(?<=[;\t\r\n])(?="*[=+\-@＝＋－＠])/g;

/** A table as CSV: numbers in full, #N/A for a missing one, and an apostrophe before text that could run. */
export function toCsv(table: Table): string {
  const fields = table.map((row) => row.map(toField));
  return `${Papa.unparse(fields, { newline: "\n" })}\n`;
}

function toField(cell: Cell): string | number {
  if (typeof cell === "string") return cell.replace(FORMULA_START, "'");
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return cell ?? "#N/A";
}
