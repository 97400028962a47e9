const { Matrix } = require("ml-matrix");
const { correctBias } = require("../../src/lp/identification/var-bias");
const { expectClose } = require("../support/tables");

const PERIODS = 100;
const correctedOf = (slopes) => correctBias(new Matrix([slopes]), new Matrix([[2]]), PERIODS).slopes.getRow(0);

// Shaman and Stine (1988) give the bias of least squares with an unknown mean, times T.
test.each([-0.6, 0.1, 0.8])("an AR(1) with slope %d gains (1 + 3a)/T", (a) => {
  expectClose(correctedOf([a]), [a + (1 + 3 * a) / PERIODS]);
});

test.each([
  ["real", 0.5, 0.2],
  ["complex", 1.1, -0.6],
])("an AR(2) with %s roots gains (1 + a + b)/T and (2 + 4b)/T", (_, a, b) => {
  expectClose(correctedOf([a, b]), [a + (1 + a + b) / PERIODS, b + (2 + 4 * b) / PERIODS]);
});

test("the correction stops at the last whole percent that keeps the VAR stable", () => {
  // 0.98 + 0.0394x reaches 1 at x = 0.5076.
  expectClose(correctedOf([0.98]), [0.98 + 0.5 * 0.0394]);
});
