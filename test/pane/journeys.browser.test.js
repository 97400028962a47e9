// Whole journeys, from files to what goes into a paper. SCREENSHOTS names a folder for their pictures and exports.
const { copyFileSync, readFileSync } = require("node:fs");
const { CFB, read, utils } = require("@e965/xlsx");
const { unparse } = require("papaparse");
const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose } = require("../support/tables");
const { openPane } = require("./driver");

const { SCREENSHOTS } = process.env;
let pane, playground;
beforeAll(async () => ({ playground } = pane = await openPane({ viewport: { width: 1440, height: 900 } })));
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

async function photograph(name) {
  if (!SCREENSHOTS) return;
  await pane.page.waitForTimeout(1000);
  await pane.page.screenshot({ path: `${SCREENSHOTS}/${name}.png` });
}

async function download(button) {
  const [file] = await Promise.all([pane.page.waitForEvent("download"), pane.press(button)]).catch(async (error) => {
    throw new Error(`${error.message} ${await pane.root.getByRole("alert").allTextContents()}`);
  });
  if (SCREENSHOTS) copyFileSync(await file.path(), `${SCREENSHOTS}/${file.suggestedFilename()}`);
  return readFileSync(await file.path());
}

/** Simulated growth, which falls for a few years after a shock that all countries share. */
function simulatedFiles() {
  const random = new Random(1);
  const years = Array.from({ length: 50 }, (_, at) => 1971 + at);
  const shocks = years.map(() => random.normal());
  const names = {
    ARG: "Argentina",
    BRA: "Brazil",
    CHL: "Chile",
    MEX: "Mexico",
    PER: "Peru",
    TCD: "Chad",
    WLD: "World",
  };
  const rows = Object.entries(names).map(([code, name]) => {
    let gap = 0;
    const growth = shocks.map((shock) => 3 + (gap = 0.6 * gap - 0.8 * shock + random.normal()));
    return [name, code, "GDP growth (annual %)", "NY.GDP.MKTP.KD.ZG", ...growth];
  });
  const header = ["Country Name", "Country Code", "Indicator Name", "Indicator Code", ...years];
  const preamble = [["Data Source", "Simulated"], [], ["Last Updated Date", "2021-01-01"], []];
  const file = (name, cells) => ({ name, mimeType: "text/csv", buffer: Buffer.from(unparse(cells)) });
  return {
    indicators: file("Indicators.csv", [...preamble, header, ...rows]),
    series: file("Oil.csv", [["year", "oil shock"], ...years.map((year, at) => [year, shocks[at]])]),
    panel: rows.flatMap(([, code, , , ...growth]) => growth.map((value, at) => [code, years[at], value, shocks[at]])),
  };
}

test("a download and a shock series become a finished figure in at most 20 actions", async () => {
  const { indicators, series, panel } = simulatedFiles();
  const opening = (file, sheet) => async () => {
    await playground.chooseFile(file);
    await pane.page.waitForFunction(
      (name) => window.playground.spreadsheet.book.getActiveSheet().getSheetName() === name,
      sheet,
    );
  };
  const labels = [
    "Growth after an oil shock",
    "Three Latin American countries",
    "Percentage points",
    "Source: simulated.",
  ];
  let svg;
  const actions = [
    opening(series, "Oil"),
    opening(indicators, "Indicators"),
    () => pane.press("Use selection"),
    () => pane.press("Reshape it"),
    () => pane.press("Insert"),
    () => pane.press("Join another sheet"),
    () => pane.pick("Table to add", "Oil"),
    () => pane.sees("Every row of your data has a match").then(() => pane.press("Insert")),
    () => pane.press("Trace responses to a shock"),
    () => pane.fill("Keep rows where", "[Country Code] in ('ARG', 'BRA', 'CHL')"),
    () => pane.press("Chart options"),
    () => pane.pick("Bands", "68% and 90%"),
    () => pane.fill("Title", labels[0]),
    () => pane.role("group", "Panel titles").getByRole("textbox").fill(labels[1]),
    () => pane.role("textbox", "Label").last().fill(labels[2]),
    () => pane.fill("Source note", labels[3]),
    async () => (svg = String(await download("Save as SVG"))),
  ];
  for (const action of actions) await action().then(() => pane.calm());
  expect(actions.length).toBeLessThanOrEqual(20);
  for (const text of [...labels, "68%", "90%"]) expect(svg).toContain(text);
  await photograph("figure");

  const chosen = [["code", "year", "y", "s"], ...panel.filter(([code]) => ["ARG", "BRA", "CHL"].includes(code))];
  const expected = compute("LP.PANEL", chosen, "code", "year", "y", "s", "inference", "modern", "level", 0.9);
  const inserted = (await pane.tablesOn(await pane.insert()))["Impulse responses"];
  for (const name of ["Mean", "LB"]) expectClose(columnOf(inserted, name), columnOf(expected, name));
  await pane.press("Chart options");
  await photograph("figure-inserted");
}, 300_000);

