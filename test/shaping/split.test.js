const { compute } = require("../support/evaluate");

const stack = (labels, pattern, ...options) =>
  compute(
    "PANEL.STACK",
    [
      ["year", ...labels],
      [2001, ...labels.map((_, at) => at)],
    ],
    "year",
    "split",
    pattern,
    ...options,
  );

test.each([
  ["real_gdp_France", "variable_unit", "France", "real_gdp"],
  ["France_real_gdp", "unit_variable", "France", "real_gdp"],
  ["GB01 (MV (net))", "Unit(Variable)", "GB01", "MV (net)"],
  ["gdp.[Korea]", "variable.[unit]", "Korea", "gdp"],
])("in %s, %s gives the unit the shortest text", (label, pattern, unit, variable) => {
  expect(stack([label], pattern)).toEqual([
    ["Unit", "year", variable],
    [unit, 2001, 0],
  ]);
});

test.each([
  [["a_x", "b"], "variable_unit", /"b" doesn't fit/],
  [["a_"], "variable_unit", /"a_" doesn't fit/],
  [["a_x", "a _x"], "variable_unit", /"a_x" and "a _x" name the same/],
  [["a_x"], "unitvariable", /once each/],
  [["a_x"], "unit_unit", /once each/],
])("%j can't be split as %s", (labels, pattern, message) => expect(() => stack(labels, pattern)).toThrow(message));

test("it leaves no room for a name, or for a column of variables", () => {
  expect(() => stack(["a_x"], "variable_unit", "name", "gdp")).toThrow(/Remove "name"/);
  const wide = [
    ["code", "series", 2001],
    ["a_x", "gdp", 1],
  ];
  expect(() => compute("PANEL.LONG", wide, "code", "series", "split", "variable_unit")).toThrow(
    /leave "variable" blank/,
  );
});
