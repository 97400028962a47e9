const { readFileSync } = require("node:fs");
const { read, utils } = require("@e965/xlsx");
const { extentReference } = require("../../workbook/addresses");
const { expectReference, referenceCase } = require("../support/reference");
const { openPane } = require("./driver");

let pane, playground;
beforeAll(async () => ({ playground } = pane = await openPane()));
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

const card = () => pane.role("region", "Selected result");

/** Makes one of the workbook's methods fail on its nth call from now, as a host might. */
const failOnce = (method, nth = 1) =>
  pane.page.evaluate(
    ([name, failing]) => {
      const { workbook } = window.playground;
      const original = workbook[name];
      let calls = 0;
      workbook[name] = function (...args) {
        if (++calls < failing) return original.apply(this, args);
        workbook[name] = original;
        return Promise.reject(new Error("The host refused."));
      };
    },
    [method, nth],
  );

test("the selected result's chart, or its whole message, shows from any tab", async () => {
  await pane.chart(card());
  await playground.addSheet("Typed");
  await playground.enter("Typed!A1", '=LP.IRF(Macro!A1:M204, "unemp, inlf")');
  await playground.enter(
    "Typed!C1",
    '=PSTR.TRANSITION(TwoSwitch!A1:G401, "unit", "period", "y", "x1, x2", "q", "m", 2, "points", 50)',
  );
  await playground.settled();
  const { message } = await playground.formulaAt("Typed!A1");
  expect(message).toContain("inlf");
  for (const tab of ["PSTR", "Workbook"]) {
    await pane.tab(tab);
    await playground.select("Typed!D20");
    const chart = await pane.chart(card());
    await chart.locator(".point").first().waitFor({ state: "attached" });
    await playground.select("Typed!A1");
    await card().getByRole("alert").filter({ hasText: message }).waitFor();
    await playground.select("Typed!K1");
    await card().waitFor({ state: "detached" });
  }
});

test("the Workbook tab lists formulas with their messages and notes, goes to one, and reopens it", async () => {
  await playground.enter(
    "Typed!G1",
    '=LP.PANEL(Countries!A1:L1148, "country", "year", "credit", "rate", "horizon", 3, "state", "recession")',
  );
  await playground.addSheet("Classic");
  await playground.enter("Classic!A1", '=LP.IRF(Macro!A1:M204, "unemp, infl", "horizon", 1)');
  await pane.tab("Workbook");
  const failed = pane.role("listitem", "Typed!A1");
  await failed.getByText("Error", { exact: true }).waitFor();
  await failed.getByText((await playground.formulaAt("Typed!A1")).message).waitFor();
  await pane
    .role("listitem", "Classic!A1")
    .getByText(/taken as known/)
    .waitFor();

  await pane.press("Go to Start!A23");
  await card().getByText("Start!A23").waitFor();
  expect(await playground.call("selection")).toMatchObject({ sheet: "Start", row: 22, column: 0 });

  await pane.press("Open in wizard: Typed!G1");
  await pane.role("tabpanel", "Local projections").waitFor();
  expect(await pane.role("textbox", "State variable").inputValue()).toBe("recession");
  expect((await pane.tablesOn(await pane.insert()))["Impulse responses"].map((row) => row.slice(0, 9))).toEqual(
    (await playground.spill("Typed!G1")).map((row) => row.slice(0, 9)),
  );
});

test("the function reference can be searched", async () => {
  await pane.tab("Workbook");
  await pane.tab("Functions");
  await pane.role("searchbox", "Search the functions").fill("jackknife");
  await pane.sees(/^1 function$/);
  await pane.press("LP.PANEL");
  await pane.sees("LP.PANEL(data, unit, time, responses, shock, options…)");
});

test("a chart that fails leaves the tables and a warning, and a second Insert overwrites nothing", async () => {
  await pane.useData("Grunfeld");
  await pane.tab("Regression");
  await failOnce("putChart");
  await pane.calm();
  await pane.press("Insert");
  await pane.sees(/^Inserted .* A chart couldn't be drawn. .*The host refused/);
  expect(await playground.call("chartNames", "Regression")).toEqual([]);

  await playground.enter("'Regression'!A3", "mine");
  expect(await pane.insert()).toBe("Regression (2)");
  expect(await playground.call("chartNames", "Regression (2)")).toHaveLength(1);
  expect(await playground.read("'Regression'!A3")).toEqual([["mine"]]);
});

test("Share downloads a workbook of values and charts, with their record, and leaves this one as it was", async () => {
  await pane.tab("Workbook");
  await pane.tab("Share");
  for (const box of await pane.root.getByRole("checkbox").all()) await box.uncheck();
  for (const name of ["Regression (2)", "Include the data"]) await pane.role("checkbox", name).check();
  const [names, formulas] = [await playground.call("sheetNames"), await playground.call("formulas")];
  const [download] = await Promise.all([pane.page.waitForEvent("download"), pane.press("Make the workbook")]);
  await pane.sees('Downloaded "Shared results.xlsx".');
  expect([await playground.call("sheetNames"), await playground.call("formulas")]).toEqual([names, formulas]);

  const file = read(readFileSync(await download.path()), { bookFiles: true });
  expect(file.SheetNames).toEqual(["Regression (2)", "Grunfeld", "How it was made"]);
  expect(file.keys.filter((part) => part.endsWith(".png"))).toHaveLength(1);
  expect(
    Object.values(file.Sheets)
      .flatMap(Object.values)
      .filter(({ f, t }) => f || t === "e"),
  ).toEqual([]);
  const [{ spill }] = await playground.call("formulas", "Regression (2)");
  const copied = utils.sheet_to_json(file.Sheets["Regression (2)"], {
    header: 1,
    defval: "",
    range: extentReference(spill),
  });
  expectReference(copied, referenceCase("inference-regress"));
});

test("choices survive a reload, for each range of data", async () => {
  await playground.keepOnly("Grunfeld", "Countries");
  await pane.tab("Local projections");
  await pane.answer("A column that measures it");
  await pane.fill("Shock", "value");
  await pane.useData("Countries");
  await pane.tab("Local projections");
  await pane.fill("Horizon", 5);
  await pane.calm();
  await playground.reload();
  expect(await pane.role("textbox", "Horizon").inputValue()).toBe("5");
  await pane.useData("Grunfeld");
  await pane.tab("Local projections");
  expect(await pane.role("textbox", "Shock").inputValue()).toBe("value");
});
