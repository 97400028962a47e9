import { cellText, type InputRange, type Table } from "../../src/base/cells";
import { isProgressTable } from "../../src/jobs/progress";
import { parseArea } from "../../workbook/addresses";
import type { Area, Workbook } from "../../workbook/workbook";
import type { CallLog } from "../binding/call-log";
import { pause } from "../excel/batch";

const PATIENCE_MILLISECONDS = 90_000;
const POLL_MILLISECONDS = 200;
/** The log may be a step ahead of the cell, so an error counts only once it has lasted. */
const POLLS_TO_BELIEVE_AN_ERROR = 5;

export interface Outcome {
  readonly cells: InputRange;
  /** How many blank cells Excel passed as 0. */
  readonly falseZeros: number;
  readonly sawProgress: boolean;
}

/** The sheets of one check. */
export class Scratch {
  sheet: string = "";
  private readonly made: string[] = [];

  constructor(
    readonly workbook: Workbook,
    private readonly log: CallLog,
  ) {}

  /** Makes the sheet, with `cells` from A1. */
  async fill(cells: Table): Promise<void> {
    this.sheet = await this.workbook.addSheet({ name: "Panelsheet check", values: [{ row: 0, column: 0, cells }] });
    this.made.push(this.sheet);
  }

  async copyAsValues(): Promise<string> {
    const copy = await this.workbook.copyAsValues(this.sheet, "Panelsheet check copy", []);
    this.made.push(copy);
    return copy;
  }

  at(reference: string): Area {
    return parseArea(reference, this.sheet)!;
  }

  /** Enters a formula, and waits for its spill. Rejects with its message if it fails. */
  async calculate(reference: string, formula: string): Promise<Outcome> {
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
      if (found.status === "done" && call && cells.length > 1)
        return { cells, falseZeros: call.falseZeros, sawProgress };
    }
    throw new Error(`${formula} didn't spill within ${PATIENCE_MILLISECONDS / 1000} seconds.`);
  }

  async remove(): Promise<void> {
    for (const sheet of this.made) await this.workbook.removeSheet(sheet);
  }
}
