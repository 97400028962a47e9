import type { Table } from "../../src/base/cells";
import { freeSheetName } from "../../workbook/addresses";
import { type Look, LOOKS } from "../../workbook/cell-looks";
import { onSheet } from "../../workbook/formula-text";
import type { SheetPlan } from "../../workbook/workbook";
import { cosmetically, EXTENT, extentOf, inExcel, isRefusal, POINTS_PER_PIXEL, rangeOn, sheetNames } from "./batch";
import { loadDrawings } from "./charts";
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

/** The copy of a protected sheet is protected too, and takes no values. */
export function copyAsValues(original: string, copyName: string, appendix: Table): Promise<string> {
  return explainingProtection(
    underFreeName(copyName, (name) => copyNamed(original, name, appendix)),
    original,
  );
}

/** Copying the whole sheet is what points the copied charts at the copy. Pasting values leaves text as text. */
function copyNamed(original: string, name: string, appendix: Table): Promise<string> {
  return inExcel(async (context) => {
    const source = context.workbook.worksheets.getItem(original);
    const cells = source.getUsedRange(true).load(EXTENT);
    await context.sync();
    const used = extentOf(cells);

    const copy = source.copy("End");
    await fillOrRemove(copy, async () => {
      copy.name = name;
      rangeOn(copy, used).copyFrom(cells, "Values");
      const row = await firstRowBelowDrawings(copy, used.row + used.rows);
      await writeValues(copy, [{ row: row + 1, column: 0, cells: appendix }]);
    });
    return name;
  });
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

async function firstRowBelowDrawings(sheet: Excel.Worksheet, from: number): Promise<number> {
  const bottom = Math.max(0, ...(await loadDrawings(sheet)).map(({ top, height }) => top + height));
  const { context } = sheet.load("standardHeight");
  for (let row = from; ;) {
    const cell = sheet.getCell(row, 0);
    cell.load("top");
    await context.sync();
    if (cell.top >= bottom) return row;
    row += Math.ceil((bottom - cell.top) / sheet.standardHeight);
  }
}
