import {
  type ChartWriter,
  type Position,
  ROW_HEIGHTS,
  type SheetChart,
  type Workbook,
} from "../../../workbook/workbook";
import type { PlannedChart } from "./planned-charts";
import type { ChartRecord, Slot } from "./records";

const COLUMN_WIDTH = 64;
const NARROWEST_NATIVE = 280;
/** More native charts in one box would be too small to read. */
const MOST_NATIVE_IN_BOX = 6;

export const crowdsBox = (planned: readonly PlannedChart[]): boolean =>
  planned.filter((chart) => "native" in chart).length > MOST_NATIVE_IN_BOX;

type Space = Pick<ChartRecord, "id" | "sheet" | "width" | "band" | "columnWidths">;

/** The first free row below some charts, as they were placed. */
function rowBelow(workbook: Workbook, slots: readonly Slot[]): number {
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

  /** The first free place after some charts: to their right in a band, and otherwise below them. */
  placeAfter(slots: readonly Slot[], first: Position): Position {
    if (!this.space.band) return { row: rowBelow(this.workbook, slots), column: first.column };
    // A picture keeps its whole box, in which it may yet grow.
    const ends = slots.map((slot) =>
      this.columnAfter(slot.isNative || slot.offset?.x ? slot : { ...slot, width: this.space.width }),
    );
    return { row: first.row, column: Math.max(...ends) };
  }

  add(planned: readonly PlannedChart[], start: Position): Promise<void> {
    return this.space.band ? this.addAcross(planned, start, this.space.band) : this.addDown(planned, start);
  }

  /** Fills one box of the band after another: with a picture, or with native charts in one or two rows. */
  private async addAcross(planned: readonly PlannedChart[], start: Position, band: number): Promise<void> {
    for (let [next, at] = [0, start]; next < planned.length; at = this.placeAfter(this.slots, start)) {
      const following = planned.slice(next, next + MOST_NATIVE_IN_BOX);
      const picture = following.findIndex((chart) => !("native" in chart));
      const box = picture < 0 ? following : following.slice(0, Math.max(1, picture));
      const down = Math.min(2, box.length);
      const across = Math.ceil(box.length / down);
      const [width, height] = [Math.floor(this.space.width / across), Math.floor(band / down)];
      for (const [index, chart] of box.entries()) {
        const offset = { x: (index % across) * width, y: Math.floor(index / across) * height };
        await this.put(this.slots.length, chart, { name: this.nextName(), at, offset, width, height });
      }
      next += box.length;
    }
  }

  /** Pictures at the full width, and native charts side by side if there is room. */
  private async addDown(planned: readonly PlannedChart[], start: Position): Promise<void> {
    const { width: room } = this.space;
    let line: Slot[] = [];
    let row = start.row;
    for (const chart of planned) {
      const fits = Math.max(1, Math.floor(room / NARROWEST_NATIVE));
      const width = Math.floor(room / ("native" in chart ? Math.min(chart.across, fits) : 1));
      const isBeside = line[0]?.width === width && (line.length + 1) * width <= room;
      if (line.length > 0 && !isBeside) [row, line] = [rowBelow(this.workbook, line), []];
      const at = { row, column: isBeside ? this.columnAfter(line[line.length - 1]) : start.column };
      await this.put(this.slots.length, chart, { name: this.nextName(), at, width });
      line.push(this.slots[this.slots.length - 1]);
    }
  }

  /** Puts a chart in a slot, unless the slot shows it already. */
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

  private nextName(): string {
    return `Panelsheet ${this.space.id} ${this.slots.length + 1}`;
  }

  private async put(
    index: number,
    chart: PlannedChart,
    place: Pick<Slot, "name" | "at" | "offset" | "width"> & { height?: number },
  ): Promise<void> {
    const { name, at, offset } = place;
    const { content, width, height } = await contentOf(chart, place, index === this.slots.length);
    const native = "native" in content ? content.native : undefined;
    await this.writer.putChart(this.space.sheet, {
      name,
      at,
      offset,
      width,
      height,
      description: chart.description,
      content: native ? { native, before: this.slots[index]?.native } : content,
    });
    this.slots[index] = { name, at, offset, width, height, shows: chart.key, isNative: !!native, native };
  }

  private columnAfter({ at, offset, width }: Slot): number {
    let column = at.column;
    for (let covered = 0; covered < (offset?.x ?? 0) + width; column++)
      covered += Math.max(1, this.space.columnWidths[column] ?? COLUMN_WIDTH);
    return column;
  }
}

async function contentOf(
  chart: PlannedChart,
  { width, height }: { width: number; height?: number },
  isNew: boolean,
): Promise<Pick<SheetChart, "content" | "width" | "height">> {
  const usual = height ?? Math.round(120 + 0.35 * width);
  if ("native" in chart) return { content: { native: chart.native }, width, height: usual };
  const { figurePicture, noticePicture } = await import("./pictures");
  const picture =
    "notice" in chart
      ? noticePicture(chart.notice, { width, height: usual })
      : await figurePicture(chart.figure, chart.style, width, height, isNew);
  return { content: { pngBase64: picture.pngBase64 }, width: picture.width, height: picture.height };
}
