import { inFallbackSpelling } from "../../workbook/formula-text";
import type { Area, Workbook } from "../../workbook/workbook";
import type { CallLog } from "../binding/call-log";
import { inExcel, areaOfRange, rangeAt, sheetNames } from "./batch";
import { cellsInArea } from "./blocks";
import { Changes } from "./changes";
import { chartNames } from "./charts";
import { openInNewWindow, sheetCopyOf } from "./copy-sheet";
import { workbookDrafts } from "./drafts";
import { formulasWithStatus, refreshFormulas } from "./formula-status";
import { namedAreas } from "./names";
import { onWaiting } from "./patience";
import { explainingProtection } from "./protection";
import { readArea, usedPart } from "./read-cells";
import { resolveReference } from "./references";
import { addSheet, removeSheet } from "./sheets";
import { inOneStep, writerThrough } from "./undo-step";
import { addFormula } from "./write-cells";

/** The workbook that the add-in runs in. Call it once Office is ready. `isFallback` if it is one of three add-ins. */
export async function openWorkbook(log: CallLog, isFallback: boolean): Promise<Workbook> {
  const [selections, results] = [new Changes(), new Changes()];
  const spelt = (formula: string): string => (isFallback ? inFallbackSpelling(formula) : formula);
  log.onSettled = (sheet) => results.announce({ sheet });
  await inExcel(async ({ workbook: { worksheets } }) => {
    worksheets.onSelectionChanged.add(async () => selections.announce({}));
    worksheets.onActivated.add(async () => selections.announce({}));
    worksheets.onCalculated.add(results.onEvent);
    worksheets.onChanged.add(results.onEvent);
    worksheets.onDeleted.add(async () => results.announce({}));
  });

  return {
    host: "excel",
    hasNativeCharts: true,
    drafts: workbookDrafts,
    ignoresDownloads: [Office.PlatformType.Mac, Office.PlatformType.iOS].includes(Office.context.platform),
    ...writerThrough(inExcel),
    inOneStep,
    sheetNames,
    sheetIds,
    namedAreas,
    resolve: resolveReference,
    selection,
    dataAround,
    read: readArea,
    select,
    formulas: (sheet) => formulasWithStatus(log, sheet),
    refresh: () => refreshFormulas(log),
    addSheet: (plan) =>
      addSheet({ ...plan, formulas: plan.formulas?.map((cell) => ({ ...cell, formula: spelt(cell.formula) })) }),
    removeSheet,
    addFormula: (area, formula) => addFormula(area, spelt(formula)),
    chartNames,
    copyOf: sheetCopyOf,
    openFile: openInNewWindow,
    onSelectionChanged: selections.listen,
    onCalculated: results.listen,
    onWaiting,
  };
}

function sheetIds(): Promise<Record<string, string>> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name,items/id");
    await context.sync();
    return Object.fromEntries(sheets.items.map(({ name, id }) => [name, id]));
  });
}

/** Excel has no selected range to give while several ranges, or a chart, are selected. */
async function selection(): Promise<Area> {
  const area = await inExcel(({ workbook }) => areaOfRange(workbook.getSelectedRange())).catch(() =>
    inExcel(({ workbook }) => areaOfRange(workbook.getActiveCell())),
  );
  return area!;
}

function select(area: Area): Promise<void> {
  return inExcel(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
  });
}

function regionAround(cell: Area): Promise<Area | undefined> {
  const finding = inExcel((context) => areaOfRange(rangeAt(context, cell).getSurroundingRegion()));
  return explainingProtection(finding, cell.sheet, "Select all of the data, and try again.");
}

async function dataAround(area: Area): Promise<Area> {
  const data = await (cellsInArea(area) > 1 ? usedPart(area) : regionAround(area));
  return data ?? { ...area, rows: 1, columns: 1 };
}
