// How often random restarts beat PSTR's global search: node tools/simulate-pstr-search.js [SAMPLES] [FIRST] [PACKAGE]
// PACKAGE is the folder of another built copy to measure. Needs `npm run build:lib`. docs/pstr.md has the figures.
const path = require("node:path");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Cell, Table } from "../src/base/cells" */

const SAMPLES = Number(process.argv[2] ?? 120);
const FIRST = Number(process.argv[3] ?? 0);
/** @type {typeof import("..")} */
const { evaluate } = require(path.resolve(process.argv[4] ?? path.join(__dirname, "..")));

const RESTARTS = 100;
/** A restart wins if it lowers SSR by this share. */
const MARGIN = 1e-7;
/** Each is (γ, c1, …). Samples take them in turn. */
const TRUTHS = [
  [3, 0.2],
  [30, 0.3],
  [3, -0.7, 0.6],
  [30, -0.7, 0.6],
];

/**
 * 25 units over 8 periods, with a tenth of the rows missing, and a change that is small beside the noise.
 * @type {(random: Random, truth: number[]) => number[][]}
 */
function simulate(random, [gamma, ...switches]) {
  const rows = [];
  for (let unit = 1; unit <= 25; unit++) {
    const effect = random.normal();
    for (let time = 1; time <= 8; time++) {
      const [x1, x2, q, error] = Array.from({ length: 4 }, () => random.normal());
      const g = 1 / (1 + Math.exp(-switches.reduce((product, c) => product * (q - c), gamma)));
      const y = effect + 0.5 * x1 + x2 + g * (0.2 * x1 - 0.1 * x2) + 0.5 * error;
      if (random.uniform() >= 0.1) rows.push([unit, time, y, x1, x2, q]);
    }
  }
  return rows;
}

/**
 * The share of the global search's SSR by which the best restart is lower.
 * @type {(sample: number) => Promise<number>}
 */
async function shortfallOf(sample) {
  const random = new Random(2026, sample);
  const truth = TRUTHS[sample % TRUTHS.length];
  const m = truth.length - 1;
  const rows = simulate(random, truth);
  /** @type {Table} */
  const data = [["unit", "time", "y", "x1", "x2", "q"], ...rows];
  /** @type {(...options: Cell[]) => Promise<Record<string, Cell>>} */
  const fit = async (...options) =>
    Object.fromEntries(
      await evaluate("PSTR.ESTIMATE", data, "unit", "time", "y", "x1, x2", "q", "m", m, ...options, "show", "summary"),
    );

  const global = await fit();
  const [gentlest, steepest] = [global.lower, global.upper].map((bounds) => parseFloat(String(bounds)));
  let least = Infinity;
  for (let restart = 0; restart < RESTARTS; restart++) {
    const gamma = gentlest * (steepest / gentlest) ** random.uniform();
    const switches = Array.from({ length: m }, () => rows[random.below(rows.length)][5]);
    least = Math.min(least, Number((await fit("start", [gamma, ...switches].join(", "))).SSR));
  }
  return 1 - least / Number(global.SSR);
}

/** @type {() => Promise<void>} */
async function main() {
  let beaten = 0;
  for (let sample = FIRST; sample < FIRST + SAMPLES; sample++) {
    const shortfall = await shortfallOf(sample);
    if (shortfall <= MARGIN) continue;
    beaten++;
    console.log(`Sample ${sample}: a restart lowers SSR by ${(100 * shortfall).toPrecision(2)}%`);
  }
  console.log(`The best of ${RESTARTS} random starts beats the global search in ${beaten} of ${SAMPLES} samples.`);
}

main();
