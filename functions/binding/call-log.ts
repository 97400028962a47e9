import { cellReference } from "../../workbook/addresses";
import type { CellAddress, FormulaCell } from "../../workbook/workbook";
import type { FoundFormula } from "../excel/find-formulas";
import { callsIn } from "../../workbook/formula-tokens";

/** Office.js sends results to Excel in batches, up to two seconds apart. */
export const DELIVERY_MILLISECONDS = 2000;

export interface LoggedCall {
  readonly name: string;
  /** Older builds of Excel don't tell a stream its cell. */
  readonly cell: CellAddress | undefined;
  /** The addresses of the call's arguments, as far as Excel gave them. */
  readonly addresses: readonly (string | undefined)[];
  status: FormulaCell["status"];
  message: string;
  /** How many blank cells Excel passed as 0. */
  falseZeros: number;
  /** For a stream: reads data that is given by name again. */
  rerun?: () => void;
}

const keyOf = (cell: CellAddress | undefined): string => (cell ? `${cell.sheet}!${cellReference(cell)}` : "");

/** The last call of each function in each cell. No API gives a cell's error message, so the pane reads it here. */
export class CallLog {
  /** Hears of each sheet that has had results, or of `undefined` for a call whose cell is unknown. */
  onSettled: (sheet: string | undefined) => void = () => undefined;
  private readonly calls: Map<string, LoggedCall[]> = new Map();
  private readonly settledOn: Set<string | undefined> = new Set();
  private timer: ReturnType<typeof setTimeout> | undefined;

  start(name: string, cell: CellAddress | undefined, addresses: LoggedCall["addresses"]): LoggedCall {
    const call: LoggedCall = { name, cell, addresses, status: "busy", message: "", falseZeros: 0 };
    const isKept = (other: LoggedCall): boolean =>
      other.status === "busy" || other.rerun !== undefined || other.name !== name;
    this.calls.set(keyOf(cell), [...this.at(cell).filter(isKept), call]);
    return call;
  }

  /** Whether Excel announces a function's late result is undocumented, so it is announced from here as well. */
  settle(call: LoggedCall, status: "done" | "error", message: string = ""): void {
    Object.assign(call, { status, message });
    clearTimeout(this.timer);
    this.settledOn.add(call.cell?.sheet);
    this.timer = setTimeout(() => {
      for (const sheet of this.settledOn) this.onSettled(sheet);
      this.settledOn.clear();
    }, DELIVERY_MILLISECONDS);
  }

  /** A cancellation may come after the call that replaces it, so it removes this one call alone. */
  forget(call: LoggedCall): void {
    const others = this.at(call.cell).filter((other) => other !== call);
    this.calls.set(keyOf(call.cell), others);
  }

  /** The calls that a formula made, or may have made. */
  callsAt(found: FoundFormula): LoggedCall[] {
    return [...this.at(found), ...this.at(undefined)].filter(({ name }) => callsIn(found.formula, name).length > 0);
  }

  rerunStreams(): void {
    for (const call of [...this.calls.values()].flat()) call.rerun?.();
  }

  private at(cell: CellAddress | undefined): LoggedCall[] {
    return this.calls.get(keyOf(cell)) ?? [];
  }
}
