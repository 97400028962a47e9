import {
  CalculationMode,
  FormulaDataModel,
  type FWorkbook,
  type FWorksheet,
  SetTriggerFormulaCalculationStartMutation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import coreEnglish from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingEnglish from "@univerjs/preset-sheets-drawing/locales/en-US";
import {
  createUniver,
  type FUniver,
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type Injector,
  type IRange,
  type IWorkbookData,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  mergeLocales,
} from "@univerjs/presets";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import type { Extent, Position } from "../../taskpane/workbook";
import { skipSheetsOfData } from "./formula-index";

/** A cell, by its sheet's id, which outlasts a change of name. */
export interface Place extends Position {
  readonly sheetId: string;
}

export function toUniverRange({ row, column, rows, columns }: Extent): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toExtent({ startRow, startColumn, endRow, endColumn }: IRange): Extent {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

/** Univer, running in an element with one workbook. */
export class Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
  readonly formulaModel: FormulaDataModel;

  /** Nothing is calculated until `recalculate`, so that functions can be registered first. */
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
          sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        }),
        UniverSheetsDrawingPreset(),
      ],
    });
    this.api = univerAPI;
    this.injector = univer.__getInjector();
    this.book = univerAPI.createWorkbook(data);
    this.formulaModel = this.injector.get(FormulaDataModel);
    skipSheetsOfData(this.formulaModel, this.book, this.injector.get(ICommandService));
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

  /** Calculates these cells and all that depend on them; without `places`, every formula. */
  recalculate(places?: readonly Place[]): void {
    const dirtyRanges = places?.map((place) => ({
      unitId: this.book.getId(),
      sheetId: place.sheetId,
      range: toUniverRange({ ...place, rows: 1, columns: 1 }),
    }));
    this.mutate(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges, forceCalculation: !places });
  }

  /** Makes a change that stays out of the undo history. */
  mutate(id: string, params: object): void {
    this.injector.get(ICommandService).syncExecuteCommand(id, params, { onlyLocal: true });
  }

  /** Returns the function that unsubscribes. */
  onCommand(listener: (command: Readonly<ICommandInfo>, options?: IExecutionOptions) => void): () => void {
    const subscription = this.injector.get(ICommandService).onCommandExecuted(listener);
    return () => subscription.dispose();
  }
}
