import type { FormulaDataModel, FWorkbook } from "@univerjs/preset-sheets-core";
import type { ICommandInfo, IExecutionOptions, Injector } from "@univerjs/presets";
import type { Extent, Position } from "../../workbook/workbook";

/** What the parts that a `Spreadsheet` is built from may ask of it. */
export interface SpreadsheetCore {
  readonly injector: Injector;
  readonly book: FWorkbook;
  readonly formulaModel: FormulaDataModel;
  formulaAt(place: Position & { readonly sheetId: string }): string | undefined;
  makeRoom(sheetId: string, extent: Extent): void;
  mutate(id: string, params: object): void;
  onSheetChanged(listener: (sheetIds: readonly string[]) => void): void;
  onCommand(listener: (command: Readonly<ICommandInfo>, options?: IExecutionOptions) => void): () => void;
}
