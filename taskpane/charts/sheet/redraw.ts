import { messageOf } from "../../../src/base/errors";
import type { ChartWriter, Workbook } from "../../../workbook/workbook";
import { ChartPlacer } from "./chart-placer";
import { noticeOf, type PlannedChart } from "./planned-charts";
import type { ChartRecord, Slot } from "./records";

/** What a record's charts should show: these charts, or words in place of its pictures, or with neither, what they do. */
export interface Verdict {
  /** The record, with its formula's place brought up to date. */
  readonly record: ChartRecord;
  readonly charts?: readonly PlannedChart[];
  readonly notice?: string;
}

export const failureNotice = (error: unknown): string => `This chart couldn't be redrawn. ${messageOf(error)}`;

/** The writing half of a refresh. It reads nothing, so that all of it can be one step of Undo. */
export class Redraw {
  readonly failures: unknown[] = [];

  constructor(
    private readonly workbook: Workbook,
    private readonly writer: ChartWriter,
    /** The names of each sheet's charts. */
    private readonly charts: ReadonlyMap<string, readonly string[]>,
  ) {}

  /** `neighbours` are all the charts of its sheet, after which any new ones go. */
  async carryOut({ record, charts, notice }: Verdict, neighbours: readonly Slot[]): Promise<ChartRecord> {
    const placer = new ChartPlacer(this.workbook, record, record.slots, this.writer);
    try {
      if (notice) await this.cover(record, placer, notice);
      if (charts && this.needsNewPlaces(record, charts)) {
        await placer.keep(0);
        await placer.add(charts, record.slots[0].at);
        return { ...record, isResized: undefined, slots: placer.slots };
      }
      if (charts) {
        await this.show(record, placer, charts);
        await placer.keep(charts.length);
        const start = placer.placeAfter(neighbours, record.slots[0].at);
        await placer.add(charts.slice(placer.slots.length), start);
      }
    } catch (error) {
      this.failures.push(error);
      await Promise.allSettled([this.cover(record, placer, failureNotice(error))]);
    }
    return { ...record, slots: placer.slots };
  }

  /**
   * A picture of many panels doesn't fit the place of one panel's native chart, nor the other way round, nor a picture
   * of a new size the old one's. But starting afresh mustn't bring back a chart that the user has deleted.
   */
  private needsNewPlaces({ sheet, slots, isResized }: ChartRecord, charts: readonly PlannedChart[]): boolean {
    const isIntact = slots.every(({ name }) => this.charts.get(sheet)?.includes(name));
    if (!isIntact || charts.some((chart) => "notice" in chart)) return false;
    const changesKind = charts.some((chart, index) => slots[index] && slots[index].isNative !== "native" in chart);
    return isResized || (changesKind && charts.length !== slots.length);
  }

  /** A chart that the user has deleted stays deleted. */
  private async show(
    record: ChartRecord,
    placer: ChartPlacer,
    planned: readonly (PlannedChart | undefined)[],
  ): Promise<void> {
    for (const [index, { name }] of placer.slots.entries()) {
      const chart = planned[index];
      if (chart && this.charts.get(record.sheet)?.includes(name)) await placer.replace(index, chart);
    }
  }

  /** Puts words in place of the pictures. A native chart empties with its cells, and keeps the user's formatting. */
  private cover(record: ChartRecord, placer: ChartPlacer, text: string): Promise<void> {
    const notices = placer.slots.map(({ isNative }) => (isNative ? undefined : noticeOf(text)));
    return this.show(record, placer, notices);
  }
}
