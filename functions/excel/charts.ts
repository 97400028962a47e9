import type { SheetChart } from "../../workbook/workbook";
import { POINTS_PER_PIXEL } from "../../workbook/positions";
import { cosmetically, inExcel, rangeOn, type Run } from "./batch";
import { chartTypeOf, drawChart, rebindChart } from "./native-chart";
import { explainingProtection } from "./protection";

type Drawing = Excel.Chart | Excel.Shape;

const PLACE = "items/name,items/left,items/top,items/width,items/height";

/** A sheet's charts and pictures, with their names and places. */
export async function loadDrawings(sheet: Excel.Worksheet): Promise<Drawing[]> {
  const charts = sheet.charts.load(PLACE);
  const shapes = sheet.shapes.load(`${PLACE},items/type`);
  await sheet.context.sync();
  return [...charts.items, ...shapes.items.filter(({ type }) => type === "Image")];
}

export function chartNames(sheet: string): Promise<string[]> {
  return inExcel(async ({ workbook }) =>
    (await loadDrawings(workbook.worksheets.getItem(sheet))).map(({ name }) => name),
  );
}

/** Two people who redraw a chart at the same moment leave two of that name. */
async function drawingsNamed(sheet: Excel.Worksheet, name: string): Promise<Drawing[]> {
  return (await loadDrawings(sheet)).filter((drawing) => drawing.name === name);
}

export function removeChart(run: Run, sheet: string, name: string): Promise<void> {
  const removing = run(async ({ workbook }) => {
    for (const drawing of await drawingsNamed(workbook.worksheets.getItem(sheet), name)) drawing.delete();
  });
  return explainingProtection(removing, sheet);
}

/** A chart that is replaced goes last, so that a failure leaves the sheet as it was. */
export function putChart(run: Run, sheetName: string, chart: SheetChart): Promise<void> {
  const { name, content } = chart;
  const putting = run(async ({ workbook }) => {
    const sheet = workbook.worksheets.getItem(sheetName);
    const [old, ...twins] = await drawingsNamed(sheet, name);
    const isRebound =
      "native" in content &&
      old instanceof Excel.Chart &&
      (await rebindChart(sheet, old, content.native, content.before));
    if (!isRebound) {
      const drawing = await addDrawing(sheet, chart, old);
      old?.delete();
      drawing.name = name;
    }
    for (const twin of twins) twin.delete();
  });
  return explainingProtection(putting, sheetName);
}

async function placeOf(
  sheet: Excel.Worksheet,
  { at, offset, width, height }: SheetChart,
  old?: Drawing,
): Promise<object> {
  if (old) return { left: old.left, top: old.top, width: old.width, height: old.height };
  const { context } = sheet;
  const corner = sheet.getCell(at.row, at.column);
  corner.load("left,top");
  await context.sync();
  const [left, top] = [
    corner.left + (offset?.x ?? 0) * POINTS_PER_PIXEL,
    corner.top + (offset?.y ?? 0) * POINTS_PER_PIXEL,
  ];
  return { left, top, width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
}

async function addDrawing(sheet: Excel.Worksheet, chart: SheetChart, old?: Drawing): Promise<Drawing> {
  const { context } = sheet;
  const { content, description } = chart;
  const place = await placeOf(sheet, chart, old);
  const drawing =
    "native" in content
      ? sheet.charts.add(chartTypeOf(content.native), rangeOn(sheet, content.native.series[0].y), "Columns")
      : sheet.shapes.addImage(content.pngBase64);
  await context.sync();
  try {
    if ("native" in content) await drawChart(sheet, drawing as Excel.Chart, content.native);
    else
      await cosmetically(context, () =>
        Object.assign(drawing, { lockAspectRatio: false, altTextDescription: description }),
      );
    Object.assign(drawing, place);
    await context.sync();
    return drawing;
  } catch (error) {
    drawing.delete();
    await context.sync();
    throw error;
  }
}
