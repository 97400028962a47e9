import {
  FormulaExecutedStateType,
  FormulaExecuteStageType,
  IActiveDirtyManagerService,
  IFormulaDependencyGenerator,
  type ISetFormulaCalculationNotificationMutation,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationResultMutation,
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import {
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type IRange,
  ObjectMatrix,
} from "@univerjs/presets";
import type { SpreadsheetCore } from "./core";

/** Changes after which Univer leaves spills where they were, and calculates only some of the formulas that moved. */
const MOVES_CELLS = /^sheet\.mutation\.((insert|remove)-(row|col)|move-(range|rows|columns)|reorder-range)/;
/** Spills that read each other in a circle would never come to rest. */
const LONGEST_CHAIN = 50;

export interface SheetRange {
  readonly sheetId: string;
  readonly range: IRange;
}

/** Starts Univer's calculations and follows them, to know when the cells are up to date. */
export class CalculationCycle {
  /** Counts the times that Univer has gone through the formulas: twice in a calculation that has spills. */
  pass: number = 0;
  private isCalculating: boolean = false;
  private isDue: boolean = false;
  private isEditDue: boolean = false;
  private areSpillsStale: boolean = false;
  private followsEdit: boolean = false;
  private chain: number = 0;
  private earlierSpills: SheetRange[] = [];
  private readonly listeners: Set<() => void> = new Set();

  constructor(private readonly spreadsheet: SpreadsheetCore) {
    spreadsheet.onCommand((command, options) => this.follow(command, options));
    spreadsheet.injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
      if (id === SetFormulaCalculationStartMutation.id && this.areSpillsStale) this.forgetSpills();
      if (id === SetFormulaCalculationResultMutation.id && this.isEditDue) {
        this.dropOvertaken(params as ISetFormulaCalculationResultMutation);
      }
    });
    this.holdVolatileFunctions();
  }

  /** No calculation is due or under way. */
  get isCurrent(): boolean {
    return !this.isDue && !this.isCalculating;
  }

  /** Calculates the formulas in these ranges and all that depend on them; without ranges, every formula. */
  request(ranges?: readonly SheetRange[]): void {
    this.isDue = true;
    const dirtyRanges = ranges?.map((range) => ({ unitId: this.spreadsheet.book.getId(), ...range }));
    this.spreadsheet.mutate(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges, forceCalculation: !ranges });
  }

  /** Calls `listener` each time that the cells become current. Returns the function that unsubscribes. */
  onCurrent(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async current(): Promise<void> {
    if (this.isCurrent) return;
    await new Promise<void>((resolve) => {
      const stop = this.onCurrent(() => resolve(stop()));
    });
  }

  private follow(command: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    const { id, params } = command;
    if (id === SetFormulaCalculationStartMutation.id) {
      this.isCalculating = true;
      this.followsEdit = this.isEditDue;
      this.isDue = this.isEditDue = false;
      this.earlierSpills = this.spills();
    } else if (id === SetFormulaCalculationNotificationMutation.id) {
      this.followStage(params as ISetFormulaCalculationNotificationMutation);
    } else if (id === SetFormulaCalculationResultMutation.id) {
      this.followSpills(params as ISetFormulaCalculationResultMutation);
    } else if (id !== SetTriggerFormulaCalculationStartMutation.id) {
      const trigger = this.spreadsheet.injector.get(IActiveDirtyManagerService).get(id);
      if (!trigger || trigger.shouldTrigger?.(command, options) === false) return;
      this.isEditDue = true;
      this.areSpillsStale ||= MOVES_CELLS.test(id);
      // A calculation under way would put its results where the formulas used to be.
      if (this.areSpillsStale && this.isCalculating) this.spreadsheet.mutate(SetFormulaCalculationStopMutation.id, {});
      this.chain = 0;
      // Univer skips a calculation for which it finds nothing to do, unless one is asked for.
      this.request(this.areSpillsStale ? undefined : []);
    }
  }

  private followStage({ stageInfo, functionsExecutedState }: ISetFormulaCalculationNotificationMutation): void {
    const { START_DEPENDENCY, START_DEPENDENCY_ARRAY_FORMULA } = FormulaExecuteStageType;
    if (stageInfo?.stage === START_DEPENDENCY || stageInfo?.stage === START_DEPENDENCY_ARRAY_FORMULA) this.pass++;
    if (functionsExecutedState === undefined) return;
    this.isCalculating = false;
    if (functionsExecutedState === FormulaExecutedStateType.STOP_EXECUTION) {
      // Univer has broken the calculation off for a later edit, and will start again.
      this.isDue = true;
      this.isEditDue ||= this.followsEdit;
    }
    if (!this.isCurrent) return;
    this.chain = 0;
    for (const listener of [...this.listeners]) listener();
  }

  /**
   * Univer's second pass reaches the readers of a spill, but not the readers of their spills, which would stay stale.
   * So each spill that has just been calculated asks for another calculation of whatever reads it.
   */
  private followSpills({ unitData }: ISetFormulaCalculationResultMutation): void {
    const results = unitData[this.spreadsheet.book.getId()];
    const spilledCells = [...this.earlierSpills, ...this.spills()]
      .filter(({ sheetId, range }) => results?.[sheetId]?.[range.startRow]?.[range.startColumn])
      .flatMap(({ sheetId, range }) => [
        { sheetId, range: { ...range, startRow: range.startRow + 1 } },
        { sheetId, range: { ...range, endRow: range.startRow, startColumn: range.startColumn + 1 } },
      ])
      .filter(({ range }) => range.startRow <= range.endRow && range.startColumn <= range.endColumn);
    if (spilledCells.length > 0 && this.chain++ < LONGEST_CHAIN) this.request(spilledCells);
  }

  /** A formula may be removed while it is being calculated. Its result must not land on what the user has put there. */
  private dropOvertaken({ unitData }: ISetFormulaCalculationResultMutation): void {
    for (const [sheetId, cells] of Object.entries(unitData[this.spreadsheet.book.getId()] ?? {})) {
      const results = new ObjectMatrix(cells ?? {});
      results.forValue((row, column) => {
        if (this.spreadsheet.formulaAt({ sheetId, row, column })) return;
        results.realDeleteValue(row, column);
        this.areSpillsStale = true;
      });
    }
    if (this.areSpillsStale) this.request();
  }

  private forgetSpills(): void {
    this.areSpillsStale = false;
    this.spreadsheet.formulaModel.setArrayFormulaRange({});
    this.spreadsheet.formulaModel.setArrayFormulaCellData({});
  }

  private spills(): SheetRange[] {
    const { formulaModel, book } = this.spreadsheet;
    const found: SheetRange[] = [];
    for (const [sheetId, ranges] of Object.entries(formulaModel.getArrayFormulaRange()[book.getId()] ?? {})) {
      new ObjectMatrix(ranges ?? {}).forValue((_row, _column, range) => void (range && found.push({ sheetId, range })));
    }
    return found;
  }

  /** RAND draws again in every calculation. Were a result's arrival to count, a model of random data would never end. */
  private holdVolatileFunctions(): void {
    const generator = this.spreadsheet.injector.get(IFormulaDependencyGenerator) as unknown as {
      _detectForcedRecalculationNode(...args: unknown[]): boolean;
    };
    const isVolatile = generator._detectForcedRecalculationNode.bind(generator);
    generator._detectForcedRecalculationNode = (...args) => this.followsEdit && isVolatile(...args);
  }
}
