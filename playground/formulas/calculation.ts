import {
  type BaseValueObject,
  FormulaExecutedStateType,
  FormulaExecuteStageType,
  IActiveDirtyManagerService,
  type ISetFormulaCalculationNotificationMutation,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationResultMutation,
  SetFormulaCalculationStartMutation,
  SetRangeValuesMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import { CommandType, type ICommandInfo, type IExecutionOptions } from "@univerjs/presets";
import type { Declaration } from "../../src/formulas/declaration";
import type { Engine } from "../../src/jobs/types";
import type { Extent } from "../../taskpane/workbook";
import { sizeFor } from "../univer/sheet-data";
import type { Place, Spreadsheet } from "../univer/spreadsheet";
import { ArgumentReader, type ReadArgument, type UniverArgument } from "./arguments";
import { Job } from "./job";
import { BUSY, toUniver, toUniverArray } from "./values";

/** Changes that move formulas to other cells without recalculating them all. */
const MOVES_CELLS = /^sheet\.mutation\.((insert|remove)-(row|col)|move-(range|rows|columns)|reorder-range)/;

/** A cell whose formula called our functions when it was last calculated. */
interface Caller extends Place {
  readonly formula: string | undefined;
  readonly calculation: number;
  readonly pass: number;
  readonly jobs: Set<Job>;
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
  private readonly jobs: Map<string, Job> = new Map();
  private readonly callers: Map<string, Caller> = new Map();
  private readonly listeners: Set<() => void> = new Set();
  private calculation: number = 0;
  /** Univer goes through a calculation's cells a second time, for those that read a spill. */
  private pass: number = 0;
  private isCalculating: boolean = false;
  private isDirty: boolean = false;
  private haveCellsMoved: boolean = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly engine: Engine,
  ) {
    this.reader = new ArgumentReader(spreadsheet);
    spreadsheet.onCommand((command, options) => this.follow(command, options));
  }

  /** No calculation is due or under way. Jobs may still be running. */
  get isCurrent(): boolean {
    return !this.isDirty && !this.isCalculating;
  }

  /** Every cell shows its final value. */
  get isSettled(): boolean {
    return this.isCurrent && ![...this.jobs.values()].some((job) => job.isBusy);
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

  jobsAt(place: Place): Job[] {
    return [...(this.callers.get(keyOf(place))?.jobs ?? [])];
  }

  /** Returns the function that unsubscribes. */
  onCalculated(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves once `isCurrent`. */
  async current(): Promise<void> {
    while (!this.isCurrent) {
      await new Promise<void>((resolve) => {
        const stop = this.onCalculated(() => {
          stop();
          resolve();
        });
      });
    }
  }

  /** Sheets grow to fit: in Univer a spill that passes a sheet's end is an error. */
  makeRoom(sheetId: string, { row, column, rows, columns }: Extent): void {
    const sheet = this.spreadsheet.book.getSheetBySheetId(sheetId);
    if (!sheet) return;
    const ids = { unitId: this.spreadsheet.book.getId(), subUnitId: sheetId };
    const { rowCount, columnCount } = sizeFor(row + rows, column + columns);
    if (row + rows > sheet.getMaxRows()) this.spreadsheet.mutate(SetWorksheetRowCountMutation.id, { ...ids, rowCount });
    if (column + columns > sheet.getMaxColumns()) {
      this.spreadsheet.mutate(SetWorksheetColumnCountMutation.id, { ...ids, columnCount });
    }
  }

  private callerAt(place: Place): Caller {
    const earlier = this.callers.get(keyOf(place));
    if (earlier?.pass === this.pass) return earlier;
    const formula = this.spreadsheet.formulaAt(place);
    const shape = earlier && earlier.formula === formula ? earlier.shape : { rows: 1, columns: 1 };
    const caller = { ...place, formula, calculation: this.calculation, pass: this.pass, jobs: new Set<Job>(), shape };
    this.callers.set(keyOf(place), caller);
    return caller;
  }

  private jobFor(name: string, args: readonly ReadArgument[]): Job {
    const key = [name, ...args.map(({ hash }) => hash)].join();
    const cells = args.map((argument) => argument.cells);
    const job = this.jobs.get(key) ?? new Job(name, cells);
    this.jobs.set(key, job);
    return job;
  }

  private follow(command: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    const { id, type, params } = command;
    if (id === SetFormulaCalculationStartMutation.id) {
      this.calculation++;
      this.isCalculating = true;
      this.isDirty = this.haveCellsMoved = false;
    } else if (id === SetFormulaCalculationNotificationMutation.id) {
      this.followStage(params as ISetFormulaCalculationNotificationMutation);
    } else if (id === SetFormulaCalculationResultMutation.id) {
      this.dropSilentCallers(params as ISetFormulaCalculationResultMutation);
    } else if (MOVES_CELLS.test(id)) {
      this.haveCellsMoved = true;
      this.reader.forget();
      this.spreadsheet.recalculate();
    } else if (type === CommandType.MUTATION) {
      if (id === SetRangeValuesMutation.id) this.reader.forget((params as { subUnitId: string }).subUnitId);
      const trigger = this.spreadsheet.injector.get(IActiveDirtyManagerService).get(id);
      if (!trigger || trigger.shouldTrigger?.(command, options) === false) return;
      // Univer skips a calculation that it finds nothing for. Asking for one ensures that `isDirty` is cleared.
      const isFirst = !this.isDirty;
      this.isDirty = true;
      if (isFirst) this.spreadsheet.recalculate([]);
    }
  }

  private followStage({ stageInfo, functionsExecutedState }: ISetFormulaCalculationNotificationMutation): void {
    const { START_DEPENDENCY, START_DEPENDENCY_ARRAY_FORMULA } = FormulaExecuteStageType;
    if (stageInfo?.stage === START_DEPENDENCY || stageInfo?.stage === START_DEPENDENCY_ARRAY_FORMULA) this.pass++;
    if (functionsExecutedState === undefined) return;
    this.isCalculating = false;
    if (functionsExecutedState === FormulaExecutedStateType.STOP_EXECUTION) {
      this.isDirty = true; // Univer starts it again.
      return;
    }
    if (!this.haveCellsMoved) this.startAndStopJobs();
    for (const listener of [...this.listeners]) listener();
  }

  /** A cell may be recalculated without calling us, as when an IF takes its other branch. */
  private dropSilentCallers({ unitData }: ISetFormulaCalculationResultMutation): void {
    const results = unitData[this.spreadsheet.book.getId()];
    for (const [key, { sheetId, row, column, calculation }] of this.callers) {
      const result = results?.[sheetId]?.[row]?.[column];
      if (result && !result.f && calculation !== this.calculation) this.callers.delete(key);
    }
  }

  private startAndStopJobs(): void {
    const needed = new Set<Job>();
    for (const [key, caller] of this.callers) {
      if (this.spreadsheet.formulaAt(caller) !== caller.formula) this.callers.delete(key);
      else for (const job of caller.jobs) needed.add(job);
    }
    for (const [key, job] of this.jobs) {
      if (!needed.has(job)) {
        job.cancel();
        this.jobs.delete(key);
      } else if (job.status === "waiting") {
        job.start(this.engine, () => this.show(job));
      }
    }
  }

  private show(job: Job): void {
    const callers = [...this.callers.values()].filter(({ jobs }) => jobs.has(job));
    const shape = { rows: job.table?.length ?? 1, columns: job.table?.[0].length ?? 1 };
    for (const { sheetId, row, column } of callers) this.makeRoom(sheetId, { row, column, ...shape });
    this.spreadsheet.recalculate(callers);
  }
}
