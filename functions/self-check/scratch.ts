import { cellText, type InputCell, type InputRange, type Table } from "../../src/base/cells";
import { isProgressTable } from "../../src/jobs/progress";
import type { Engine, SettingsStore } from "../../src/jobs/types";
import { parseArea } from "../../workbook/addresses";
import type { Area, FormulaCell, Workbook } from "../../workbook/workbook";
import type { CallLog, LoggedCall } from "../binding/call-log";
import { pause } from "../excel/batch";

const PATIENCE_MILLISECONDS = 90_000;
const POLL_MILLISECONDS = 200;
/** The log may be a step ahead of the cell, so an error counts only once it has lasted. */
const POLLS_TO_BELIEVE_AN_ERROR = 5;

/** Resolves with what it found, or rejects with what went wrong. */
export type Check = (scratch: Scratch) => Promise<string>;

export function expectCells(what: string, actual: InputRange, expected: InputRange): void {
  const show = (cell: InputCell): string =>
    typeof cell === "number" ? String(Number(cell.toFixed(8))) : JSON.stringify(cell);
  const [got, wanted] = [actual, expected].map((range) => range.map((row) => row.map(show).join(", ")).join("; "));
  if (got !== wanted) throw new Error(`${what} should be ${wanted}, but is ${got}.`);
}

export interface CheckOutcome {
  readonly cells: InputRange;
  readonly call: LoggedCall;
  readonly sawProgress: boolean;
}

/** The sheets of one check. */
export class Scratch {
  sheet: string = "";
  /** A view of the workbook that notes new sheets for `remove`, and keeps its settings out of the user's. */
  readonly workbook: Workbook;
  private readonly made: Set<string> = new Set();

  constructor(
    real: Workbook,
    readonly engine: Engine,
    private readonly log: CallLog,
  ) {
    const texts = new Map<string, string>();
    const settings: SettingsStore = {
      load: async (key) => texts.get(key),
      save: async (key, text) => void texts.set(key, text),
    };
    const noted = (sheet: string): string => (this.made.add(sheet), sheet);
    this.workbook = {
      ...real,
      settings,
      inOneStep: (work) => real.inOneStep!((writer) => work({ ...writer, settings })),
      addSheet: (plan) => real.addSheet(plan).then(noted),
      removeSheet: (sheet) => real.removeSheet(sheet).then(() => void this.made.delete(sheet)),
    };
  }

  /** Makes the sheet, with `cells` from A1. */
  async fill(cells: Table): Promise<void> {
    this.sheet = await this.workbook.addSheet({ name: "Panelsheet check", values: [{ row: 0, column: 0, cells }] });
  }

  at(reference: string): Area {
    return parseArea(reference, this.sheet)!;
  }

  /** Enters a formula, and waits for its spill. Rejects with its message if it fails. */
  async calculate(reference: string, formula: string): Promise<CheckOutcome> {
    const cell = this.at(reference);
    await this.workbook.addFormula(cell, formula);
    let [sawProgress, errors] = [false, 0];
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await pause(POLL_MILLISECONDS)) {
      const found = (await this.workbook.formulas(this.sheet)).find(
        ({ row, column }) => row === cell.row && column === cell.column,
      );
      if (!found) continue;
      const cells = await this.workbook.read(found.spill);
      sawProgress ||= isProgressTable(cells);
      if (found.status === "error" && ++errors === POLLS_TO_BELIEVE_AN_ERROR) {
        throw new Error(`${formula} gave ${cellText(cells[0][0])}. ${found.message}`);
      }
      const [call] = this.log.callsAt(found);
      if (found.status === "done" && call && cells.length > 1) return { cells, call, sawProgress };
    }
    throw new Error(`${formula} didn't spill within ${PATIENCE_MILLISECONDS / 1000} seconds.`);
  }

  /** Waits until all of a sheet's formulas have their results, and those are as `wanted`. */
  async finished(sheet: string, wanted: (formulas: FormulaCell[]) => boolean = () => true): Promise<FormulaCell[]> {
    let unfinished: FormulaCell | undefined;
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await pause(POLL_MILLISECONDS)) {
      const formulas = await this.workbook.formulas(sheet);
      unfinished = formulas.find(({ status }) => status !== "done");
      if (!unfinished && formulas.length > 0 && wanted(formulas)) return formulas;
    }
    throw new Error(`${unfinished?.formula ?? "The report"} didn't give its result. ${unfinished?.message ?? ""}`);
  }

  /** Removes the check's sheets, the last first, so that no formula outlives its data. */
  async remove(): Promise<void> {
    for (const sheet of [...this.made].reverse()) await this.workbook.removeSheet(sheet);
  }
}
