// How often 95% bands hold the truth: node tools/simulate-coverage.js [SAMPLES] [PATTERN]
// PATTERN picks rows by name. Needs `npm run build:lib`. docs/bands.md has the designs and the figures.
const { evaluate } = require("..");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Cell, Table } from "../src/base/cells" */
/** @typedef {{ normal(): number, uniform(): number }} Draws */
/**
 * @typedef {object} Design
 * @property {string} name
 * @property {(random: Draws) => Table} simulate
 * @property {Cell[]} call The function, then its arguments after the data.
 * @property {(row: number) => number} truth
 * @property {number[]} rows The result's rows to count: a projection's horizons.
 * @property {boolean} [isJoint] Counts the samples whose joint band holds the whole path.
 */

const SAMPLES = Number(process.argv[2] ?? 400);
const PATTERN = new RegExp(process.argv[3] ?? "");
const DISCARDED = 50;
const IN_SERIES = [0, 1, 4, 12];
const IN_PANELS = [0, 1, 4, 8];

/** The last `periods` of a path from zero. @type {(periods: number, next: (last: number[], t: number) => number[], discarded?: number) => number[][]} */
function path(periods, next, discarded = DISCARDED) {
  let last = [0, 0];
  return Array.from({ length: discarded + periods }, (_, t) => (last = next(last, t))).slice(discarded);
}

/** @type {(root: number, last: number[], e1: number, e2: number) => number[]} */
const varStep = (root, [y1, y2], e1, e2) => [root * y1 + e1, 0.5 * y1 + 0.5 * y2 + 0.5 * e1 + e2];

/** @type {(rows: number[][]) => number[][]} */
const runningSums = (rows) => path(rows.length, (sums, t) => sums.map((sum, j) => sum + rows[t][j]), 0);

/** @type {(root: number, periods: number, options?: { inDifferences?: boolean, discarded?: number }) => Design} */
function recursive(root, periods, { inDifferences = false, discarded } = {}) {
  const observed = inDifferences ? runningSums : (/** @type {number[][]} */ rows) => rows;
  const responses = observed(path(25, (last, t) => varStep(root, last, t === 0 ? 1 : 0, 0), 0));
  return {
    name: inDifferences ? `differences, ${periods}` : `recursive ${root}, ${periods}`,
    simulate: (random) => [
      ["y1", "y2"],
      ...observed(path(periods, (last) => varStep(root, last, random.normal(), random.normal()), discarded)),
    ],
    call: ["LP.IRF", "y1, y2", "shocks", "y1", "responses", "y2", ...(inDifferences ? ["method", "differences"] : [])],
    truth: (horizon) => responses[horizon][1],
    rows: IN_SERIES,
  };
}

/** @type {(periods: number, isRare?: boolean) => Design} */
function shock(periods, isRare = false) {
  /** @type {(random: Draws, y: number) => number[]} */
  const next = (random, y) => {
    const s = !isRare ? random.normal() : random.uniform() < 0.05 ? 3 * random.normal() : 0;
    return [0.9 * y + s + random.normal() * Math.sqrt(0.5 + 0.5 * Math.min(s * s, 4)), s];
  };
  return {
    name: `${isRare ? "rare" : "shock"}, ${periods}`,
    simulate: (random) => [["y", "s"], ...path(periods, ([y]) => next(random, y))],
    call: ["LP.SHOCK", "y", "s"],
    truth: (horizon) => 0.9 ** horizon,
    rows: IN_SERIES,
  };
}

/** @type {(periods: number) => Design} */
function weak(periods) {
  /** @type {(y: number, z: number, v: number, e: number) => number[]} */
  const next = (y, z, v, e) => {
    const s = Math.sqrt(4 / periods) * z + v;
    return [0.9 * y + s + 0.8 * v + 0.6 * e, s, z];
  };
  return {
    ...shock(periods),
    name: `weak, ${periods}`,
    simulate: (random) => [
      ["y", "s", "z"],
      ...path(periods, ([y]) => next(y, random.normal(), random.normal(), random.normal())),
    ],
    call: ["LP.SHOCK", "y", "s", "instruments", "z"],
  };
}

/** Each unit's rows of y and s, stacked. @type {(units: number, rowsOf: () => number[][]) => Table} */
function stacked(units, rowsOf) {
  const rows = Array.from({ length: units }, (_, i) => rowsOf().map(([y, s], t) => [i + 1, t + 1, y, s]));
  return [["unit", "t", "y", "s"], ...rows.flat()];
}

