import type { CellFormat, CopiedCell, SheetCopy, SheetImage } from "../../workbook/sheet-copy";
import type { Area } from "../../workbook/workbook";
import { POINTS_PER_PIXEL } from "../../workbook/positions";
import { EXTENT, extentOf, inExcel, rangeAt } from "./batch";
import { loadRows } from "./blocks";
import { loadDrawings } from "./charts";
import { readArea } from "./read-cells";

/** Fonts, fills and lines cost some hundred bytes a cell, so they are read only for so many at a sheet's top. */
const MOST_STYLED_CELLS = 6000;
/** A chart's picture has this many pixels to each of the sheet's, to be sharp on a dense screen. */
const DENSITY = 2;
const ALIGNMENTS: Readonly<Record<string, CellFormat["align"]>> = { Left: "left", Center: "center", Right: "right" };

function formatOf({ format = {} }: Excel.CellProperties): CellFormat {
  const { font = {}, fill, borders = {}, horizontalAlignment = "", indentLevel, wrapText } = format;
  const lines = (["left", "right", "top", "bottom"] as const).flatMap((side) =>
    (borders[side]?.style ?? "None") === "None" ? [] : [[side, borders[side]?.color]],
  );
  return {
    ...{ bold: font.bold, italic: font.italic, size: font.size, color: font.color },
    // Excel gives no fill as white.
    fill: fill?.color?.toUpperCase() === "#FFFFFF" ? undefined : fill?.color,
    borders: Object.fromEntries(lines),
    ...{ align: ALIGNMENTS[horizontalAlignment], indent: indentLevel, wrap: wrapText },
  };
}

function loadFormats(area: Area): Promise<CellFormat[][]> {
  const rows = Math.max(1, Math.min(area.rows, Math.floor(MOST_STYLED_CELLS / area.columns)));
  return inExcel(async (context) => {
    const properties = rangeAt(context, { ...area, rows }).getCellProperties({
      format: {
        font: { bold: true, italic: true, size: true, color: true },
        fill: { color: true },
        borders: { style: true, color: true },
        ...{ horizontalAlignment: true, indentLevel: true, wrapText: true },
      },
    });
    await context.sync();
    return properties.value.map((row) => row.map(formatOf));
  });
}

/** The cell under a point, in one direction, and how far into it the point lies. Sizes past the last are `usual`. */
function cellUnder(pixels: number, sizes: readonly number[], usual: number): [place: number, offset: number] {
  let place = 0;
  for (; pixels >= (sizes[place] ?? usual); place++) pixels -= sizes[place] ?? usual;
  return [place, pixels];
}

/** A sheet's values and looks. Its charts become pictures, as they look now. */
export async function sheetCopyOf(name: string): Promise<SheetCopy> {
  const toPixels = (points: number): number => points / POINTS_PER_PIXEL;
  const { area, widths, rowHeight, pictures } = await inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name).load("standardHeight");
    const range = sheet.getUsedRange(true).load(EXTENT);
    const drawings = await loadDrawings(sheet);
    const used = extentOf(range);
    const area = { sheet: name, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
    // One column past the area is measured too, and its width stands for all the further ones.
    const columns = Array.from({ length: area.columns + 1 }, (_, at) =>
      sheet.getCell(0, at).format.load("columnWidth"),
    );
    await context.sync();
    const [widths, rowHeight] = [
      columns.map(({ columnWidth }) => toPixels(columnWidth)),
      toPixels(sheet.standardHeight),
    ];

    const pictures: SheetImage[] = [];
    for (const drawing of drawings) {
      const [width, height] = [toPixels(drawing.width), toPixels(drawing.height)];
      const image =
        drawing instanceof Excel.Chart
          ? drawing.getImage(Math.round(DENSITY * width), Math.round(DENSITY * height), "Fit")
          : drawing.getAsImage("PNG");
      await context.sync();
      const [column, x] = cellUnder(toPixels(drawing.left), widths, widths[area.columns] || width);
      const [row, y] = cellUnder(toPixels(drawing.top), [], rowHeight);
      const source = `data:image/png;base64,${image.value}`;
      pictures.push({
        name: drawing.name,
        description: "",
        source,
        at: { row, column },
        offset: { x, y },
        width,
        height,
      });
    }
    return { area, widths, rowHeight, pictures };
  });

  const [values, numberFormats, formats] = [
    await readArea(area),
    await loadRows(area, "numberFormat"),
    await loadFormats(area),
  ];
  const cells = values.flatMap((cellsInRow, row) =>
    cellsInRow.flatMap((value, column) => {
      const numberFormat = String(numberFormats[row][column]);
      const format = { ...formats[row]?.[column], ...(numberFormat !== "General" && { numberFormat }) };
      return value === null && !format.fill ? [] : { row, column, value: value as CopiedCell["value"], format };
    }),
  );
  const columns = widths.map((width, column) => ({ column, width, isHidden: width === 0 }));
  return { name, cells, pictures, columns, rowHeight };
}

/** `String.fromCharCode` takes only so many arguments. */
const BYTES_AT_ONCE = 0x8000;

export function openInNewWindow(_title: string, bytes: Uint8Array): Promise<void> {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  return Excel.createWorkbook(btoa(text));
}
