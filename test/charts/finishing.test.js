const fc = require("fast-check");
const { shockShown } = require("../../taskpane/charts");
const { figuresOf } = require("../../taskpane/charts/figures");
const { styled } = require("../../taskpane/charts/figures/styled");
const { ON_WHITE } = require("../../taskpane/charts/palette");
const { panePlot, paperPlot } = require("../../taskpane/charts/plotly/plot");
const { planCharts } = require("../../taskpane/charts/sheet/planned-charts");
const { forView } = require("../../taskpane/charts/style");
const { columnOf } = require("../support/tables");
const { SOURCES } = require("./support/sources");

const first = (source) => figuresOf(source)[0];
const plotOf = (source, style = {}) => paperPlot(first(source), style);
const decoded = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const legendOf = ({ data }) => data.filter(({ showlegend }) => showlegend).map(({ name }) => decoded(name));
const shadings = ({ data }) => data.filter(({ fill, xaxis }) => fill && xaxis === "x");
const nativeOf = (source, style = {}) => planCharts(source, style, { table: { row: 0, column: 0 } })[0].native;
const numbersIn = (value) => JSON.stringify(value, (key, inner) => (key === "cells" ? undefined : inner));

describe("bands", () => {
  const source = SOURCES.twoBands();
  const oneBand = SOURCES.twoBands({ innerlevel: null });

  test("two are shaded between the table's own limits, and named by their levels", () => {
    const plot = plotOf(source);
    const path = (column) => columnOf(source.table, column).slice(0, 13);
    expect(shadings(plot).map(({ y }) => y)).toEqual(
      ["", "Inner "].map((band) => [...path(`${band}LB`), ...path(`${band}UB`).reverse(), null]),
    );
    expect(legendOf(plot)).toEqual(["Estimate", "68% band", "90% band"]);
  });

  test("a level is named as it was typed, and never guessed", () => {
    expect(legendOf(plotOf({ ...oneBand, settings: { level: "97.5%" } }))).toEqual(["Estimate", "97.5% band"]);
    expect(legendOf(plotOf({ ...source, settings: undefined }))).toEqual(["Estimate", "Inner band", "Outer band"]);
    const errors = { ...SOURCES.projectionCoefficients(), settings: { level: 0.9 } };
    expect(legendOf(plotOf(errors))).toEqual([]);
  });

  test("the user's name for a band goes when its level changes", () => {
    const entries = { "90% band": "90% CI" };
    expect(legendOf(plotOf(oneBand, { entries }))).toContain("90% CI");
    expect(legendOf(plotOf({ ...oneBand, settings: { level: 0.8 } }, { entries }))).toEqual(["Estimate", "80% band"]);
  });

  test("can be left out, in a picture and in a native chart", () => {
    expect(shadings(plotOf(source, { hidesBands: true }))).toEqual([]);
    expect(nativeOf(source, { hidesBands: true }).series).toHaveLength(1);
  });

  test("a native chart takes names and colours, and gives way to a picture for what it can't show", () => {
    const style = {
      panels: { "diff(tbilrate) → unemp": "Jobs" },
      entries: { Estimate: "=1" },
      colors: { 0: "#aa2222" },
    };
    const { title, series } = nativeOf(oneBand, style);
    expect(title).toBe("Jobs");
    expect(series.filter(({ inLegend }) => inLegend)).toMatchObject([
      { name: "=1", color: "#aa2222" },
      { name: "90% band", color: "#aa2222" },
    ]);
    const pictures = [nativeOf(source), nativeOf(oneBand, { note: "BEA" }), nativeOf(oneBand, { width: 4 })];
    expect(pictures).toEqual([undefined, undefined, undefined]);
  });
});

