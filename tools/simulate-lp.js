// How often 95% bands hold the true response on persistent data: node tools/simulate-lp.js [SAMPLES]
// Needs `npm run build:lib`. docs/local-projections.md has the figures.
const { evaluate } = require("..");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Table } from "../src/base/cells" */

const SAMPLES = Number(process.argv[2] ?? 2000);
const HORIZONS = [0, 1, 4, 12, 24];
const SETTINGS = ["y1, y2", "lags", 1, "horizon", 24, "shocks", "y1", "responses", "y2"];

/** @type {(state: number[], e1: number, e2: number) => number[]} */
const next = ([y1, y2], e1, e2) => [0.95 * y1 + e1, 0.5 * y1 + 0.5 * y2 + 0.5 * e1 + e2];

/** 200 periods, after 100 that are discarded. @type {(sample: number) => Table} */
function simulate(sample) {
  const random = new Random(2026, sample);
  let state = [0, 0];
  const rows = Array.from({ length: 300 }, () => (state = next(state, random.normal(), random.normal())));
  return [["y1", "y2"], ...rows.slice(100)];
}

/** @type {(horizon: number) => number} */
function trueResponse(horizon) {
  let state = next([0, 0], 1, 0);
  for (let h = 0; h < horizon; h++) state = next(state, 0, 0);
  return state[1];
}

/** @type {(label: string, estimate: (data: Table, sample: number) => Promise<Table>) => Promise<void>} */
async function coverage(label, estimate) {
  const hits = HORIZONS.map(() => 0);
  for (let sample = 0; sample < SAMPLES; sample++) {
    const [header, ...rows] = await estimate(simulate(sample), sample);
    HORIZONS.forEach((h, i) => {
      const [lower, upper] = ["LB", "UB"].map((name) => Number(rows[h][header.indexOf(name)]));
      if (lower <= trueResponse(h) && trueResponse(h) <= upper) hits[i]++;
    });
  }
  console.log(`| ${label} | ${hits.map((count) => ((100 * count) / SAMPLES).toFixed(1)).join(" | ")} |`);
}

/** @type {() => Promise<void>} */
async function main() {
  console.log(`| Horizon | ${HORIZONS.join(" | ")} |`);
  await coverage("LP.IRF, Newey–West", (data) => evaluate("LP.IRF", data, ...SETTINGS));
  await coverage("LP.BOOTSTRAP", (data, seed) =>
    evaluate("LP.BOOTSTRAP", data, ...SETTINGS, "reps", 499, "seed", seed),
  );
}

main();
