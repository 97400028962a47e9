import { type Cell, cellText, type Table } from "../../src/base/cells";
import { periodDates } from "../../src/data/period-dates";
import { toSerial } from "../../src/data/time/calendar";
import { isProbability } from "../formulas/tables";

/** Date serials, unlike years or 200103, lie within a year of the periods that they name. */
function areDateSerials(cells: readonly Cell[]): boolean {
  const first = cells[0];
  const date = typeof first === "number" ? periodDates(cells)?.[0] : undefined;
  return date !== undefined && Math.abs(Number(first) - toSerial(date)) <= 366 && Number(first) > 3000;
}

/** Fixed decimals where they show every number's leading digits; otherwise the spreadsheet's own choice. */
function formatFor(header: string, cells: readonly Cell[]): string | undefined {
  if (header === "Time") return areDateSerials(cells) ? "yyyy-mm-dd" : undefined;
  if (/date|time|period|month|quarter|day/i.test(header) && areDateSerials(cells)) return "yyyy-mm-dd";
  if (isProbability(header)) return "0.0000";
  const numbers = cells.filter((cell) => typeof cell === "number");
  if (header === "Value" || header === "Unit" || numbers.every(Number.isInteger)) return undefined;
  const sizes = numbers.map(Math.abs).filter((size) => size > 0);
  const typical = sizes.sort((one, other) => one - other)[Math.floor(sizes.length / 2)];
  if (typical < 1e-3 || typical >= 1e7) return "0.000E+00";
  return typical < 100 ? "0.0000" : "0.00";
}

/** A number format for each column of a result, where it needs one. */
export function numberFormatsOf([header, ...rows]: Table): (string | undefined)[] {
  return header.map((name, column) =>
    formatFor(
      cellText(name),
      rows.map((row) => row[column]),
    ),
  );
}
