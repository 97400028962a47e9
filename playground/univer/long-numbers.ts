import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum } from "@univerjs/presets";
import type { Spreadsheet } from "./spreadsheet";

/** As many as fit in a column of the default width. */
const DIGITS = 7;
/** After the interceptor that lays spills over the grid, and before the one that applies number formats. */
const PRIORITY = 98;

/** Univer draws an unformatted number that is too long for its cell as 2.94E+00. This rounds it, as Excel does. */
export function shortenLongNumbers({ injector }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler: (cell, { workbook, worksheet, row, col }, next) => {
      const size = typeof cell?.v === "number" ? Math.abs(cell.v) : 0;
      const decimals = DIGITS - String(Math.floor(size)).length;
      if (!cell || size < 1e-3 || decimals < 1 || String(size).length <= DIGITS + 1) return next(cell);
      if (worksheet.getComposedCellStyleByCellData(row, col, cell).n?.pattern) return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      return next({ ...cell, s: { ...style, n: { pattern: `0.${"0".repeat(decimals)}` } } });
    },
  });
}
