// An analysis outlives changes to its data: the journey of a user whose next year of figures has come in.
const { readFileSync } = require("node:fs");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { openPane } = require("./driver");

const [HEADER, ...ROWS] = example("grunfeld");
const isLastYear = (row) => row[HEADER.indexOf("year")] === 1954;
const [EARLIER, LAST_YEAR] = [ROWS.filter((row) => !isLastYear(row)), ROWS.filter(isLastYear)];

let pane, playground;
const sheets = {};
beforeAll(async () => {
  ({ playground } = pane = await openPane({ sheets: ["Grunfeld"], viewport: { width: 1440, height: 900 } }));
  await playground.addSheet("My firms", [HEADER, ...EARLIER]);
  await pane.useData("My firms");
});
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

/** Calls a method of a sheet, as the grid's menus do. */
const onSheet = (name, method, ...args) =>
  pane.page.evaluate(([n, m, a]) => void window.playground.spreadsheet.sheet(n)[m](...a), [name, method, args]);

const paste = (name, row, cells) =>
  pane.page.evaluate(
    ([n, r, c]) => void window.playground.spreadsheet.sheet(n).getRange(r, 0, c.length, c[0].length).setValues(c),
    [name, row, cells],
  );

/** Each chart's description, which gives its numbers, and its place. */
const chartsOn = async (sheet) => (await playground.call("copyOf", sheet)).pictures;
const valueAt = async (reference) => (await playground.read(reference))[0][0];
const warningOn = (sheet) => valueAt(`'${sheet}'!A2`);

const photograph = (sheet, name) => pane.photograph(name, `'${sheet}'!A1`);

async function expectRegression(rows, ...options) {
  const { Estimates } = await pane.tablesOn(sheets.regression);
  const expected = compute("PANEL.REGRESS", [HEADER, ...rows], "firm", "year", "invest", "value, capital", ...options);
  expectClose(columnOf(Estimates, "Estimate"), columnOf(expected, "Estimate"));
}

test("each wizard's sheet shows its main chart, and the top of its main table, on the first screen", async () => {
  for (const [name, tab] of Object.entries({
    quantiles: "Quantiles",
    regression: "Regression",
    pstr: "PSTR",
    lp: "Local projections",
  })) {
    await pane.tab(tab);
    if (name === "pstr") await pane.tab("3. Estimate");
    const sheet = (sheets[name] = await pane.insert());
    const [[chart], [table]] = [await chartsOn(sheet), await playground.call("formulas", sheet)];
    const [corner, number] = await pane.page.evaluate(
      ([n, places]) =>
        places.map(({ row, column }) => window.playground.spreadsheet.sheet(n).getRange(row, column).getCell()),
      [sheet, [chart.at, { row: table.row + 3, column: table.column + 3 }]],
    );
    const grid = await pane.page.locator("canvas[id^=univer-sheet-main-canvas]").boundingBox();
    expect(Math.max(corner.startX + chart.width, number.endX)).toBeLessThan(grid.width);
    expect(corner.startY + chart.height).toBeLessThan(number.startY);
    expect(number.endY).toBeLessThan(grid.height);
    expect(await warningOn(sheet)).toBeNull();
    await photograph(sheet, `${name}-before`);
  }
});

test("a year of rows is appended, and every table and chart follows", async () => {
  const all = Object.entries(sheets);
  const before = [];
  for (const [, sheet] of all) before.push({ tables: await pane.tablesOn(sheet), charts: await chartsOn(sheet) });
  await paste("My firms", 1 + EARLIER.length, LAST_YEAR);
  await expectRegression(ROWS);
  for (const [index, [name, sheet]] of all.entries()) {
    expect(await valueAt(`'${sheet}'!C5`)).toBe("'My firms'!$A$1:$E$221");
    for (const [heading, table] of Object.entries(await pane.tablesOn(sheet))) {
      expect(table).not.toEqual(before[index].tables[heading]);
    }
    await pane.page.waitForFunction(
      async ([n, old]) => {
        const [{ source, description }] = (await window.playground.workbook.copyOf(n)).pictures;
        return source !== old && !/being calculated/.test(description);
      },
      [sheet, before[index].charts[0].source],
    );
    await photograph(sheet, `${name}-after`);
  }
});

test("inserted rows and a renamed sheet are followed, on the sheets and in the pane", async () => {
  // The slowest to fit, and no different from here on.
  await playground.call("removeSheet", sheets.pstr);
  await onSheet("My firms", "insertRowsBefore", 5, 1);
  const added = ROWS[0].map((cell, column) => (HEADER[column] === "year" ? 1934 : cell));
  await paste("My firms", 5, [added]);
  await onSheet("My firms", "insertRowsBefore", 0, 2);
  await onSheet("My firms", "setName", "Firms (new)");
  await expectRegression([...ROWS, added]);
  expect(await valueAt(`'${sheets.regression}'!C5`)).toBe("'Firms (new)'!$A$3:$E$224");
  await pane.tab("Data");
  await pane.sees("Firms (new)!A3:E224");
  await onSheet("Firms (new)", "deleteRows", 7, 1);
  await expectRegression(ROWS);
});

