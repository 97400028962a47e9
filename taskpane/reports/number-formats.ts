import { type Cell, cellText, type Table } from "../../src/base/cells";
import { periodDates } from "../../src/data/shaping/period-dates";
import { toSerial } from "../../src/data/time/calendar";
import { isProbability } from "../results/tables";

/** Date serials, unlike years or 200103, lie within a year of the periods that they name. */
function areDateSerials(cells: readonly Cell[]): boolean {
  const first = cells[0];
  const date = typeof first === "number" ? periodDates(cells)?.[0] : undefined;
  return date !== undefined && Math.abs(Number(first) - toSerial(date)) <= 366 && Number(first) > 3000;
}

/** Years and codes such as 200103 stay as they are, should they take the dates' place. */
const DATES = "[>100000]General;[>3000]yyyy-mm-dd;General";
const PROBABILITIES = "[<0.001]0.0E+00;0.0000";

/** A setting may change a number's size at any time, and only the General format keeps the leading digits of all. */
function formatFor(header: string, cells: readonly Cell[]): string | undefined {
  if (/date|time|period|month|quarter|day/i.test(header) && areDateSerials(cells)) return DATES;
  return isProbability(header) ? PROBABILITIES : undefined;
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
