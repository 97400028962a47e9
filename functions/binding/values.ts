import type { Cell, InputCell, Table } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { withCommas } from "../../src/base/limits";

const PAYLOAD_BYTES = 5_000_000;

export type ExcelTable = (Exclude<Cell, null> | CustomFunctions.Error)[][];

/** An error, or one of Excel's data types. */
interface RichCell {
  readonly type?: string;
  readonly code?: string;
  readonly text?: string;
  readonly basicType?: string;
  readonly basicValue?: string | number | boolean;
}

/** An argument as a range of plain cells. It is changed in place, since a whole column has a million rows. */
export function fromExcel(argument: unknown): InputCell[][] {
  const range: unknown[][] = Array.isArray(argument) ? argument : [[argument ?? null]];
  for (const row of range) {
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === "object" && cell !== null) row[column] = plainCell(cell);
    }
  }
  return range as InputCell[][];
}

function plainCell({ type, code, text, basicType, basicValue }: RichCell): InputCell {
  if (type === "Empty") return null;
  // A country or a company: the name that its cell shows.
  if (text !== undefined) return text;
  if (code !== undefined || basicType === "Error" || basicValue === undefined) {
    return { error: code ?? String(basicValue ?? "#VALUE!") };
  }
  return basicValue;
}

/** Excel would show `null` and NaN as 0. */
export function toExcel(table: Table): ExcelTable {
  const missing = new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable);
  const result = table.map((row) =>
    row.map((cell) => (cell === null || (typeof cell === "number" && !Number.isFinite(cell)) ? missing : cell)),
  );
  if (Office.context.platform === Office.PlatformType.OfficeOnline) checkPayload(result);
  return result;
}

/** Office.js would offer an oversized result again and again, while the cell stayed busy. */
function checkPayload(result: ExcelTable): void {
  let bytes = 0;
  if (result.every((row) => (bytes += JSON.stringify(row).length + 1) <= PAYLOAD_BYTES)) return;
  throw new InputError(
    `The result has ${withCommas(result.length)} rows, and is over the limit of 5 MB for Excel on the web. ` +
      `Ask for a smaller table, or use Excel on the desktop.`,
  );
}
