const { compute } = require("../support/evaluate");
const { example, items } = require("../support/tables");

const summary = (name, ...args) =>
  items(compute(name, example("grunfeld"), "firm", "year", "invest", "value", ...args, "show", "summary"));

test.each([
  [[], "1935 to 1954"],
  [["sample", "1940:1950"], "1940 to 1950"],
  [["where", "year > 1944"], "1945 to 1954"],
])("the time span is that of the rows kept by %j", (options, span) => {
  for (const name of ["PANEL.REGRESS", "LP.PANEL"]) {
    expect(summary(name, ...options, ...(name === "LP.PANEL" ? ["horizon", 1] : []))["Time span"]).toBe(span);
  }
});

test("an equation dates a lagged control", () => {
  expect(summary("LP.PANEL", "controls", "lag(diff(capital), 2)", "horizon", 1).Equation).toContain(
    "diff(capital)(t−2)",
  );
});
