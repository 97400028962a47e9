/* What the contract suite can't see from outside: the charts, formats and requests that reach Excel. */
const { image, lineChart, MEANS, SALES } = require("../workbook-contract/suite");
const { openExcel } = require("./open-excel");

const [LINE] = lineChart("means").content.native.series;

let host;
let excel;
let workbook;

beforeAll(async () => {
  host = await openExcel();
  ({ excel, workbook } = host);
});
afterAll(() => host?.close());
afterEach(() => excel.setHabits({}));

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
  expect(chart.Axes.ValueAxis).toMatchObject({ ScaleType: "Logarithmic", Minimum: 1, Maximum: "" });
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
  excel.setHabits({ refuses: ["SetValues"] });
  await expect(workbook.putChart(sheet.name, chartWith({ textX: true }))).rejects.toThrow();
  expect(sheet.charts).toMatchObject([{ Name: "means", ...place, Title: { Text: "Second" } }]);
});

test("a line's weight is sent as a whole number", async () => {
  const sheet = await addSales("Thin");
  const series = [0.25, 0.75, 2.25].map((weight) => ({ ...LINE, weight }));
  await workbook.putChart(sheet.name, chartWith({ series }));
  expect(sheet.charts[0].series.map(({ Format }) => Format.Line.Weight)).toEqual([1, 1, 2]);
});

test("a look that Excel refuses costs neither the table, nor the chart, nor the chart's other looks", async () => {
  excel.setHabits({ refuses: ["Weight", "TickLabelPosition", "Bold", "AltTextDescription"] });
  const formats = [{ row: 0, column: 0, rows: 1, columns: 2, style: "header" }];
  const name = await workbook.addSheet({ name: "Plain", values: [{ row: 0, column: 0, cells: SALES }], formats });
  await workbook.putChart(name, chartWith({ series: [{ ...LINE, line: "dash" }] }));
  await workbook.putChart(name, image("picture"));
  expect(await workbook.chartNames(name)).toEqual(["means", "picture"]);
  expect(excel.sheet(name).charts).toMatchObject([
    { Title: { Text: "Means" }, Legend: { Position: "Bottom" }, series: [{ Format: { Line: { LineStyle: "Dash" } } }] },
  ]);
});

describe("a native chart that is drawn again", () => {
  const line = (name, rows = 4) => ({ ...LINE, name, x: { ...LINE.x, rows }, y: { ...LINE.y, rows } });
  const first = { x: { title: "x", max: 4 }, series: [line("a", 1), line("b", 2), line("c", 3)] };
  let made = 0;

  /** Resolves with the sheet's one chart, and whether it is still the same object. */
  async function redrawn(byUser, changes, knowsBefore = true) {
    const sheet = await addSales(`Again ${++made}`);
    await workbook.putChart(sheet.name, chartWith(first));
    const [old] = sheet.charts;
    byUser(old);
    const next = chartWith({ ...first, ...changes });
    const before = knowsBefore ? chartWith(first).content.native : undefined;
    await workbook.putChart(sheet.name, { ...next, content: { ...next.content, before } });
    expect(sheet.charts).toHaveLength(1);
    const [chart] = sheet.charts;
    return { chart, isKept: chart === old, bound: chart.series.map(({ Name, y }) => `${Name}${y?.rows ?? ""}`).join() };
  }
  const restyle = (chart) => {
    Object.assign(chart.series[0], { Name: "Mine" }).Format.Line.Color = "#ff0000";
    chart.Title.Text = "My title";
  };

  test("keeps the user's formatting, and takes the new cells, scales and words", async () => {
    const { chart, bound } = await redrawn(restyle, { x: { title: "new" }, series: [line("a"), line("d")] });
    expect(bound).toBe("Mine4,d4");
    expect(chart.series[0].Format.Line.Color).toBe("#ff0000");
    expect(chart).toMatchObject({
      Title: { Text: "My title" },
      Axes: { CategoryAxis: { Maximum: "", Title: { Text: "new" } } },
    });
  });

  test("keeps the looks of a chart that 0.1.0 drew, whose words may be out of date", async () => {
    const { chart } = await redrawn(restyle, { title: "New" }, false);
    expect([chart.series[0].Format.Line.Color, chart.Title.Text]).toEqual(["#ff0000", "New"]);
  });

  test.each([
    ["reordered", (chart) => chart.series.reverse(), "c4,b3,a2,d1", true],
    ["deleted one of", (chart) => chart.series[1].Delete(), "a2,c4,d1", true],
    ["added to", (chart) => chart.Series.Add("mine"), "a2,b3,c4,mine,d1", true],
    ["left unrecognisable", (chart) => (restyle(chart), chart.series[1].Delete()), "a2,b3,c4,d1", false],
  ])("binds each name to its own cells when the user has %s the series", async (_, byUser, bound, isKept) => {
    const series = [line("a", 2), line("b", 3), line("c", 4), line("d", 1)];
    expect(await redrawn(byUser, { series })).toMatchObject({ bound, isKept });
  });

  test("is replaced, rather than keep a title that Excel won't change", async () => {
    const { chart } = await redrawn(() => excel.setHabits({ refuses: ["Text"] }), { title: "New" });
    expect(chart.Title.Text).toBeUndefined();
  });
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
