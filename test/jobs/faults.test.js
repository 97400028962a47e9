const fc = require("fast-check");
const { Replications } = require("../../src/jobs/replications");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, SIMULATION, simulated } = require("./scripted");

useFakeClock();

describe("when a worker dies", () => {
  test("its fit is tried once more", async () => {
    const pool = fakeEngine({ cost: () => 100 });
    const call = pool.start(FIT, callOf());
    await pass(50);
    pool.workers[0].die();
    await pass(200);
    expect(call.table).toEqual([["Total"], [6]]);
  });

  test("a second death is an error, which a recalculation doesn't remember", async () => {
    const pool = fakeEngine({ cost: () => 100 });
    const call = pool.start(FIT, callOf());
    for (const index of [0, 1]) {
      await pass(50);
      pool.workers[index].die();
    }
    await pass(1000);
    expect(call.error).toMatchObject({ name: "EngineError", message: expect.stringMatching(/tried twice.*killed/) });
    expect(pool.tasks("run")).toHaveLength(2);
    expect((await pool.finish(FIT, callOf())).table).toBeDefined();
  });

  test("a simulation loses only the chunks under way, even if all its workers die together", async () => {
    const pool = fakeEngine();
    const call = pool.start(SIMULATION, callOf({ reps: 4000, interim: true }));
    await pass(1000);
    [...pool.workers].forEach((worker) => worker.die());
    await pass(1500);
    expect(call.table).toEqual(simulated(4000));
  });

  test("an idle one costs no job its retry", async () => {
    const pool = fakeEngine({ cost: () => 100 });
    await pool.finish(FIT, callOf({ id: 1 }));
    pool.workers[0].die();
    const call = pool.start(FIT, callOf({ id: 2 }));
    await pass(50);
    pool.workers[1].die();
    await pass(200);
    expect(call.table).toBeDefined();
  });

  test.each([
    ["is packed again", 1, { table: [["Total"], [1_001_000]] }],
    ["isn't mixed up with what it has become since", 2, { error: { message: expect.stringMatching(/1 changed/) } }],
  ])("a large range that it took with it %s", async (_, laterValue, outcome) => {
    const data = Array.from({ length: 1001 }, () => Array(1000).fill(1));
    const pool = fakeEngine({ cost: () => 100 });
    const call = pool.start(FIT, callOf({}, data));
    await pass(50);
    data[0][0] = laterValue;
    pool.workers[0].die();
    await pass(200);
    expect(call).toMatchObject(outcome);
  });
});

