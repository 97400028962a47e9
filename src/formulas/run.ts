import { type Draws, isSimulation, mapResult, type Simulation } from "../base/simulation";
import type { PackedArgument } from "./call";
import { declarationOf } from "./catalogue";
import { LP_IMPLEMENTATIONS } from "./lp";
import { PANEL_REGRESSION_IMPLEMENTATIONS } from "./panel-regression";
import { describePanel } from "./panel-tests/describe";
import { unitRootTests } from "./panel-tests/unit-root";
import { bands } from "./panel-tools/bands";
import { COLUMN_IMPLEMENTATIONS } from "./panel-tools/column-functions";
import { info } from "./panel-tools/info";
import { lineUpTables } from "./paper/panel-table";
import { PSTR_IMPLEMENTATIONS } from "./pstr";
import { finished, type Result } from "./result";
import { SHAPING_IMPLEMENTATIONS } from "./shaping";

const IMPLEMENTATIONS = new Map(
  [
    ...PSTR_IMPLEMENTATIONS,
    ...LP_IMPLEMENTATIONS,
    ...COLUMN_IMPLEMENTATIONS,
    ...[bands, info, describePanel, unitRootTests, lineUpTables],
    ...SHAPING_IMPLEMENTATIONS,
    ...PANEL_REGRESSION_IMPLEMENTATIONS,
  ].map((implementation) => [implementation.declaration, implementation]),
);

/** Runs a function on this thread. One that streams, or has variants, is only prepared: the caller runs its replications. */
export function runFormula(name: string, grids: readonly PackedArgument[]): Result | Simulation<Result, Draws> {
  const implementation = IMPLEMENTATIONS.get(declarationOf(name));
  if (!implementation) throw new Error(`${name} is declared but has no implementation`);
  const outcome = implementation.run(grids);
  return isSimulation(outcome) ? mapResult(outcome, finished) : finished(outcome);
}
