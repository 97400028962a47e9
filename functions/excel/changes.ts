import type { Change } from "../../workbook/workbook";
import { inExcel, pause } from "./batch";

const BURST_MILLISECONDS = 50;

/** Tells listeners where results may have changed. Excel's events give a sheet's id, so a burst is named in one request. */
export class Changes {
  private readonly listeners: Set<(change: Change) => void> = new Set();
  private burst: { id: string; isRemote: boolean }[] = [];

  readonly listen = (listener: (change: Change) => void): (() => void) => {
    const own = (change: Change): void => listener(change);
    this.listeners.add(own);
    return () => this.listeners.delete(own);
  };

  announce(change: Change): void {
    for (const listener of this.listeners) listener(change);
  }

  readonly onEvent = async ({ worksheetId, source }: { worksheetId: string; source?: string }): Promise<void> => {
    if (this.burst.push({ id: worksheetId, isRemote: source === "Remote" }) > 1) return;
    await pause(BURST_MILLISECONDS);
    const names = await namesById().catch(() => new Map<string, string>());
    const events = this.burst.splice(0);
    // The calculations that follow an edit don't say whose edit it was.
    const isRemote = events.some((event) => event.isRemote);
    for (const id of new Set(events.map((event) => event.id))) this.announce({ sheet: names.get(id), isRemote });
  };
}

function namesById(): Promise<Map<string, string>> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/id,items/name");
    await context.sync();
    return new Map(sheets.items.map(({ id, name }) => [id, name]));
  });
}
