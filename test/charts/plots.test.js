const fc = require("fast-check");
const { figuresOf } = require("../../taskpane/charts/figures");
const { ON_DARK, ON_WHITE } = require("../../taskpane/charts/palette");
const { panePlot, paperPlot } = require("../../taskpane/charts/plotly/plot");
const { plainText, textWidth, wrap } = require("../../taskpane/charts/plotly/text");
const { MOST_MARKS, thin } = require("../../taskpane/charts/plotly/thin");
const { planCharts } = require("../../taskpane/charts/sheet/planned-charts");
const { SOURCES } = require("./support/sources");

const irfOf = (rows) => {
  const table = [["Shock", "Response", "Horizon", "Mean", "LB", "UB"], ...rows.map((row, h) => ["a", "b", h, ...row])];
  return figuresOf({ formula: "LP.IRF", table })[0];
};

test("a missing horizon breaks the line and the band, and a value between gaps still shows", () => {
  const gap = [null, null, null];
  const { data } = paperPlot(irfOf([[1, 0, 2], [2, 1, 3], gap, [5, 4, 6], gap]), {});
  const [band, loneBand, line] = data;
  expect([band.x, band.y]).toEqual([
    [0, 1, 1, 0, null],
    [0, 1, 3, 2, null],
  ]);
  expect(loneBand.y).toEqual([4, 6, null]);
  expect(line.y).toEqual([1, 2, null, 5, null]);
  expect(line.marker.size.map(Boolean)).toEqual([false, false, false, true, false]);
});

describe("an unbounded band", () => {
  const rows = [
    [0, 1, 0, 2, 0.5],
    [1, 2, null, null, 0.5],
    [2, 3, 2, 4, 0.5],
    [3, 3, null, null, null],
  ];
  const long = [["Shock", "Response", "Horizon", "Mean", "LB", "UB", "SE"], ...rows.map((row) => ["a", "b", ...row])];
  const wide = [["Horizon", "a → b", "a → b LB", "a → b UB"], ...rows.slice(0, 3).map((row) => row.slice(0, 4))];

  test.each([
    ["irf", long],
    ["wide", wide],
  ])("fills the panel's height between its neighbours, and is named: %s", (_, table) => {
    const source = { formula: "LP.SHOCK", table, curves: [{ shock: "a", response: "b" }] };
    const { data, layout } = paperPlot(figuresOf(source)[0], {});
    const [bottom, top] = layout.yaxis.range;
    expect([data[0].x, data[0].y]).toEqual([
      [0, 2, 2, 0, null],
      [bottom, bottom, top, top, null],
    ]);
    expect(data.at(-1).name).toBe("Unbounded band");
    const [chart] = planCharts(source, {}, { table: { row: 0, column: 0 } });
    expect(chart.native).toBeUndefined();
    expect(chart.description).toContain("unbounded at 1 of");
  });
});

test("the zero line is in view even when the band is far from it", () => {
  const { layout } = paperPlot(
    irfOf([
      [10, 9, 11],
      [12, 11, 13],
    ]),
    {},
  );
  expect(layout.shapes).toMatchObject([{ y0: 0, y1: 0 }]);
  expect(layout.yaxis.range[0]).toBeLessThan(0);
  expect(layout.yaxis.range[1]).toBeGreaterThan(13);
});

test("overlaid curves differ in both colour and dashes", () => {
  const lines = paperPlot(figuresOf(SOURCES.quantiles())[0], {}).data.filter(({ showlegend }) => showlegend);
  expect(new Set(lines.map(({ line }) => line.color)).size).toBe(3);
  expect(new Set(lines.map(({ line }) => line.dash)).size).toBe(3);
});

test("panels stay on the page and never overlap, whatever the style and the width", () => {
  const figures = ["irf", "jointStates", "estimates", "hp"].map((name) => figuresOf(SOURCES[name]())[0]);
  const styles = fc.record({
    columns: fc.option(fc.integer({ min: 1, max: 8 }), { nil: undefined }),
    fontSize: fc.integer({ min: 6, max: 18 }),
    legend: fc.constantFrom("top", "bottom", "left", "right", "none"),
  });
  const areApart = (figure, style, width) => {
    const { layout } = panePlot(figure, style, width, ON_DARK);
    const boxes = figure.panels.map((_, i) => ["xaxis", "yaxis"].map((axis) => layout[axis + (i ? i + 1 : "")].domain));
    for (const [from, to] of boxes.flat()) expect(from >= 0 && from < to && to <= 1).toBe(true);
    const overlap = (a, b) => a.every(([from, to], axis) => from < b[axis][1] && b[axis][0] < to);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  };
  const widths = fc.integer({ min: 260, max: 900 });
  fc.assert(fc.property(fc.constantFrom(...figures), styles, widths, areApart), { seed: 1, numRuns: 200 });
});

test("an export is 6.5 inches wide, on white, with text of the chosen size", () => {
  const { layout } = paperPlot(irfOf([[1, 0, 2]]), { fontSize: 12 });
  expect(layout).toMatchObject({ width: 6.5 * 96, paper_bgcolor: ON_WHITE.background, font: { size: 16 } });
});

describe("large results", () => {
  const ROWS = 200_000;
  const axis = { label: "" };
  const xs = Array.from({ length: ROWS }, (_, i) => i);
  const ys = xs.map((i) => (i === 77_777 ? 50 : i === 123_456 ? null : Math.sin(i)));
  const series = (mark) => ({ mark, x: { numbers: xs }, y: { numbers: ys } });

  test("a line keeps its ends, its spike and its gap", () => {
    const kept = thin(series("line"), axis, axis);
    expect(kept.length).toBeLessThanOrEqual(MOST_MARKS);
    expect(kept).toEqual(expect.arrayContaining([0, 77_777, 123_456, ROWS - 1]));
  });

  test("points keep their outlier, and all those in a narrow range", () => {
    const kept = thin(series("points"), axis, axis);
    expect(kept.length).toBeLessThanOrEqual(MOST_MARKS);
    expect(kept).toContain(77_777);
    expect(thin(series("points"), { ...axis, min: 0, max: 999 }, axis)).toEqual(xs.slice(0, 1000));
  });
});

describe("text", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."<>&;%{}$#b \"'é→") });

  test("none of Plotly's marks survive escaping", () => {
    const isInert = (text) => expect(plainText(text).replace(/&#\d+;/g, "")).not.toMatch(/[<>&%$]/);
    fc.assert(fc.property(texts, isInert), { seed: 1 });
  });

  test("wrapped lines fit, and lose nothing without saying so", () => {
    const fits = (text, most) => {
      const lines = wrap(text, 40, 10, most);
      expect(lines.length).toBeLessThanOrEqual(most);
      for (const line of lines) expect(textWidth(line, 10)).toBeLessThanOrEqual(40 + 1e-9);
      if (!lines.at(-1)?.endsWith("…")) expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
    };
    fc.assert(fc.property(texts, fc.integer({ min: 1, max: 3 }), fits), { seed: 1 });
  });
});
