import {
  CellAlertManagerService,
  CellAlertType,
  type ICellAlert,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { CellValueType, InterceptorEffectEnum } from "@univerjs/presets";
import { calledFunction } from "../../workbook/formula-text";
import { isCellError } from "../../src/base/cells";
import { SheetCells } from "../univer/cells";
import type { Place, Spreadsheet } from "../univer/spreadsheet";
import type { Calculation } from "./calculation";
import { statusAt } from "./status";
import { BUSY } from "./values";

const HOVER_KEY = "panelsheet-hover";
const ALERT_WIDTH = 340;
/** An interceptor's priority: after Univer's for spills (100), and before those that format and mark cells. */
const AFTER_SPILLS = 99;

/**
 * Draws a busy formula as "Calculating…", and the rest of its spill as dots. A blank that a formula such as FILTER
 * spills is drawn blank, as the functions read it, where Univer would draw 0.
 */
export function showSpilledCells({ injector, formulaModel }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: AFTER_SPILLS,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, { unitId, subUnitId, row, col }, next) => {
      const spilled = cell?.v === 0 && formulaModel.getArrayFormulaCellData()[unitId]?.[subUnitId]?.[row]?.[col];
      if (spilled && (spilled.v ?? null) === null) return next({ ...cell, v: null, t: undefined });
      if (!cell || cell.v !== BUSY || cell.t === CellValueType.FORCE_STRING) return next(cell);
      return next({ ...cell, v: cell.f || cell.si ? "Calculating…" : "…" });
    },
  });
}

/** Shows a failed formula's message beside its cell, when that is selected or under the pointer. */
export function showErrorMessages(spreadsheet: Spreadsheet, calculation: Calculation): void {
  const { api, book, injector } = spreadsheet;
  const alerts = injector.get(CellAlertManagerService);

  const explain = (place: Place): Pick<ICellAlert, "title" | "message" | "width"> | undefined => {
    const sheet = book.getSheetBySheetId(place.sheetId);
    if (!sheet || !calledFunction(spreadsheet.formulaAt(place) ?? "")) return undefined;
    const cells = new SheetCells(spreadsheet, sheet);
    const value = cells.value(place.row, place.column);
    const { message } = statusAt(calculation, cells, place);
    return message && isCellError(value) ? { title: value.error, message, width: ALERT_WIDTH } : undefined;
  };

  // Univer shows an alert of its own for a selected error, which says only what kind of error it is.
  const showAlert = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    alerts.removeAlert(HOVER_KEY);
    showAlert({ ...alert, ...explain({ sheetId, row, column }) });
  };

  api.addEvent(api.Event.CellHover, ({ worksheet, row, column }) => {
    alerts.removeAlert(HOVER_KEY);
    const sheetId = worksheet.getSheetId();
    const explanation = explain({ sheetId, row, column });
    const shown = [...alerts.currentAlert.values()].map(({ alert }) => alert.location);
    if (!explanation || shown.some((location) => location.row === row && location.col === column)) return;
    const location = { unitId: book.getId(), subUnitId: sheetId, row, col: column };
    showAlert({ ...explanation, key: HOVER_KEY, type: CellAlertType.ERROR, height: 0, location });
  });
  api.addEvent(api.Event.ActiveSheetChanged, () => alerts.removeAlert(HOVER_KEY));
  api.addEvent(api.Event.SheetEditStarted, () => alerts.removeAlert(HOVER_KEY));
}
