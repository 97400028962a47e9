const { declarationOf } = require("../../src/formulas/catalogue");
const { Inputs } = require("../../src/jobs/inputs");
const { SavedResults, SETTINGS_KEY } = require("../../src/jobs/saved-results");
const { fakeEngine, pass, useFakeClock } = require("./fake-workers");
const { callOf, FIT, SIMULATION, simulated } = require("./scripted");

useFakeClock();

const ARGS = callOf({ reps: 100 });
const KEY = new Inputs(declarationOf(SIMULATION), ARGS).key;

function workbook(text) {
  const stored = new Map([[SETTINGS_KEY, text]]);
  const settings = {
    load: async (key) => stored.get(key),
    save: jest.fn(async (key, value) => stored.set(key, value)),
  };
  return { settings, text: () => stored.get(SETTINGS_KEY), open: () => fakeEngine({ host: { settings } }) };
}

test("reopening a workbook shows its simulations without a worker, and leaves it unchanged", async () => {
  const book = workbook();
  const before = book.open();
  before.start(SIMULATION, callOf({ reps: 101 }));
  await before.finish(SIMULATION, ARGS);
  book.settings.save.mockClear();

  const after = book.open();
  expect((await after.finish(SIMULATION, ARGS)).table).toEqual(simulated(100));
  expect((await after.finish(SIMULATION, callOf({ reps: 101 }))).table).toEqual(simulated(101));
  expect(after.workers).toEqual([]);
  expect(book.settings.save).not.toHaveBeenCalled();
});

test("the stored form is a version and a list of keyed tables", async () => {
  const book = workbook();
  await book.open().finish(SIMULATION, ARGS);
  expect(JSON.parse(book.text())).toEqual({ version: 1, entries: [{ key: KEY, table: simulated(100) }] });
});

test("ordinary fits aren't stored", async () => {
  const book = workbook();
  await book.open().finish(FIT, callOf());
  expect(book.text()).toBeUndefined();
});

test("other data, or a new version of the method, has another key", () => {
  const declaration = declarationOf(SIMULATION);
  const revised = { ...declaration, streaming: { methodVersion: declaration.streaming.methodVersion + 1 } };
  expect(new Inputs(revised, ARGS).key).not.toBe(KEY);
  expect(new Inputs(declaration, callOf({ reps: 100 }, [[1], [2], [4]])).key).not.toBe(KEY);
});

test.each([
  ["homogeneity", true],
  ["threshold", true],
  ["constancy", false],
])("version 1's bootstrap of %s still holds: %s", async (kind, holds) => {
  const { key } = new Inputs({ name: SIMULATION, arguments: {}, streaming: { methodVersion: 1 } }, ARGS);
  const table = [
    ["Variable", "Test"],
    ["q", kind],
  ];
  const book = workbook(JSON.stringify({ version: 1, entries: [{ key, table }] }));
  expect((await book.open().finish(SIMULATION, ARGS)).table).toEqual(holds ? table : simulated(100));
  expect(JSON.parse(book.text()).entries).toHaveLength(holds ? 1 : 2);
});

test.each([
  "{not json",
  "null",
  '{"version":1,"entries":7}',
  ...[null, [], [[]], [[1], [2, 3]], [[{}]], ["ab"]].map((table) =>
    JSON.stringify({ version: 1, entries: [null, { key: KEY, table }] }),
  ),
])("the corrupt setting %s is computed anew and replaced", async (text) => {
  const book = workbook(text);
  expect((await book.open().finish(SIMULATION, ARGS)).table).toEqual(simulated(100));
  expect(JSON.parse(book.text()).entries).toEqual([{ key: KEY, table: simulated(100) }]);
});

test("a later release's setting is neither read nor replaced", async () => {
  const text = JSON.stringify({ version: 2, entries: [{ key: KEY, table: [["theirs"]] }] });
  const book = workbook(text);
  expect((await book.open().finish(SIMULATION, ARGS)).table).toEqual(simulated(100));
  expect(book.text()).toBe(text);
});

test.each([
  ["fail", () => Promise.reject(new Error("The workbook is read-only."))],
  ["never answer", () => new Promise(() => {})],
])("settings that %s don't stop the result", async (_, respond) => {
  const pool = fakeEngine({ host: { settings: { load: respond, save: respond } } });
  expect((await pool.finish(SIMULATION, ARGS)).table).toEqual(simulated(100));
});

describe("when room runs out", () => {
  const sized = (characters) => [["x".repeat(characters)]];
  const keysIn = async (book) => (await pass(0), JSON.parse(book.text()).entries.map(({ key }) => key));
  const holding = (sizes) =>
    workbook(
      JSON.stringify({
        version: 1,
        entries: Object.entries(sizes).map(([key, size]) => ({ key, table: sized(size) })),
      }),
    );

  test("old large results go before a small one, and one that could never fit displaces none", async () => {
    const book = holding({ small: 500 });
    const saved = new SavedResults(book.settings);
    for (const key of ["a", "b", "c", "d"]) saved.keep(key, sized(83_000));
    saved.keep("huge", sized(260_000));
    expect(await keysIn(book)).toEqual(["d", "c", "b", "small"]);
  });

  test("a large result makes way for two small ones that are older", async () => {
    const book = holding({ large: 140_000, b: 20_000, a: 20_000 });
    new SavedResults(book.settings).keep("new", sized(100_000));
    expect(await keysIn(book)).toEqual(["new", "b", "a"]);
  });

  test("a result that was used again counts as new", async () => {
    const book = holding({ b: 100_000, a: 100_000 });
    const saved = new SavedResults(book.settings);
    for (const key of ["a", "c"]) saved.keep(key, sized(100_000));
    expect(await keysIn(book)).toEqual(["c", "a"]);
  });

  test("a result stays for as long as a cell shows it", async () => {
    const book = workbook();
    const pool = book.open();
    const large = (id) => callOf({ reps: 1, id, padding: 100_000 });
    const [first, second, third, fourth] = [1, 2, 3, 4].map(
      (id) => new Inputs(declarationOf(SIMULATION), large(id)).key,
    );
    const shown = await pool.finish(SIMULATION, large(1));
    (await pool.finish(SIMULATION, large(2))).cancel();
    expect(await keysIn(book)).toEqual([second, first]);
    await pool.finish(SIMULATION, large(3));
    expect(await keysIn(book)).toEqual([third, first]);
    shown.cancel();
    await pool.finish(SIMULATION, large(4));
    expect(await keysIn(book)).toEqual([fourth, third]);
  });

  test("a store filled to the first release's limit opens whole, and loses nothing that is on show", async () => {
    const book = holding({ a: 330_000, b: 330_000, c: 330_000 });
    const saved = new SavedResults(book.settings);
    for (const key of ["a", "b", "c"]) {
      expect(await saved.find(key)).toEqual(sized(330_000));
      saved.keep(key, sized(330_000), new AbortController().signal);
    }
    saved.keep("new", sized(500));
    expect(await keysIn(book)).toEqual(["a", "b", "c"]);
    expect(book.settings.save).not.toHaveBeenCalled();
  });
});
