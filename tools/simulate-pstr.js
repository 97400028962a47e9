// How often PSTR's tests reject a true null, and its intervals hold the truth, on panels of the usual size:
//   node tools/simulate-pstr.js [tests | intervals | shortfalls] [SAMPLES]
// Needs `npm run build:lib`. docs/bands.md has the designs and the figures.
const { recordsOf } = require("../dist/lib/src/base/cells");
const { toGrid } = require("../dist/lib/src/base/grid");
const { isSimulation } = require("../dist/lib/src/base/simulation");
const { runFormula } = require("../dist/lib/src/formulas/run");
const { Random } = require("../dist/lib/src/numeric/random");
const { transitionPanel, TRUTH } = require("./transition-panel");

/** @import { Cell, Table, TableRecord } from "../src/base/cells" */
/** @import { PanelDesign } from "./transition-panel" */
/** @typedef {PanelDesign & { effects?: string }} Design */
/** @typedef {(name: string, q: string, ...options: Cell[]) => TableRecord[]} Run */

const MODERN = ["inference", "modern"];

/** @type {Record<string, Design>} */
const DESIGNS = {
  base: {},
  "15 × 20": { units: 15, periods: 20 },
  "30 × 15": { units: 30, periods: 15 },
  slopes: { slopes: "random" },
  tied: { slopes: "tied" },
  weak: { change: 0.4 },
  dynamic: { isDynamic: true },
  factor: { loadings: "own", effects: "twoways" },
  same: { loadings: "same", effects: "twoways" },
  "same, cce": { loadings: "same", effects: "cce" },
};

/** @type {(name: string, ...args: (Cell | Table)[]) => TableRecord[]} */
function compute(name, ...args) {
  const outcome = runFormula(name, args.map(toGrid));
  return recordsOf((isSimulation(outcome) ? outcome.conclude(outcome.replicate(0, outcome.reps)) : outcome).table);
}

/** A PSTR function on one sample of a design. @type {(design: Design, sample: number) => Run} */
function runOn(design, sample) {
  const data = transitionPanel(design, new Random(2026, sample));
  const own = ["effects", design.effects ?? "unit", ...(design.isDynamic ? ["controls", "lag(y)"] : [])];
  return (name, q, ...options) => compute(`PSTR.${name}`, data, "unit", "time", "y", "x, w", q, ...own, ...options);
}

/** @type {(p: Cell | undefined) => boolean} */
const rejects = (p) => typeof p === "number" && p <= 0.05;
/** @type {(row: TableRecord | undefined, truth: number) => boolean} */
const covers = (row, truth) => typeof row?.LB === "number" && row.LB <= truth && truth <= Number(row.UB);
/** @type {(rows: TableRecord[], part: string, term: string) => TableRecord | undefined} */
const rowOf = (rows, part, term) => rows.find(({ Part, Term }) => Part === part && Term === term);
/** @type {(summary: TableRecord[], item: string) => Cell | undefined} */
const itemIn = (summary, item) => summary.find(({ Item }) => Item === item)?.Value;

/**
 * Prints a row of a table: in each cell, the percent of the samples in which each of its events happened.
 * @type {(name: string, samples: number, events: (sample: number) => boolean[][]) => void}
 */
