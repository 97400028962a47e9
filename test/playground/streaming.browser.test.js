const { openPlayground } = require("../support/playground");
const { columnOf } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { onSheet, watchEngine } = require("./helpers");

const bootstrap = (options) =>
  `=PSTR.BOOTSTRAP(Firms!$A$1:$G$3001, "firm", "year", "invest", "q, cashflow, debt", "q", ${options})`;
/** Refits the model in each replication, which takes minutes. */
const LONG = bootstrap('"test", "constancy", "reps", 100000');

let playground;
beforeAll(async () => (playground = await openPlayground({ sheets: ["Firms"] })));
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

/** Starts a long bootstrap in B2 of a new sheet, and waits until the cell shows its progress. */
async function startLong(sheet) {
  const calls = await watchEngine(playground);
  await playground.addSheet(sheet);
  await playground.enter("B2", LONG);
  await eventually(async () => {
    const cell = await playground.formulaAt("B2");
    expect(cell.status).toBe("busy");
    expect((await playground.call("read", cell.spill)).join()).toMatch(/\d+%/);
  });
  return () => calls("PSTR.BOOTSTRAP");
}

test.each([
  ["typing over the formula", () => playground.type("B2", "7")],
  ["deleting the formula", () => playground.click("B2").then(() => playground.page.keyboard.press("Delete"))],
  ["deleting its row", (sheet) => onSheet(playground, sheet, "deleteRows", 1, 1)],
  ["deleting its column", (sheet) => onSheet(playground, sheet, "deleteColumns", 1, 1)],
  ["deleting its sheet", (sheet) => playground.call("removeSheet", sheet)],
])("a bootstrap shows its progress, and %s stops it", async (sheet, stop) => {
  const calls = await startLong(sheet);
  await stop(sheet);
  await playground.settled();
  expect(await calls()).toEqual([{ cancelled: true }]);
  if (sheet !== "deleting its sheet") expect((await playground.read("C1:H8")).flat().filter(Boolean)).toEqual([]);
});

test("a value entered while its cell's formula is being calculated stays, and the old spill goes", async () => {
  await startLong("Overtaken");
  await playground.page.evaluate(async () => {
    const { spreadsheet } = window.playground;
    await new Promise((resolve) => {
      const stop = spreadsheet.onCommand(({ id }) => id.endsWith("set-formula-calculation-start") && resolve(stop()));
    });
    spreadsheet.sheet("Overtaken").getRange(1, 1).setValue(7);
  });
  expect((await playground.read("B2:H8")).flat().filter(Boolean)).toEqual([7]);
});

test("a bootstrap runs on when rows are inserted, and an edited one gives the new table", async () => {
  const calls = await startLong("Edited");
  await onSheet(playground, "Edited", "insertRows", 0, 1);
  expect(await playground.formulaAt("B3")).toMatchObject({ status: "busy" });
  expect(await calls()).toEqual([{ cancelled: false }]);

  await playground.enter("B3", bootstrap('"reps", 199'));
  expect(columnOf(await playground.spill("B3"), "Reps")).toContain(199);
  expect(await calls()).toEqual([{ cancelled: true }, { cancelled: false }]);
});
