const fc = require("fast-check");
const { minimiseInBox } = require("../../src/numeric/bounded-newton");
const { logChiSquareTail, logFTail } = require("../../src/numeric/log-tails");
const { logistic } = require("../../src/numeric/logistic");
const { orthogonalize } = require("../../src/numeric/qr");
const { Random } = require("../../src/numeric/random");
const { extendSpan, spanOf } = require("../../src/numeric/span");
const { expectClose } = require("../support/tables");
const { dot, leastSquares } = require("./support");

const vector = (...values) => Float64Array.from(values);

describe("bounded Newton search", () => {
  // Rosenbrock's valley, plus 1: the least value is at (1, 1), and for a given x at y = x².
  const valley = {
    negligible: 0,
    value: ([x, y]) => 1 + (1 - x) ** 2 + 100 * (y - x * x) ** 2,
    derivatives: ([x, y]) => ({
      gradient: vector(-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)),
      hessian: [vector(2 - 400 * y + 1200 * x * x, -400 * x), vector(-400 * x, 200)],
      fallback: [vector(2 + 800 * x * x, -400 * x), vector(-400 * x, 200)],
    }),
  };
  const within = (limit) => fc.integer({ min: -200, max: 100 * limit }).map((value) => value / 100);

  test("follows a curved valley to its bottom from any start", () => {
    const box = { lower: vector(-2, -2), upper: vector(3, 3) };
    const property = fc.property(within(3), within(3), (x, y) => {
      const { point, converged } = minimiseInBox(valley, vector(x, y), box);
      expect(converged).toBe(true);
      expectClose(point, [1, 1], { absolute: 1e-5 });
    });
    fc.assert(property, { seed: 1 });
  });

  test("ends exactly on a bound that cuts the valley, and calls that converged", () => {
    const box = { lower: vector(-2, -2), upper: vector(0.3, 3) };
    const { point, converged } = minimiseInBox(valley, vector(-1.2, 1), box);
    expect([point[0], converged]).toEqual([0.3, true]);
    expectClose(point[1], 0.09, { absolute: 1e-6 });
  });

  test("reports failure where no step gains what the slope promises", () => {
    const box = { lower: vector(-2, -2), upper: vector(3, 3) };
    expect(minimiseInBox({ ...valley, value: () => 1 }, vector(0, 0), box).converged).toBe(false);
  });
});

describe("a span extended without Q", () => {
  test.each([1, 1e-3, 1e-6])("finds each remainder where columns differ by %p", (gap) => {
    const random = new Random(3);
    const noise = () => Float64Array.from({ length: 60 }, () => random.normal());
    const fixed = orthogonalize([noise(), noise()], { tolerance: 1e-7 }).q;
    const near = (base) => noise().map((value, i) => base[i] + gap * value);
    const first = near(fixed[0]);
    const second = near(first);
    const added = [first, second, second.map((value, i) => value - 2 * first[i]), noise()];
    const before = added.map((values) => values.slice());

    const { kept, coordinates } = extendSpan(spanOf(fixed), added, [1e-10, 1e-10, 1e-10, 1e-10]);

    expect(kept).toEqual([0, 1, 3]);
    expect(added).toEqual(before);
    kept.forEach((j, place) => {
      const { ssr } = leastSquares([...fixed, ...kept.slice(0, place).map((i) => added[i])]).fit(added[j]);
      expectClose(coordinates[j][fixed.length + place], Math.sqrt(ssr), { relative: 1e-8, absolute: 0 });
    });
    const gram = (columns) => columns.map((a) => columns.map((b) => dot(a, b)));
    expectClose(gram(coordinates), gram(added), { absolute: 1e-8 });
    expect(extendSpan(spanOf(fixed), before, [1e-10, 1e-10, 1e-10, 1e-10], true).coordinates).toEqual(coordinates);
  });
});

test("the logistic function is right to rounding, and saturates at the ends", () => {
  const exponents = Float64Array.from({ length: 5000 }, (_, i) => -199.99 + i * 0.04777);
  const expected = exponents.map((a) => 1 / (1 + Math.exp(-a)));
  expectClose(logistic(exponents, exponents.slice()), expected, { relative: 4 * Number.EPSILON, absolute: 0 });
  expect([...logistic(vector(-Infinity, -1e300, 0, 1e300), new Float64Array(4))]).toEqual([0, 0, 0.5, 1]);
});

test("logarithms of tails go on where p underflows", () => {
  // R 4.2: pchisq and pf with lower.tail = FALSE, log.p = TRUE.
  expectClose(
    [logChiSquareTail(2000, 3), logChiSquareTail(5000, 21), logChiSquareTail(1500, 1)],
    [-996.424840497333, -2439.60838240831, -753.883067105382],
  );
  expectClose([logFTail(900, 3, 2793), logFTail(400, 9, 50001)], [-941.147149016295, -1714.61316326667]);
  // With two degrees of freedom, both tails have closed forms.
  for (const x of [3, 4000]) {
    expectClose(logChiSquareTail(x, 2), -x / 2);
    expectClose(logFTail(x, 2, 5000), -2500 * Math.log1p(x / 2500));
  }
});
