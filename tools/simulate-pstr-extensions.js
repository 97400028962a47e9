// How well PSTR's classic tests and intervals hold with two transitions, and with instruments, on 100 independent units:
//   node tools/simulate-pstr-extensions.js [SAMPLES] [DESIGN]
// DESIGN is part of a design's name. Needs `npm run build:lib`. docs/bands.md has the figures.
const { evaluate } = require("..");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Cell, Table } from "../src/base/cells" */
/** @typedef {{ x1: number, x2: number, q: number, z: number, error: number }} Draw */
/** @typedef {Record<string, Cell>} Row */
/** @typedef {(name: string, y: string, ...options: Cell[]) => Promise<Row[]>} Run */
/** @typedef {[row: string, column: string, happened: boolean]} Outcome */
/** @typedef {{ rejections: Outcome[], coverage: Outcome[] }} Outcomes */
/** @typedef {{ gamma: number, c: number, change: number[] }} Step */
/** @typedef {{ steps: Step[], adjust(draw: Draw, random: Random): Draw, outcomes(run: Run): Promise<Outcomes> }} Design */

const SAMPLES = Number(process.argv[2] ?? 300);
const UNITS = 100;
const PERIODS = 8;

const LINEAR = [1, -0.5];
const ONE_STEP = [{ gamma: 3, c: 0.25, change: [2, 1] }];
const TWO_STEPS = [
  { gamma: 4, c: -0.7, change: [2, 1] },
  { gamma: 4, c: 0.7, change: [-2, 1] },
];

/** @type {Record<string, Design>} */
const DESIGNS = {
  "Two transitions": { steps: TWO_STEPS, adjust: (draw) => draw, outcomes: twoTransitions },
  Instruments: {
    steps: ONE_STEP,
    adjust(draw, random) {
      const z = random.normal();
      return { ...draw, z, x1: z + draw.x1, error: 0.6 * draw.x1 + 0.8 * draw.error };
    },
    outcomes: twoStages,
  },
};

/**
 * The same regressors and errors, under the linear model and under the smooth transitions.
 * @type {(sample: number, design: Design) => Table}
 */
function simulate(sample, { steps, adjust }) {
  const random = new Random(2026, sample);
  /** @type {Table} */
  const rows = [["unit", "time", "linear", "smooth", "x1", "x2", "q", "z"]];
  for (let unit = 1; unit <= UNITS; unit++) {
    const effect = random.normal();
    for (let time = 1; time <= PERIODS; time++) {
      const draw = {
        x1: random.normal(),
        x2: random.normal() + effect / 2,
        q: random.normal(),
        error: random.normal(),
      };
      const { x1, x2, q, z, error } = adjust({ ...draw, z: 0 }, random);
      /** @type {(slopes: number[]) => number} */
      const part = ([b1, b2]) => b1 * x1 + b2 * x2;
      const linear = effect + part(LINEAR) + error;
      const smooth = steps.reduce(
        (y, { gamma, c, change }) => y + part(change) / (1 + Math.exp(-gamma * (q - c))),
        linear,
      );
      rows.push([unit, time, linear, smooth, x1, x2, q, z]);
    }
  }
  return rows;
}

/** @type {(tests: Row[]) => Outcome[]} */
function rejectionsIn(tests) {
  return tests
    .filter(({ Test }) => Test !== "sequence")
    .flatMap((row) =>
      Object.keys(row)
        .filter((name) => name.endsWith(" p"))
        .map((name) => /** @type {Outcome} */ ([row.Test, name, Number(row[name]) <= 0.05])),
    );
}

/** @type {(estimates: Row[], steps: Step[], column?: string) => Outcome[]} */
function coverageOf(estimates, steps, column = "Covered") {
  const sums = steps.flatMap((_, last) =>
    LINEAR.map((b0, k) => steps.slice(0, last + 1).reduce((sum, { change }) => sum + change[k], b0)),
  );
  const truths = [
    ...LINEAR,
    ...steps.flatMap(({ change }) => change),
    ...sums,
    ...steps.flatMap(({ gamma, c }) => [gamma, c]),
  ];
  return estimates.map(({ Part, Term, LB, UB }, i) => [
    `${Part} ${Term}`,
    column,
    Number(LB) <= truths[i] && truths[i] <= Number(UB),
  ]);
}

/** @type {(summary: Row[], item: string) => Cell | undefined} */
const itemIn = (summary, item) => summary.find(({ Item }) => Item === item)?.Value;

/** @type {Design["outcomes"]} */
async function twoTransitions(run) {
  const estimates = await run("ESTIMATE", "smooth", "r", 2);
  const tests = await run("EVALTEST", "smooth", "r", 2);
  const choice = await run("SELECT", "smooth", "maxm", 1, "show", "summary");
  return {
    rejections: [...rejectionsIn(tests), ["SELECT", "Suggests r = 2", itemIn(choice, "Suggested r") === 2]],
    coverage: coverageOf(estimates, TWO_STEPS),
  };
}

/** @type {Design["outcomes"]} */
async function twoStages(run) {
  const options = ["endogenous", "x1", "instruments", "z"];
  const estimates = await run("ESTIMATE", "smooth", ...options);
  const p = itemIn(await run("ESTIMATE", "smooth", ...options, "show", "summary"), "Sargan-Hansen p");
  const tests = await run("LINTEST", "linear", "order", 1, ...options);
  return {
    rejections: [...rejectionsIn(tests), ["Sargan-Hansen", "HAC p", Number(p) <= 0.05]],
    coverage: [
      ...coverageOf(estimates, ONE_STEP),
      ...coverageOf(await run("ESTIMATE", "smooth"), ONE_STEP, "Without instruments"),
    ],
  };
}

/** @type {(data: Table) => Run} */
function runOn(data) {
  return async (name, y, ...options) => {
    const [header, ...rows] = await evaluate(`PSTR.${name}`, data, "unit", "time", y, "x1, x2", "q", ...options);
    return rows.map((row) => Object.fromEntries(header.map((name, place) => [name, row[place]])));
  };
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
  for (const [name, design] of Object.entries(DESIGNS)) {
    if (!name.includes(process.argv[3] ?? "")) continue;
    const samples = [];
    for (let sample = 0; sample < SAMPLES; sample++)
      samples.push(await design.outcomes(runOn(simulate(sample, design))));
    printShares(
      `${name}: rejected at 5%`,
      samples.flatMap(({ rejections }) => rejections),
    );
    printShares(
      `${name}: 95% intervals`,
      samples.flatMap(({ coverage }) => coverage),
    );
  }
}

main();
