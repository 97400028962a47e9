// Measures one job in a process of its own, and prints JSON: node measure.js JOB-OR-ROWS FOLDER [FURTHER-ARGUMENTS…]
const { evaluate } = require("../..");
const { loadData, simulateJoin, simulatePanel } = require("./data");
const { JOBS } = require("./jobs");

/** @import { Argument, InputCell } from "../../src/base/cells" */
/** @import { Job } from "./jobs" */
/** @typedef {{ data: InputCell[][]; job: Pick<Job, "formula" | "answer" | "checkArgs"> & { args: Argument[] } }} Run */

const [name, folder, ...further] = process.argv.slice(2);

/** A job by its name; a regression on so many rows; or, as "join 1000", a join of so many. @type {() => Run} */
function chosenRun() {
  if (name.startsWith("join ")) {
    const [left, right] = simulateJoin(Number(name.slice("join ".length)));
    return { data: left, job: { formula: "PANEL.JOIN", args: [right, "unit", "month"] } };
  }
  const job = /** @type {Job} */ (JOBS.find((own) => own.name === name) ?? JOBS.find((own) => own.data === "million"));
  return { job, data: job.name === name ? loadData(job.data, folder) : simulatePanel(Number(name) / 10, 10) };
}
const { job, data } = chosenRun();

/** One more space in a header changes no number, but it is new content to every cache. @type {() => Promise<number>} */
async function secondsOfFreshCall() {
  data[0][0] += " ";
  const start = performance.now();
  await evaluate(job.formula, data, ...job.args, ...further);
  return (performance.now() - start) / 1000;
}

/**
 * The peak of resident memory during a first call, above what the input and idle workers hold.
 * @type {() => Promise<number>}
 */
async function addedMegabytes() {
  const tiny = [["a"], [1], [3], [2], [5], [4], [7], [5], [9]];
  await evaluate("LP.BOOTSTRAP", tiny, "a", "lags", 1, "horizon", 0, "reps", 20_000);
  /** @type {NodeJS.GCFunction} */ (global.gc)();
  const before = process.memoryUsage.rss();
  let peak = before;
  const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 1);
  await secondsOfFreshCall();
  clearInterval(sampler);
  return (Math.max(peak, process.memoryUsage.rss()) - before) / 2 ** 20;
}

/** @type {() => Promise<void>} */
async function main() {
  const megabytes = await addedMegabytes();
  for (let spent = 0; spent < 1;) spent += await secondsOfFreshCall();
  /** @type {number[]} */
  const times = [];
  const before = process.cpuUsage();
  for (let spent = 0; times.length < 3 || (times.length < 31 && spent < 3); spent += times[times.length - 1]) {
    times.push(await secondsOfFreshCall());
  }
  const { user, system } = process.cpuUsage(before);
  const processor = (user + system) / 1e6 / times.length;
  const answer = job.answer?.(await evaluate(job.formula, data, ...job.args, ...(job.checkArgs ?? [])));
  console.log(
    JSON.stringify({ seconds: times.sort((a, b) => a - b)[times.length >> 1], processor, megabytes, answer }),
  );
}

main();
