import type { IRange } from "@univerjs/presets";
import type { Extent } from "../../workbook/workbook";

export function toUniverRange({ row, column, rows, columns }: Extent): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toExtent({ startRow, startColumn, endRow, endColumn }: IRange): Extent {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}
