import Papa from "papaparse";
import type { Cell, Table } from "../../src/base/cells";

const SIGN = "[=+\\-@＝＋－＠]";

/**
 * Where a spreadsheet could start a formula: at the start of a field, and after whatever starts one for an Excel that
 * splits on semicolons or tabs, and so doesn't see our quotation marks. Text that has apostrophes there already gets
 * one more, so that reading can take exactly one away.
 */
const formulaStart = (guard: string): RegExp =>
  new RegExp(`^${guard}(?='*(?:\\s*${SIGN}|[\\t\\r\\n]))|(?<=[;\\t\\r\\n])${guard}(?='*"*${SIGN})`, "g");
const [UNGUARDED_START, GUARDED_START] = [formulaStart(""), formulaStart("'")];

/** A field's text without the apostrophes that `toCsv` adds. */
export const unguarded = (field: string): string => field.replace(GUARDED_START, "");

/** A table as CSV: numbers in full, #N/A for a missing one, and an apostrophe before text that could run. */
export function toCsv(table: Table): string {
  const fields = table.map((row) => row.map(toField));
  return `${Papa.unparse(fields, { newline: "\n" })}\n`;
}

function toField(cell: Cell): string | number {
  if (typeof cell === "string") return cell.replace(UNGUARDED_START, "'");
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return cell ?? "#N/A";
}