function printRow(name, samples, events) {
  const all = Array.from({ length: samples }, (_, sample) => events(sample));
  const cells = all[0].map((cell, c) =>
    cell.map((_, e) => Math.round((100 * all.filter((own) => own[c][e]).length) / samples)).join(" / "),
  );
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

/** @type {(samples?: number) => void} */
function tests(samples = 1000) {
  console.log("| Design | F p | HAC p | Robust p | Own-slopes p | Joint p |");
  for (const [name, design] of Object.entries(DESIGNS).filter(([own]) => own !== "weak")) {
    printRow(name, samples, (sample) => {
      const run = runOn({ ...design, change: 0 }, sample);
      const [first, , third] = run("LINTEST", "q", ...MODERN);
      const summary = run("LINTEST", "q, q2, q3", ...MODERN, "show", "summary");
      const byOrder = ["F p", "HAC p", "Robust p", "Own-slopes p"].map((p) => [first[p], third[p]].map(rejects));
      return [...byOrder, [rejects(itemIn(summary, "Joint p"))]];
    });
  }
}

/** x's b0, b1, γ and c; then its band at two values of q. @type {(run: Run, change: number, options: Cell[]) => boolean[][]} */
function smoothCoverage(run, change, options) {
  const rows = run("ESTIMATE", "q", ...options);
  const band = run("COEFFICIENTS", "q", "at", "-1, 0.5", ...options).filter(({ Term }) => Term === "x");
  const slopes = [covers(rowOf(rows, "linear", "x"), 1), covers(rowOf(rows, "nonlinear", "x"), change)];
  return [
    [
      ...slopes,
      covers(rowOf(rows, "transition", "gamma"), TRUTH.gamma),
      covers(rowOf(rows, "transition", "c1"), TRUTH.c),
    ],
    band.map((row) => covers(row, 1 + change * TRUTH.g(Number(row.q)))),
  ];
}

/** x's two regimes, and c. @type {(rows: TableRecord[]) => boolean[]} */
function stepCoverage(rows) {
  const slopes = [1, 2].map((regime) => covers(rowOf(rows, `regime ${regime}`, "x"), regime));
  return [...slopes, covers(rowOf(rows, "transition", "c1"), TRUTH.c)];
}

/** @type {(samples?: number) => void} */
function intervals(samples = 400) {
  console.log("| Design | classic | its band | modern | its band |");
  for (const [name, design] of Object.entries(DESIGNS).filter(([own]) => own !== "tied")) {
    printRow(name, samples, (sample) => {
      const [run, change] = [runOn(design, sample), design.change ?? 1];
      const classic = design.effects === "cce" ? [[], []] : smoothCoverage(run, change, []);
      return [...classic, ...smoothCoverage(run, change, MODERN)];
    });
  }
  printRow("a step", samples, (sample) => {
    const run = runOn({ isStep: true }, sample);
    return [stepCoverage(run("THRESHOLD", "q")), [], stepCoverage(run("THRESHOLD", "q", ...MODERN)), []];
  });
}

/** Random walks whose changes are MA(1) with the coefficient −0.4. @type {(sample: number) => Table} */
function overDifferenced(sample) {
  const random = new Random(2026, sample);
  /** @type {Table} */
  const rows = [["unit", "time", "y"]];
  for (let unit = 1; unit <= 20; unit++) {
    for (let time = 1, y = 0, last = random.normal(); time <= 25; time++) {
      const error = random.normal();
      [y, last] = [y + error - 0.4 * last, error];
      rows.push([unit, time, y]);
    }
  }
  return rows;
}

/** @type {(samples?: number) => void} */
function shortfalls(samples = 300) {
  printRow("dynamic: the lag's coefficient is covered", samples, (sample) => [
    [covers(rowOf(runOn({ isDynamic: true }, sample)("ESTIMATE", "q", ...MODERN), "linear", "lag(y,1)"), TRUTH.lag)],
  ]);
  printRow("no transition: b1 is covered", samples, (sample) => [
    [covers(rowOf(runOn({ change: 0 }, sample)("ESTIMATE", "q", ...MODERN), "nonlinear", "x"), 0)],
  ]);
  printRow("base: WB p and WCB p reject at order 1; any of nine WCB p does", samples, (sample) => {
    const rows = runOn({ change: 0 }, sample)("BOOTSTRAP", "q, q2, q3", "order", 3, "reps", 99, "seed", sample);
    const own = rows.filter(({ Test }) => Test === "homogeneity");
    return [[own[0]["WB p"], own[0]["WCB p"]].map(rejects), [own.some((row) => rejects(row["WCB p"]))]];
  });
  printRow("base: EVALTEST's HAC p and Robust p reject, for constancy and then heterogeneity", samples, (sample) =>
    runOn({}, sample)("EVALTEST", "q", ...MODERN).map((row) => [row["HAC p"], row["Robust p"]].map(rejects)),
  );
  printRow("a dynamic step, in two stages: the regimes and c are covered; the lag is", samples, (sample) => {
    const run = runOn({ isStep: true, isDynamic: true }, sample);
    const rows = run("THRESHOLD", "q", "endogenous", "lag(y)", "instruments", "lag(y, 1:2)");
    return [stepCoverage(rows), [covers(rowOf(rows, "linear", "lag(y,1)"), TRUTH.lag)]];
  });
  printRow("dynamic, without a transition: GMM's Sargan-Hansen rejects", samples, (sample) => {
    const data = transitionPanel({ isDynamic: true, change: 0 }, new Random(2026, sample));
    const model = ["model", "gmm-difference", "gmmlags", "2:3", "show", "summary"];
    const summary = compute("PANEL.REGRESS", data, "unit", "time", "y", "lag(y), x, w", ...model);
    return [[rejects(itemIn(summary, "Sargan-Hansen p"))]];
  });
  printRow("MA(1) changes: LLC, IPS, Fisher and CIPS reject", samples, (sample) => [
    compute("PANEL.UNITROOT", overDifferenced(sample), "unit", "time", "y", "reps", 19, "seed", sample).map((row) =>
      rejects(row["Simulated p"]),
    ),
  ]);
}

const [wanted, samples] = process.argv.slice(2);
for (const [name, part] of Object.entries({ tests, intervals, shortfalls })) {
  if (!wanted || wanted === name) part(samples ? Number(samples) : undefined);
}
