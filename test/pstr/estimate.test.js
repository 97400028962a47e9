const { inverse, Matrix } = require("ml-matrix");
const { ConcentratedSsr } = require("../../src/pstr/criterion");
const { searchProblem } = require("../../src/pstr/problem");
const { Within } = require("../../src/pstr/within");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");
const { argumentsOf, FULL, pstr, sampleOf, simulate, transitionOf } = require("./support");
const { clusterMiddle, column, dot, dummies, leastSquares, regressorsOf, slope, times } = require("./support");

const MODELS = [
  { effects: "unit", truth: [3, 0.2] },
  { effects: "twoways", truth: [2, -0.7, 0.6] },
  { effects: "twoways", truth: [1.5, -1, 0.1, 0.9] },
];

describe.each(MODELS)("an unbalanced panel with $effects effects, at $truth", ({ effects, truth }) => {
  const rows = simulate({ truth, holes: 0.2 });
  const y = column(rows, "y");
  const options = [...FULL, "effects", effects, "m", truth.length - 1, "fix", [truth]];
  const table = (show) => pstr("ESTIMATE", rows, ...options, "show", show);
  const byHand = leastSquares([...regressorsOf(rows, truth), ...dummies(rows, effects)]).fit(y);
  const b = byHand.coefficients.slice(0, 6);

  test("coefficients, effects and residuals are those of a regression on dummies", () => {
    expectClose(columnOf(table("coefficients"), "Estimate"), [...b, b[0] + b[3], b[1] + b[4], ...truth]);
    expectClose(columnOf(table("effects"), "Effect"), byHand.coefficients.slice(6, 26));
    expectClose(columnOf(table("fitted"), "Residual"), byHand.residuals);
    expectClose(items(table("summary")).Sigma2, byHand.ssr / rows.length);
  });

  test("fitted gives each row's own coefficients", () => {
    const g = rows.map((row) => transitionOf(row.q, truth));
    const own = (term) => columnOf(table("fitted"), `Coefficient of ${term}`);
    expectClose(
      own("x2"),
      g.map((weight) => b[1] + b[4] * weight),
    );
    expectClose(
      own("s"),
      g.map((weight) => b[5] * weight),
    );
  });

  test("the covariance is the sandwich of a Hessian found by finite differences", () => {
    const within = leastSquares(dummies(rows, effects));
    const prediction = (all) => {
      const z = regressorsOf(rows, [Math.exp(all[6]), ...all.slice(7)]);
      return rows.map((_, i) => dot(column(z, i), all));
    };
    const residuals = (all) => within.fit(prediction(all).map((value, i) => y[i] - value)).residuals;
    const estimate = [...b, Math.log(truth[0]), ...truth.slice(1)];
    const jacobian = (all) => all.map((_, j) => slope(residuals, all, j, 1e-4));
    const gradient = (all) => jacobian(all).map((derivative) => dot(derivative, residuals(all)));
    const bread = inverse(new Matrix(estimate.map((_, j) => slope(gradient, estimate, j, 1e-4))));
    // The Hessian is in δ = log γ, and the table in γ.
    bread.mulRow(6, truth[0]);
    const middle = new Matrix(clusterMiddle(rows, jacobian(estimate), byHand.residuals));

    const covariance = table("covariance")
      .slice(1)
      .map((row) => row.slice(1));

    // Differences of differences keep about six digits.
    expectClose(covariance, bread.mmul(middle).mmul(bread.transpose()).to2DArray(), { relative: 1e-4, absolute: 1e-7 });
  });

  test("the search's gradient and Hessian match finite differences", () => {
    const sample = sampleOf(rows, effects);
    const criterion = new ConcentratedSsr(
      searchProblem({ ...sample, qs: [sample.q] }, truth.length - 1, new Within(sample)),
    );
    const theta = Float64Array.from(truth, (value, j) => (j === 0 ? 0.4 : value + 0.3));
    const { gradient, hessian } = criterion.derivatives(theta);
    const places = [...theta.keys()];
    const loose = { relative: 1e-6, absolute: 1e-6 };
    expectClose(
      gradient,
      places.map((j) => slope((at) => criterion.value(at), theta, j)),
      loose,
    );
    expectClose(
      hessian,
      places.map((j) => slope((at) => criterion.derivatives(at).gradient, theta, j)),
      loose,
    );
    expectClose(criterion.roughValue(theta), criterion.value(theta));
  });

  test("the global search does at least as well as the truth, and as a search from there", () => {
    const search = (...more) => items(pstr("ESTIMATE", rows, ...options.slice(0, -2), ...more, "show", "summary"));
    const global = search();
    expect(global.Converged).toBe(true);
    expect(global.SSR).toBeLessThan(byHand.ssr);
    expect(global.SSR).toBeLessThanOrEqual(search("start", [truth]).SSR * (1 + 1e-10));
  });

  test("COEFFICIENTS applies the delta method to the covariance", () => {
    const at = [-0.8, truth[1], 1.1];
    const covariance = table("covariance")
      .slice(1)
      .map((row) => row.slice(1));
    const expected = at.map((q) => {
      const curve = (all) => all[1] + all[4] * transitionOf(q, all.slice(6));
      const gradient = covariance.map((_, j) => slope(curve, [...b, ...truth], j));
      return [
        curve([...b, ...truth]),
        Math.sqrt(
          dot(
            gradient,
            covariance.map((row) => dot(row, gradient)),
          ),
        ),
      ];
    });
    const curves = records(pstr("COEFFICIENTS", rows, ...options, "at", [at]));
    const found = curves.filter(({ Term }) => Term === "x2").map(({ Estimate, SE }) => [Estimate, SE]);
    expectClose(found, expected, { relative: 1e-7 });
  });

  test("TARGET is the regression's residual variance, with the other switches held", () => {
    for (const { gamma, c1, Sigma2 } of records(pstr("TARGET", rows, ...options, "points", 3))) {
      const z = regressorsOf(rows, [gamma, c1, ...truth.slice(2)]);
      expectClose(Sigma2, leastSquares([...z, ...dummies(rows, effects)]).fit(y).ssr / rows.length, { relative: 1e-7 });
    }
  });

  test("TRANSITION and RESPONSE follow their definitions", () => {
    for (const { q, g } of records(pstr("TRANSITION", rows, ...options))) expectClose(g, transitionOf(q, truth));
    const surface = records(pstr("RESPONSE", rows, ...options, "terms", "s, x1", "points", 3));
    expect(column(surface, "Term")).toEqual([...Array(9).fill("x1"), ...Array(9).fill("s")]);
    for (const { Term, x, q, Response } of surface) {
      expectClose(Response, x * (Term === "s" ? b[5] * transitionOf(q, truth) : b[0] + b[3] * transitionOf(q, truth)));
    }
  });
});