describe("when workers can't start", () => {
  const model = [example("grunfeld"), "firm", "year", "invest", "value, capital"];

  test.each(["throws", "fails", "hangs"])("because loading %s, the main thread does the work", async (fate) => {
    const pool = fakeEngine({ loading: () => fate });
    expect((await pool.finish(FIT, model)).table).toEqual(compute(FIT, ...model));
    expect((await pool.finish(FIT, [...model, "se", "robust"])).table).toBeDefined();
    expect(pool.workers).toHaveLength(1);
  });

  test("the main thread takes a simulation in slices of about a frame", async () => {
    const mainThread = fakeEngine();
    const pool = fakeEngine({ loading: () => "fails", fallback: mainThread.spawn });
    expect((await pool.finish(SIMULATION, callOf({ reps: 1000 }))).table).toEqual(simulated(1000));
    expect(Math.max(...mainThread.tasks("replicate").map(({ count }) => count))).toBe(15);
  });

  test("those that did start carry on alone", async () => {
    const pool = fakeEngine({ workers: 4, loading: (index) => (index === 0 ? "ready" : "fails") });
    expect((await pool.finish(SIMULATION, callOf({ reps: 1000 }))).table).toEqual(simulated(1000));
    expect(pool.workers).toHaveLength(2);
  });

  test.each([1, 2])(
    "a worker is tried again after a pause, and takes over from the main thread (of %d)",
    async (workers) => {
      const mainThread = fakeEngine();
      const pool = fakeEngine({
        workers,
        loading: (index) => (index === 0 ? "fails" : "ready"),
        fallback: mainThread.spawn,
      });
      for (const id of [1, 2, 3, 4]) {
        expect((await pool.finish(FIT, callOf({ id }))).table).toBeDefined();
        await pass(10_000);
      }
      expect([mainThread.tasks("run").length, pool.tasks("run").length]).toEqual([2, 2]);
      expect(mainThread.workers).toMatchObject([{ alive: false }]);
    },
  );

  test.each([0, 1])("a long simulation regains its workers after start number %d failed", async (failing) => {
    const pool = fakeEngine({
      loading: (index) => (index === failing ? "fails" : "ready"),
      fallback: fakeEngine().spawn,
    });
    expect((await pool.finish(SIMULATION, callOf({ reps: 20_000 }))).table).toEqual(simulated(20_000));
    expect(new Set(pool.tasks("replicate").map(({ worker }) => worker)).size).toBe(2);
  });

  test("where none ever starts, the tries grow rare", async () => {
    const pool = fakeEngine({ loading: () => "fails", fallback: fakeEngine().spawn });
    await pool.finish(SIMULATION, callOf({ reps: 100_000 }));
    // Pauses of 5, 10, 20 and 40 s fit in its 100 s.
    expect(pool.workers).toHaveLength(5);
  });

  test("and the main thread can't load the estimators either, calls fail until the connection is back", async () => {
    let connection = "fails";
    const loading = () => connection;
    const pool = fakeEngine({ loading, fallback: fakeEngine({ loading }).spawn });
    expect((await pool.finish(FIT, callOf())).error.message).toMatch(/could not load.*connection/);
    connection = "ready";
    expect((await pool.finish(FIT, callOf())).table).toBeDefined();
  });
});

test("chunks that are taken back are dealt again in order, so that the results so far keep growing", () => {
  const replications = new Replications({ reps: 30, width: 1, hasInterim: true });
  const lost = [replications.deal(10), replications.deal(10)];
  for (const chunk of lost.reverse()) replications.takeBack(chunk);
  expect([1, 2, 3].map(() => replications.deal(10).first)).toEqual([0, 10, 20]);
});

test("whatever is called, cancelled and killed, no call stays busy and none gets a wrong table", async () => {
  const step = fc.record({
    action: fc.constantFrom("fit", "simulate", "simulate", "cancel", "kill"),
    choice: fc.nat(2),
    wait: fc.constantFrom(0, 1, 10, 100, 390, 400, 700),
  });
  const holds = async (workers, msEach, steps) => {
    const pool = fakeEngine({ workers, cost: (task) => (task.count ?? 1) * msEach, fallback: fakeEngine().spawn });
    const calls = [];
    const start = (name, args, expected) => calls.push(Object.assign(pool.start(name, args), { expected }));
    for (const { action, choice, wait } of steps) {
      const reps = 5 + 10 * choice;
      if (action === "fit") start(FIT, callOf({}, [[choice]]), [["Total"], [choice]]);
      if (action === "simulate") start(SIMULATION, callOf({ reps, interim: choice > 0 }), simulated(reps));
      if (action === "cancel") calls.at(-1 - choice)?.cancel();
      if (action === "kill") pool.workers.filter(({ alive }) => alive)[choice]?.die();
      await pass(wait);
    }
    await jest.runAllTimersAsync();
    for (const { table, error, expected } of calls) {
      if (error) expect(error.message).toMatch(/aborted|tried twice/);
      else expect(table).toEqual(expected);
    }
    expect(pool.workers.filter(({ alive, keepsAlive }) => alive && keepsAlive)).toEqual([]);
  };
  const history = [fc.integer({ min: 1, max: 3 }), fc.constantFrom(5, 50, 600), fc.array(step, { size: "medium" })];
  await fc.assert(fc.asyncProperty(...history, holds), { seed: 1, numRuns: 100 });
});
