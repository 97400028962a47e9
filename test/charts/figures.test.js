const fc = require("fast-check");
const { canChart } = require("../../taskpane/charts/source");
const { figuresOf } = require("../../taskpane/charts/figures");
const { describe: inWords } = require("../../taskpane/charts/figures/describe");
const { chosen, styled } = require("../../taskpane/charts/figures/styled");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, records } = require("../support/tables");
const { SOURCES } = require("./support/sources");

const first = (source) => figuresOf(source)[0];
const titles = (figure) => figure.panels.map(({ title }) => title);
const names = (panel) => panel.series.map(({ name }) => name);
const withoutCells = (value) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === "cells" ? undefined : inner)));

describe("which results have a chart", () => {
  test.each(Object.keys(SOURCES))("%s has, with distinct views and a description", (name) => {
    const source = SOURCES[name]();
    const figures = figuresOf(source);
    expect(canChart(source)).toBe(true);
    expect(figures[0].alternative).toBeUndefined();
    expect(new Set(figures.map(({ view }) => view)).size).toBe(figures.length);
    for (const figure of figures) expect(inWords(figure)).not.toMatch(/NaN|undefined|null|no values/);
  });

  test("a summary, a covariance, a progress table and a lone header have none", () => {
    const progress = [
      ["42% done", "Response", "Horizon", "Mean", "12 s left"],
      ["a", "b", 0, 1, ""],
    ];
    const info = compute("PANEL.INFO", example("grunfeld"), "firm", "year");
    const sources = [
      SOURCES.regress("show", "summary"),
      SOURCES.regress("show", "covariance"),
      { formula: "PANEL.INFO", table: info },
      { formula: "LP.BOOTSTRAP", table: progress },
      { formula: "PSTR.TRANSITION", table: [["q", "g"]] },
    ];
    expect(sources.map(canChart)).toEqual(sources.map(() => false));
    expect(sources.flatMap(figuresOf)).toEqual([]);
  });

  test("a user's columns called q and g aren't taken for a transition function", () => {
    const table = [
      ["q", "g"],
      [1, 2],
    ];
    expect(titles(first({ formula: "PANEL.CUM", table }))).toEqual(["q", "g"]);
  });
});

describe("impulse responses", () => {
  test("a row for each response and a column for each shock, with the table's own numbers", () => {
    const source = SOURCES.irf();
    const figure = first(source);
    expect(figure.columns).toBe(3);
    expect(titles(figure).slice(0, 4)).toEqual(["unemp → unemp", "infl → unemp", "tbilrate → unemp", "unemp → infl"]);
    for (const { title, reference, series } of figure.panels) {
      const rows = records(source.table).filter(({ Shock, Response }) => title === `${Shock} → ${Response}`);
      const [{ x, y, band }] = series;
      expect([x, y, band.lower, band.upper].map(({ numbers }) => numbers)).toEqual(
        ["Horizon", "Mean", "LB", "UB"].map((name) => rows.map((row) => row[name])),
      );
      expect(reference).toBe(0);
    }
  });

  test.each(["irf", "states", "jointStates", "quantiles", "quantileStates"])(
    "%s: wide and irf look the same",
    (name) => {
      const [long, wide] = [SOURCES[name](), SOURCES[name]("show", "wide")].map(figuresOf);
      expect(withoutCells(wide)).toEqual(withoutCells(long));
    },
  );

  test("states or quantiles are overlaid; with both, each state has its own column", () => {
    expect(names(first(SOURCES.states()).panels[0])).toEqual(["high", "low"]);
    expect(names(first(SOURCES.quantiles()).panels[0])).toEqual(["P10", "P50", "P90"]);
    const both = first(SOURCES.quantileStates());
    expect(titles(both).slice(0, 2)).toEqual(["diff(tbilrate) → unemp (high)", "diff(tbilrate) → unemp (low)"]);
    expect(names(both.panels[1])).toEqual(["P10", "P50", "P90"]);
  });

  test("joint bands come beside the pointwise ones", () => {
    const source = SOURCES.joint();
    const [{ band, jointBand }] = first(source).panels[0].series;
    expect(band.upper.numbers).toEqual(columnOf(source.table, "UB").slice(0, 13));
    expect(jointBand.upper.numbers).toEqual(columnOf(source.table, "Joint UB").slice(0, 13));
  });

  test("six variables start with one shock, and offer the whole grid", () => {
    const variables = [..."abcdef"];
    const rows = variables.flatMap((shock) => variables.map((response) => [shock, response, 0, 1]));
    const figures = figuresOf({
      formula: "LP.IRF",
      show: "irf",
      table: [["Shock", "Response", "Horizon", "Mean"], ...rows],
    });
    expect(figures.map(({ view }) => view)).toEqual([...variables.map((shock) => `Shock: ${shock}`), "All shocks"]);
    expect([figures[6].panels.length, figures[6].columns, figures[6].alternative]).toEqual([36, 6, true]);
  });
});

