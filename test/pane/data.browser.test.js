const { expectReference, referenceCase } = require("../support/reference");
const { example, expectClose } = require("../support/tables");
const { openPane } = require("./driver");

let pane, playground;
beforeAll(async () => ({ playground } = pane = await openPane()));
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

test("a result isn't taken for data; an example is, and is inserted only if the workbook lacks it", async () => {
  await pane.press("Use selection");
  await pane.sees("The selection is a result of LP.IRF");
  const before = await playground.call("sheetNames");
  await pane.press("US quarterly series, 1959–2009");
  await pane.sees("A time series of 203 periods (quarterly), with no gaps.");
  expect(await playground.call("sheetNames")).toEqual(before);

  await playground.enter("Dynamic!C2", 99);
  await pane.press("Other data");
  await pane.page.getByRole("menuitem", { name: /^Dynamic example/ }).click();
  await pane.sees("Dynamic (2)!A1:F1559");
  expect(await playground.read("'Dynamic (2)'!A1:F1559")).toEqual(example("dynamic"));
  expect(await playground.read("Dynamic!C2")).toEqual([[99]]);
  await playground.keepOnly("Grunfeld", "TwoSwitch");
});

test("guesses the unit and time, and follows an edit of the data", async () => {
  await pane.useData(await playground.addSheet("Edited", example("grunfeld")));
  expect(await pane.role("combobox", "Unit column").inputValue()).toBe("firm");
  expect(await pane.role("combobox", "Time column").inputValue()).toBe("year");
  await pane.sees("A balanced panel of 11 units over 20 periods (annual), with no gaps. No values are missing.");
  await playground.type("Edited!C3", "NA");
  await pane.sees("Values are missing in invest.");
});

test("a regression and quantiles over time", async () => {
  await pane.useData("Grunfeld");
  await pane.tab("Regression");
  await pane.sees(/invest rises by 0\.110 with each unit of value/);
  expectReference((await pane.tablesOn(await pane.insert())).Estimates, referenceCase("inference-regress"));

  await pane.tab("Data");
  await pane.tab("Quantiles");
  await pane.chart();
  const sheet = await pane.insert();
  expectReference((await pane.tablesOn(sheet)).Quantiles, referenceCase("panel-tools/bands-defaults"));
  expect(await playground.call("chartNames", sheet)).toHaveLength(1);
});

test("a new column joins the data, and never lands on a filled cell", async () => {
  const grunfeld = example("grunfeld");
  await pane.useData(await playground.addSheet("Wider", grunfeld));
  await playground.enter("Wider!G100", "mine");
  await pane.tab("Column");
  await pane.pick("Function", "PANEL.LAG");
  await pane.calm();
  await pane.press("Add column");
  await pane.sees('Added "invest_lag" at Wider!F1:F221.');
  // The new column makes one block of the data and the cell beyond it.
  await pane.sees("Wider!A1:G221");
  const lagged = grunfeld.slice(1).map(([, year], row) => [year === 1935 ? { error: "#N/A" } : grunfeld[row][2]]);
  expect(await playground.read("Wider!F1:F221")).toEqual([["invest_lag"], ...lagged]);

  await pane.pick("Function", "PANEL.MEAN");
  await pane.calm();
  await pane.press("Add column");
  await pane.sees('Added "invest_mean" at Wider!H1:H221.');
  expect(await playground.read("Wider!G100")).toEqual([["mine"]]);
  const firstFirm = grunfeld.slice(1, 21).map((row) => row[2]);
  expectClose(await playground.read("Wider!H2"), [[firstFirm.reduce((sum, x) => sum + x) / 20]]);
});

test("the range follows inserted rows, and a part of the data says what it leaves out", async () => {
  await pane.useData(await playground.addSheet("Moved", example("grunfeld")));
  await playground.page.evaluate(() => void window.playground.spreadsheet.sheet("Moved").insertRowsBefore(0, 3));
  await playground.select("Moved!A5");
  await pane.sees("Moved!A4:E224");
  await pane.tab("Overview");
  await pane.sees("A balanced panel of 11 units");

  await playground.select("Moved!A4:E104");
  await pane.press("Use selection");
  await pane.sees("Moved!A4:E104 leaves out 120 rows of data below it.");
  await pane.press("Use all rows");
  await pane.sees("Moved!A4:E224");
});

