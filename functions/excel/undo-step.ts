import type { ChartWriter } from "../../workbook/workbook";
import { hasExcelApi, inExcel, isRefusal, type Run } from "./batch";
import { putChart, removeChart } from "./charts";
import { noteRefusal } from "./refusals";
import { settingsThrough } from "./settings";

export function writerThrough(run: Run): ChartWriter {
  return {
    putChart: (sheet, chart) => putChart(run, sheet, chart),
    removeChart: (sheet, name) => removeChart(run, sheet, name),
    settings: settingsThrough(run),
  };
}

/**
 * From ExcelApi 1.20, the batches of one `Excel.run` can be one step of Undo. That run starts at the first request.
 * Excel may refuse a request in such a run, which is then made again by itself.
 */
export async function inOneStep<T>(work: (writer: ChartWriter) => Promise<T>): Promise<T> {
  let isGrouping = hasExcelApi("1.20");
  let opening: Promise<Excel.RequestContext> | undefined;
  let close = (): void => undefined;
  let closed: Promise<void> | undefined;

  const open = (): Promise<Excel.RequestContext> =>
    new Promise((resolve, reject) => {
      const hold = (context: Excel.RequestContext): Promise<void> => {
        resolve(context);
        return new Promise((release) => (close = release));
      };
      closed = inExcel(hold, { mergeUndoGroup: true }).catch(reject);
    });
  const run: Run = async (batch) => {
    if (!isGrouping) return inExcel(batch);
    try {
      const context = await (opening ??= open());
      return await context.sync(await batch(context));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      noteRefusal("an undo group", error);
      isGrouping = false;
      close();
      await closed;
      return inExcel(batch);
    }
  };
  try {
    return await work(writerThrough(run));
  } finally {
    close();
    await closed;
  }
}
