const { chiSquareTail, criticalValue, fTail, twoSidedP } = require("../../src/numeric/distributions");
const { expectClose } = require("../support/tables");

// Expected values are from R 4.2.2.
test.each([
  ["pchisq(125.25, 4, lower = FALSE)", chiSquareTail(125.25, 4), 4.0358578958478727e-26],
  ["pchisq(3, 10, lower = FALSE)", chiSquareTail(3, 10), 0.9814240637778593],
  ["pf(158.6, 2, 1040, lower = FALSE)", fTail(158.6, 2, 1040), 7.630164996863602e-61],
  ["pf(0.3, 10, 999990, lower = FALSE)", fTail(0.3, 10, 999990), 0.9814238872766645],
  ["2 * pt(-2, 1e6)", twoSidedP(2, 1e6), 0.045500533851319185],
  ["2 * pt(-40, 5)", twoSidedP(-40, 5), 1.8411962171772952e-7],
  ["2 * pnorm(-12)", twoSidedP(12), 3.552964224155358e-33],
  ["qt(0.975, 7)", criticalValue(0.95, 7), 2.3646242515927844],
  ["qt(0.95, 1e6)", criticalValue(0.9, 1e6), 1.644855150722039],
  ["qnorm(0.995)", criticalValue(0.99), 2.5758293035489],
])("%s", (_call, actual, expected) => expectClose(actual, expected, { relative: 1e-10, absolute: 0 }));
