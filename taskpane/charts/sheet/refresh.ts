import { cellReference } from "../../../workbook/addresses";
import { tableFrom } from "../../results/tables";
import type { ChartWriter, FormulaCell, Workbook } from "../../../workbook/workbook";
import { anchorOf, follow } from "./anchors";
import type { ChartSource } from "../source";
import { crowdsBox } from "./chart-placer";
import type { Corners } from "./native";
import { noticeOf, planCharts, type PlannedChart } from "./planned-charts";
import { isUnfinished, readSource } from "./read-source";
import { type ChartRecord, withRecords } from "./records";
import { failureNotice, Redraw, type Verdict } from "./redraw";

/** Records whose charts are gone are kept, since Undo may bring the charts back, but only so many. */
const MOST_DORMANT = 40;

function planFor({ style, slots, band }: ChartRecord, source: ChartSource, corners?: Corners): PlannedChart[] {
  // The charts of 0.1.0 don't name their level. That alone isn't worth the user's formatting, which a rebuild may lose.
  const unlevelled = planCharts({ ...source, settings: { ...source.settings, level: undefined } }, style, corners);
  if (unlevelled.length === slots.length && unlevelled.every(({ key }, index) => key === slots[index].shows)) {
    return unlevelled;
  }
  const planned = planCharts(source, style, corners);
  const staysPictures = band && crowdsBox(planned) && !slots.some(({ isNative }) => isNative);
  return staysPictures ? planCharts(source, style) : planned;
}

/** One look at the workbook, which finds what each recorded chart should show. */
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

  /** What a record's charts should show now. */
  async verdictOn(record: ChartRecord): Promise<Verdict> {
    try {
      return await this.judge(record);
    } catch (error) {
      this.failures.push(error);
      return { record, notice: failureNotice(error) };
    }
  }

  private async judge(known: ChartRecord): Promise<Verdict> {
    const formulas = await this.formulasOf(known.sheet);
    const cell = follow(known.formula, formulas);
    if (!cell) {
      const notice = `This chart's formula, which was in ${cellReference(known.formula)}, is gone.`;
      return (await this.isFrozen(known)) ? { record: known } : { record: known, notice };
    }
    const companion = known.companion && follow(known.companion, formulas);
    const record = {
      ...known,
      formula: anchorOf(cell, formulas),
      companion: companion ? anchorOf(companion, formulas) : known.companion,
    };
    const subject = `The formula in ${cellReference(cell)}`;
    if (cell.status === "error") {
      return { record, notice: `${subject} has failed, so there is nothing to chart. ${cell.message}` };
    }

    const isBusy = cell.status === "busy" || companion?.status === "busy";
    const source = isBusy
      ? undefined
      : await readSource(this.workbook, cell, companion?.status === "done" ? companion : undefined);
    if (!source || (await isUnfinished(this.workbook, cell, source))) {
      this.metBusy = true;
      return this.isPatient ? { record } : { record, notice: `${subject} is being calculated…` };
    }
    const corners = this.workbook.hasNativeCharts && !record.asPictures ? { table: cell, companion } : undefined;
    const planned = planFor(record, source, corners);
    const none = noticeOf(`${subject} now gives a table that has no chart.`);
    const charts = planned.length > 0 ? planned : record.slots.map(() => none);
    return { record: { ...record, firstCell: source.table[0][0] }, charts };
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

type ChartNames = Map<string, readonly string[]>;

/** The charts of `wanted`, or of every sheet if one of those has been renamed, copied or deleted. */
async function chartsToSee(
  workbook: Workbook,
  known: readonly ChartRecord[],
  wanted?: readonly string[],
): Promise<ChartNames> {
  const namesOn = async (sheets: readonly string[]): Promise<ChartNames> =>
    new Map(await Promise.all(sheets.map(async (sheet) => [sheet, await workbook.chartNames(sheet)] as const)));
  const isRecorded = (sheet: string, name: string): boolean => {
    const owners = known.filter(({ slots }) => slots.some((slot) => slot.name === name));
    return owners.length === 0 || owners.some((record) => record.sheet === sheet);
  };
  const some = wanted && (await namesOn(wanted).catch(() => undefined));
  if (some && [...some].every(([sheet, names]) => names.every((name) => isRecorded(sheet, name)))) return some;
  return namesOn(await workbook.sheetNames());
}

/**
 * Makes the recorded charts match their formulas, on some sheets or on all. If `isPatient`, the pictures of a busy
 * formula are left for now, so that a quick recalculation doesn't flicker. Resolves with whether any formula was busy.
 */
export function refresh(workbook: Workbook, isPatient: boolean = false, sheets?: readonly string[]): Promise<boolean> {
  return withRecords(workbook, async ({ records: known, save }) => {
    if (known.length === 0) return false;
    const charts = await chartsToSee(workbook, known, sheets);
    const round = new Round(workbook, charts, isPatient);
    const records = await round.traced(known);
    const verdicts = new Map<number, Verdict>();
    for (const [index, record] of records.entries()) {
      if (round.isOn(record.sheet, record)) verdicts.set(index, await round.verdictOn(record));
    }
    const dormant = records.filter(({ slots }, index) => slots.length > 0 && !verdicts.has(index));
    const forgotten = sheets ? [] : dormant.slice(0, -MOST_DORMANT);

    const write = async (writer: ChartWriter): Promise<unknown[]> => {
      const redraw = new Redraw(workbook, writer, charts);
      for (const [index, verdict] of verdicts) {
        const neighbours = records.filter(({ sheet }, other) => sheet === verdict.record.sheet && verdicts.has(other));
        records[index] = await redraw.carryOut(
          verdict,
          neighbours.flatMap(({ slots }) => slots),
        );
      }
      await save(
        records.filter((record) => !forgotten.includes(record)),
        writer.settings,
      );
      return redraw.failures;
    };
    const failures = [...round.failures, ...(await (workbook.inOneStep?.(write) ?? write(workbook)))];
    if (failures.length > 0) throw failures[0];
    return round.metBusy;
  });
}
