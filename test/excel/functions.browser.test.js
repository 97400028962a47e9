const { CATALOGUE } = require("../../src/formulas/catalogue");
const { compute } = require("../support/evaluate");
const { columnOf, example, EXAMPLE_FILES, expectClose } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { openExcel } = require("./open-excel");

const NA = { error: "#N/A" };
const REGRESSION = '"firm", "year", "invest", "value, capital"';
const MODEL = 'TwoSwitch!A1:G401, "unit", "period", "y", "x1", "q"';
/** Far more work than any test waits for. */
const ENDLESS =
  'PSTR.BOOTSTRAP(Firms!A1:G3001, "firm", "year", "invest", "cashflow", "q", "test", "constancy", "reps", 100000)';

let host;
let excel;
let sheet;
let made = 0;

/** Counts the tasks that the page sends to its workers, which is the work that it asks for. */
function countWork() {
  const { postMessage } = Worker.prototype;
  window.work = 0;
  Worker.prototype.postMessage = function (...args) {
    if (args[0].kind !== "warm") window.work++;
    postMessage.apply(this, args);
  };
}
const work = () => host.page.evaluate(() => window.work);

beforeAll(async () => {
  host = await openExcel({
    spacesResults: false,
    watchesActivity: true,
    prepare: (page) => page.addInitScript(countWork),
  });
  excel = host.excel;
  for (const [name, file] of Object.entries(EXAMPLE_FILES)) excel.addSheet(name, example(file));
});
afterAll(() => host?.close());
beforeEach(() => (sheet = excel.addSheet(`Test${++made}`).name));
afterEach(() => excel.removeSheet(excel.sheet(sheet)));

const calculate = (formula, cell = "A1") => host.calculate(`${sheet}!${cell}`, formula);
const lastCall = () => excel.functions.calls.at(-1);

describe("registration", () => {
  test.each(CATALOGUE.map(({ name, example: formula }) => [name, formula]))(
    "%s spills its example",
    async (_, formula) => {
      const spill = await calculate(formula);
      expect(spill.flat().filter((cell) => cell.error && cell.error !== "#N/A")).toEqual([]);
      expect(spill.flat().some((cell) => typeof cell === "number")).toBe(true);
    },
  );
});

describe("calls", () => {
  test("a regression gives the published estimates, from a worker", async () => {
    // Greene's and Baltagi's ten firms; plm::plm(inv ~ value + capital, Grunfeld, model = "within").
    const table = await calculate(`=PANEL.REGRESS(Grunfeld!A1:E201, ${REGRESSION})`);
    expectClose(columnOf(table, "Estimate"), [0.110124, 0.310065], { absolute: 5e-6 });
    expect(host.page.workers().length).toBeGreaterThan(0);
  });

  test("options come as pairs, blocks and omitted arguments", async () => {
    for (const [cell, input] of Object.entries({ K1: "lags", L1: 2, K2: "horizon", L2: 9 }))
      excel.enter(`${sheet}!${cell}`, input);
    const table = await calculate('=LP.IRF(Macro!A1:M204, "unemp, infl", K1:L2, "level", , "horizon", 3)');
    expectClose(table, compute("LP.IRF", example("us_macro"), "unemp, infl", "lags", 2, "horizon", 3));
  });

  test("a missing number is #N/A, never 0", async () => {
    expect(await calculate('=PANEL.LAG({5;7}, {"a";"a"}, {1;2})')).toEqual([[NA], [5]]);
  });

  test("bad input is #VALUE! with our message, which the pane can list", async () => {
    const [[cell]] = await calculate('=PANEL.REGRESS(Grunfeld!A1:E221, "firm", "year", "invest", "valeu")');
    expect(cell).toEqual({ error: "#VALUE!", message: expect.stringMatching(/"valeu".*"value"/) });
    expect(await host.workbook.formulas(sheet)).toMatchObject([{ status: "error", message: cell.message }]);

    await calculate(`=PANEL.REGRESS(Grunfeld!A1:E221, ${REGRESSION})`);
    expect(await host.workbook.formulas(sheet)).toMatchObject([{ status: "done", message: "" }]);
  });

  test("a blocked spill is listed with its cause", async () => {
    excel.enter(`${sheet}!A2`, "in the way");
    await calculate('=PANEL.MEAN({5;7}, {"a";"a"})');
    expect(await host.workbook.formulas(sheet)).toMatchObject([
      { status: "error", message: expect.stringContaining("no room") },
    ]);
  });

  test("on the web, a result over the payload limit is refused, not left waiting", async () => {
    const setPlatform = (platform) =>
      host.page.evaluate((value) => {
        const context = Object.create(window.Office.context, { platform: { value } });
        window.Office = Object.create(window.Office, { context: { value: context } });
      }, platform);
    // Each #N/A takes over 100 bytes.
    excel.addSheet(
      "Long",
      Array.from({ length: 50_000 }, (_, unit) => [unit + 1, 1]),
    );
    await setPlatform("OfficeOnline");
    const [[cell]] = await calculate("=PANEL.LAG(Long!A1:A50000, Long!A1:A50000, Long!B1:B50000)");
    await setPlatform("PC");
    expect(cell).toEqual({ error: "#VALUE!", message: expect.stringContaining("5 MB") });
  });

  test("a preview of a formula starts no work", async () => {
    const before = await work();
    // This release of Office.js knows no previews, so the flag is put on its invocations' prototype.
    await host.page.evaluate(() =>
      Object.defineProperty(Object.prototype, "isInValuePreview", { value: true, configurable: true }),
    );
    const previews = [await calculate(`=PSTR.TARGET(${MODEL})`), await calculate(`=${ENDLESS}`)];
    await host.page.evaluate(() => delete Object.prototype.isInValuePreview);
    expect(previews).toEqual([[["Press Enter to calculate"]], [["Press Enter to calculate"]]]);
    expect(await work()).toBe(before);
  });

  test("inserting a row calls everything again, and refits nothing", async () => {
    excel.write(
      excel.sheet(sheet),
      { row: 0, column: 0 },
      example("two_switch").map((row) => row.map((value) => ({ value }))),
    );
    const model = MODEL.replace("TwoSwitch!", "");
    const tables = [
      await calculate(`=PSTR.ESTIMATE(${model}, "m", 2)`, "I1"),
      await calculate(`=PSTR.BOOTSTRAP(${model}, "reps", 99)`, "S1"),
    ];
    const [calls, before] = [excel.functions.calls.length, await work()];

    excel.insertTopRow(sheet);
    expect([await host.settled(`${sheet}!I2`), await host.settled(`${sheet}!S2`)]).toEqual(tables);
    expect(excel.functions.calls.length).toBe(calls + 2);
    expect(await work()).toBe(before);
  });
});