describe("PSTR", () => {
  test("the observations lie under the transition function", () => {
    const source = SOURCES.transition();
    const [points, curve] = first(source).panels[0].series;
    expect([points.mark, curve.mark]).toEqual(["points", "line"]);
    expect(points.x.numbers).toEqual(columnOf(source.companion, "q"));
    expect(points.y.numbers).toEqual(columnOf(source.companion, "g"));
    expect(curve.y.numbers).toEqual(columnOf(source.table, "g"));
  });

  test("coefficients have their standard errors and p-values as alternatives, and run along q", () => {
    const source = SOURCES.coefficients("at", "3, 1, 2");
    const figures = figuresOf(source);
    expect(figures.map(({ view }) => view)).toEqual(["Coefficients", "Standard errors", "p-values"]);
    const [three, one, two] = records(source.table);
    ["Estimate", "SE", "p"].forEach((column, view) => {
      const [{ x, y }] = figures[view].panels[0].series;
      expect([x.numbers, y.numbers]).toEqual([[1, 2, 3], [one, two, three].map((row) => row[column])]);
    });
  });

  test("a response is a curve for q, and for another term a surface with every height in its place", () => {
    const source = SOURCES.response("points", 5);
    const figures = figuresOf(source);
    expect(figures.map(({ kind }) => kind)).toEqual(["curves", "surface", "surface"]);
    const { xs, ys, heights } = figures[1];
    for (const { x, q, Response } of records(source.table).filter(({ Term }) => Term === "cashflow")) {
      expect(heights[ys.indexOf(q)][xs.indexOf(x)]).toBe(Response);
    }
  });

  test("an axis that was spaced geometrically has a log scale", () => {
    const { x, y } = first(SOURCES.response("terms", "cashflow", "logq", true));
    expect([x.log, y.log]).toEqual([false, true]);
  });

  test("the criterion's lowest point is marked", () => {
    const source = SOURCES.target();
    const [best] = records(source.table).sort((a, b) => a.Sigma2 - b.Sigma2);
    expect(first(source).lowest).toEqual({ x: best.gamma, y: best.c1, z: best.Sigma2 });
  });

  test("the profile has Hansen's critical value, −2 ln(1 − √0.95)", () => {
    const [, critical] = first(SOURCES.profile()).panels[0].series;
    expectClose([...new Set(critical.y.numbers)], [-2 * Math.log(1 - Math.sqrt(0.95))]);
  });

  test("each term's estimates share a scale of their own", () => {
    const figure = first(SOURCES.estimates());
    expect(titles(figure)).toEqual(["q", "cashflow", "debt", "size", "gamma", "c1"]);
    expect(figure.panels[0].intervals.map(({ name }) => name)).toEqual(["linear", "nonlinear", "sum"]);
    expect(figure.panels.map(({ reference }) => reference)).toEqual([0, 0, 0, 0, undefined, undefined]);
  });
});

describe("over time", () => {
  const bands = (...times) => ({
    formula: "PANEL.BANDS",
    table: [["Time", "P50"], ...times.map((time, i) => [time, i])],
  });

  test.each([
    [["2001Q1", "2001Q2", "2001Q3"], ["2001-01-01", "2001-04-01", "2001-07-01"], "quarter", "labels"],
    [[2001, 2002, 2003], ["2001-01-01", "2002-01-01", "2003-01-01"], "year", "numbers"],
    [[200111, 200112, 200201], ["2001-11-01", "2001-12-01", "2002-01-01"], "month", "labels"],
    [[36892, 36923, 36951], ["2001-01-01", "2001-02-01", "2001-03-01"], "month", "serials"],
  ])("%j are real dates", (times, dates, dateFormat, periods) => {
    const figure = first(bands(...times));
    expect(figure.x).toMatchObject({ dateFormat, periods });
    expect(figure.panels[0].series[0].x.numbers).toEqual(dates.map((date) => Date.parse(date)));
  });

  test("periods that aren't dates stay numbers", () => {
    const figure = first(bands(1, 2, 3));
    expect(figure.x.dateFormat).toBeUndefined();
    expect(figure.panels[0].series[0].x.numbers).toEqual([1, 2, 3]);
  });

  test("trend and cycle add up to the series, on its dates", () => {
    const [trend, cycle] = first(SOURCES.hp()).panels;
    expectClose(trend.series[0].y.numbers, columnOf(example("us_macro"), "realgdp"));
    expect(cycle.series[0].x.numbers[0]).toBe(Date.UTC(1959, 0, 1));
  });

  test("a weight's line runs in time order, however its rows are shuffled", () => {
    const rows = [2001, 2002, 2003, 2004, 2005].map((year) => ["", year, (year - 2000) / 10]);
    const isInOrder = (shuffled) => {
      const [{ y }] = first({ formula: "LP.IRF", table: [["Unit", "Time", "Weight"], ...shuffled] }).panels[0].series;
      expect(y.numbers).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
    };
    fc.assert(fc.property(fc.shuffledSubarray(rows, { minLength: 5 }), isInOrder), { seed: 1, numRuns: 20 });
  });

  test("many units are points under their mean", () => {
    const rows = [1, 2].flatMap((time) => [1, 2, 3, 4, 5, 6, 7].map((unit) => [unit, time, unit * time]));
    const table = [["Unit", "Time", "Prediction"], ...rows];
    const [points, mean] = first({ formula: "PANEL.PREDICT", table }).panels[0].series;
    expect(points.y.numbers).toHaveLength(14);
    expect(mean.y.numbers).toEqual([4, 8]);
  });
});

describe("the user's style", () => {
  const figures = figuresOf(SOURCES.coefficients());

  test("replaces the title and the axes, and a blank title leaves none", () => {
    const style = { title: " ", x: { label: "Tobin's q", min: 1, log: true }, y: { max: 0.5 }, columns: 2 };
    expect(styled(figures[0], style)).toMatchObject({ ...style, title: "", y: { label: "Coefficient", max: 0.5 } });
  });

  test("a range that can't be drawn is passed over", () => {
    expect(styled(figures[0], { y: { min: 2, max: 1 } }).y).toMatchObject({ min: undefined, max: undefined });
    expect(styled(figures[0], { y: { log: true, min: 0 } }).y).toMatchObject({ log: true, min: undefined });
  });

  test("a title that was meant for a view which is gone isn't put on another", () => {
    const { figure, style } = chosen(figures, { view: "Term: debt", title: "Debt", fontSize: 12 });
    expect(figure).toBe(figures[0]);
    expect([style.title, style.fontSize]).toEqual([undefined, 12]);
  });
});
