import type { Table } from "../base/cells";
import type { Simulation } from "../base/simulation";
import { Call, type PackedArgument } from "./call";
import type { Declaration, Values } from "./declaration";
import { namingBlankColumns } from "./open-dataset";

/** A table; or, from a function that streams, the replications that lead to one. */
export type Outcome = Table | Simulation<Table>;

export interface Implementation {
  readonly declaration: Declaration;
  run(grids: readonly PackedArgument[]): Outcome;
}

/** Ties a declaration to its code, which receives checked and typed values. */
export function implement<D extends Declaration>(
  declaration: D,
  run: (call: Call<Values<D>>) => Outcome,
): Implementation {
  return {
    declaration,
    run(grids: readonly PackedArgument[]): Outcome {
      const call = Call.read(declaration, grids);
      return namingBlankColumns(call, () => run(call));
    },
  };
}
