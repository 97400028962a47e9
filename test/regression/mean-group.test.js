const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items, records } = require("../support/tables");
const { column, leastSquares, sheetOf, simulate } = require("../pstr/support");

const regress = (rows, x, ...options) =>
  compute("PANEL.REGRESS", sheetOf(rows), "unit", "time", "y", x, "model", "mean-group", ...options);

test.each([1, 2, 3])("it averages the units' own regressions, less those without a row to spare (seed %i)", (seed) => {
  const rows = simulate({ seed, units: 6, periods: 12, holes: 0.1 }).filter(({ unit, time }) => unit > 1 || time <= 3);
  const fits = [2, 3, 4, 5, 6].map((unit) => {
    const own = rows.filter((row) => row.unit === unit);
    return leastSquares([own.map(() => 1), column(own, "x1"), column(own, "x2")]).fit(column(own, "y"));
  });
  records(regress(rows, "x1, x2")).forEach(({ Estimate, SE, df, Note }, j) => {
    const own = fits.map(({ coefficients }) => coefficients[j]);
    const mean = own.reduce((sum, value) => sum + value) / 5;
    expectClose(
      [Estimate, SE, df],
      [mean, Math.sqrt(own.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 20), 4],
    );
    expect(Note).toMatch(/1 unit left out/);
  });
  expect(items(regress(rows, "x1, x2", "show", "summary")).Units).toBe(5);
  expectClose(
    columnOf(regress(rows, "x1, x2", "show", "fitted"), "Residual"),
    fits.flatMap(({ residuals }) => residuals),
  );
});

test("a term that never changes within a unit is dropped, and costs no unit", () => {
  const rows = simulate();
  expect(columnOf(regress(rows, "unit, x1"), "Estimate")).toEqual(
    columnOf(regress(rows, "x1"), "Estimate").toSpliced(1, 0, null),
  );
});

test.each([
  ["se", "robust"],
  ["hc", "HC1"],
  ["weights", "exp(w)"],
  ["effects", "twoways"],
  ["quantile", 0.5],
  ["where", "unit = 1"],
])("%s %s is refused", (...option) =>
  expect(() => regress(simulate(), "x1", ...option)).toThrow(/mean.group|other than within/),
);
