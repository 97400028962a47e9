const { planCharts } = require("../../taskpane/charts/sheet/planned-charts");
const { columnOf, records } = require("../support/tables");
const { SOURCES } = require("./support/sources");

const CORNERS = { table: { row: 4, column: 10 }, companion: { row: 2, column: 30 } };
const nativesOf = (source, style = {}) => planCharts(source, style, CORNERS).map(({ native }) => native);
const bands = (...times) => ({
  formula: "PANEL.BANDS",
  table: [["Time", "P50"], ...times.map((time, i) => [time, i])],
});

/** What Excel would find in a range, were the result at its corner. */
function cellsIn({ row, column, rows }, table, corner = CORNERS.table) {
  return table.slice(row - corner.row, row - corner.row + rows).map((cells) => cells[column - corner.column]);
}

test("each response is bound to its own rows: the estimate, the band and the joint band", () => {
  const source = SOURCES.jointStates();
  const charts = nativesOf(source);
  expect(charts.map(({ title }) => title)).toEqual(["diff(tbilrate) → unemp", "diff(tbilrate) → infl"]);
  const expected = ["high", "low"].flatMap((state) => {
    const rows = records(source.table).filter(({ Response, State }) => Response === "infl" && State === state);
    return ["Mean", "LB", "UB", "Joint LB", "Joint UB"].map((name) => rows.map((row) => [row.Horizon, row[name]]));
  });
  const pairsOf = ({ x, y }) => cellsIn(x, source.table).map((h, i) => [h, cellsIn(y, source.table)[i]]);
  expect(charts[1].series.map(pairsOf)).toEqual(expected);
  expect(charts[1].x).toEqual({ title: "Horizon", min: 0, max: 12 });
});

test("the wide table is bound column by column", () => {
  const source = SOURCES.states("show", "wide");
  const [, , lowerLeft] = nativesOf(source);
  expect(cellsIn(lowerLeft.series[3].y, source.table)).toEqual(columnOf(source.table, "unemp → tbilrate (low)"));
  expect(lowerLeft.series.filter(({ inLegend }) => inLegend).map(({ name }) => name)).toEqual(["high", "low"]);
});

test("observations are markers, bound to the companion", () => {
  const source = SOURCES.transition();
  const [points, curve] = nativesOf(source)[0].series;
  expect(points).toMatchObject({ line: "none", markers: true });
  expect(cellsIn(points.y, source.companion, CORNERS.companion)).toEqual(columnOf(source.companion, "g"));
  expect(cellsIn(curve.y, source.table)).toEqual(columnOf(source.table, "g"));
});

test.each([
  "irf",
  "quantiles",
  "difference",
  "bootstrap",
  "weight",
  "hp",
  "coefficients",
  "profile",
  "bands",
  "column",
])("%s is native throughout", (name) => expect(nativesOf(SOURCES[name]())).not.toContain(undefined));

test("surfaces are pictures, and so is a curve whose rows aren't in order", () => {
  expect(nativesOf(SOURCES.response()).map(Boolean)).toEqual([true, false, false]);
  expect(nativesOf(SOURCES.target())).toEqual([undefined]);
  expect(nativesOf(SOURCES.coefficients("at", "3, 1, 2"))).toEqual([undefined]);
});

test("a chart whose main line is in no cells, such as a mean across many units, is a picture", () => {
  const rows = [1, 2, 3, 4, 5, 6, 7].map((unit) => [unit, 2001, unit % 2]);
  expect(nativesOf({ formula: "LP.PANEL", table: [["Unit", "Time", "Weight"], ...rows] })).toEqual([undefined]);
});

test("time is years, formatted dates or labels, as its cells are", () => {
  expect(nativesOf(bands(2001, 2002, 2003))[0]).toMatchObject({ textX: false, x: { min: 2001, max: 2003 } });
  const [serials] = nativesOf(bands(36892, 36923, 36951), { dateFormat: "monthName" });
  expect(serials).toMatchObject({ textX: false, x: { min: 36892, numberFormat: "mmm yyyy" } });
  expect(nativesOf(bands("2001Q1", "2001Q2"))[0].textX).toBe(true);
});

test("the user's style carries over", () => {
  const y = { label: "Points", min: 0.1, max: 2, log: true };
  const [chart] = nativesOf(SOURCES.states(), { title: "Policy", y, legend: "right", fontSize: 12 });
  expect(chart).toMatchObject({ title: "Policy: unemp → unemp", legend: "right", fontSize: 12 });
  expect(chart.y).toEqual({ title: "Points", min: 0.1, max: 2, log: true });
});

test("an alternative view goes on the sheet only when it is chosen", () => {
  const labels = (style) => nativesOf(SOURCES.coefficients(), style).map(({ y }) => y.title);
  expect(labels({})).toEqual(Array(3).fill("Coefficient"));
  expect(labels({ view: "Standard errors" })).toEqual(Array(3).fill("Standard error"));
});
