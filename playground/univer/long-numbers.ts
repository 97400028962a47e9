import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum } from "@univerjs/presets";
import { HIDDEN_FORMAT } from "../../workbook/cell-looks";
import type { Spreadsheet } from "./spreadsheet";

/** The digits that fit in a column of the default width. */
const DIGITS = 7;
/** The interceptor runs after the one that lays spills over the grid, and before the one that applies number formats. */
const PRIORITY = 98;

/** What Excel's General format does with a number that is too long for its cell. */
function patternFor(size: number): string | undefined {
  if (String(size).length <= DIGITS + 1) return undefined;
  if (size < 1e-3 || size >= 1e11) return "0.000E+00";
  const decimals = DIGITS - String(Math.floor(size)).length;
  return decimals < 1 ? "0" : `0.${"0".repeat(decimals)}`;
}

/** Univer draws an unformatted number that is too long for its cell as 2.94E+00. This rounds it, as Excel does. */
export function shortenLongNumbers({ injector }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler: (cell, { workbook, worksheet, row, col }, next) => {
      const own = (): string | undefined => worksheet.getComposedCellStyleByCellData(row, col, cell).n?.pattern;
      // Univer applies no format to text.
      if (cell?.f && typeof cell.v === "string" && own() === HIDDEN_FORMAT) return next({ ...cell, v: "" });
      const pattern = typeof cell?.v === "number" && patternFor(Math.abs(cell.v));
      if (!cell || !pattern || own()) return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      return next({ ...cell, s: { ...style, n: { pattern } } });
    },
  });
}
