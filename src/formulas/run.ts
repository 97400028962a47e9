import type { Table } from "../base/cells";
import { checkFitsOnSheet, LIMITS } from "../base/limits";
import { mapResult, type Simulation } from "../base/simulation";
import { textOf } from "../notes/note";
import type { PackedArgument } from "./call";
import { declarationOf } from "./catalogue";
import { LP_IMPLEMENTATIONS } from "./lp";
import { PANEL_REGRESSION_IMPLEMENTATIONS } from "./panel-regression";
import { describePanel } from "./panel-tests/describe";
import { unitRootTests } from "./panel-tests/unit-root";
import { PANEL_TOOL_IMPLEMENTATIONS } from "./panel-tools";
import { lineUpTables } from "./paper/line-up";
import { PSTR_IMPLEMENTATIONS } from "./pstr";
import { SHAPING_IMPLEMENTATIONS } from "./shaping";
import type { Draft } from "./tables";

const IMPLEMENTATIONS = new Map(
  [
    ...PSTR_IMPLEMENTATIONS,
    ...LP_IMPLEMENTATIONS,
    ...PANEL_TOOL_IMPLEMENTATIONS,
    ...[describePanel, unitRootTests, lineUpTables],
    ...SHAPING_IMPLEMENTATIONS,
    ...PANEL_REGRESSION_IMPLEMENTATIONS,
  ].map((implementation) => [implementation.declaration, implementation]),
);

/** Runs a function on this thread. One that streams is only prepared: the caller runs its replications. */
export function runFormula(name: string, grids: readonly PackedArgument[]): Table | Simulation<Table> {
  const implementation = IMPLEMENTATIONS.get(declarationOf(name));
  if (!implementation) throw new Error(`${name} is declared but has no implementation`);
  const outcome = implementation.run(grids);
  return Array.isArray(outcome) ? readyForSheet(outcome) : mapResult(outcome, readyForSheet);
}

/** Estimators mark a missing number with NaN, which Excel would show as 0. Here it becomes `null`, and −0 becomes 0. */
function readyForSheet(table: Draft): Table {
  checkFitsOnSheet(table.length, table[0].length, "Ask for a smaller table.");
  for (const row of table) {
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === "number") row[column] = Number.isFinite(cell) ? cell + 0 : null;
      else if (typeof cell === "string") row[column] = cell.slice(0, LIMITS.cellText);
      else if (Array.isArray(cell)) row[column] = textOf(cell).slice(0, LIMITS.cellText);
    }
  }
  return table as Table;
}
