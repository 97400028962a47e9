import {
  CalculationMode,
  FormulaDataModel,
  type FWorkbook,
  type FWorksheet,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import coreEnglish from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingEnglish from "@univerjs/preset-sheets-drawing/locales/en-US";
import {
  CommandType,
  createUniver,
  type FUniver,
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type Injector,
  type IWorkbookData,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  mergeLocales,
} from "@univerjs/presets";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import type { Extent, Position } from "../../workbook/workbook";
import type { SpreadsheetCore } from "./core";
import { CalculationCycle } from "./cycle";
import { skipSheetsOfData } from "./formula-index";
import { growForSpills } from "./long-spills";
import { sizeFor } from "./sheet-data";

/** A cell, by its sheet's id, which outlasts a change of name. */
export interface Place extends Position {
  readonly sheetId: string;
}

/** Univer, running in an element with one workbook. */
export class Spreadsheet implements SpreadsheetCore {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
  readonly formulaModel: FormulaDataModel;
  readonly cycle: CalculationCycle;

  /** Nothing is calculated until `cycle.request`, so that functions can be registered first. */
  constructor(container: HTMLElement, data: Partial<IWorkbookData>) {
    container.replaceChildren();
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: mergeLocales(coreEnglish, drawingEnglish) },
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: "simple",
          formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
          sheets: { disableForceStringAlert: true, disableForceStringMark: true, selectionAnimation: false },
        }),
        UniverSheetsDrawingPreset(),
      ],
    });
    this.api = univerAPI;
    this.injector = univer.__getInjector();
    this.book = univerAPI.createWorkbook(data);
    this.formulaModel = this.injector.get(FormulaDataModel);
    this.cycle = new CalculationCycle(this);
    skipSheetsOfData(this);
    growForSpills(this);
  }

  /** Resolves once the grid is drawn and takes input. */
  rendered(): Promise<void> {
    return this.injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  }

  /** @throws InputError if there is none of that name. Letter case doesn't matter, as in Excel. */
  sheet(name: string): FWorksheet {
    const found = this.book.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
    if (found) return found;
    throw new InputError(`There is no sheet named ${quote(name)}. It may have been renamed or deleted.`);
  }

  sheetNames(): string[] {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  formulaAt({ sheetId, row, column }: Place): string | undefined {
    return this.formulaModel.getFormulaStringByCell(row, column, sheetId, this.book.getId()) ?? undefined;
  }

  /** Univer's sheets end soon after their last cell, so they grow to fit. */
  makeRoom(sheetId: string, { row, column, rows, columns }: Extent): void {
    const sheet = this.book.getSheetBySheetId(sheetId);
    if (!sheet) return;
    const ids = { unitId: this.book.getId(), subUnitId: sheetId };
    const { rowCount, columnCount } = sizeFor(row + rows, column + columns);
    if (row + rows > sheet.getMaxRows()) this.mutate(SetWorksheetRowCountMutation.id, { ...ids, rowCount });
    if (column + columns > sheet.getMaxColumns())
      this.mutate(SetWorksheetColumnCountMutation.id, { ...ids, columnCount });
  }

  /** Makes a change that stays out of the undo history. */
  mutate(id: string, params: object): void {
    this.injector.get(ICommandService).syncExecuteCommand(id, params, { onlyLocal: true });
  }

  /** Calls `listener` after each change to the workbook, with the sheets whose cells it may have touched. */
  onSheetChanged(listener: (sheetIds: readonly string[]) => void): void {
    this.onCommand(({ id, type, params }) => {
      // Univer's other mutations concern the cell editor, or the state of a calculation.
      const isChange = type === CommandType.MUTATION && /^sheets?\.|defined-name|calculation-settings/.test(id);
      if (!isChange) return;
      // Where a change of name rewrites formulas, each of their sheets has a mutation of its own.
      if (id.includes("defined-name")) return listener([]);
      const { subUnitId, sheet } = params as { subUnitId?: string; sheet?: { id?: string } };
      const sheetId = subUnitId ?? sheet?.id;
      listener(sheetId ? [sheetId] : this.book.getSheets().map((one) => one.getSheetId()));
    });
  }

  /** Returns the function that unsubscribes. */
  onCommand(listener: (command: Readonly<ICommandInfo>, options?: IExecutionOptions) => void): () => void {
    const subscription = this.injector.get(ICommandService).onCommandExecuted(listener);
    return () => subscription.dispose();
  }
}
