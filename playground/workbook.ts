import {
  type FWorksheet,
  InsertSheetCommand,
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";
import { Tools } from "@univerjs/presets";
import type { InputRange, Table } from "../src/base/cells";
import { InputError } from "../src/base/errors";
import type { SettingsStore } from "../src/jobs/types";
import { extentReference, freeSheetName } from "../workbook/addresses";
import { calledFunction } from "../workbook/formula-text";
import type { Area, FormulaCell, NamedArea, SheetChart, SheetPlan, Workbook } from "../workbook/workbook";
import type { Calculation } from "./formulas/calculation";
import { statusAt } from "./formulas/status";
import { forEachCell, SheetCells } from "./univer/cells";
import { SheetImages } from "./univer/images";
import { areaReferredTo, namedAreas } from "./univer/names";
import { SheetBuilder, type SheetData, sheetFromPlan } from "./univer/sheet-data";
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

  async namedAreas(): Promise<NamedArea[]> {
    return namedAreas(this.spreadsheet);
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
    return this.insertSheet(sheetFromPlan(plan)).getSheetName();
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

  async copyAsValues(sheet: string, copyName: string, appendix: Table): Promise<string> {
    const cells = await this.cellsOf(sheet);
    const used = cells.used() ?? { row: 0, column: 0, rows: 0, columns: 0 };
    const images = this.imagesOf(sheet).list();
    const { columnData, rowData, mergeData, freeze, showGridlines, defaultRowHeight, ...size } = cells.sheet
      .getSheet()
      .getConfig();

    const builder = new SheetBuilder();
    builder.putValues(used, cells.read(used));
    forEachCell(cells.entered, ({ s }, row, column) => s && builder.put(row, column, { s }));
    const imageEnds = images.map(
      ({ at, offset, height }) => at.row + Math.ceil((offset.y + height) / defaultRowHeight),
    );
    builder.putValues({ row: Math.max(used.row + used.rows, ...imageEnds) + 1, column: 0 }, appendix);

    const data = builder.build(copyName);
    const layout = Tools.deepClone({ columnData, rowData, mergeData, freeze, showGridlines });
    const columnCount = Math.max(size.columnCount, data.columnCount ?? 0);
    const copy = this.insertSheet({ ...data, ...layout, columnCount });
    try {
      for (const image of images) await new SheetImages(this.spreadsheet, copy).put(image);
    } catch (error) {
      this.spreadsheet.book.deleteSheet(copy);
      throw error;
    }
    return copy.getSheetName();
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
