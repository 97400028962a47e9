import type { ChartWriter, Position, SheetChart, Workbook } from "../../../workbook/workbook";
import type { PlannedChart } from "./planned-charts";
import type { ChartRecord, Slot } from "./records";

/** In pixels, as each host has them until the user changes them. */
const ROW_HEIGHTS = { excel: 20, playground: 24 } as const;
const COLUMN_WIDTH = 64;
const NARROWEST_NATIVE = 280;

type Space = Pick<ChartRecord, "id" | "sheet" | "width" | "columnWidths">;

/** The first free row below some charts, as they were placed. */
export function rowBelow(workbook: Workbook, slots: readonly Slot[]): number {
  return Math.max(...slots.map(({ at, height }) => at.row + Math.ceil((height + 6) / ROW_HEIGHTS[workbook.host])));
}

/** Puts one record's charts on its sheet. `slots` says at every step what the sheet holds, even after a failure. */
export class ChartPlacer {
  readonly slots: Slot[];

  constructor(
    private readonly workbook: Workbook,
    private readonly space: Space,
    slots: readonly Slot[] = [],
    private readonly writer: ChartWriter = workbook,
  ) {
    this.slots = [...slots];
  }

  /** Adds charts from `start` down: pictures at the full width, and native charts side by side if there is room. */
  async add(planned: readonly PlannedChart[], start: Position): Promise<void> {
    const { id, width: room } = this.space;
    let line: Slot[] = [];
    let row = start.row;
    for (const chart of planned) {
      const fits = Math.max(1, Math.floor(room / NARROWEST_NATIVE));
      const width = Math.floor(room / ("native" in chart ? Math.min(chart.across, fits) : 1));
      const isBeside = line[0]?.width === width && (line.length + 1) * width <= room;
      if (line.length > 0 && !isBeside) [row, line] = [rowBelow(this.workbook, line), []];
      const at = { row, column: isBeside ? this.columnAfter(line[line.length - 1]) : start.column };
      const name = `Panelsheet ${id} ${this.slots.length + 1}`;
      await this.put(this.slots.length, chart, { name, at, width });
      line.push(this.slots[this.slots.length - 1]);
    }
  }

  /** Does nothing if the chart shows that already. */
  async replace(index: number, chart: PlannedChart): Promise<void> {
    if (this.slots[index].shows !== chart.key) await this.put(index, chart, this.slots[index]);
  }

  /** Removes all but the first `count`. */
  async keep(count: number): Promise<void> {
    while (this.slots.length > count) {
      await this.writer.removeChart(this.space.sheet, this.slots[this.slots.length - 1].name);
      this.slots.pop();
    }
  }

  private async put(
    index: number,
    chart: PlannedChart,
    place: Pick<Slot, "name" | "at" | "width"> & { height?: number },
  ): Promise<void> {
    const { name, at, width } = place;
    const { content, height } = await contentOf(chart, width, place.height);
    const native = "native" in content ? content.native : undefined;
    await this.writer.putChart(this.space.sheet, {
      name,
      at,
      width,
      height,
      description: chart.description,
      content: native ? { native, before: this.slots[index]?.native } : content,
    });
    this.slots[index] = { name, at, width, height, shows: chart.key, isNative: !!native, native };
  }

  private columnAfter({ at, width }: Slot): number {
    let column = at.column;
    for (let covered = 0; covered < width; column++)
      covered += Math.max(1, this.space.columnWidths[column] ?? COLUMN_WIDTH);
    return column;
  }
}

async function contentOf(
  chart: PlannedChart,
  width: number,
  height?: number,
): Promise<Pick<SheetChart, "content" | "height">> {
  const usual = height ?? Math.round(120 + 0.35 * width);
  if ("native" in chart) return { content: { native: chart.native }, height: usual };
  const { figurePicture, noticePicture } = await import("./pictures");
  const picture =
    "notice" in chart
      ? noticePicture(chart.notice, { width, height: usual })
      : await figurePicture(chart.figure, chart.style, width, height);
  return { content: { pngBase64: picture.pngBase64 }, height: picture.height };
}