describe("streams", () => {
  const showsProgress = () => eventually(() => expect(excel.shown(`${sheet}!A1`)[0][0]).toMatch(/^\d+% done$/));

  test("a bootstrap shows its progress, and deleting it stops the work", async () => {
    excel.enter(`${sheet}!A1`, `=${ENDLESS}`);
    const call = lastCall();
    await showsProgress();
    await eventually(() => expect(call.results.length).toBeGreaterThan(1));
    expect(await host.workbook.formulas(sheet)).toMatchObject([{ status: "busy" }]);

    excel.enter(`${sheet}!A1`, "");
    await host.activity.quiet();
    expect(call.results.every(([[corner]]) => /% done$/.test(corner))).toBe(true);
  });

  test("editing a bootstrap replaces it, and one seed gives the same table as anywhere else", async () => {
    excel.enter(`${sheet}!A1`, `=${ENDLESS}`);
    await showsProgress();
    const table = await calculate(`=PSTR.BOOTSTRAP(${MODEL}, "reps", 199, "seed", 7)`);
    expectClose(
      table,
      compute("PSTR.BOOTSTRAP", example("two_switch"), "unit", "period", "y", "x1", "q", "reps", 199, "seed", 7),
    );
    expect(await host.workbook.formulas(sheet)).toMatchObject([{ status: "done" }]);
    await host.activity.quiet();
  });

  test("bad input ends a stream with its message", async () => {
    const [[cell]] = await calculate(`=PSTR.BOOTSTRAP(${MODEL}, "reps", 1000000)`);
    expect(cell).toEqual({ error: "#VALUE!", message: expect.stringContaining("100,000") });
    expect(await host.workbook.formulas(sheet)).toMatchObject([{ status: "error", message: cell.message }]);
  });

  test("a stream restarts with its workbook, however slowly the add-in's script arrives", async () => {
    const table = await calculate(`=PSTR.BOOTSTRAP(${MODEL}, "reps", 19)`);
    const afterOfficeJs = async (route) => {
      await eventually(async () => expect(await host.page.evaluate(() => "Excel" in window)).toBe(true));
      await host.page.clock.runFor(2000);
      await route.fallback();
    };
    await host.page.route(/\/functions\.js\?/, afterOfficeJs, { times: 1 });
    await host.reopen();
    expect(await host.settled(`${sheet}!A1`)).toEqual(table);
  });

  test("a finished bootstrap comes from the workbook when that reopens, unless its data has changed", async () => {
    const table = await calculate(`=PSTR.BOOTSTRAP(${MODEL}, "reps", 299)`);
    await eventually(() => expect(JSON.stringify([...excel.settings])).toContain(",299,"));
    const first = lastCall();

    await host.reopen();
    expect(await host.settled(`${sheet}!A1`)).toEqual(table);
    expect(lastCall()).not.toBe(first);
    expect(lastCall().results).toEqual([table]);
    expect(await work()).toBe(0);

    excel.enter("TwoSwitch!C2", 50);
    expect(columnOf(await host.settled(`${sheet}!A1`), "LM")).not.toEqual(columnOf(table, "LM"));
  });
});
