const { join } = require("node:path");
const { threadsRunning } = require("../../node/node-engine");
const { WorkerEngine } = require("../../src/jobs/engine");
const { LIB } = require("../support/built-package");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { callOf, FIT, SIMULATION, simulated } = require("./scripted");

const SCRIPTED = join(__dirname, "scripted-thread.js");
const FIRMS = [example("firms"), "firm", "year", "invest", "q, cashflow", "q"];

let threads = [];
// A thread that is still loading or stopping would keep jest's worker alive, and so would its pool's time limit.
afterEach(async () => {
  for (const { link } of threads) link.terminate();
  await Promise.all(threads.map(({ stopped }) => stopped));
  threads = [];
});

/** An engine on real threads, each of which is listed in `threads`. */
function engineOn(script, workers) {
  const spawn = ({ onMessage, onDeath }) => {
    const thread = {};
    thread.stopped = new Promise((resolve) => {
      thread.link = threadsRunning(script)({ onMessage, onDeath: (cause) => resolve(onDeath(cause)) });
    });
    thread.busy = new Promise((resolve) => {
      const { post } = thread.link;
      thread.link.post = (...task) => resolve(post(...task));
    });
    threads.push(thread);
    return thread.link;
  };
  return new WorkerEngine({ spawn, workers });
}

test("cancelling stops a fit that would never end", async () => {
  const engine = engineOn(SCRIPTED, 1);
  const controller = new AbortController();
  const call = engine.run(FIT, callOf({ spin: true }), { signal: controller.signal });
  await threads[0].busy;
  controller.abort("edited");
  await expect(call).rejects.toBe("edited");
  await threads[0].stopped;
  expect(await engine.run(FIT, callOf())).toEqual([["Total"], [6]]);
});

test("a fit that kills its thread is tried twice", async () => {
  await expect(engineOn(SCRIPTED, 2).run(FIT, callOf({ exit: true }))).rejects.toThrow(/tried twice.*exit status 7/);
  expect(threads).toHaveLength(2);
});

test("a simulation survives the loss of a thread", async () => {
  let hasKilled = false;
  const onProgress = () => (hasKilled ||= (threads[0].link.terminate(), true));
  const table = await engineOn(SCRIPTED, 1).run(SIMULATION, callOf({ reps: 100_000 }), { onProgress });
  expect(table).toEqual(simulated(100_000));
  expect(threads).toHaveLength(2);
});

test("a thread that can't load leaves the work to this one", async () => {
  const model = FIRMS.slice(0, 5);
  expect(await engineOn(join(__dirname, "absent.js"), 2).run(FIT, model)).toEqual(compute(FIT, ...model));
});

test.each([
  ["PSTR.BOOTSTRAP", [...FIRMS, "reps", 1999, "seed", 7]],
  ["PSTR.BOOTSTRAP", [...FIRMS, "test", "constancy", "reps", 49]],
  ["LP.BOOTSTRAP", [example("us_macro"), "unemp, infl", "lags", 2, "horizon", 4, "reps", 299]],
  ["LP.PANEL", [example("grunfeld"), "firm", "year", "invest", "value", "without", "firm"]],
])("%s gives one result for one seed, on any number of threads", async (name, args) => {
  const undivided = compute(name, ...args);
  for (const workers of [1, 3]) {
    expect(await engineOn(join(LIB, "node/worker.js"), workers).run(name, args)).toEqual(undivided);
  }
});
