// Files saved by earlier versions, which every later one must open. Add to them; never replace one.
const fs = require("node:fs");
const path = require("node:path");
const { openPlayground } = require("../support/playground");
const { columnOf } = require("../support/tables");

const FOLDER = path.join(__dirname, "../fixtures");
const fixtures = (pattern) => fs.readdirSync(FOLDER).filter((name) => pattern.test(name));

let playground;
beforeAll(async () => (playground = await openPlayground()));
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

/** Each fixture holds two example sheets, a sheet from the local projections wizard, and a finished bootstrap. */
async function expectWholeWorkbook() {
  const [macro, twoSwitch, wizard, bootstrap] = await playground.call("sheetNames");
  expect([macro, twoSwitch, bootstrap]).toEqual(["Macro", "TwoSwitch", "Bootstrap"]);
  expect(await playground.read("Macro!A2:B2")).toEqual([["1959Q1", 2710.349]]);

  const formulas = await playground.call("formulas", wizard);
  expect(formulas.length).toBeGreaterThan(0);
  expect(formulas.filter(({ status }) => status !== "done")).toEqual([]);
  expect(await playground.call("chartNames", wizard)).not.toEqual([]);

  const table = await playground.spill("Bootstrap!A1");
  expect(columnOf(table, "Reps")).toContain(199);
  // A saved result that went unrecognised would have been run again, and added as a second entry.
  const saved = await playground.page.evaluate(() => window.playground.workbook.settings.load("panelsheet.results"));
  const withBlanks = (entry) => entry.table.map((row) => row.map((cell) => (cell === "" ? null : cell)));
  expect(JSON.parse(saved).entries.map(withBlanks)).toEqual([table]);
}

test.each(fixtures(/^workbook-.*\.xlsx$/))("%s opens whole", async (name) => {
  await playground.leaveBy(() => playground.chooseFile(path.join(FOLDER, name)));
  await expectWholeWorkbook();
});

test.each(fixtures(/^browser-state-.*\.json$/))("%s opens whole", async (name) => {
  const { page, url } = playground;
  await playground.saved();
  // A page of the same origin that doesn't hold the database open.
  await page.goto(`${url}icon.svg`);
  await page.evaluate(
    async ({ database, version, stores }) => {
      const finished = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      await finished(indexedDB.deleteDatabase(database));
      const opening = indexedDB.open(database, version);
      opening.onupgradeneeded = () => {
        for (const [storeName, records] of Object.entries(stores)) {
          const store = opening.result.createObjectStore(storeName);
          for (const [key, value] of records) store.put(value, key);
        }
      };
      (await finished(opening)).close();
    },
    JSON.parse(fs.readFileSync(path.join(FOLDER, name), "utf8")),
  );
  await playground.leaveBy(() => page.goto(`${url}?workbook=Examples`));
  await expectWholeWorkbook();
});
