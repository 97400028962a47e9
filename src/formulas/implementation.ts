import type { Draws, Simulation } from "../base/simulation";
import { Call, type PackedArgument, type Variation } from "./call";
import type { Declaration, Values } from "./declaration";
import { namingBlankColumns } from "./open-dataset";
import type { DraftResult } from "./result";
import { compare } from "./variants/compare";
import { readVariants } from "./variants/read";

/** A table; or, from a function that streams or has variants, the replications that lead to one. */
export type Outcome = DraftResult | Simulation<DraftResult, Draws>;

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
      const runOne = (variation?: Variation): Outcome => {
        const call = Call.read(declaration, grids, variation);
        return namingBlankColumns(call, () => run(call));
      };
      const comparison = readVariants(declaration, grids);
      // No function that has variants streams.
      return comparison ? compare(comparison, (variation) => runOne(variation) as DraftResult) : runOne();
    },
  };
}
