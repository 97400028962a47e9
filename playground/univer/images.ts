import type { FWorksheet } from "@univerjs/preset-sheets-core";
import {
  type ISheetImage,
  ISheetDrawingService,
  SetDrawingApplyMutation,
  DrawingApplyType,
  SheetDrawingAnchorType,
} from "@univerjs/preset-sheets-drawing";
import { ImageSourceType } from "@univerjs/presets";
import type { SheetImage } from "../../workbook/sheet-copy";
import type { Spreadsheet } from "./spreadsheet";

type Drawing = ISheetImage & { readonly name?: string; readonly description?: string };

/** The pictures on one sheet. A chart is redrawn after each edit, so these changes stay out of the undo history. */
export class SheetImages {
  private readonly service: ISheetDrawingService;
  private readonly ids: { readonly unitId: string; readonly subUnitId: string };

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly sheet: FWorksheet,
  ) {
    this.service = spreadsheet.injector.get(ISheetDrawingService);
    this.ids = { unitId: spreadsheet.book.getId(), subUnitId: sheet.getSheetId() };
  }

  list(): SheetImage[] {
    return this.drawings().map(
      ({ drawingId, name, description, source, axisAlignSheetTransform: { from }, transform }) => ({
        name: name ?? drawingId,
        description: description ?? "",
        source,
        at: { row: from.row, column: from.column },
        offset: { x: from.columnOffset, y: from.rowOffset },
        width: transform?.width ?? 0,
        height: transform?.height ?? 0,
      }),
    );
  }

  /** Replaces any picture of the same name. */
  async put({ name, description, source, at, offset, width, height }: SheetImage): Promise<void> {
    const image = await this.sheet
      .newOverGridImage()
      .setSource(source, ImageSourceType.BASE64)
      .setAnchorType(SheetDrawingAnchorType.Position)
      .setRow(at.row)
      .setColumn(at.column)
      .setRowOffset(offset.y)
      .setColumnOffset(offset.x)
      .setWidth(width)
      .setHeight(height)
      .buildAsync();
    const drawing: Drawing = { ...image, name, description };
    this.remove(name);
    this.apply(DrawingApplyType.INSERT, this.service.getBatchAddOp([drawing]));
  }

  remove(name: string): void {
    const named = this.drawings().filter((drawing) => (drawing.name ?? drawing.drawingId) === name);
    const keys = named.map(({ drawingId }) => ({ ...this.ids, drawingId }));
    if (keys.length > 0) this.apply(DrawingApplyType.REMOVE, this.service.getBatchRemoveOp(keys));
  }

  private drawings(): Drawing[] {
    const all = Object.values(this.service.getDrawingData(this.ids.unitId, this.ids.subUnitId));
    return all.filter((drawing): drawing is Drawing => "source" in drawing);
  }

  private apply(type: DrawingApplyType, operation: unknown): void {
    const { redo, objects } = operation as { redo: unknown; objects: unknown };
    this.spreadsheet.mutate(SetDrawingApplyMutation.id, { ...this.ids, op: redo, objects, type });
  }
}
