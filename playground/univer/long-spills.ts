import { IFormulaRuntimeService, SetFormulaCalculationResultMutation } from "@univerjs/preset-sheets-core";
import { type IRange, ObjectMatrix } from "@univerjs/presets";
import { LIMITS } from "../../src/base/limits";
import type { SpreadsheetCore } from "./core";
import { toExtent } from "./ranges";

/** In Univer a spill that passes its sheet's end is an error. Here it may reach as far as in Excel, and the sheet grows. */
export function growForSpills(spreadsheet: SpreadsheetCore): void {
  const { injector, formulaModel, book } = spreadsheet;
  Object.assign(injector.get(IFormulaRuntimeService), {
    _checkIfArrayFormulaExceeded: (_rows: number, _columns: number, { endRow, endColumn }: IRange): boolean =>
      endRow >= LIMITS.sheetRows || endColumn >= LIMITS.sheetColumns,
  });
  spreadsheet.onCommand(({ id }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    for (const [sheetId, ranges] of Object.entries(formulaModel.getArrayFormulaRange()[book.getId()] ?? {})) {
      new ObjectMatrix(ranges ?? {}).forValue((_row, _column, range) => {
        if (range) spreadsheet.makeRoom(sheetId, toExtent(range));
      });
    }
  });
}
