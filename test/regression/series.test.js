const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items } = require("../support/tables");

const [header, ...rows] = example("grunfeld");
const series = [header, ...rows.slice(0, 20)];
const regress = (...options) => compute("PANEL.REGRESS", series, "", "year", "invest", "value", ...options);

test("without a unit, the regression has a constant and Newey and West's errors", () => {
  const [y, x] = ["invest", "value"].map((name) => columnOf(series, name));
  const sum = (values) => values.reduce((a, b) => a + b);
  const [dy, dx] = [y, x].map((values) => values.map((value) => value - sum(values) / 20));
  const squares = sum(dx.map((d) => d * d));
  const slope = sum(dx.map((d, t) => d * dy[t])) / squares;
  const scores = dx.map((d, t) => d * (dy[t] - slope * d));
  // The bandwidth is ⌊20^¼⌋ = 2.
  const middle = sum(scores.flatMap((a, t) => scores.map((b, s) => a * b * Math.max(0, 1 - Math.abs(t - s) / 3))));
  for (const inference of ["classic", "modern"]) {
    const [, constant, own] = regress("inference", inference);
    expectClose(constant.slice(0, 2), ["const", (sum(y) - slope * sum(x)) / 20]);
    expectClose(own.slice(0, 3), ["value", slope, Math.sqrt(middle) / squares]);
  }
});

test("its foot names the errors, and neither units nor effects", () => {
  const foot = items(regress("show", "paper"));
  expect(foot["Standard errors"]).toBe("Newey–West (2 lags)");
  expect([foot.Units, foot.Effects]).toEqual([undefined, undefined]);
});

test.each([
  [["inference", "stata"]],
  [["hc", "CR3"]],
  [["quantile", 0.37]],
  [["quantile", 0.37, "inference", "modern"]],
])("with %j, its errors are robust", (options) => {
  expect(items(regress(...options, "show", "summary")).se).toBe("robust");
  expect(columnOf(regress(...options), "SE")).toEqual([expect.any(Number), expect.any(Number)]);
});

test.each([[["model", "random"]], [["se", "cluster"]], [["effects", "twoways"]], [["show", "tests"]]])(
  "%j needs a unit",
  (options) => expect(() => regress(...options)).toThrow(/without "unit"/),
);
