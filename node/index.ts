import type { Argument, Cell } from "../src/base/cells";
import type { Engine } from "../src/jobs/types";
import { createNodeEngine } from "./node-engine";

export type { Argument, Cell, CellError, InputCell, InputRange, Table } from "../src/base/cells";
export { InputError } from "../src/base/errors";

let engine: Engine | undefined;

/**
 * Runs a formula in a worker thread, by the same code as its cell: `await evaluate("LP.IRF", rows, "unemp, infl")`.
 *
 * A range is an array of rows, and a single cell may be its bare value. A blank going in, and #N/A coming out, is
 * `null`. Bad input rejects with an `InputError`, whose message is the one that the cell would show.
 */
export function evaluate(name: string, ...args: Argument[]): Promise<Cell[][]> {
  engine ??= createNodeEngine();
  return engine.run(name, args);
}
