import type { Argument, Cell } from "../base/cells";
import { toGrid } from "../base/grid";
import { isSimulation } from "../base/simulation";
import { withoutSharing } from "../formulas/call";
import type { runFormula } from "../formulas/run";
import { Random } from "../numeric/random";
import { packResult } from "./packed-table";

/** The first round has each function compiled, and the others have the inner loops optimised. */
const UNITS_BY_ROUND = [6, 20, 20, 20];
const YEARS = 14;

const PANEL = ["unit", "year"];
const MODERN = ["inference", "modern"];
const SWITCHING = [...PANEL, "y", "x, z", "q"];

/** Without their data. Each reaches only a little code that those before it haven't, so that none takes long. */
const CALLS: readonly (readonly [string, ...Argument[]])[] = [
  ["PANEL.COMPUTE", ...PANEL, "lag(x)"],
  ["PANEL.INFO", ...PANEL],
  ["PANEL.REGRESS", ...PANEL, "y", "x, z"],
  ["PANEL.REGRESS", ...PANEL, "y", "x, lag(z)", "effects", "twoways"],
  ["PANEL.REGRESS", ...PANEL, "y", "x", ...MODERN],
  ["LP.PANEL", ...PANEL, "y", "x", "controls", "lag(z, 1:2)", "horizon", 1],
  ["LP.PANEL", ...PANEL, "y", "x", "horizon", 1, ...MODERN],
  ["LP.IRF", "y, x", "lags", 2, "horizon", 1],
  ["LP.IRF", "y", "lags", 1, "horizon", 1, ...MODERN],
  ["PSTR.LINTEST", ...SWITCHING],
  ["PSTR.ESTIMATE", ...SWITCHING, "fix", "3, 0"],
  ["PSTR.ESTIMATE", ...SWITCHING, "start", "3, 0"],
];

/** y = x + 2x·g(q) + z/2 + noise, where g is logistic with γ = 3 and c = 0. */
function simulatedPanel(units: number): Cell[][] {
  const random = new Random(1);
  const rows: Cell[][] = [[...PANEL, "y", "x", "z", "q"]];
  for (let unit = 1; unit <= units; unit++) {
    for (let year = 2001; year <= 2000 + YEARS; year++) {
      const [x, z, q] = [random.normal(), random.normal(), random.normal()];
      rows.push([unit, year, x + (2 * x) / (1 + Math.exp(-3 * q)) + z / 2 + random.normal() / 4, x, z, q]);
    }
  }
  return rows;
}

/** Small formulas whose only use is that the code of real ones is compiled by the time that they come. */
export function* warmUpSteps(run: typeof runFormula): Generator<() => void, void> {
  for (const units of UNITS_BY_ROUND) {
    const data = simulatedPanel(units);
    for (const [name, ...args] of CALLS) {
      yield () => {
        const outcome = withoutSharing(() => run(name, [data, ...args].map(toGrid)));
        if (!isSimulation(outcome)) packResult(outcome);
      };
    }
  }
}
