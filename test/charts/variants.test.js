const { figuresOf } = require("../../taskpane/charts/figures");
const { foundResult } = require("../../taskpane/results/found");
const { resultOf } = require("../support/evaluate");
const { example } = require("../support/tables");

const panel = [example("grunfeld"), "firm", "year", "invest", "value"];
const sourceOf = (formula, show, ...options) => ({
  ...resultOf(formula, ...panel, "show", show, ...options),
  formula,
  show,
});
const curves = (show, ...options) => sourceOf("LP.PANEL", show, "horizon", 2, ...options);
const seriesIn = (source) => figuresOf(source)[0].panels[0].series.map(({ name, look, band }) => [name, look, !!band]);
const HALVES = ["by", "year > 1944 as late"];

test("groups are overlaid in a colour each, from the long table, the wide one, or its cells on a sheet", () => {
  const wide = curves("wide", ...HALVES);
  const found = { ...wide, ...foundResult(wide.table), settings: { by: HALVES[1] } };
  for (const source of [curves("irf", ...HALVES), wide, found]) {
    expect(seriesIn(source)).toEqual([
      ["late=0", 0, true],
      ["late=1", 1, true],
    ]);
  }
});

test("each state has a panel, and more than four variants have no bands", () => {
  expect(figuresOf(curves("irf", ...HALVES, "state", "capital > 150"))[0].panels).toHaveLength(2);
  expect(seriesIn(curves("irf", "by", "firm")).filter(([, , hasBand]) => hasBand)).toEqual([]);
});

test("leaving one out draws thin lines under the curve of all the rows and its band", () => {
  expect(seriesIn(curves("irf", "without", "firm"))).toEqual([
    ...Array(11).fill(["One left out", "grey", false]),
    ["All", 0, true],
  ]);
});

test("estimates stand one below another, without a variant that failed", () => {
  const grid = [
    ["", "A", "B", "C"],
    ["x", "", "valeu", "value, capital"],
  ];
  const [{ panels }] = figuresOf(sourceOf("PANEL.REGRESS", "coefficients", "variants", grid));
  expect(panels.map(({ title, intervals }) => [title, intervals.map(({ name }) => name)])).toEqual([
    ["value", ["A", "C"]],
    ["capital", ["C"]],
  ]);
});

test("any other chart shows one variant at a time", () => {
  const figures = figuresOf(sourceOf("PANEL.REGRESS", "effects", ...HALVES));
  expect(figures.map(({ view }) => view)).toEqual(["late=0: Unit effects", "late=1: Unit effects"]);
  expect(figures[1].panels[0].intervals.map(({ name }) => name)).toContain("IBM");
});

test("placebo horizons lie beyond a divider, and their lack of a joint band isn't an unbounded one", () => {
  const [{ divider, series }] = figuresOf(curves("irf", "placebo", 3, "joint", true))[0].panels;
  expect([divider, series[0].jointBand.unbounded]).toEqual([-0.5, undefined]);
});