test("period effects are exact with too many periods for a basis of their dummies", () => {
  const rows = simulate({ units: 4, periods: 120, holes: 0.1 });
  const summary = items(pstr("ESTIMATE", rows, ...FULL, "effects", "twoways", "show", "summary"));
  const ssr = (at) => leastSquares([...regressorsOf(rows, at), ...dummies(rows, "twoways")]).fit(column(rows, "y")).ssr;
  const estimate = [summary.gamma, summary.c1];
  expectClose(summary.SSR, ssr(estimate));
  expectClose([slope(ssr, estimate, 0), slope(ssr, estimate, 1)], [0, 0], { absolute: 1e-3 });
});

test("a blank q gives the linear model, with errors clustered by unit", () => {
  const rows = simulate({ holes: 0.2 });
  const within = leastSquares(dummies(rows, "unit"));
  const x = ["x1", "x2"].map((name) => within.fit(column(rows, name)).residuals);
  const { coefficients, residuals } = leastSquares(x).fit(within.fit(column(rows, "y")).residuals);
  const bread = inverse(new Matrix(x.map((a) => x.map((b) => dot(a, b)))));
  const variances = bread
    .mmul(new Matrix(clusterMiddle(rows, x, residuals)))
    .mmul(bread)
    .diag();

  const table = compute("PSTR.ESTIMATE", ...argumentsOf(rows, ""));

  expect(columnOf(table, "Part")).toEqual(["linear", "linear"]);
  expectClose(columnOf(table, "Estimate"), coefficients);
  expectClose(times(columnOf(table, "SE"), columnOf(table, "SE")), variances);
});

test("data without noise gives back its own parameters", () => {
  const summary = items(pstr("ESTIMATE", simulate({ noise: 0 }), ...FULL, "show", "summary"));
  expectClose([summary.gamma, summary.c1, summary.Converged], [3, 0.2, true]);
  expect(summary.Note).toMatch(/exact/);
});

test("switches come out in order, however start lists them", () => {
  const model = [example("two_switch"), "unit", "period", "y", "x1, x2", "q", "m", 2];
  const estimates = (start) => columnOf(compute("PSTR.ESTIMATE", ...model, "start", start), "Estimate");
  expectClose(estimates("3, 0.8, -1"), estimates("3, -1, 0.8"), { relative: 1e-6 });
});

test.each([
  ["zigzag", { seed: 44, truth: [3, -0.7, 0.6], effect: 0.2 }, [49.344, 0.939, -1.238]],
  ["creep", { seed: 89, truth: [30, 0.3], effect: 0.2 }, [30.315, 0.859]],
])("the search converges where Gauss–Newton steps would %s", (_, panel, start) => {
  const rows = simulate({ ...panel, units: 25, holes: 0.1 });
  const options = ["controls", "w", "m", start.length - 1, "start", [start], "show", "summary"];
  expect(items(pstr("ESTIMATE", rows, ...options)).Converged).toBe(true);
});
