import type { SheetChart } from "../../workbook/workbook";
import { inExcel, POINTS_PER_PIXEL, rangeOn } from "./batch";
import { chartTypeOf, drawChart } from "./native-chart";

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

export function removeChart(sheet: string, name: string): Promise<void> {
  return inExcel(async ({ workbook }) => {
    (await loadDrawings(workbook.worksheets.getItem(sheet))).find((drawing) => drawing.name === name)?.delete();
  });
}

/** The chart that is replaced goes last, so that a failure leaves the sheet as it was. */
export function putChart(
  sheetName: string,
  { name, at, width, height, description, content }: SheetChart,
): Promise<void> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const corner = sheet.getCell(at.row, at.column);
    corner.load("left,top");
    await context.sync();
    const old = (await loadDrawings(sheet)).find((drawing) => drawing.name === name);
    const place = old
      ? { left: old.left, top: old.top, width: old.width, height: old.height }
      : { left: corner.left, top: corner.top, width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };

    const add = async <D extends Drawing>(drawing: D, finish: (drawing: D) => unknown): Promise<void> => {
      await context.sync();
      try {
        await finish(drawing);
        Object.assign(drawing, place);
        await context.sync();
      } catch (error) {
        drawing.delete();
        await context.sync();
        throw error;
      }
      old?.delete();
      drawing.name = name;
    };
    if ("native" in content) {
      const { native } = content;
      const chart = sheet.charts.add(chartTypeOf(native), rangeOn(sheet, native.series[0].y), "Columns");
      await add(chart, () => drawChart(sheet, chart, native));
    } else {
      const picture = sheet.shapes.addImage(content.pngBase64);
      await add(picture, () => Object.assign(picture, { lockAspectRatio: false, altTextDescription: description }));
    }
  });
}
