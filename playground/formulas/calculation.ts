import type { BaseValueObject } from "@univerjs/preset-sheets-core";
import type { Declaration } from "../../src/formulas/declaration";
import type { Engine } from "../../src/jobs/types";
import { toUniverRange } from "../univer/ranges";
import type { Place, Spreadsheet } from "../univer/spreadsheet";
import { ArgumentReader, type GridArgument, type UniverArgument } from "./arguments";
import { SharedCall } from "./job";
import { BUSY, toUniver, toUniverArray } from "./values";

/** A cell whose formula called our functions when it was last calculated. */
interface Caller extends Place {
  readonly formula: string | undefined;
  readonly pass: number;
  readonly jobs: Set<SharedCall>;
  /** The size of its last result. */
  shape: { readonly rows: number; readonly columns: number };
}

const keyOf = ({ sheetId, row, column }: Place): string => `${row},${column},${sheetId}`;

/**
 * Joins Univer's calculation, which can't wait, to the engine, which takes its time. A cell answers at once with what
 * its job has so far, and is recalculated when the job has more. Jobs start and stop only after a calculation, when it
 * is known which of them the cells really need.
 */
export class Calculation {
  private readonly reader: ArgumentReader;
  private readonly jobs: Map<string, SharedCall> = new Map();
  private readonly callers: Map<string, Caller> = new Map();
  /** Jobs that have more than their cells show. */
  private readonly withNews: Set<SharedCall> = new Set();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly engine: Engine,
  ) {
    this.reader = new ArgumentReader(spreadsheet);
    spreadsheet.cycle.onCurrent(() => {
      this.startAndStopJobs();
      if (this.withNews.size > 0) setTimeout(() => this.showNews());
    });
  }

  /** Every cell shows its final value. */
  get isSettled(): boolean {
    const isWorking = this.withNews.size > 0 || [...this.jobs.values()].some((job) => job.isBusy);
    return this.spreadsheet.cycle.isCurrent && !isWorking;
  }

  /** What a function gives the cell at `place` for now. */
  evaluate(declaration: Declaration, args: readonly UniverArgument[], place: Place): BaseValueObject {
    const caller = this.callerAt(place);
    const read = this.reader.read(declaration, args);
    const job = read.some(({ isBusy }) => isBusy) ? undefined : this.jobFor(declaration.name, read);
    if (job) caller.jobs.add(job);

    if (job?.status === "error") return toUniver({ error: "#VALUE!" });
    const table = job?.table;
    // The old result's cells all turn busy. Left empty, they would give their dependents zeros that look like results.
    if (!table) return toUniverArray(caller.shape.rows, caller.shape.columns, () => ({ error: BUSY }));
    if (caller.jobs.size === 1) caller.shape = { rows: table.length, columns: table[0].length };
    return toUniverArray(table.length, table[0].length, (row, column) => table[row][column]);
  }

  jobsAt(place: Place): SharedCall[] {
    return [...(this.callers.get(keyOf(place))?.jobs ?? [])];
  }

  /** Until its cells show a job's result, they are as busy as the job was. */
  isBusy(job: SharedCall): boolean {
    return job.isBusy || this.withNews.has(job);
  }

  private callerAt(place: Place): Caller {
    const { pass } = this.spreadsheet.cycle;
    const earlier = this.callers.get(keyOf(place));
    if (earlier?.pass === pass) return earlier;
    const formula = this.spreadsheet.formulaAt(place);
    const shape = earlier && earlier.formula === formula ? earlier.shape : { rows: 1, columns: 1 };
    const caller = { ...place, formula, pass, jobs: new Set<SharedCall>(), shape };
    this.callers.set(keyOf(place), caller);
    return caller;
  }

  private jobFor(name: string, args: readonly GridArgument[]): SharedCall {
    const key = [name, ...args.map(({ hash }) => hash)].join();
    const cells = args.map((argument) => argument.cells);
    const job = this.jobs.get(key) ?? new SharedCall(name, cells);
    this.jobs.set(key, job);
    return job;
  }

  private startAndStopJobs(): void {
    const needed = new Set<SharedCall>();
    for (const [key, caller] of this.callers) {
      if (!caller.formula || this.spreadsheet.formulaAt(caller) !== caller.formula) this.callers.delete(key);
      else for (const job of caller.jobs) needed.add(job);
    }
    for (const [key, job] of this.jobs) {
      if (!needed.has(job)) {
        job.cancel();
        this.jobs.delete(key);
      } else if (job.status === "waiting") {
        job.start(this.engine, () => {
          this.withNews.add(job);
          this.showNews();
        });
      }
    }
  }

  /** News waits for a calculation under way, so that a stream of it can't keep the cells from ever being current. */
  private showNews(): void {
    if (!this.spreadsheet.cycle.isCurrent || this.withNews.size === 0) return;
    const cells = [];
    for (const { sheetId, row, column, jobs } of this.callers.values()) {
      if ([...jobs].some((job) => this.withNews.has(job))) {
        cells.push({ sheetId, range: toUniverRange({ row, column, rows: 1, columns: 1 }) });
      }
    }
    this.withNews.clear();
    this.spreadsheet.cycle.request(cells);
  }
}
