import type { Argument, Cell, InputCell } from "../src/base/cells";
import type { Engine } from "../src/jobs/types";
import { createNodeEngine } from "./node-engine";

export type { Argument, Cell, CellError, InputCell, InputRange, Table } from "../src/base/cells";
export { InputError } from "../src/base/errors";

/** A `Date` stands for its day: the local one at a local midnight, and otherwise the one in UTC. */
type ArgumentWithDates = InputCell | Date | readonly (readonly (InputCell | Date)[])[];

let engine: Engine | undefined;

/**
 * Runs a formula in a worker thread, by the same code as its cell: `await evaluate("LP.IRF", rows, "unemp, infl")`.
 *
 * A range is an array of rows, and a single cell may be its bare value. A blank going in, and #N/A coming out, is
 * `null`. Bad input rejects with an `InputError`, whose message is the one that the cell would show.
 */
export function evaluate(name: string, ...args: ArgumentWithDates[]): Promise<Cell[][]> {
  engine ??= createNodeEngine();
  return engine.run(name, args as Argument[]);
}
