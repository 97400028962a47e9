const fc = require("fast-check");
const { describeTimeLeft, isProgressTable } = require("../../src/jobs/progress");
const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, SIMULATION, simulated } = require("./scripted");

// On the fake clock a replication takes 1 ms, and any other task 10.
useFakeClock();

test("every replication lands in its place, on any number of workers at any speeds", async () => {
  const speeds = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });
  const holds = async (reps, interim, msEach) => {
    const pool = fakeEngine({ workers: msEach.length, cost: (task, { index }) => (task.count ?? 1) * msEach[index] });
    const { table } = await pool.finish(SIMULATION, callOf({ reps, interim }));
    expect(table).toEqual(simulated(reps));
    expect(pool.tasks("replicate").reduce((sum, { count }) => sum + count, 0)).toBe(reps);
  };
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 500 }), fc.boolean(), speeds, holds), { seed: 1 });
});

test("two workers share the replications evenly, in chunks that are neither tiny nor long", async () => {
  const [one, two] = [fakeEngine({ workers: 1 }), fakeEngine({ workers: 2 })];
  const args = callOf({ reps: 5000, interim: true });
  const [alone, together] = [await one.finish(SIMULATION, args), await two.finish(SIMULATION, args)];
  expect(alone.took / together.took).toBeGreaterThan(1.9);
  const counts = two.tasks("replicate").map(({ count }) => count);
  expect(Math.max(...counts)).toBeLessThanOrEqual(100);
  expect(counts.length).toBeLessThan(100);
});

test("a fit goes ahead of a simulation's next chunk", async () => {
  const pool = fakeEngine();
  pool.start(SIMULATION, callOf({ reps: 50_000 }));
  await pass(1000);
  const fit = pool.start(FIT, callOf());
  await pass(100);
  expect(fit.table).toBeDefined();
});

test("a short simulation doesn't wait for a long one", async () => {
  const pool = fakeEngine({ workers: 1 });
  pool.start(SIMULATION, callOf({ reps: 50_000 }));
  await pass(1000);
  const short = pool.start(SIMULATION, callOf({ reps: 500 }));
  await pass(2000);
  expect(short.table).toEqual(simulated(500));
});

test("the workers forget a finished simulation", async () => {
  const pool = fakeEngine();
  await pool.finish(SIMULATION, callOf({ reps: 1000 }));
  const [{ job }] = pool.tasks("run");
  expect(pool.workers.map(({ forgotten }) => forgotten)).toEqual([[job], [job]]);
});

test("one that memory couldn't hold is refused before any replication", async () => {
  const pool = fakeEngine();
  const { error } = await pool.finish(SIMULATION, callOf({ reps: 100_000, width: 4000 }));
  expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(/limit.*"reps" to at most 8,000/) });
  expect(pool.tasks("replicate")).toEqual([]);
});

test("a replication's error ends the job", async () => {
  const pool = fakeEngine();
  const { error } = await pool.finish(SIMULATION, callOf({ reps: 50_000, refuseFrom: 300 }));
  expect(error.message).toBe("A replication failed.");
  expect(pool.tasks("replicate").at(-1).first).toBeLessThan(500);
});

describe("progress", () => {
  test("comes a few times a second, with a true estimate of the time left", async () => {
    const { progress } = await fakeEngine().finish(SIMULATION, callOf({ reps: 20_000 }));
    expect(progress[0].table).toEqual([["0% done", "Starting"]]);
    expect(progress.length).toBeGreaterThan(20);
    expect(progress.length).toBeLessThan(45);
    const halfway = progress.find(({ done }) => done >= 10_000);
    expect(halfway.secondsLeft).toBeCloseTo((20_000 - halfway.done) / 2000, 0);
    expect(halfway.table).toEqual([[expect.stringMatching(/^5\d% done$/), "5 s left"]]);
  });

  test("shows the results so far in the final table's shape, and can't be taken for it", async () => {
    const { progress, table } = await fakeEngine().finish(SIMULATION, callOf({ reps: 5000, interim: true }));
    expect(progress.length).toBeGreaterThan(5);
    for (const { done, table: shown } of progress) {
      expect(shown).toEqual([
        [`${Math.floor(done / 50)}% done`, "In place", expect.stringMatching(/left|Starting/)],
        [expect.any(Number), true, ""],
      ]);
      expect(shown[1][0]).toBeLessThanOrEqual(done);
      expect(isProgressTable(shown)).toBe(true);
    }
    expect(isProgressTable(table)).toBe(false);
  });

  test("does without results while there are too few to conclude from", async () => {
    const call = await fakeEngine().finish(SIMULATION, callOf({ reps: 2000, interim: true, fewest: 2000 }));
    expect(call.progress[1].table).toHaveLength(1);
    expect(call.table).toEqual(simulated(2000));
  });

  test("reaches a late call at once", async () => {
    const pool = fakeEngine();
    const first = pool.start(SIMULATION, callOf({ reps: 5000 }));
    await pass(1000);
    expect(pool.start(SIMULATION, callOf({ reps: 5000 })).progress).toEqual([first.progress.at(-1)]);
  });

  test("a listener that throws fails its own call alone", async () => {
    const pool = fakeEngine();
    const onProgress = () => JSON.parse("{");
    const careless = pool.engine.run(SIMULATION, callOf({ reps: 900 }), { onProgress }).catch((error) => error.name);
    expect((await pool.finish(SIMULATION, callOf({ reps: 900 }))).table).toEqual(simulated(900));
    expect(await careless).toBe("SyntaxError");
  });

  test("words the time left", () => {
    expect([0.2, 89, 150, 9000].map(describeTimeLeft)).toEqual(["1 s left", "89 s left", "3 min left", "2.5 h left"]);
  });
});
