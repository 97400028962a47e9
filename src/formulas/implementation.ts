import { toGrid } from "../base/grid";
import type { Simulation } from "../base/simulation";
import { Call, type PackedArgument } from "./call";
import type { Declaration, Values } from "./declaration";
import { namingBlankColumns } from "./open-dataset";
import { type PaperCall, paperOf } from "./paper/paper";
import type { Draft } from "./tables";

/** A table; or, from a function that streams, the replications that lead to one. */
export type Outcome = Draft | Simulation<Draft>;

export interface Implementation {
  readonly declaration: Declaration;
  run(grids: readonly PackedArgument[]): Outcome;
}

/** Ties a declaration to its code, which receives checked and typed values. */
export function implement<D extends Declaration>(
  declaration: D,
  run: (call: Call<Values<D>>) => Outcome,
): Implementation {
  const outcomeOf = (grids: readonly PackedArgument[]): Outcome => {
    const call = Call.read(declaration, grids);
    if (String(call.values.show) !== "paper") return namingBlankColumns(call, () => run(call));
    return paperOf(call as unknown as PaperCall, (...options) => outcomeOf([...grids, ...options.map(toGrid)]));
  };
  return { declaration, run: outcomeOf };
}
