// From the wizards to the tables that go into a paper.
const { CFB, read, utils } = require("@e965/xlsx");
const { compute } = require("../support/evaluate");
const { columnOf, example } = require("../support/tables");
const { openPane } = require("./driver");

let pane, playground;
beforeAll(
  async () =>
    ({ playground } = pane =
      await openPane({ sheets: ["Grunfeld", "TwoSwitch"], viewport: { width: 1440, height: 900 } })),
);
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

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
  await pane.photograph("table-preview");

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
  expect(String(await pane.download("Save as LaTeX"))).toContain("& (1) invest & (2) invest & (3) Firm \\& year \\\\");
  const word = CFB.find(CFB.read(await pane.download("Save for Word"), { type: "buffer" }), "/word/document.xml");
  expect(String(Buffer.from(word.content))).toContain("lag(value,1)");
  await pane.photograph("table-inserted");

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
  const shared = read(await pane.download("Make the workbook")).Sheets[sheet];
  expect(Object.values(shared).filter(({ f, t }) => f || t === "e")).toEqual([]);
  expect(utils.sheet_to_csv(shared)).toContain("(1) invest,(2) invest,(3) Firm & year");
});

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
});
