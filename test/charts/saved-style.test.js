const {
  placeCharts,
  readChartSource,
  readChartStyle,
  readSheetStyles,
  refreshCharts,
  saveChartStyle,
} = require("../../taskpane/charts");
const { paperWorkbook } = require("./support/paper-workbook");

// Drawing needs a browser. Here a picture is the style that it was drawn with.
jest.mock("../../taskpane/charts/sheet/pictures", () => ({
  figurePicture: async (_, style, width, height, isNew) => {
    return { width: isNew && style.width ? 96 * style.width : width, height, pngBase64: style };
  },
}));

const CALL = '=LP.SHOCK(Data!A1:D99, "a, b", "s", $B$1:$C$2';
const LONG = [["Shock", "Response", "Horizon", "Mean", "LB", "UB"], ...["a", "b"].map((y) => ["s", y, 0, 1, 0, 2])];
const WIDE = [
  ["Horizon", ...["a", "b"].flatMap((y) => ["", " LB", " UB"].map((limit) => `s → ${y}${limit}`))],
  [0, 1, 0, 2, 1, 0, 2],
];
const WEIGHTS = [
  ["Unit", "Time", "Weight"],
  ["", 1, 0],
];

/** A sheet as a wizard makes it: the chart is the wide table's. */
async function report(style) {
  const workbook = paperWorkbook({ hasNativeCharts: true });
  workbook.enter("Fit!B1", { table: [["level", 0.9]] });
  workbook.enter("Fit!E5", { formula: `${CALL})`, table: LONG });
  workbook.enter("Fit!E20", { formula: `${CALL}, "show", "state")`, table: WEIGHTS });
  workbook.enter("Fit!E30", { formula: `${CALL}, "horizon", 0)`, table: LONG });
  const formula = workbook.enter("Fit!P5", { formula: `${CALL}, "show", "wide")`, table: WIDE });
  await placeCharts(workbook, {
    formula,
    at: { row: 0, column: 4 },
    style,
    styleName: "responses",
    width: 540,
    band: 400,
  });
  workbook.takeChanges();
  return workbook;
}

/** The result whose top left cell is in column E of this row. */
async function selected(workbook, row, sheet = "Fit") {
  const cell = (await workbook.formulas(sheet)).find((one) => one.row === row - 1 && one.column === 4);
  const source = await readChartSource(workbook, cell);
  return {
    read: () => readChartStyle(workbook, cell, source),
    save: (style) => saveChartStyle(workbook, cell, source, style),
  };
}

const legendOn = (workbook) =>
  workbook.chartsOn("Fit")[0].content.native.series.flatMap(({ name, inLegend }) => (inLegend ? name : []));

test("the long table has the options of its wide table's chart, and no other result has", async () => {
  const workbook = await report({ title: "Mine" });
  const styles = await Promise.all([5, 20, 30].map(async (row) => (await selected(workbook, row)).read()));
  expect(styles).toEqual([{ title: "Mine" }, {}, {}]);
  expect(await readSheetStyles(workbook, "Fit")).toEqual({ responses: { title: "Mine" } });
  expect(workbook.takeChanges()).toEqual([]);
});

test("native charts give way to one picture of the chosen size, and come back", async () => {
  const workbook = await report({});
  const { save } = await selected(workbook, 5);
  const sizes = () => workbook.chartsOn("Fit").map(({ width, height }) => [width, height]);
  const before = sizes();
  await save({ note: "BEA" });
  expect(workbook.chartsOn("Fit")).toMatchObject([
    { width: 540, height: 400, content: { pngBase64: { note: "BEA" } } },
  ]);
  await save({ note: "BEA", width: 4 });
  expect(sizes()).toEqual([[384, 400]]);
  await save({});
  expect(sizes()).toEqual(before);
});

test("a result without a chart on its sheet keeps its options, also when the sheet is renamed", async () => {
  const workbook = await report({});
  await (await selected(workbook, 20)).save({ title: "Slack" });
  expect(workbook.takeChanges()).toEqual(["save"]);
  workbook.copySheet("Fit", "Renamed");
  workbook.sheets.delete("Fit");
  await refreshCharts(workbook);
  expect(await (await selected(workbook, 20, "Renamed")).read()).toEqual({ title: "Slack" });
});

test("the band's level on the sheet follows the settings block", async () => {
  const workbook = await report({});
  expect(legendOn(workbook)).toEqual(["Estimate", "90% band"]);
  workbook.enter("Fit!B1", { table: [["horizon", 4]] });
  await refreshCharts(workbook);
  expect(legendOn(workbook)).toEqual(["Estimate", "95% band"]);
});

test("a formula that calculates its data still has its settings read, and one that calculates those has none", async () => {
  const workbook = paperWorkbook({ hasNativeCharts: false });
  const settingsOf = async (data, level) => {
    const formula = `=LP.SHOCK(${data}, "a", "s", "outcome", "multiplier", "per", "b", "level", ${level})`;
    workbook.enter("Fit!E5", { formula, table: LONG });
    return (await readChartSource(workbook, (await workbook.formulas("Fit"))[0])).settings;
  };
  expect(await settingsOf("FILTER(A1:D9, A1:A9<>0)", "90%")).toMatchObject({ outcome: "multiplier", level: 0.9 });
  expect(await settingsOf("A1:D9", "1-0.1")).toBeUndefined();
});

test("a chart that names no level, as those of 0.1.0 don't, isn't redrawn for that alone", async () => {
  const workbook = paperWorkbook({ hasNativeCharts: true });
  const atLevel = (level) => ({ formula: `=LP.SHOCK(A1:D9, "a, b", "s", "level", ${level})`, table: LONG });
  await placeCharts(workbook, { formula: workbook.enter("Fit!E5", atLevel("1-0.1")), at: { row: 0, column: 4 } });
  workbook.takeChanges();
  workbook.enter("Fit!E5", atLevel("0.9"));
  await refreshCharts(workbook);
  expect(workbook.takeChanges()).not.toContain("put");
});
