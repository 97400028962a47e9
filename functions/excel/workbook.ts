import type { Area, Workbook } from "../../workbook/workbook";
import type { CallLog } from "../binding/call-log";
import { inExcel, locate, rangeAt, sheetNames } from "./batch";
import { sizeOf } from "./blocks";
import { chartNames, putChart, removeChart } from "./charts";
import { listFormulas, refreshFormulas } from "./formula-status";
import { namedAreas } from "./names";
import { readArea, usedPart } from "./read-cells";
import { resolveReference } from "./references";
import { workbookSettings } from "./settings";
import { addSheet, copyAsValues, removeSheet } from "./sheets";
import { addFormula } from "./write-cells";

/** The workbook that the add-in runs in. Call it once Office is ready. */
export async function openWorkbook(log: CallLog): Promise<Workbook> {
  const events = new EventTarget();
  const announce = (type: string) => async () => void events.dispatchEvent(new Event(type));
  const listen = (type: string) => (listener: () => void) => {
    const call = (): void => listener();
    events.addEventListener(type, call);
    return () => events.removeEventListener(type, call);
  };

  log.onSettled = announce("calculated");
  await inExcel(async ({ workbook: { worksheets } }) => {
    worksheets.onSelectionChanged.add(announce("selection"));
    worksheets.onActivated.add(announce("selection"));
    worksheets.onCalculated.add(announce("calculated"));
    worksheets.onChanged.add(announce("calculated"));
    worksheets.onDeleted.add(announce("calculated"));
  });

  return {
    host: "excel",
    hasNativeCharts: true,
    settings: workbookSettings,
    sheetNames,
    namedAreas,
    resolve: resolveReference,
    selection,
    dataAround,
    read: readArea,
    select,
    formulas: (sheet) => listFormulas(log, sheet),
    refresh: () => refreshFormulas(log),
    addSheet,
    removeSheet,
    addFormula,
    putChart,
    chartNames,
    removeChart,
    copyAsValues,
    onSelectionChanged: listen("selection"),
    onCalculated: listen("calculated"),
  };
}

/** Excel has no selected range to give while several ranges, or a chart, are selected. */
async function selection(): Promise<Area> {
  const area = await inExcel(({ workbook }) => locate(workbook.getSelectedRange())).catch(() =>
    inExcel(({ workbook }) => locate(workbook.getActiveCell())),
  );
  return area!;
}

function select(area: Area): Promise<void> {
  return inExcel(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
  });
}

async function dataAround(area: Area): Promise<Area> {
  const data = await (sizeOf(area) > 1
    ? usedPart(area)
    : inExcel((context) => locate(rangeAt(context, area).getSurroundingRegion())));
  return data ?? { ...area, rows: 1, columns: 1 };
}
