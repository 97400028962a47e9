// How the playground responds with 7,841 × 20 cells as input: the time from an edit to its new tables, and the longest
// task on the UI thread meanwhile, Univer's and the pane's included. Then how long the add-in's first call takes.
//
//   npm run build && node tools/bench/browser.js [DATA-FOLDER]
//
// Without a folder, it simulates data with the shape and the headers of Hansen's.
/* global window, requestAnimationFrame */
const os = require("node:os");
const { transformFileSync } = require("@swc/core");

// The test helpers that drive the playground load TypeScript sources.
require.extensions[".ts"] = (module, file) =>
  module._compile(transformFileSync(file, { module: { type: "commonjs" }, jsc: { target: "es2022" } }).code, file);
const { openPlayground } = require("../../test/support/playground");
const { loadData, toCsv } = require("./data");
const { LOADS, TYPING_MS, timeFirstCalls } = require("./first-call");

/** @import { Area } from "../../workbook/workbook" */
/** @typedef {{ name: string; formula: string; setting?: number; cell?: string; value(round: number): number }} Edit */

const ROUNDS = 7;
const DATA = 'Data!$A$1:$T$7841, "cusip", "year", "inva"';
const MODEL = `${DATA}, "vala, debta, cfa, sales", "vala", "controls", "dt_75:dt_87"`;
const LP = `=LP.PANEL(${DATA}, "cfa", "controls", "lag(vala, 1:2), lag(debta, 1:2)", "horizon", A1)`;
const ESTIMATE = `=PSTR.ESTIMATE(${MODEL}, "start", A1:B1, "lower", "0.01154, -4", "upper", "34.4, 4")`;
const LINTEST = `=PSTR.LINTEST(${MODEL}, "sample", "74:" & A1)`;

/** Each round puts a new value in `cell`, so that no cache can answer. @type {Edit[]} */
const CASES = [
  { name: "LP.PANEL: a new horizon", formula: LP, value: (round) => 4 + round },
  { name: "PSTR.ESTIMATE: a new start", formula: ESTIMATE, value: (round) => 0.63 + round / 100 },
  { name: "PSTR.LINTEST: a new sample", formula: LINTEST, value: (round) => 87 - round },
  { name: "LP.PANEL: a new data cell", formula: LP, setting: 5, cell: "Data!C2", value: (round) => round / 100 },
  {
    name: "PSTR.BOOTSTRAP, 5,000 replications: a new seed",
    formula: `=PSTR.BOOTSTRAP(${MODEL}, "reps", 5000, "seed", A1)`,
    value: (round) => 1 + round,
  },
];

/**
 * Runs in the page: milliseconds from the edit to the frame that shows the last result.
 * @type {(edit: [Area, number]) => Promise<number>}
 */
async function timeEdit([{ sheet, row, column }, value]) {
  const { spreadsheet, calculation } = window.playground;
  const start = performance.now();
  spreadsheet.sheet(sheet).getRange(row, column).setValue(value);
  await new Promise((resolve) => {
    const stop = spreadsheet.cycle.onCurrent(() => calculation.isSettled && resolve(stop()));
  });
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

/**
 * The most processor time, in milliseconds, that one task of the page's UI thread took.
 * @type {(trace: Buffer) => number}
 */
function longestTask(trace) {
  const events = JSON.parse(trace).traceEvents;
  const threads = events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid}/${tid}`);
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && threads.includes(`${pid}/${tid}`));
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
}

/** @type {(values: number[]) => number} */
const median = (values) => Math.round([...values].sort((a, b) => a - b)[values.length >> 1]);

/** @type {(playground: Awaited<ReturnType<typeof openPlayground>>, edit: Edit) => Promise<void>} */
async function measure(playground, { name, formula, setting, cell = "A1", value }) {
  const browser = playground.context.browser();
  const sheet = await playground.call("addSheet", {
    name: "Results",
    values: [{ row: 0, column: 0, cells: [[setting ?? value(0), 0]] }],
    formulas: [{ row: 2, column: 0, formula }],
  });
  await playground.spill("A3");
  await playground.select("A3");
  const [waits, tasks] = [[], []];
  for (let round = 1; round <= ROUNDS; round++) {
    await playground.saved();
    await browser.startTracing(playground.page, { categories: ["disabled-by-default-devtools.timeline"] });
    waits.push(await playground.page.evaluate(timeEdit, [await playground.area(cell), value(round)]));
    await playground.saved();
    tasks.push(longestTask(await browser.stopTracing()));
  }
  await playground.spill("A3");
  await playground.call("removeSheet", sheet);
  console.log(`| ${name} | ${median(waits)} | ${median(tasks)} | ${Math.round(Math.max(...tasks))} |`);
}

/** @type {(folder?: string) => Promise<void>} */
async function main(folder) {
  const cells = loadData("hansen", folder);
  const playground = await openPlayground();
  try {
    const buffer = Buffer.from(toCsv(cells));
    await playground.chooseFile({ name: "Data.csv", mimeType: "text/csv", buffer });
    await playground.page.waitForFunction(() => window.playground.spreadsheet.sheetNames().includes("Data"));
    const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model}, load ${os.loadavg()[0].toFixed(1)}`;
    console.log(
      `${folder ? "Hansen's data" : "Simulated data"}; ${machine}; Chromium ${playground.context.browser().version()}\n`,
    );
    console.log(`| Edit, ${ROUNDS} times | New table, median ms | Longest task, median ms | Longest of all, ms |`);
    console.log("| --- | --- | --- | --- |");
    for (const edit of CASES) await measure(playground, edit);
  } finally {
    await playground.close();
  }
  const typing = `After ${TYPING_MS / 1000} s of typing`;
  console.log(`\n| The add-in's first call, ${LOADS} loads | At once, median ms | ${typing} | A warm call |`);
  console.log("| --- | --- | --- | --- |");
  for await (const [name, times] of timeFirstCalls(cells))
    console.log(`| ${name} | ${times.map(median).join(" | ")} |`);
}

main(process.argv[2]).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
