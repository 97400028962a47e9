/* What the contract suite can't see from outside: the charts, formats and requests that reach Excel. */
const { lineChart, MEANS, SALES } = require("../workbook-contract/suite");
const { ROW_POINTS } = require("./fake/sheet");
const { openExcel } = require("./open-excel");

let host;
let excel;
let workbook;

beforeAll(async () => {
  host = await openExcel();
  ({ excel, workbook } = host);
});
afterAll(() => host?.close());

const addSales = async (name) =>
  excel.sheet(
    await workbook.addSheet({
      name,
      values: [{ row: 0, column: 0, cells: SALES }],
      formulas: [{ row: 1, column: 3, formula: MEANS }],
    }),
  );

function chartWith(changes) {
  const chart = lineChart("means");
  return { ...chart, content: { native: { ...chart.content.native, ...changes } } };
}

test("a native chart is bound to its cells, styled, and keeps labels as text", async () => {
  const sheet = await addSales("Native");
  const [line] = lineChart("means").content.native.series;
  const series = [
    { ...line, name: "=1+1" },
    { ...line, x: undefined, line: "dash", inLegend: false },
  ];
  await workbook.putChart(sheet.name, chartWith({ title: "=A1", series, y: { title: "y", log: true, min: 1 } }));

  const [chart] = sheet.charts;
  expect(chart).toMatchObject({ Name: "means", type: "XYScatterLines", Width: 240, Title: { Text: "\u200b=A1" } });
  expect(chart.Axes.ValueAxis).toMatchObject({ ScaleType: "Logarithmic", Minimum: 1, Maximum: undefined });
  expect(chart.series).toMatchObject([
    { Name: "\u200b=1+1", x: line.x, y: line.y, Format: { Line: { Color: line.color, LineStyle: "Continuous" } } },
    { Format: { Line: { LineStyle: "Dash" } }, legendEntry: { Visible: false } },
  ]);
});

test("text periods make a line chart, whose x axis has no scale", async () => {
  const sheet = await addSales("Periods");
  await workbook.putChart(sheet.name, chartWith({ textX: true, x: { title: "period", min: 0 } }));
  expect(sheet.charts).toMatchObject([{ type: "Line" }]);
});

test("a replacement keeps the user's place, and one that fails leaves the old chart", async () => {
  const sheet = await addSales("Moved");
  const place = { Left: 5, Top: 500, Width: 111, Height: 222 };
  await workbook.putChart(sheet.name, chartWith({}));
  Object.assign(sheet.charts[0], place);
  await workbook.putChart(sheet.name, chartWith({ title: "Second" }));
  await expect(workbook.putChart(sheet.name, chartWith({ fontSize: -5 }))).rejects.toThrow();
  expect(sheet.charts).toMatchObject([{ Name: "means", ...place, Title: { Text: "Second" } }]);
});

test("a copy's chart is bound to the copy, and its appendix lies below the chart", async () => {
  const sheet = await addSales("Shared");
  await host.settled("Shared!D2");
  await workbook.putChart(sheet.name, chartWith({}));
  const copy = excel.sheet(await workbook.copyAsValues(sheet.name, "Values", [["appendix"]]));

  const [chart] = copy.charts;
  expect([chart.series[0].y.sheet.name, sheet.charts[0].series[0].y.sheet.name]).toEqual(["Values", "Shared"]);
  const { row } = [...copy.cells.values()].find(({ value }) => value === "appendix");
  expect(row * ROW_POINTS).toBeGreaterThanOrEqual(chart.Top + chart.Height);
});

test("a sheet larger than one request is written and read whole", async () => {
  const cells = Array.from({ length: 6000 }, (_, row) => [row, `${"é".repeat(500)}${row}`]);
  const sheet = await workbook.addSheet({ name: "Large", values: [{ row: 0, column: 0, cells }] });
  const read = await workbook.read({ sheet, row: 0, column: 0, rows: 20_000, columns: 3 });
  expect(read.slice(0, 6000)).toEqual(cells.map((row) => [...row, null]));
  expect([read.length, read.at(-1)]).toEqual([20_000, [null, null, null]]);
});

test("while a chart is selected, the selection is the active cell", async () => {
  await workbook.select({ sheet: "Sheet1", row: 1, column: 1, rows: 3, columns: 3 });
  excel.isChartSelected = true;
  expect(await workbook.selection()).toEqual({ sheet: "Sheet1", row: 1, column: 1, rows: 1, columns: 1 });
});
