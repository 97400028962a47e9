import type { Workbook } from "../../workbook";

export function watch(workbook: Workbook, onError: (error: unknown) => void): () => void {
  return workbook.onCalculated(() => void workbook.sheetNames().catch(onError));
}
