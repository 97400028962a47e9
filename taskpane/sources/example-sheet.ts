import type { Example } from "../../workbook/examples";
import type { Workbook } from "../../workbook/workbook";
import { type DataSource, isSameRange } from "./data-source";

/** An example's data: on its sheet if the workbook has that already, unchanged, and otherwise on a new one. */
export async function exampleSource(workbook: Workbook, example: Example): Promise<DataSource> {
  const cells = await example.load();
  const extent = { row: 0, column: 0, rows: cells.length, columns: cells[0].length };
  const existing = { ...extent, sheet: example.sheet };
  if ((await workbook.sheetNames()).includes(example.sheet) && isSameRange(await workbook.read(existing), cells)) {
    await workbook.select({ ...existing, rows: 1, columns: 1 });
    return { area: existing };
  }
  // The gap keeps the credit out of the data's block, and leaves room for new columns.
  const credit = { row: 0, column: extent.columns + 3 };
  const sheet = await workbook.addSheet({
    name: example.sheet,
    values: [
      { ...extent, cells },
      { ...credit, cells: [[example.title], [example.credit]] },
    ],
    formats: [
      { ...extent, rows: 1, style: "header" },
      { ...credit, rows: 2, columns: 1, style: "remark" },
    ],
  });
  return { area: { ...extent, sheet } };
}
