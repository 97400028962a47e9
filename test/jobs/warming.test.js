const { LatestFirstCache } = require("../../src/base/cache");
const { runFormula } = require("../../src/formulas/run");
const { warmUpSteps } = require("../../src/jobs/warm-up");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, SIMULATION, simulated } = require("./scripted");

const STEPS = 40;

/** Workers whose warm-up notes when each step was taken. */
function warmingEngine(options, step = () => {}) {
  function* warmUp(worker) {
    while (worker.warmedAt.length < STEPS) yield () => step(worker.warmedAt.push(Date.now()));
  }
  return fakeEngine({ warmUp, ...options });
}
const stepsTaken = ({ workers }) => workers.map(({ warmedAt }) => warmedAt.length);

describe("warming", () => {
  useFakeClock();

  test("starts one worker, which takes the first call, keeps no process alive and saves nothing", async () => {
    const settings = { load: jest.fn(), save: jest.fn() };
    const pool = warmingEngine({ workers: 8, host: { settings } });
    pool.engine.warm();
    pool.engine.warm();
    expect(pool.workers).toMatchObject([{ keepsAlive: false }]);
    await pass(100);
    expect([stepsTaken(pool), jest.getTimerCount()]).toEqual([[STEPS], 0]);
    expect(pool.workers).toMatchObject([{ alive: true, keepsAlive: false }]);
    expect(await pool.finish(FIT, callOf())).toMatchObject({ table: [["Total"], [6]], took: 10 });
    expect([settings.load.mock.calls, settings.save.mock.calls]).toEqual([[], []]);
  });

  test("happens only when asked for", async () => {
    const pool = warmingEngine();
    await pool.finish(FIT, callOf());
    expect(stepsTaken(pool)).toEqual([0]);
  });

  test("gives way to real work, goes on after it, and leaves further workers alone", async () => {
    const pool = warmingEngine({ cost: () => 0 });
    pool.engine.warm();
    await pass(10);
    const call = pool.start(SIMULATION, callOf({ reps: 5000 }));
    await pass(2);
    const [taken] = stepsTaken(pool);
    expect(taken).toBeLessThan(STEPS);
    await pass(200);
    expect(call.table).toEqual(simulated(5000));
    expect(stepsTaken(pool)).toEqual([taken, 0]);
    await pass(1000);
    expect(stepsTaken(pool)).toEqual([STEPS, 0]);
  });

  test("passes to the worker that replaces a warm one", async () => {
    const pool = warmingEngine();
    pool.engine.warm();
    await pass(10);
    pool.workers[0].die();
    expect((await pool.finish(FIT, callOf())).table).toEqual([["Total"], [6]]);
    expect(stepsTaken(pool)[1]).toBe(STEPS);
  });

  test("ends quietly at a step that fails", async () => {
    const pool = warmingEngine({}, () => JSON.parse("{"));
    pool.engine.warm();
    await pass(100);
    expect((await pool.finish(FIT, callOf())).table).toEqual([["Total"], [6]]);
    expect(stepsTaken(pool)).toEqual([1]);
  });

  test.each(["fails", "throws", "hangs"])("never falls to the main thread when a start %s", async (fate) => {
    const mainThread = warmingEngine();
    const pool = warmingEngine({ loading: () => fate, fallback: mainThread.spawn });
    pool.engine.warm();
    await jest.runAllTimersAsync();
    pool.engine.warm();
    expect(mainThread.workers).toEqual([]);
    expect((await pool.finish(FIT, callOf())).table).toEqual([["Total"], [6]]);
    expect(stepsTaken(mainThread)).toEqual([0]);
  });
});

test("every step of the warm-up runs, and none touches the cells' fits", () => {
  const [get, set] = ["get", "set"].map((method) => jest.spyOn(LatestFirstCache.prototype, method));
  compute("LP.PANEL", example("countries"), "country", "year", "gdp", "shock", "horizon", 1);
  const fits = set.mock.contexts.at(-1);
  expect(fits).toBeInstanceOf(LatestFirstCache);
  jest.clearAllMocks();
  for (const step of warmUpSteps(runFormula)) step();
  expect(set).toHaveBeenCalled();
  expect([...get.mock.contexts, ...set.mock.contexts]).not.toContain(fits);
});
