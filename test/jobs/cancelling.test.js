const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, sameModel, SIMULATION, simulated } = require("./scripted");

useFakeClock();

const LONG = callOf({ reps: 10_000 });

test("a simulation gets no further chunk, and its workers are spared", async () => {
  const pool = fakeEngine();
  const call = pool.start(SIMULATION, LONG);
  await pass(1000);
  call.cancel();
  const [chunks, reports] = [pool.tasks("replicate").length, call.progress.length];
  await pass(1000);
  expect(call.error.name).toBe("AbortError");
  expect([pool.tasks("replicate").length, call.progress.length]).toEqual([chunks, reports]);
  expect(pool.workers).toMatchObject(Array(2).fill({ alive: true, keepsAlive: false, forgotten: [expect.anything()] }));
});

test("a long fit loses its worker within a second, and the next call gets a new one", async () => {
  const pool = fakeEngine({ workers: 1, cost: (_, { index }) => (index === 0 ? 3_600_000 : 10) });
  const call = pool.start(FIT, sameModel({ lags: 400 }));
  await pass(5000);
  call.cancel();
  const next = pool.start(FIT, sameModel({ lags: 4 }));
  await pass(999);
  expect(pool.workers.map(({ alive }) => alive)).toEqual([false, true]);
  expect(next.table).toBeDefined();
});

test("a call that is cancelled before its turn never runs", async () => {
  const pool = fakeEngine({ workers: 1 });
  pool.start(FIT, callOf({ id: 1 }));
  pool.start(FIT, callOf({ id: 2 })).cancel();
  await pass(1000);
  expect(pool.tasks("run")).toHaveLength(1);
});

test("a call that is cancelled already starts nothing", async () => {
  const pool = fakeEngine();
  await expect(pool.engine.run(FIT, callOf(), { signal: AbortSignal.abort("gone") })).rejects.toBe("gone");
  expect(pool.workers).toEqual([]);
});

describe("a recalculation, which cancels a call and repeats it,", () => {
  const replications = (pool) => pool.tasks("replicate").reduce((sum, { count }) => sum + count, 0);

  test("loses nothing if the cancellation comes second", async () => {
    const pool = fakeEngine();
    const old = pool.start(SIMULATION, LONG);
    await pass(1000);
    const replacement = pool.start(SIMULATION, LONG);
    old.cancel();
    await pass(10_000);
    expect([replacement.table, replications(pool)]).toEqual([simulated(10_000), 10_000]);
  });

  test("loses nothing if it comes just before", async () => {
    const pool = fakeEngine();
    const old = pool.start(SIMULATION, LONG);
    await pass(1000);
    old.cancel();
    await pass(200);
    const { table } = await pool.finish(SIMULATION, LONG);
    expect([table, replications(pool)]).toEqual([simulated(10_000), 10_000]);
  });

  test("keeps a long fit's worker", async () => {
    const pool = fakeEngine({ cost: () => 5000 });
    const old = pool.start(FIT, callOf());
    await pass(1000);
    old.cancel();
    await pass(200);
    expect((await pool.finish(FIT, callOf())).table).toBeDefined();
    expect(pool.tasks("run")).toHaveLength(1);
  });

  test("starts again if it comes long after", async () => {
    const pool = fakeEngine();
    const old = pool.start(SIMULATION, LONG);
    await pass(1000);
    old.cancel();
    await pass(5000);
    expect((await pool.finish(SIMULATION, LONG)).table).toEqual(simulated(10_000));
  });
});
