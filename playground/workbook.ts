import {
  type FWorksheet,
  InsertSheetCommand,
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";
import type { InputRange } from "../src/base/cells";
import { InputError } from "../src/base/errors";
import type { SettingsStore } from "../src/jobs/types";
import { extentReference, freeSheetName } from "../workbook/addresses";
import { downloadFile, XLSX_TYPE } from "../workbook/download";
import { calledFunction } from "../workbook/formula-text";
import type { SheetCopy } from "../workbook/sheet-copy";
import type { Area, FormulaCell, NamedArea, SheetChart, SheetPlan, Workbook } from "../workbook/workbook";
import type { Calculation } from "./formulas/calculation";
import { statusAt } from "./formulas/status";
import { SheetCells } from "./univer/cells";
import { copySheet } from "./univer/copy-sheet";
import { SheetImages } from "./univer/images";
import { areaReferredTo, defineName, namedAreasIn } from "./univer/names";
import { type SheetData, sheetFromPlan } from "./univer/sheet-data";
import { toExtent, toUniverRange } from "./univer/ranges";
import type { Spreadsheet } from "./univer/spreadsheet";

/** The pane's view of Univer. */
export class PlaygroundWorkbook implements Workbook {
  readonly host = "playground" as const;
  readonly hasNativeCharts: boolean = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly calculation: Calculation,
    readonly settings: SettingsStore,
  ) {}

  async sheetNames(): Promise<string[]> {
    return this.spreadsheet.sheetNames();
  }

  async sheetIds(): Promise<Record<string, string>> {
    return Object.fromEntries(this.spreadsheet.book.getSheets().map((one) => [one.getSheetName(), one.getSheetId()]));
  }

  async namedAreas(): Promise<NamedArea[]> {
    return namedAreasIn(this.spreadsheet);
  }

  async resolve(reference: string, ownSheet: string): Promise<Area | undefined> {
    const area = areaReferredTo(this.spreadsheet, reference.replace(/#$/, ""), ownSheet);
    return area && reference.endsWith("#") ? { ...area, ...(await this.cellsOf(area.sheet)).spillAt(area) } : area;
  }

  async selection(): Promise<Area> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    // Not `getActiveRange`, which throws if rows have been deleted from under a selected column.
    const selected = this.spreadsheet.injector.get(SheetsSelectionsService).getCurrentSelections().at(-1);
    const extent = selected ? toExtent(selected.range) : { row: 0, column: 0, rows: 1, columns: 1 };
    return { sheet: sheet.getSheetName(), ...extent };
  }

  async dataAround(area: Area): Promise<Area> {
    const cells = await this.cellsOf(area.sheet);
    const isOneCell = area.rows === 1 && area.columns === 1;
    return { ...area, ...(isOneCell ? cells.regionAround(area) : (cells.used(area) ?? { rows: 1, columns: 1 })) };
  }

  async read(area: Area): Promise<InputRange> {
    return (await this.cellsOf(area.sheet)).read(area);
  }

  async select(area: Area): Promise<void> {
    const sheet = this.spreadsheet.sheet(area.sheet);
    this.spreadsheet.makeRoom(sheet.getSheetId(), area);
    this.spreadsheet.book.setActiveSheet(sheet);
    sheet.getRange(toUniverRange(area)).activate();
  }

  async formulas(sheetName?: string): Promise<FormulaCell[]> {
    await this.spreadsheet.cycle.current();
    const sheets = sheetName === undefined ? this.spreadsheet.book.getSheets() : [this.spreadsheet.sheet(sheetName)];
    return sheets.flatMap((worksheet) => {
      const cells = new SheetCells(this.spreadsheet, worksheet);
      const sheet = worksheet.getSheetName();
      return cells
        .formulas()
        .filter(({ formula }) => calledFunction(formula))
        .map((cell) => ({
          sheet,
          ...cell,
          ...statusAt(this.calculation, cells, cell),
          spill: { sheet, ...cells.spillAt(cell) },
        }));
    });
  }

  async refresh(): Promise<void> {
    this.spreadsheet.cycle.request();
    await this.spreadsheet.cycle.current();
  }

  async addSheet(plan: SheetPlan): Promise<string> {
    const sheet = this.insertSheet(sheetFromPlan(plan));
    for (const [name, formula] of Object.entries(plan.names ?? {})) defineName(this.spreadsheet, sheet, name, formula);
    return sheet.getSheetName();
  }

  /** Adds and shows a sheet, under the nearest free name. */
  insertSheet(data: SheetData): FWorksheet {
    const { api, book } = this.spreadsheet;
    const name = freeSheetName(data.name, this.spreadsheet.sheetNames());
    api.syncExecuteCommand(InsertSheetCommand.id, { unitId: book.getId(), sheet: { ...data, name } });
    return book.setActiveSheet(this.spreadsheet.sheet(name));
  }

  async removeSheet(name: string): Promise<void> {
    this.spreadsheet.book.deleteSheet(this.spreadsheet.sheet(name));
  }

  async addFormula(area: Area, formula: string): Promise<void> {
    const cells = await this.cellsOf(area.sheet);
    if (cells.used(area)) {
      throw new InputError(`${extentReference(area)} on ${area.sheet} isn't empty. Clear it, or choose other cells.`);
    }
    this.spreadsheet.makeRoom(cells.sheet.getSheetId(), area);
    cells.sheet.getRange(area.row, area.column).setValue({ f: formula });
  }

  async putChart(sheet: string, chart: SheetChart): Promise<void> {
    const { name, description, at, offset = { x: 0, y: 0 }, width, height, content } = chart;
    if (!("pngBase64" in content)) throw new Error("The playground takes charts only as images.");
    const images = this.imagesOf(sheet);
    const earlier = images.list().find((image) => image.name === name);
    const source = `data:image/png;base64,${content.pngBase64}`;
    this.spreadsheet.makeRoom(this.spreadsheet.sheet(sheet).getSheetId(), { ...at, rows: 50, columns: 15 });
    await images.put({ name, at, offset, width, height, ...earlier, description, source });
  }

  async chartNames(sheet: string): Promise<string[]> {
    return this.imagesOf(sheet)
      .list()
      .map(({ name }) => name);
  }

  async removeChart(sheet: string, name: string): Promise<void> {
    this.imagesOf(sheet).remove(name);
  }

  async copyOf(sheet: string): Promise<SheetCopy> {
    return copySheet(this.spreadsheet, (await this.cellsOf(sheet)).sheet);
  }

  async openFile(title: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    downloadFile(`${title}.xlsx`, new Blob([bytes], { type: XLSX_TYPE }));
  }

  onSelectionChanged(listener: () => void): () => void {
    // While a formula is being typed, moving over the grid picks a reference and isn't a change of selection.
    return this.spreadsheet.onCommand(({ id }) => {
      const isMove = id === SetSelectionsOperation.id || id === SetWorksheetActiveOperation.id;
      if (isMove && !this.spreadsheet.book.isCellEditing()) listener();
    });
  }

  onCalculated(listener: () => void): () => void {
    return this.spreadsheet.cycle.onCurrent(listener);
  }

  /** Waits for a calculation that is due, so that a read never gives values from before the last edit. */
  private async cellsOf(sheet: string): Promise<SheetCells> {
    await this.spreadsheet.cycle.current();
    return new SheetCells(this.spreadsheet, this.spreadsheet.sheet(sheet));
  }

  private imagesOf(sheet: string): SheetImages {
    return new SheetImages(this.spreadsheet, this.spreadsheet.sheet(sheet));
  }
}
