// How often the PSTR tests reject a true null, and its intervals hold the truth: node tools/simulate-pstr.js [SAMPLES]
// Needs `npm run build:lib`. docs/pstr.md has the figures.
const { evaluate } = require("..");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Cell, Table } from "../src/base/cells" */
/** @typedef {(x1: number, q: number) => number} ErrorScale */
/** @typedef {[row: string, column: string, happened: boolean]} Outcome */

const SAMPLES = Number(process.argv[2] ?? 1000);
const UNITS = 100;
const PERIODS = 8;
// With 99 replications, p ≤ 0.05 has a chance of exactly 5% under an exact bootstrap.
const REPS = 99;
const TRUTH = { linear: [1, -0.5], nonlinear: [2, 1], sum: [3, 0.5], transition: [3, 0.25] };
/** @type {Record<string, ErrorScale>} */
const ERROR_SCALES = {
  "Constant variance": () => 1,
  Heteroskedastic: (x1, q) => Math.sqrt((1 + x1 ** 2 + q ** 2) / 3),
};

/**
 * The same regressors and errors, under the linear model and under the smooth transition.
 * @type {(sample: number, errorScale: ErrorScale) => Table}
 */
function simulate(sample, errorScale) {
  const random = new Random(2026, sample);
  const [gamma, c] = TRUTH.transition;
  /** @type {Table} */
  const rows = [["unit", "time", "linear", "smooth", "x1", "x2", "q"]];
  for (let unit = 1; unit <= UNITS; unit++) {
    const effect = random.normal();
    for (let time = 1; time <= PERIODS; time++) {
      const [x1, x2, q] = [random.normal(), random.normal() + effect / 2, random.normal()];
      /** @type {(slopes: number[]) => number} */
      const part = ([b1, b2]) => b1 * x1 + b2 * x2;
      const linear = effect + part(TRUTH.linear) + errorScale(x1, q) * random.normal();
      rows.push([unit, time, linear, linear + part(TRUTH.nonlinear) / (1 + Math.exp(-gamma * (q - c))), x1, x2, q]);
    }
  }
  return rows;
}

/**
 * One sample's outcomes.
 * @type {(data: Table, seed: number) => Promise<{ rejections: Outcome[]; coverage: Outcome[] }>}
 */
async function outcomesOf(data, seed) {
  /** @type {(name: string, y: string, ...options: Cell[]) => Promise<Record<string, Cell>[]>} */
  const run = async (name, y, ...options) => {
    const [header, ...rows] = await evaluate(`PSTR.${name}`, data, "unit", "time", y, "x1, x2", "q", ...options);
    return rows.map((row) => Object.fromEntries(header.map((name, place) => [name, row[place]])));
  };
  /** @type {(y: string, test: string) => ReturnType<typeof run>} */
  const bootstrap = (y, test) => run("BOOTSTRAP", y, "test", test, "reps", REPS, "seed", seed);
  const [estimates, ...tests] = await Promise.all([
    run("ESTIMATE", "smooth"),
    run("LINTEST", "linear", "order", 1),
    run("EVALTEST", "smooth"),
    bootstrap("linear", "linearity"),
    bootstrap("smooth", "constancy"),
    bootstrap("smooth", "heterogeneity"),
    bootstrap("linear", "threshold"),
  ]);

  const rejections = tests
    .flat()
    .filter(({ Test }) => Test !== "sequence")
    .flatMap((row) =>
      Object.keys(row)
        .filter((name) => name.endsWith(" p"))
        .map((name) => /** @type {Outcome} */ ([row.Test, name, Number(row[name]) <= 0.05])),
    );
  const truths = Object.values(TRUTH).flat();
  /** @type {Outcome[]} */
  const coverage = estimates.map(({ Part, Term, LB, UB }, i) => [
    `${Part} ${Term}`,
    "Covered",
    Number(LB) <= truths[i] && truths[i] <= Number(UB),
  ]);
  return { rejections, coverage };
}

/**
 * Prints the percentage of samples in which each [row, column] happened.
 * @type {(title: string, outcomes: Outcome[]) => void}
 */
function printShares(title, outcomes) {
  /** @type {(place: 0 | 1) => string[]} */
  const distinct = (place) => [...new Set(outcomes.map((outcome) => outcome[place]))];
  /** @type {(row: string, column: string) => string} */
  const share = (row, column) => {
    const found = outcomes.filter((outcome) => outcome[0] === row && outcome[1] === column);
    return found.length === 0 ? "" : ((100 * found.filter((outcome) => outcome[2]).length) / found.length).toFixed(1);
  };
  const columns = distinct(1);
  console.log(`\n| ${title} | ${columns.join(" | ")} |`);
  for (const row of distinct(0)) console.log(`| ${row} | ${columns.map((column) => share(row, column)).join(" | ")} |`);
}

/** @type {() => Promise<void>} */
async function main() {
  for (const [design, errorScale] of Object.entries(ERROR_SCALES)) {
    const samples = [];
    for (let sample = 0; sample < SAMPLES; sample++)
      samples.push(await outcomesOf(simulate(sample, errorScale), sample));
    printShares(
      `${design}: rejected at 5%`,
      samples.flatMap(({ rejections }) => rejections),
    );
    printShares(
      `${design}: 95% intervals`,
      samples.flatMap(({ coverage }) => coverage),
    );
  }
}

main();
