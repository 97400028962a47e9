import type { Simulation } from "../base/simulation";
import { Call, type PackedArgument } from "./call";
import type { Declaration, Values } from "./declaration";
import { namingBlankColumns } from "./open-dataset";
import type { DraftResult } from "./result";

/** A table; or, from a function that streams, the replications that lead to one. */
export type Outcome = DraftResult | Simulation<DraftResult>;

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
    run(grids) {
      const call = Call.read(declaration, grids);
      return namingBlankColumns(call, () => run(call));
    },
  };
}