test("wide data is reshaped, and the long table becomes the data", async () => {
  const wide = [
    ["Country", "Series", 2001, 2002, 2003],
    ["Norland", "gdp", 1, 2, 3],
    ["Norland", "debt", 4, 5, 6],
    ["Sudland", "gdp", 7, 8, 9],
    ["Sudland", "debt", 10, 11, 12],
  ];
  await pane.useData(await playground.addSheet("Wide", wide));
  await pane.press("Reshape it");
  await pane.calm();
  await pane.press("Insert");
  await pane.sees("A balanced panel of 2 units over 3 periods (annual)");
  const { Data } = await pane.tablesOn("Long data");
  expect(Data.slice(0, 2)).toEqual([
    ["Country", "Time", "gdp", "debt"],
    ["Norland", 2001, 1, 4],
  ]);
});

test("awkward names stay text in the pane, the settings, the formulas and the charts", async () => {
  const names = ["<img src=x onerror=alert(1)>", "=1+1", 'a"b', "Sales, net"];
  const [markup, sum, quoted, comma] = names;
  pane.page.on("dialog", () => playground.errors.push("a dialog opened"));
  await pane.useData(
    await playground.addSheet("Odd", [[markup, "year", sum, quoted, comma], ...example("grunfeld").slice(1)]),
  );
  expect(await pane.role("combobox", "Unit column").inputValue()).toBe(markup);

  await pane.tab("Regression");
  const regression = await pane.insert();
  const { Estimates } = await pane.tablesOn(regression);
  expect(Estimates.map(([term]) => term)).toEqual(["Term", quoted, comma]);
  const renamed = Estimates.map(([term, ...rest]) => [
    { [quoted]: "value", [comma]: "capital" }[term] ?? term,
    ...rest,
  ]);
  expectReference(renamed, referenceCase("inference-regress"));
  expect(await playground.read(await pane.settingOn(regression, "y"))).toEqual([[`[${sum}]`]]);
  expect(await playground.read(await pane.settingOn(regression, "unit"))).toEqual([[markup]]);

  await pane.tab("Data");
  await pane.tab("Column");
  await pane.press("Add column");
  await pane.sees('Added "=1+1_mean"');
  expect(await playground.read("Odd!F1")).toEqual([["=1+1_mean"]]);

  await pane.tab("PSTR");
  expect(await pane.root.getByRole("alert").count()).toBe(0);
  await pane.tab("2. Specify");
  expect(await pane.root.getByRole("alert").count()).toBe(0);
  await pane.tab("3. Estimate");
  await pane.chart();
  expect(await pane.root.getByRole("alert").count()).toBe(0);

  // Or the choices would carry over to the same headers.
  await pane.useData("TwoSwitch");
  await pane.useData(
    await playground.addSheet("Odder", [
      ["period", ...names],
      ...example("us_slack")
        .slice(1)
        .map((row) => row.slice(0, 5)),
    ]),
  );
  await pane.tab("Local projections");
  await pane.toggleColumns("Variables", comma);
  await pane.calm();
  await (
    await pane.chart()
  )
    .getByText(/<img src=x/)
    .first()
    .waitFor();
  const responses = (await pane.tablesOn(await pane.insert()))["Impulse responses"];
  expect([...new Set(responses.slice(1).map(([, response]) => response))]).toEqual(names);
  expect(await pane.page.locator("img[src=x]").count()).toBe(0);
});

test("data given by name is read again on Refresh", async () => {
  await playground.addSheet("Named", example("grunfeld"));
  await playground.defineName("Plants", "Named!$A$1:$E$221");
  await pane.tab("Data");
  await pane.press("Other data");
  await pane.page.getByRole("menuitem", { name: /^Plants/ }).click();
  await pane.role("checkbox", "Give the data to formulas by name").check();
  await pane.tab("Regression");
  const sheet = await pane.insert();
  expect(await playground.read(await pane.settingOn(sheet, "data"))).toEqual([["Plants"]]);
  const estimate = async () => (await pane.tablesOn(sheet)).Estimates[1][1];
  const before = await estimate();

  for (const [row, [, , invest]] of example("grunfeld").slice(1, 4).entries())
    await playground.enter(`Named!C${row + 2}`, 10 * invest);
  await pane.tab("Workbook");
  await pane.press("Refresh");
  await pane.sees("Every formula has read its data again.");
  expect(await estimate()).not.toBeCloseTo(before, 3);
});
