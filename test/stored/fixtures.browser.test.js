// What earlier versions saved, which every later one must open. Add to the fixtures; never replace one.
const { readdirSync } = require("node:fs");
const { columnLetters, parseArea } = require("../../workbook/addresses");
const { PaneDriver } = require("../pane/driver");
const { expectReference, referenceCase } = require("../support/reference");
const { columnOf, example } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { FOLDER, openFixture } = require("./hosts");

const GRUNFELD = example("grunfeld");

/** What each release's fixtures hold. A sheet of results is listed with its number of formulas, and the least of charts. */
const RELEASES = {
  "0.1.0": {
    data: ["Macro", "TwoSwitch"],
    results: { "LP realgdp, realcons, realinv": [4, 1], Bootstrap: [1, 0] },
    projections: "LP realgdp, realcons, realinv",
    firstRow: ["Macro!A2:B2", ["1959Q1", 2710.349]],
    bootstrap: { sheet: "Bootstrap", reps: 199 },
  },
  "0.2.0": {
    data: ["Grunfeld", "Two", "Wide", "Capital", "Stores", "TwoSwitch"],
    results: {
      "Long data": [1, 0],
      "Joined data": [1, 0],
      "Event study": [4, 1],
      PSTR: [11, 3],
      Overview: [1, 0],
      Quantiles: [1, 1],
      Regression: [2, 1],
      "Regression table": [3, 0],
      Projections: [5, 1],
    },
    projections: "Projections",
    firstRow: ["Grunfeld!A2:E2", GRUNFELD[1]],
    bootstrap: { sheet: "PSTR", reps: 19 },
    more: everyWizard,
  },
};

let host;
let workbook;
let pane;

/** The result of a sheet's first formula, or of its first call of a function. */
async function tableOn(sheet, name = "") {
  await host.settled();
  const { spill } = (await workbook.formulas(sheet)).find(({ formula }) => formula.includes(name));
  return (await workbook.read(spill)).map((row) => row.map((cell) => cell ?? ""));
}

async function setSetting(sheet, name, value) {
  const names = (await workbook.read(parseArea("B1:B60", sheet))).flat();
  await host.enter(`'${sheet}'!C${names.indexOf(name) + 1}`, value);
}

async function append(sheet, row, cells) {
  for (const [column, cell] of cells.entries()) await host.enter(`${sheet}!${columnLetters(column)}${row}`, cell);
}

const expectField = (value, label, role = "textbox") =>
  eventually(async () => expect(await pane.role(role, label).inputValue()).toBe(value));

/** Opens a sheet's first formula, and waits for its wizard's tab. */
async function openInWizard(sheet, tab) {
  await pane.tab("Workbook");
  await pane
    .role("button", new RegExp(`^Open in wizard: '?${sheet}'?!`))
    .first()
    .click();
  await pane.role("tabpanel", tab).waitFor();
}

describe.each(readdirSync(FOLDER))("%s", (name) => {
  const { data, results, projections, firstRow, bootstrap, more } = RELEASES[/\d+\.\d+\.\d+/.exec(name)[0]];
  beforeAll(async () => {
    ({ workbook } = host = await openFixture(name));
    pane = new PaneDriver(host);
    await host.settled();
  });
  afterAll(() => host?.close());

  test("opens whole", async () => {
    expect(await workbook.sheetNames()).toEqual([...data, ...Object.keys(results)]);
    expect(await workbook.read(parseArea(firstRow[0]))).toEqual([firstRow[1]]);
    expect((await workbook.formulas()).filter(({ status }) => status !== "done")).toEqual([]);
    for (const [sheet, [formulas, charts]] of Object.entries(results)) {
      expect(await workbook.formulas(sheet)).toHaveLength(formulas);
      expect((await workbook.chartNames(sheet)).length).toBeGreaterThanOrEqual(charts);
    }
  });

  test("has its bootstrap", async () => {
    const table = await tableOn(bootstrap.sheet, "BOOTSTRAP");
    expect(columnOf(table, "Reps")).toContain(bootstrap.reps);
    // A saved result that went unrecognised would have been run again, and added as a second entry.
    const { entries } = JSON.parse(await workbook.settings.load("panelsheet.results"));
    expect(entries.map((entry) => entry.table)).toEqual([table]);
  });

  more?.();

  test("follows a new setting, and so does Open in wizard", async () => {
    await setSetting(projections, "horizon", 6);
    expect(columnOf(await tableOn(projections), "Horizon").at(-1)).toBe(6);
    await openInWizard(projections, "Local projections");
    await expectField("6", "Horizon");
  });
});

/** The fixtures of 0.2.0 hold a report from every wizard. */
function everyWizard() {
  test("has the choice that was made after the last Insert, which Excel keeps as a draft", async () => {
    await expectField("7", "Horizon");
  });

  test("redraws a chart with the user's options", async () => {
    await eventually(async () => expect(await host.pictureOn("Event study")).toMatch(/^Loyalty cards\./));
    await setSetting("Projections", "horizon", 2);
    const finished =
      /^Investment after a rise in value\..*\(68% band, 90% band\)\. .*lowest, \S+ at [012];.* Source: Grunfeld/;
    await eventually(async () => expect(await host.pictureOn("Projections")).toMatch(finished));
  });

  test("follows an appended row, in a report and through a reshaped and joined table", async () => {
    expect(await tableOn("Overview")).toContainEqual(["Observations", 219]);
    await append("Grunfeld", GRUNFELD.length, GRUNFELD.at(-1));
    expectReference(await tableOn("Regression"), referenceCase("inference-regress"));
    expectReference(await tableOn("Quantiles"), referenceCase("panel-tools/bands-defaults"));

    const third = GRUNFELD.slice(41, 45);
    await append("Wide", 4, [third[0][0], ...third.map(([, , invest]) => invest)]);
    const joined = await tableOn("Joined data");
    expect(joined.slice(9)).toEqual(third.map(([firm, year, invest, , capital]) => [firm, year, invest, capital]));
  });

  test.each([
    ["Two", "Data", "PANEL.LAG", "Function", "combobox"],
    ["Long data", "Data", "firm", "Identifying columns"],
    ["Joined data", "Data", "Capital", "Table to add", "combobox"],
    ["Quantiles", "Data", "invest", "Values", "combobox"],
    ["Regression", "Regression", "value, capital", "Regressors"],
    ["Event study", "Local projections", "sales", "Outcome"],
    ["PSTR", "PSTR", "2", "Switches"],
  ])("opens the sheet %s in its wizard", async (sheet, tab, value, ...control) => {
    await openInWizard(sheet, tab);
    await expectField(value, ...control);
  });
}
