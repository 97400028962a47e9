import { freeSheetName } from "../../workbook/addresses";
import { type Look, LOOKS } from "../../workbook/cell-looks";
import { onSheet } from "../../workbook/formula-text";
import type { SheetPlan } from "../../workbook/workbook";
import { POINTS_PER_PIXEL } from "../../workbook/positions";
import { cosmetically, inExcel, isRefusal, rangeOn, sheetNames } from "./batch";
import { explainingProtection } from "./protection";
import { writeValues } from "./write-cells";

/** Someone else who has the workbook open may take a name between its being found free and its being used. */
async function underFreeName(wanted: string, make: (name: string) => Promise<string>): Promise<string> {
  const attempt = async (): Promise<string> => make(freeSheetName(wanted, await sheetNames()));
  const making = attempt().catch((error) => {
    if (isRefusal(error) && error.code === "ItemAlreadyExists") return attempt();
    throw error;
  });
  return explainingProtection(making);
}

export function addSheet(plan: SheetPlan): Promise<string> {
  return underFreeName(plan.name, (name) => addNamedSheet(plan, name));
}

function addNamedSheet(plan: SheetPlan, name: string): Promise<string> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.add(name);
    await fillOrRemove(sheet, async () => {
      await writeValues(sheet, plan.values);
      for (const [own, formula] of Object.entries(plan.names ?? {})) sheet.names.add(own, onSheet(formula, name));
      for (const { row, column, formula } of plan.formulas ?? []) sheet.getCell(row, column).formulas = [[formula]];
      await cosmetically(context, () => applyFormats(sheet, plan));
      await cosmetically(context, () => applyWidths(sheet, plan));
      await cosmetically(context, () => sheet.activate());
    });
    return name;
  });
}

export function removeSheet(name: string): Promise<void> {
  return inExcel(async (context) => context.workbook.worksheets.getItem(name).delete());
}

/** A batch that fails is not undone, so the sheet is made in a batch of its own, and deleted if a later one fails. */
async function fillOrRemove(sheet: Excel.Worksheet, fill: () => Promise<void>): Promise<void> {
  sheet.load("id");
  await sheet.context.sync();
  const { id } = sheet;
  try {
    await fill();
    await sheet.context.sync();
  } catch (error) {
    await removeSheet(id);
    throw error;
  }
}

function applyFormats(sheet: Excel.Worksheet, { formats = [] }: SheetPlan): void {
  for (const { style, numberFormat, alignRight, indent, ...extent } of formats) {
    const range = rangeOn(sheet, extent);
    // Excel spreads a single value over the range, which keeps the request small. The declared type omits that.
    if (numberFormat) Object.assign(range, { numberFormat });
    const { font, fill, rule, alignLeft } = style ? LOOKS[style] : ({} as Look);
    if (font) Object.assign(range.format.font, font);
    if (fill) range.format.fill.color = fill;
    if (rule) Object.assign(range.format.borders.getItem("EdgeBottom"), { style: "Continuous", color: rule });
    if (alignRight) range.format.horizontalAlignment = "Right";
    else if (alignLeft || indent) range.format.horizontalAlignment = "Left";
    if (indent) range.format.indentLevel = 1;
  }
}

function applyWidths(sheet: Excel.Worksheet, { columnWidths = [] }: SheetPlan): void {
  columnWidths.forEach((pixels, column) => {
    sheet.getCell(0, column).format.columnWidth = pixels * POINTS_PER_PIXEL;
  });
}
