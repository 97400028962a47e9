import type { Area, Extent } from "../../workbook/workbook";
import { patiently } from "./patience";
import { noteRefusal } from "./refusals";

/** What to load from a range for `extentOf`. */
export const EXTENT = "rowIndex,columnIndex,rowCount,columnCount";

export type Batch<T> = (context: Excel.RequestContext) => Promise<T>;
export type Run = <T>(batch: Batch<T>) => Promise<T>;

/** Runs a batch of requests. While the user is typing in a cell Excel would fail it, so it waits instead. */
export function inExcel<T>(batch: Batch<T>, options: Excel.RunOptions = {}): Promise<T> {
  return Excel.run({ delayForCellEdit: true, ...options }, (context) => {
    const sync = context.sync.bind(context);
    context.sync = (value) => patiently(sync(value));
    return batch(context);
  });
}

export const isRefusal = (error: unknown): error is OfficeExtension.Error => error instanceof OfficeExtension.Error;

export const hasExcelApi = (version: string): boolean =>
  Office.context.requirements.isSetSupported("ExcelApi", version);

/** Sends requests that only change how things look, so that Excel's refusal of them costs nothing else. */
export async function cosmetically(context: OfficeExtension.ClientRequestContext, queue: () => void): Promise<void> {
  await context.sync();
  try {
    queue();
    await context.sync();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    noteRefusal("a format", error);
  }
}

export function rangeOn(sheet: Excel.Worksheet, { row, column, rows, columns }: Extent): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export function rangeAt(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeOn(context.workbook.worksheets.getItem(area.sheet), area);
}

export function extentOf(range: Excel.Range): Extent {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** Where a range is. Undefined for a null object. */
export async function areaOfRange(range: Excel.Range): Promise<Area | undefined> {
  range.load(EXTENT);
  await range.context.sync();
  if (range.isNullObject) return undefined;
  const sheet = range.worksheet.load("name");
  await range.context.sync();
  return { sheet: sheet.name, ...extentOf(range) };
}

export function sheetNames(): Promise<string[]> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    return sheets.items.map(({ name }) => name);
  });
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
