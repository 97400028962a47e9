/* A workbook's settings between the two hosts. A file holds each setting as the JSON of the value that Office.js sees. */
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { CFB } = require("@e965/xlsx");
const { openPlayground } = require("../support/playground");
const { openExcel } = require("./open-excel");

const KEYS = ["panelsheet.pane", "panelsheet.charts", "panelsheet.results"];
const fixture = (name) => path.join(__dirname, "../fixtures", name);

let host;
beforeAll(async () => (host = await openExcel()));
afterAll(() => host?.close());

/** The attributes of some elements of a file's add-in part. */
function elementsIn(file, selector) {
  const { content } = CFB.find(CFB.read(readFileSync(file), { type: "buffer" }), "webextension1.xml");
  return host.page.evaluate(
    ([xml, wanted]) =>
      [...new DOMParser().parseFromString(xml, "application/xml").querySelectorAll(wanted)].map(({ attributes }) =>
        Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
      ),
    [Buffer.from(content).toString(), selector],
  );
}

const settingsIn = async (file) =>
  new Map((await elementsIn(file, "property")).map(({ name, value }) => [name, JSON.parse(value)]));

test.each(["workbook-0.1.0.xlsx", "workbook-0.1.0-excel-settings.xlsx"])("Excel reads those of %s", async (name) => {
  const bare = await settingsIn(fixture("workbook-0.1.0.xlsx"));
  host.excel.settings = await settingsIn(fixture(name));
  for (const key of KEYS) expect(await host.workbook.settings.load(key)).toBe(bare.get(key));
  expect(KEYS.map((key) => JSON.parse(bare.get(key)).version)).toEqual([1, 1, 1]);
});

test("Excel reads those of workbook-0.2.0.xlsx, which has Excel's own encoding", async () => {
  host.excel.settings = await settingsIn(fixture("workbook-0.2.0.xlsx"));
  const [[, { settings }]] = require(fixture("browser-state-0.2.0.json")).stores.workbooks;
  for (const key of KEYS) expect(await host.workbook.settings.load(key)).toBe(settings[key]);
});

test("the playground writes what Excel does, and names the add-in as an administrator installs it too", async () => {
  const text = '{"title":"Date(0) \\"γ\\""}';
  const playground = await openPlayground({ sheets: [] });
  try {
    await playground.page.evaluate((given) => window.playground.workbook.settings.save("both", given), text);
    const file = await playground.saveXlsx();
    await host.workbook.settings.save("both", text);
    expect((await settingsIn(file)).get("both")).toBe(host.excel.settings.get("both"));

    const [own] = await elementsIn(file, "webextension > reference");
    expect(await elementsIn(file, "alternateReferences > reference")).toEqual([
      { ...own, store: "EXCatalog", storeType: "EXCatalog" },
    ]);
  } finally {
    await playground.close();
  }
});