test("three regressions become one live table, which is exported, reopened and shared", async () => {
  await pane.useData("Grunfeld");
  await pane.press("Run a regression");
  await pane.fill("Regressors", "value");
  for (const regressors of ["value, capital", "capital", "value, capital"]) {
    await pane.press("Add a model");
    await pane.fill("Regressors", regressors);
  }
  await pane.pick("Effects", "twoways");
  await pane.fill("Column title", "Firm & year");
  await pane.press("Model 3");
  await pane.press("Remove model 3");
  expect(await pane.faults()).toEqual([]);
  await photograph("table-preview");

  const sheet = await pane.insert();
  const { Table } = await pane.tablesOn(sheet);
  const estimates = (term) => Table.find(([own]) => own === term).map((cell) => cell.replace(/\*/g, ""));
  const within = (x, ...options) =>
    columnOf(compute("PANEL.REGRESS", example("grunfeld"), "firm", "year", "invest", x, ...options), "Estimate");
  const models = [within("value"), within("value, capital"), within("value, capital", "effects", "twoways")];
  expect(Table[0]).toEqual(["Term", "(1) invest", "(2) invest", "(3) Firm & year"]);
  expect(estimates("value")).toEqual(["value", ...models.map(([value]) => value.toFixed(3))]);
  expect(estimates("capital")).toEqual(["capital", ...models.map(([, capital]) => capital?.toFixed(3) ?? "")]);

  await playground.enter(await pane.settingOn(sheet, "x"), "lag(value)");
  expect(columnOf((await pane.tablesOn(sheet)).Table, "Term")).toContain("lag(value,1)");
  await pane.tab("Workbook");
  const [{ spill }] = await playground.call("formulas", sheet);
  await playground.call("select", { ...spill, rows: 1, columns: 1 });
  expect(String(await download("Save as LaTeX"))).toContain("& (1) invest & (2) invest & (3) Firm \\& year \\\\");
  const word = CFB.find(CFB.read(await download("Save for Word"), { type: "buffer" }), "/word/document.xml");
  expect(String(Buffer.from(word.content))).toContain("lag(value,1)");
  await photograph("table-inserted");

  await pane
    .role("region", "Selected result")
    .getByRole("button", { name: /^Open in wizard/ })
    .click();
  await pane.role("button", "Model 3").waitFor();
  expect(await pane.role("textbox", "Regressors").inputValue()).toBe("lag(value)");

  await pane.tab("Workbook");
  await pane.tab("Share");
  await pane.role("checkbox", sheet).waitFor();
  for (const box of await pane.root.getByRole("checkbox").all()) await box.uncheck();
  await pane.role("checkbox", sheet).check();
  const shared = read(await download("Make the workbook")).Sheets[sheet];
  expect(Object.values(shared).filter(({ f, t }) => f || t === "e")).toEqual([]);
  expect(utils.sheet_to_csv(shared)).toContain("(1) invest,(2) invest,(3) Firm & year");
}, 300_000);

test("where the host ignores downloads, PSTR's and a projection's tables go by the clipboard", async () => {
  await playground.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await pane.page.evaluate(() => void (window.playground.workbook.ignoresDownloads = true));
  const copied = async (button, type) => {
    await pane.press(button);
    await pane.sees(button === "Copy LaTeX" ? "loads booktabs" : "Paste it into Word");
    return pane.page.evaluate(async (own) => (await (await navigator.clipboard.read())[0].getType(own)).text(), type);
  };
  await pane.useData("TwoSwitch");
  await pane.tab("PSTR");
  await pane.tab("3. Estimate");
  await pane.press("Table for a paper");
  expect(await copied("Copy LaTeX", "text/plain")).toContain("x1 $\\times$ g &");
  await pane.tab("Local projections");
  await pane.press("Table for a paper");
  expect(await copied("Copy for Word", "text/html")).toMatch(/<td[^>]*>h = 0<\/td>/);
}, 300_000);
