import { IResourceManagerService, UniverInstanceType } from "@univerjs/presets";
import type { Spreadsheet } from "../univer/spreadsheet";
import { cellBlocks, type SavedWorkbook, toSaved } from "./saved-workbook";
import type { WorkbookSettings } from "./settings";

const DELAY_MS = 300;

export type SaveState = "saving" | "saved" | Error;

/** Keeps the browser's copy of the workbook up to date. Only sheets that have changed are written out afresh. */
export class Autosave {
  private readonly written: Map<string, { blocks?: readonly string[] }> = new Map();
  private changes: number = 0;
  private savedChanges: number = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStopped: boolean = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly settings: WorkbookSettings,
    private readonly write: (workbook: SavedWorkbook) => Promise<void>,
    private readonly onState: (state: SaveState) => void,
  ) {
    settings.onChange = () => this.schedule();
    spreadsheet.onSheetChanged((sheetIds) => {
      for (const sheetId of sheetIds) this.written.delete(sheetId);
      this.schedule();
    });
    document.addEventListener("visibilitychange", () => void this.flush());
    window.addEventListener("beforeunload", (event) => {
      if (this.isSaved) return;
      void this.flush();
      event.preventDefault();
    });
    this.schedule();
  }

  get isSaved(): boolean {
    return this.isStopped || this.savedChanges === this.changes;
  }

  /** Saves now, without pausing for the page's other work. */
  async flush(): Promise<void> {
    if (this.isSaved) return;
    const { changes } = this;
    const { book, injector } = this.spreadsheet;
    const resources = injector.get(IResourceManagerService).getResources(book.getId(), UniverInstanceType.UNIVER_SHEET);
    const workbook = { ...book.getWorkbook().getSnapshot(), resources };
    try {
      await this.write(
        toSaved({ workbook, settings: this.settings.all() }, (sheetId) => this.written.get(sheetId)?.blocks),
      );
      this.savedChanges = Math.max(this.savedChanges, changes);
      if (this.isSaved) this.onState("saved");
    } catch (error) {
      this.onState(error instanceof Error ? error : new Error(String(error)));
    }
  }

  /** Stops saving a workbook that is being deleted. */
  stop(): void {
    this.isStopped = true;
  }

  private schedule(): void {
    this.changes++;
    this.onState("saving");
    this.timer ??= setTimeout(async () => {
      await this.writeBlocks();
      this.timer = undefined;
      await this.flush();
    }, DELAY_MS);
  }

  /** Writes out the changed sheets a little at a time. A sheet that changes again meanwhile loses its entry. */
  private async writeBlocks(): Promise<void> {
    for (const sheet of this.spreadsheet.book.getWorkbook().getSheets()) {
      if (this.written.has(sheet.getSheetId())) continue;
      const entry: { blocks?: string[] } = {};
      this.written.set(sheet.getSheetId(), entry);
      const blocks = [];
      for (const block of cellBlocks(sheet.getCellMatrix().getMatrix())) {
        blocks.push(block);
        await new Promise((resolve) => setTimeout(resolve));
      }
      entry.blocks = blocks;
    }
  }
}
