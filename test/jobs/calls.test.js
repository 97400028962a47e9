const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { packTable, unpackTable } = require("../../src/jobs/packed-table");
const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, sameModel } = require("./scripted");

useFakeClock();

describe("a fit", () => {
  test("runs in one worker, which keeps the process alive only meanwhile", async () => {
    const pool = fakeEngine();
    const call = pool.start(FIT, callOf());
    await pass(5);
    expect(pool.workers).toMatchObject([{ keepsAlive: true }]);
    await pass(20);
    expect(call.table).toEqual([["Total"], [6]]);
    expect(pool.workers).toMatchObject([{ alive: true, keepsAlive: false }]);
    expect(jest.getTimerCount()).toBe(0);
  });

  test("sees the cells as they were when it was called", async () => {
    const data = [[1], [2]];
    const call = fakeEngine().start(FIT, callOf({}, data));
    data[0][0] = 100;
    await pass(100);
    expect(call.table[1]).toEqual([3]);
  });

  test("any table survives the way back", () => {
    const cell = fc.oneof(fc.double({ noNaN: true }), fc.string(), fc.boolean(), fc.constant(null));
    const table = fc
      .integer({ min: 1, max: 5 })
      .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
    fc.assert(
      fc.property(table, (cells) => void expect(unpackTable(packTable(cells))).toEqual(cells)),
      { seed: 1 },
    );
  });
});

describe("errors", () => {
  test("bad input keeps its class and its message", async () => {
    const { error } = await fakeEngine().finish(FIT, callOf({ refuse: "No such column." }));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toBe("No such column.");
  });

  test("an unknown function is refused without a worker", async () => {
    const pool = fakeEngine();
    expect((await pool.finish("PANEL.REGRES", [])).error.message).toMatch("Did you mean PANEL.REGRESS?");
    expect(pool.workers).toEqual([]);
  });

  test.each([
    [{ crash: "x is undefined" }, /PANEL.REGRESS failed through a fault in Panelsheet.*x is undefined/],
    [{ table: [["a", "b"], [1]] }, /fault in Panelsheet.*a row of 1/],
    [{ crash: "Array buffer allocation failed" }, /ran out of memory/],
  ])("%j isn't blamed on the input, and the worker carries on", async (script, message) => {
    const pool = fakeEngine();
    const { error } = await pool.finish(FIT, callOf(script));
    expect(error).toMatchObject({ name: "EngineError", message: expect.stringMatching(message) });
    expect((await pool.finish(FIT, callOf())).table).toBeDefined();
    expect(pool.workers).toHaveLength(1);
  });
});

describe("sharing", () => {
  test("identical calls share a job, a recalculation costs none, and each has its own table", async () => {
    const pool = fakeEngine();
    const [first, second] = [pool.start(FIT, callOf()), await pool.finish(FIT, callOf())];
    first.table[1][0] = "changed";
    const third = await pool.finish(FIT.toLowerCase(), callOf());
    expect([second.table[1], third.table[1]]).toEqual([[6], [6]]);
    expect(pool.tasks("run")).toHaveLength(1);
  });

  test("a change of any cell, kind or shape is another job", async () => {
    const pool = fakeEngine();
    const ranges = [[[1], [0]], [[1], [null]], [[1], ["0"]], [[1], [false]], [[1, 0]], [[0], [1]], [[1], [1e-300]]];
    for (const data of ranges) await pool.finish(FIT, callOf({}, data));
    expect(pool.tasks("run")).toHaveLength(ranges.length);
  });

  test("the cache keeps within its bytes, and drops the result that was used longest ago", async () => {
    const pool = fakeEngine({ cacheBytes: 25_000 });
    const large = (id) => callOf({ table: [Array(1000).fill(id)] });
    for (const id of [1, 2, 1, 3, 1]) await pool.finish(FIT, large(id));
    expect(pool.tasks("run")).toHaveLength(3);
    await pool.finish(FIT, large(2));
    expect(pool.tasks("run")).toHaveLength(4);
  });

  test("calls on one model wait for the worker that holds its fit", async () => {
    const pool = fakeEngine({ cost: () => 100 });
    for (const show of [1, 2, 3]) pool.start(FIT, sameModel({ show }));
    await pool.finish(FIT, callOf({ other: true }));
    expect(pool.tasks("run").map(({ worker }) => worker)).toEqual([0, 1, 0, 0]);
  });

  test("a quick call doesn't wait out a slow one on the same data while a worker is free", async () => {
    const pool = fakeEngine({ cost: (_, { index }) => (index === 0 ? 60_000 : 10) });
    pool.start(FIT, sameModel({ horizon: 8 }));
    expect((await pool.finish(FIT, sameModel({ horizon: 0 }))).took).toBeLessThan(500);
  });

  test.each([
    [50, 0],
    [60_000, 1],
  ])("behind another model's fit of %d ms, a call goes to worker %d", async (duration, worker) => {
    const pool = fakeEngine({ cost: (task) => (task.grids.length === 2 ? duration : 10) });
    await pool.finish(FIT, sameModel({ show: 1 }));
    pool.start(FIT, callOf());
    const call = await pool.finish(FIT, sameModel({ show: 2 }));
    expect(pool.tasks("run").at(-1).worker).toBe(worker);
    expect(call.took).toBeLessThan(500);
  });
});

describe("data given by name", () => {
  test("is read afresh for each call", async () => {
    const sales = [[10], [20]];
    const readName = jest.fn(async () => sales);
    const pool = fakeEngine({ host: { readName } });
    expect((await pool.finish(FIT, callOf({}, "Sales"))).table[1]).toEqual([30]);
    sales.push([5]);
    expect((await pool.finish(FIT, callOf({}, [[" Sales "]]))).table[1]).toEqual([35]);
    expect(readName.mock.calls).toEqual([["Sales"], ["Sales"]]);
  });

  test("passes on the workbook's message", async () => {
    const readName = () => Promise.reject(new InputError("There is no table Sale."));
    const { error } = await fakeEngine({ host: { readName } }).finish(FIT, callOf({}, "Sale"));
    expect(error.message).toBe("There is no table Sale.");
  });

  test("is refused where there is no workbook", async () => {
    const { error } = await fakeEngine().finish(FIT, callOf({}, "Sales"));
    expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(/"Sales".*array of rows/) });
  });
});
