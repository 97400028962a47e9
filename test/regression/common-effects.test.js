const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items } = require("../support/tables");
const { column, commonEffects, leastSquares, sheetOf, simulate } = require("../pstr/support");

const CCE = ["effects", "cce", "inference", "modern"];
const regress = (rows, ...options) =>
  compute("PANEL.REGRESS", sheetOf(rows), "unit", "time", "y", "x1, x2", ...options);

test.each([1, 2, 3])("cce is least squares with each unit's own slopes on the period means (seed %i)", (seed) => {
  const rows = simulate({ seed, units: 7, periods: 14, holes: 0.1 });
  const direct = leastSquares([...commonEffects(rows), column(rows, "x1"), column(rows, "x2")]);
  expectClose(columnOf(regress(rows, ...CCE), "Estimate"), direct.fit(column(rows, "y")).coefficients.slice(-2));
  expect(items(regress(rows, ...CCE, "show", "summary"))["Residual df"]).toBe(rows.length - direct.rank);
});

test("a unit with no more rows than coefficients of its own plays no part, even in the means", () => {
  const rows = simulate({ units: 7, periods: 12 });
  const short = rows.filter(({ unit, time }) => unit > 1 || time <= 4);
  expect(regress(short, ...CCE)).toEqual(
    regress(
      rows.filter(({ unit }) => unit > 1),
      ...CCE,
    ),
  );
  expect(() =>
    regress(
      rows.filter(({ time }) => time <= 4),
      ...CCE,
    ),
  ).toThrow(/each unit 4 coefficients/);
});

test.each([
  [["effects", "cce"], /set "inference" to modern/],
  [[...CCE, "model", "random"], /random model can't have "effects" cce/],
  [[...CCE, "quantile", 0.5], /can't have "effects" cce/],
  [[...CCE, "weights", "exp(w)"], /"weights" doesn't apply/],
  [[...CCE, "absorb", "time"], /"absorb" doesn't apply/],
  [[...CCE, "endogenous", "x1", "instruments", "w"], /doesn't apply/],
  [[...CCE, "se", "robust"], /can't have "se" robust/],
  [[...CCE, "cluster", "time"], /each unit must lie in one cluster/],
  [[...CCE, "show", "effects"], /constant means nothing/],
])("%j is refused", (options, message) => {
  expect(() => regress(simulate(), ...options)).toThrow(message);
});