describe("names", () => {
  test.each(["irf", "wide"])("a multiplier is called one, with the names given by as: %s", (show) => {
    const { title, y, panels } = first(SOURCES.multiplier({ show }));
    expect([title, y.label, panels[0].title]).toEqual([
      "Multipliers after a shock in diff(tbilrate)",
      "Multiplier",
      "Output per unit of Rate",
    ]);
  });

  test("a state's name is in the legend", () => {
    expect(legendOf(plotOf(SOURCES.twoBandStates())).slice(0, 2)).toEqual(["Cycle: high", "Cycle: low"]);
  });

  test.each([
    ["log(size) as Size", [], "Size"],
    ["[debt as share]", [], "debt as share"],
    ["debt as share", ["Debt as share"], "debt as share"],
  ])("PSTR's axis for %s", (q, headers, label) => {
    const table = [
      ["q", "g"],
      [0, 0],
      [1, 1],
    ];
    expect(first({ formula: "PSTR.TRANSITION", table, names: { q }, headers }).x.label).toBe(label);
  });

  test("a panel called constructor is renamed like any other, and a space leaves a text out", () => {
    const figure = first({
      formula: "PANEL.CUM",
      table: [
        ["constructor", "__proto__", "c"],
        [1, 2, 3],
      ],
    });
    const titles = (panels) => styled(figure, { panels }).panels.map(({ title }) => title);
    expect(titles({ c: " " })).toEqual(["constructor", "__proto__", ""]);
    expect(titles(JSON.parse('{"constructor":"A","__proto__":"B"}'))).toEqual(["A", "B", "c"]);
  });

  test("each view keeps its own title, and all share the note", () => {
    const other = forView({ view: "Shock: a", title: "A", note: "BEA" }, "Shock: b");
    expect([other.title, other.note, shockShown(["a", "b"], other)]).toEqual([undefined, "BEA", "b"]);
    expect(forView({ ...other, title: "B" }, "Shock: a").title).toBe("A");
  });
});

test("a figure has the size that was asked for, with its note inside", () => {
  const figures = ["twoBands", "eventStudy", "pooled", "target"].map((name) => first(SOURCES[name]()));
  const fits = (figure, width, height) => {
    const { layout } = paperPlot(figure, { width, height, note: "Source: BEA." });
    expect([layout.width, layout.height]).toEqual([96 * width, 96 * height]);
    expect(layout.annotations.at(-1).text).toBe("Source: BEA.");
    expect(-layout.annotations.at(-1).yshift).toBeLessThan(layout.margin.b);
  };
  const [widths, heights] = [fc.integer({ min: 3, max: 7 }), fc.integer({ min: 4, max: 9 })];
  fc.assert(fc.property(fc.constantFrom(...figures), widths, heights, fits), { seed: 1, numRuns: 40 });
});

test("the grid of six shocks keeps its columns, on paper and in a narrow pane", () => {
  const rows = [..."abcdef"].flatMap((shock) => [..."abcdef"].map((response) => [shock, response, 0, 1]));
  const table = [["Shock", "Response", "Horizon", "Mean"], ...rows];
  const grid = figuresOf({ formula: "LP.IRF", show: "irf", table }).at(-1);
  for (const { layout } of [paperPlot(grid, {}), panePlot(grid, {}, 296, ON_WHITE)]) {
    expect(layout.yaxis6.domain).toEqual(layout.yaxis.domain);
    expect(layout.xaxis31.domain).toEqual(layout.xaxis.domain);
  }
});

test("the state's weight is charted over the sample", () => {
  const source = SOURCES.weight();
  const { x } = first({ ...source, settings: { sample: "1970Q2:1971Q1" } }).panels[0].series[0];
  expect(x.numbers).toEqual([3, 6, 9, 12].map((month) => Date.UTC(1970, month)));
  expect(x.cells.rows).toBe(4);
});

test.each(["twoBands", "smoothed", "withVar", "eventStudy"])("%s: wide and irf look the same", (name) => {
  expect(numbersIn(figuresOf(SOURCES[name]({ show: "wide" })))).toBe(numbersIn(figuresOf(SOURCES[name]())));
});

test("an event study has points, bars, a zero line and a divider before treatment", () => {
  const source = SOURCES.eventStudy();
  const { data, layout } = plotOf(source);
  const [lower, upper] = ["LB", "UB"].map((name) => columnOf(source.table, name));
  expect(data[0].y).toEqual(lower.flatMap((limit, row) => [limit, upper[row], null]));
  expect(data[1]).toMatchObject({ mode: "markers", y: columnOf(source.table, "Mean") });
  expect(layout.shapes).toMatchObject([
    { y0: 0, y1: 0 },
    { x0: -0.5, x1: -0.5 },
  ]);
  expect(layout.annotations[0].text).toBe("Periods since treatment");
  expect(nativeOf(source)).toBeUndefined();
});

test("unsmoothed estimates are dots, the VAR is dashed without a band, and shares run from 0 to 100%", () => {
  const lastSeries = (source) => nativeOf(source).series.at(-1);
  expect(lastSeries(SOURCES.smoothed())).toMatchObject({ name: "Unsmoothed", line: "none", markers: true });
  expect(lastSeries(SOURCES.withVar())).toMatchObject({ name: "VAR", line: "dash" });
  expect(nativeOf(SOURCES.shares()).y).toMatchObject({ min: 0, max: 1, numberFormat: "0%" });
});
