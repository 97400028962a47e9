import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { ColorKit, type IColorStyle, type IStyleData, type Nullable, WrapStrategy } from "@univerjs/presets";
import type { CellFormat, CopiedCell, SheetCopy } from "../../workbook/sheet-copy";
import { forEachCell, SheetCells } from "./cells";
import { SheetImages } from "./images";
import { toExtent } from "./ranges";
import { INDENT_PIXELS } from "./sheet-data";
import type { Spreadsheet } from "./spreadsheet";

/** The horizontal alignments, by Univer's number for each. */
export const ALIGNMENTS = [undefined, "left", "center", "right"] as const;
export const SIDES = { l: "left", r: "right", t: "top", b: "bottom" } as const;

const hexOf = (color: Nullable<IColorStyle>): string | undefined =>
  color?.rgb ? new ColorKit(color.rgb).toHexString().slice(0, 7) : undefined;

function formatOf({ bl, it, ul, fs, ff, cl, bg, bd, ht, tb, pd, n }: IStyleData): CellFormat {
  const borders = Object.entries(SIDES).flatMap(([key, name]) => {
    const side = bd?.[key as keyof typeof SIDES];
    return side?.s ? [[name, hexOf(side.cl) ?? "#000000"]] : [];
  });
  return {
    ...{ bold: !!bl, italic: !!it, underline: !!ul?.s, size: fs, typeface: ff ?? undefined },
    ...{ color: hexOf(cl), fill: hexOf(bg), borders: Object.fromEntries(borders) },
    align: ALIGNMENTS.at(ht ?? 0),
    indent: Math.floor((pd?.l ?? 0) / INDENT_PIXELS),
    wrap: tb === WrapStrategy.WRAP,
    numberFormat: n?.pattern,
  };
}

/** A sheet's values and looks. Given `stored`, which spells one for a file, its formulas too. */
export function copySheet(
  spreadsheet: Spreadsheet,
  sheet: FWorksheet,
  stored?: (formula: string) => string,
): SheetCopy {
  const own = new SheetCells(spreadsheet, sheet);
  const styles = spreadsheet.book.getWorkbook().getStyles();
  const cells: CopiedCell[] = [];
  const copy = (row: number, column: number): void => {
    const style = styles.getStyleByCell(own.entered[row]?.[column]);
    const text = stored && spreadsheet.formulaAt({ sheetId: sheet.getSheetId(), row, column });
    const formula = text ? { stored: stored(text), spill: own.spillAt({ row, column }) } : undefined;
    cells.push({ row, column, value: own.value(row, column), format: style ? formatOf(style) : undefined, formula });
  };
  forEachCell(own.entered, (_, row, column) => copy(row, column));
  forEachCell(own.spilled, (_, row, column) => own.entered[row]?.[column] || copy(row, column));

  const config = sheet.getSheet().getConfig();
  return {
    name: sheet.getSheetName(),
    cells,
    pictures: new SheetImages(spreadsheet, sheet).list(),
    columns: Object.entries(config.columnData).flatMap(([column, { w, hd }]) =>
      w || hd ? { column: Number(column), width: w || config.defaultColumnWidth, isHidden: !!hd } : [],
    ),
    columnWidth: config.defaultColumnWidth,
    rowHeight: config.defaultRowHeight,
    hiddenRows: Object.entries(config.rowData).flatMap(([row, { hd }]) => (hd ? Number(row) : [])),
    merges: config.mergeData.map(toExtent),
    frozenAt: { row: config.freeze.ySplit, column: config.freeze.xSplit },
    hidesGridlines: !config.showGridlines,
    isHidden: sheet.isSheetHidden(),
  };
}
