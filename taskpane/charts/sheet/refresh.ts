import { messageOf } from "../../../src/base/errors";
import { cellReference } from "../../../workbook/addresses";
import { tableFrom } from "../../formulas/tables";
import type { FormulaCell, Workbook } from "../../../workbook/workbook";
import { anchorOf, follow } from "./anchors";
import { type PlannedChart, planCharts, noticeOf } from "./planned-charts";
import { ChartPlacer, rowBelow } from "./chart-placer";
import { isUnfinished, readSource } from "./read-source";
import { type ChartRecord, type Slot, withRecords } from "./records";

/** Records whose charts are gone are kept, since Undo may bring the charts back, but only so many. */
const MOST_DORMANT = 40;

/** One look at the workbook, which brings every recorded chart up to date. */
class Round {
  /** Some formula was still being calculated. */
  metBusy: boolean = false;
  readonly failures: unknown[] = [];
  private readonly formulas: Map<string, Promise<FormulaCell[]>> = new Map();

  constructor(
    private readonly workbook: Workbook,
    /** The names of each sheet's charts. */
    private readonly charts: ReadonlyMap<string, readonly string[]>,
    private readonly isPatient: boolean,
  ) {}

  isOn(sheet: string, { slots }: ChartRecord): boolean {
    return slots.some(({ name }) => this.charts.get(sheet)?.includes(name));
  }

  /** Finds charts on sheets that have been renamed or copied. A copy without formulas is meant to stay as it is. */
  async traced(known: readonly ChartRecord[]): Promise<ChartRecord[]> {
    const records = [...known];
    for (const sheet of this.charts.keys()) {
      for (const [index, record] of [...records].entries()) {
        if (!this.isOn(sheet, record) || records.some(({ id, sheet: own }) => id === record.id && own === sheet))
          continue;
        const found = { ...record, sheet };
        const isLive = follow(record.formula, await this.formulasOf(sheet)) !== undefined;
        if (!this.isOn(record.sheet, record) && (isLive || !(await this.isFrozen(found)))) records[index] = found;
        else if (isLive) records.push(found);
      }
    }
    return records;
  }

  /** `neighbours` are all the charts of its sheet, below which any new ones go. */
  async updated(record: ChartRecord, neighbours: readonly Slot[]): Promise<ChartRecord> {
    const placer = new ChartPlacer(this.workbook, record, record.slots);
    let moved: Partial<ChartRecord> = {};
    try {
      moved = await this.update(record, placer, neighbours);
    } catch (error) {
      this.failures.push(error);
      await Promise.allSettled([this.cover(record, placer, `This chart couldn't be redrawn. ${messageOf(error)}`)]);
    }
    return { ...record, ...moved, slots: placer.slots };
  }

  private async update(
    record: ChartRecord,
    placer: ChartPlacer,
    neighbours: readonly Slot[],
  ): Promise<Partial<ChartRecord>> {
    const formulas = await this.formulasOf(record.sheet);
    const cell = follow(record.formula, formulas);
    if (!cell) {
      const text = `This chart's formula, which was in ${cellReference(record.formula)}, is gone.`;
      if (!(await this.isFrozen(record))) await this.cover(record, placer, text);
      return {};
    }
    const companion = record.companion && follow(record.companion, formulas);
    const anchors = {
      formula: anchorOf(cell, formulas),
      companion: companion ? anchorOf(companion, formulas) : record.companion,
    };
    const subject = `The formula in ${cellReference(cell)}`;
    if (cell.status === "error") {
      await this.cover(record, placer, `${subject} has failed, so there is nothing to chart. ${cell.message}`);
      return anchors;
    }

    const isBusy = cell.status === "busy" || companion?.status === "busy";
    const source = isBusy
      ? undefined
      : await readSource(this.workbook, cell, companion?.status === "done" ? companion : undefined);
    if (!source || (await isUnfinished(this.workbook, cell, source))) {
      this.metBusy = true;
      if (!this.isPatient) await this.cover(record, placer, `${subject} is being calculated…`);
      return anchors;
    }
    const planned = planCharts(
      source,
      record.style,
      this.workbook.hasNativeCharts ? { table: cell, companion } : undefined,
    );
    if (planned.length > 0) {
      await this.show(record, placer, planned);
      await placer.keep(planned.length);
      const start = { row: rowBelow(this.workbook, neighbours), column: record.slots[0].at.column };
      await placer.add(planned.slice(placer.slots.length), start);
    } else {
      const notice = noticeOf(`${subject} now gives a table that has no chart.`);
      await this.show(
        record,
        placer,
        placer.slots.map(() => notice),
      );
    }
    return { ...anchors, firstCell: source.table[0][0] };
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

  /** Whether a formula that is gone was replaced by its own values, of which its charts are still true. */
  private async isFrozen({ sheet, formula: { row, column }, firstCell }: ChartRecord): Promise<boolean> {
    return tableFrom(await this.workbook.read({ sheet, row, column, rows: 1, columns: 1 }))[0][0] === firstCell;
  }

  private formulasOf(sheet: string): Promise<FormulaCell[]> {
    if (!this.formulas.has(sheet)) this.formulas.set(sheet, this.workbook.formulas(sheet));
    return this.formulas.get(sheet)!;
  }
}

/**
 * Makes every recorded chart match its formula. If `isPatient`, the pictures of a busy formula are left for now, so
 * that a quick recalculation doesn't flicker. Resolves with whether any formula was busy.
 */
export function refresh(workbook: Workbook, isPatient: boolean = false): Promise<boolean> {
  return withRecords(workbook, async ({ records: known, save }) => {
    if (known.length === 0) return false;
    const sheets = await workbook.sheetNames();
    const charts = await Promise.all(sheets.map(async (sheet) => [sheet, await workbook.chartNames(sheet)] as const));
    const round = new Round(workbook, new Map(charts), isPatient);

    const records = await round.traced(known);
    const dormant = records.filter((record) => !round.isOn(record.sheet, record));
    for (const [index, record] of records.entries()) {
      if (dormant.includes(record)) continue;
      const neighbours = records.filter((other) => other.sheet === record.sheet && !dormant.includes(other));
      records[index] = await round.updated(
        record,
        neighbours.flatMap(({ slots }) => slots),
      );
    }
    const forgotten = dormant.slice(0, -MOST_DORMANT);
    await save(records.filter((record) => !forgotten.includes(record)));
    if (round.failures.length > 0) throw round.failures[0];
    return round.metBusy;
  });
}