test("a setting typed under the block takes effect, and one further down is pointed out", async () => {
  const sheet = `'${sheets.regression}'`;
  const row = (await playground.read(`${sheet}!B1:B40`)).findLastIndex(([cell]) => cell !== null) + 2;
  await playground.enter(`${sheet}!B${row}`, "sample");
  await playground.type(`${sheet}!C${row}`, "1940:1950");
  await expectRegression(ROWS, "sample", "1940:1950");
  await playground.enter(`${sheet}!B${row + 6}`, "level");
  expect(await warningOn(sheets.regression)).toMatch(/isn't read/);
  for (const at of [row, row + 6]) await playground.enter(`${sheet}!B${at}`, "");
});

test("the copy of a report reads its own Data cell", async () => {
  const copy = await pane.page.evaluate((name) => {
    const { spreadsheet } = window.playground;
    return spreadsheet.book.duplicateSheet(spreadsheet.sheet(name)).getSheetName();
  }, sheets.regression);
  await playground.enter(`'${copy}'!C5`, "Grunfeld!A1:E61");
  expect((await pane.tablesOn(copy)).Summary).toContainEqual(["Observations", 60]);
  await expectRegression(ROWS);
  await playground.call("removeSheet", copy);
});

test("the sheet says what it can't follow, reads an address typed in its Data cell, and reopens from the browser or a file", async () => {
  await paste("Firms (new)", 226, [ROWS[0]]);
  expect(await warningOn(sheets.regression)).toMatch(/Numbers below the data are left out/);
  await playground.enter(`'${sheets.regression}'!C5`, "Grunfeld!A1:E101");
  await expectRegression(ROWS.slice(0, 100));
  expect(await warningOn(sheets.regression)).toMatch(/doesn't grow/);
  await photograph(sheets.regression, "typed");

  await playground.select(`'${sheets.lp}'!A1`);
  const tables = await pane.tablesOn(sheets.lp);
  await playground.reload();
  expect((await playground.call("selection")).sheet).toBe(sheets.lp);
  expect(await pane.tablesOn(sheets.lp)).toEqual(tables);

  const buffer = readFileSync(await playground.saveXlsx());
  await playground.leaveBy(() => playground.chooseFile({ name: "Saved.xlsx", mimeType: "application/zip", buffer }));
  expect(await pane.tablesOn(sheets.lp)).toEqual(tables);
  expect(await warningOn(sheets.lp)).toMatch(/Numbers below/);
});

test("a deleted data sheet is named as the cause", async () => {
  await playground.call("removeSheet", "Firms (new)");
  expect(await warningOn(sheets.lp)).toMatch(/range is gone/);
  const failure = { status: "error", message: expect.stringMatching(/has been deleted/) };
  await eventually(async () => expect((await playground.call("formulas", sheets.lp))[0]).toMatchObject(failure));
});

test("a report on reshaped data follows its spill, and other data keeps the wizard's settings", async () => {
  const figures = (at) => [1, 2, 3, 4].map((year) => Math.sin(at * year));
  await playground.addSheet("Wide", [
    ["country", 2001, 2002, 2003, 2004],
    ...[..."ABC"].map((name, at) => [name, ...figures(at + 1)]),
  ]);
  await pane.useData("Wide");
  await pane.tab("Reshape");
  const long = "Long data";
  await pane.press("Insert");
  await pane.sees(`${long}!E5:`);
  await pane.tab("Quantiles");
  await pane.fill("Quantiles", "0.5");
  const sheet = await pane.insert();
  expect(await valueAt(`'${sheet}'!C5`)).toBe(`'${long}'!$E$5#`);
  await paste("Wide", 4, [
    ["D", 9, 9, 9, 9],
    ["E", 9, 9, 9, 9],
  ]);
  const medians = [0, 1, 2, 3].map((year) => Math.max(...[1, 2, 3].map((at) => figures(at)[year])));
  expectClose(columnOf((await pane.tablesOn(sheet)).Quantiles, "P50"), medians);

  await playground.addSheet("Pasted", await playground.spill(`'${long}'!E5`));
  await pane.useData("Pasted");
  expect(await pane.role("textbox", "Quantiles").inputValue()).toBe("0.5");
});

test("a FILTER longer than its sheet spills whole, with its blanks blank", async () => {
  await playground.addSheet("Long", [
    ["x", "y"],
    ...Array.from({ length: 1500 }, (_, at) => [at, at === 1 ? null : 1]),
  ]);
  await playground.addSheet("Filtered");
  await playground.enter("Filtered!A1", "=FILTER(Long!A1:B1501,Long!A1:A1501<>7)");
  expect((await playground.read("Filtered!A1:B1500")).at(-1)).toEqual([1499, 1]);
  const shown = await pane.page.evaluate(() => {
    const sheet = window.playground.spreadsheet.sheet("Filtered");
    return [sheet.getMaxRows() >= 1500, sheet.getRange(2, 0, 1, 2).getDisplayValues()];
  });
  expect(shown).toEqual([true, [["1", ""]]]);
});
