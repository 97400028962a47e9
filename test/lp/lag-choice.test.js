const { Matrix, solve } = require("ml-matrix");
const { compute } = require("../support/evaluate");
const { normalColumns } = require("../support/simulate");
const { columnOf, expectClose } = require("../support/tables");

const [PERIODS, MOST_LAGS] = [24, 6];

/** n·ln(SSR/n) + 2m + 2m(m+1)/(n−m−1), with m coefficients and variance (Hurvich and Tsai 1989). */
function aicc(y, shock, lags) {
  const times = [...y.keys()].slice(MOST_LAGS);
  const x = new Matrix(times.map((t) => [1, shock[t], ...y.slice(t - lags, t)]));
  const left = Matrix.columnVector(times.map((t) => y[t]));
  const ssr = x.mmul(solve(x, left)).sub(left).norm() ** 2;
  const [n, m] = [times.length, x.columns + 1];
  return n * Math.log(ssr / n) + 2 * m + (2 * m * (m + 1)) / (n - m - 1);
}

test("in short series, where its correction decides, AICc chooses the lags that its definition does", () => {
  const chosen = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const [shock, noise] = normalColumns(seed, PERIODS, 2);
    const y = [];
    noise.forEach((e, t) => y.push(0.4 * (y[t - 1] ?? 0) - 0.4 * (y[t - 2] ?? 0) + shock[t] + e));
    const scores = Array.from({ length: MOST_LAGS }, (_, lag) => aicc(y, shock, lag + 1));
    const best = scores.indexOf(Math.min(...scores)) + 1;
    chosen.add(best);

    const data = [["y", "s"], ...y.map((value, t) => [value, shock[t]])];
    const impact = (...options) => columnOf(compute("LP.SHOCK", data, "y", "s", "horizon", 0, ...options), "Mean");
    expectClose(impact("lags", "AICc", "maxlags", MOST_LAGS), impact("lags", best));
  }
  expect(chosen.size).toBeGreaterThan(2);
});