/** @type {(kind: "own" | "common", units: number, periods: number) => Design} */
function panel(kind, units, periods) {
  return {
    name: `${kind}, ${units}×${periods}`,
    simulate(random) {
      const common = path(DISCARDED + periods, () => [random.normal(), random.normal()], 0);
      return stacked(units, () => {
        const [effect, loading] = [random.normal(), 1 + random.normal() / 2];
        return path(periods, ([y], t) => {
          const [s, factor] = kind === "common" ? common[t] : [random.normal(), 0];
          return [effect + 0.8 * y + s + loading * factor + random.normal(), s];
        });
      });
    },
    call: ["LP.PANEL", "unit", "t", "y", "s", "horizon", 8],
    truth: (horizon) => 0.8 ** horizon,
    rows: IN_PANELS,
  };
}

/** @type {(units: number, periods: number) => Design} */
function regression(units, periods) {
  return {
    name: `regression, ${units}×${periods}`,
    simulate: (random) =>
      stacked(units, () => {
        const [effect, spread] = [random.normal(), Math.exp(random.normal() / 2)];
        const rows = path(periods, ([x, u]) => [0.7 * x + spread * random.normal(), 0.7 * u + random.normal()]);
        return rows.map(([x, u]) => [effect + x + u, x]);
      }),
    call: ["PANEL.REGRESS", "unit", "t", "y", "s"],
    truth: () => 1,
    rows: [0],
  };
}

/** @type {(design: Design, remark: string, ...options: Cell[]) => Design} */
const varied = (design, remark, ...options) => ({
  ...design,
  name: `${design.name}, ${remark}`,
  call: [...design.call, ...options],
});

/** @type {(design: Design, ...options: Cell[]) => Design} */
const quantile = (design, ...options) => ({
  ...design,
  name: `quantile 0.1, ${design.name}`,
  call: ["LP.QUANTILE", "y", 0.1, "shock", "s", "horizon", 8, ...options],
  rows: IN_PANELS,
});

const DESIGNS = [
  recursive(0.5, 100),
  recursive(0.95, 100),
  recursive(0.95, 240),
  recursive(1, 240),
  recursive(0.5, 100, { inDifferences: true }),
  shock(100),
  { ...varied(shock(100), "joint bands", "joint", true), rows: [...Array(13).keys()], isJoint: true },
  shock(240, true),
  weak(240),
  panel("own", 18, 60),
  panel("own", 100, 20),
  varied(panel("own", 100, 20), "pooled", "model", "pooled"),
  varied(panel("own", 100, 20), "forward", "bias", "forward", "lags", 1),
  panel("common", 18, 60),
  panel("common", 100, 20),
  quantile(shock(240)),
  quantile(panel("common", 18, 60), "unit", "unit", "time", "t"),
  regression(10, 20),
];

/**
 * The percent of samples covered at each row. An unbounded band covers, and a missing one doesn't.
 * @type {(design: Design, optionsFor?: (sample: number) => Cell[]) => Promise<string>}
 */
async function coverage({ simulate, call: [name, ...args], truth, rows, isJoint }, optionsFor = () => []) {
  const hits = isJoint ? [0] : rows.map(() => 0);
  let unbounded = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const data = simulate(new Random(2026, sample));
    const [header, ...result] = await evaluate(String(name), data, ...args, ...optionsFor(sample));
    const covers = rows.map((row) => {
      const cell = (/** @type {string} */ column) => result[row][header.indexOf(column)];
      const [lower, upper] = isJoint ? [cell("Joint LB"), cell("Joint UB")] : [cell("LB"), cell("UB")];
      if (lower !== null) return Number(lower) <= truth(row) && truth(row) <= Number(upper);
      const isUnbounded = /unbounded/.test(String(cell("Note")));
      unbounded += Number(isUnbounded) / rows.length;
      return isUnbounded;
    });
    (isJoint ? [covers.every(Boolean)] : covers).forEach((isHit, i) => (hits[i] += Number(isHit)));
  }
  const percent = (/** @type {number} */ count) => Math.round((100 * count) / SAMPLES);
  return hits.map(percent).join(" / ") + (unbounded > 0 ? ` (${percent(unbounded)}% unbounded)` : "");
}

/** @type {() => Promise<void>} */
async function main() {
  const modern = () => ["inference", "modern"];
  for (const design of DESIGNS.filter(({ name }) => PATTERN.test(name))) {
    console.log(`| ${design.name} | ${await coverage(design)} | ${await coverage(design, modern)} |`);
  }
  if (!PATTERN.test("bootstrap")) return;
  const persistent = recursive(0.95, 200, { discarded: 100 });
  const long = { ...varied(persistent, "one lag", "lags", 1, "horizon", 24), rows: [...IN_SERIES, 24] };
  const bootstrap = { ...long, call: ["LP.BOOTSTRAP", ...long.call.slice(1), "reps", 499] };
  console.log(`| LP.IRF, classic | ${await coverage(long)} |`);
  console.log(`| LP.IRF, modern | ${await coverage(long, modern)} |`);
  console.log(`| LP.BOOTSTRAP | ${await coverage(bootstrap, (seed) => ["seed", seed])} |`);
}

main();
