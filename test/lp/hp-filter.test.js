const fc = require("fast-check");
const { Matrix, solve } = require("ml-matrix");
const { compute } = require("../support/evaluate");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

const filter = (values, lambda) =>
  compute(
    "LP.HPFILTER",
    values.map((value) => [value]),
    lambda,
  );

test("the trend solves (M + λD′D)τ = My, with blanks anywhere", () => {
  const check = (seed, lambda, blanks) => {
    const y = Array.from(normalColumns(seed, 20, 1)[0], (value, t) => (blanks.includes(t) ? null : value + t));
    const d = Matrix.zeros(18, 20);
    for (let t = 0; t < 18; t++) d.setSubMatrix([[1, -2, 1]], t, t);
    const system = d
      .transpose()
      .mmul(d)
      .mul(lambda)
      .add(Matrix.diag(y.map((value) => Number(value !== null))));
    const trend = solve(system, Matrix.columnVector(y.map((value) => value ?? 0))).to1DArray();
    const expected = y.map((value, t) => (value === null ? [null, null] : [value - trend[t], trend[t]]));
    expectClose(filter(y, lambda), expected, { absolute: 1e-8 });
  };
  const blanks = fc.array(fc.nat(19), { maxLength: 6 });
  fc.assert(fc.property(fc.nat(), fc.constantFrom(0.5, 6.25, 1600), blanks, check), { seed: 1, numRuns: 40 });
});

test("a huge λ gives the least-squares line", () => {
  // These residuals are orthogonal to 1 and t.
  const cycle = [1, -1, -1, 1, -1, 1, 1, -1];
  const table = filter(
    cycle.map((value, t) => 1e6 + 3 * t + value),
    1e13,
  );
  expectClose(
    table.map(([own]) => own),
    cycle,
    { absolute: 1e-8 },
  );
});

test("a header gives a header, and two values are their own trend", () => {
  expect(filter(["gdp", 3, 5])).toEqual([
    ["Cycle", "Trend"],
    [0, 3],
    [0, 5],
  ]);
});
