const { varianceOf } = require("../../src/pstr/regression");
const { inverse, Matrix } = require("ml-matrix");
const { ConcentratedSsr } = require("../../src/pstr/criterion");
const { searchProblem } = require("../../src/pstr/problem");
const { Within } = require("../../src/pstr/within");
const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items, records } = require("../support/tables");
const { ONLY_FEW_UNITS, argumentsOf, FULL, pstr, sampleOf, simulate, transitionOf } = require("./support");
const { clusterMiddle, column, dot, dummies, leastSquares, regressorsOf, slope, times } = require("./support");

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe("three transitions, two of them in x1", () => {
  const variables = ["x1", "q", "x1"];
  const theta = [2, -0.5, 3, 0.2, 1.5, 0.8];
  const rows = simulate({ units: 30, holes: 0.2 });
  const y = column(rows, "y");
  const options = [...FULL, "r", 3, "fix", [theta]];
  const run = (name, ...more) => compute(`PSTR.${name}`, ...argumentsOf(rows, "x1, q, x1"), ...options, ...more);
  const weights = (row, at) => variables.map((name, j) => transitionOf(row[name], at.slice(2 * j, 2 * j + 2)));
  const regressors = (row, at) => [
    ...[row.x1, row.x2, row.w],
    ...weights(row, at).flatMap((g) => [g * row.x1, g * row.x2, g * row.s]),
  ];
  const z = rows.map((row) => regressors(row, theta));
  const byHand = leastSquares([...z[0].map((_, j) => column(z, j)), ...dummies(rows, "unit")]).fit(y);
  const all = [...byHand.coefficients.slice(0, 12), ...theta];
  const predict = (row, at) => dot(regressors(row, at.slice(12)), at);
  const covariance = () =>
    run("ESTIMATE", "show", "covariance")
      .slice(1)
      .map((row) => row.slice(1));

  test("the parts follow each other, and the last sum holds every change", () => {
    const table = records(run("ESTIMATE"));
    const numbered = (part) => [part, `${part} 2`, `${part} 3`];
    expect([...new Set(column(table, "Part"))]).toEqual([
      "linear",
      ...["nonlinear", "sum", "transition"].flatMap(numbered),
    ]);
    expectClose(column(table.slice(0, 12), "Estimate"), all.slice(0, 12));
    expectClose(table.find(({ Part }) => Part === "sum 3").Estimate, all[0] + all[3] + all[6] + all[9]);
    expect(run("ESTIMATE", "show", "fitted")[0].slice(-4)).toEqual(["q2", "g2", "q3", "g3"]);
  });

  test("the covariance is the sandwich of a Hessian found by finite differences", () => {
    const within = leastSquares(dummies(rows, "unit"));
    const isGamma = (j) => j >= 12 && j % 2 === 0;
    const residuals = (at) => {
      const inGamma = at.map((value, j) => (isGamma(j) ? Math.exp(value) : value));
      return within.fit(rows.map((row, i) => y[i] - predict(row, inGamma))).residuals;
    };
    const estimate = all.map((value, j) => (isGamma(j) ? Math.log(value) : value));
    const jacobian = (at) => at.map((_, j) => slope(residuals, at, j, 1e-4));
    const gradient = (at) => {
      const own = residuals(at);
      return jacobian(at).map((derivative) => dot(derivative, own));
    };
    const bread = inverse(new Matrix(estimate.map((_, j) => slope(gradient, estimate, j, 1e-4))));
    all.forEach((value, j) => isGamma(j) && bread.mulRow(j, value));
    const expected = bread
      .mmul(new Matrix(clusterMiddle(rows, jacobian(estimate), byHand.residuals)))
      .mmul(bread.transpose());
    // Differences of differences keep about four digits where transitions that play no part make H ill-conditioned.
    expectClose(new Matrix(covariance()).diag(), expected.diag(), { relative: 1e-3 });
  });

  test("a unit's coefficient, its error and its marginal effect follow their definitions", () => {
    const own = rows.filter(({ unit }) => unit === 4);
    const coefficients = (at) => own.map((row) => at[0] + dot(weights(row, at.slice(12)), [at[3], at[6], at[9]]));
    const gradient = all.map((_, j) => slope((at) => mean(coefficients(at)), all, j));
    const variance = dot(
      gradient,
      covariance().map((row) => dot(row, gradient)),
    );
    const marginal = mean(own.map((row) => slope(([x1]) => predict({ ...row, x1 }, all), [row.x1], 0)));
    const found = records(run("ESTIMATE", "show", "units")).find(({ Unit, Term }) => Unit === 4 && Term === "x1");
    const expected = [own.length, mean(coefficients(all)), Math.sqrt(variance), marginal];
    expectClose([found.N, found.Estimate, found.SE, found.Marginal], expected, { relative: 1e-6 });
  });

  test("a curve moves every transition in its variable, and holds the other at its mean", () => {
    const held = mean(rows.map((row) => weights(row, theta)[1]));
    const [first, , third] = weights({ x1: 0.3 }, theta);
    const [estimate] = columnOf(run("COEFFICIENTS", "along", 3, "at", 0.3), "Estimate");
    expectClose(estimate, all[0] + all[3] * first + all[6] * held + all[9] * third);
    expectClose(columnOf(run("TRANSITION", "along", 3, "at", 0.3), "g"), [third]);
  });

  test("the search's gradient and Hessian match finite differences", () => {
    const sample = sampleOf(rows, "twoways");
    const qs = [sample.x[0], sample.q, sample.x[0]];
    const criterion = new ConcentratedSsr(searchProblem({ ...sample, qs }, 1, new Within(sample)));
    const at = Float64Array.of(0.4, -0.5, 1, 0.2, 0.7, 0.8);
    const { gradient, hessian } = criterion.derivatives(at);
    const differences = (f) => [...at.keys()].map((j) => slope(f, at, j));
    const loose = { relative: 1e-5, absolute: 1e-5 };
    expectClose(
      gradient,
      differences((point) => criterion.value(point)),
      loose,
    );
    expectClose(
      hessian,
      differences((point) => criterion.derivatives(point).gradient),
      loose,
    );
  });
});

test.each([1, 2, 3])("without noise, the search finds two transitions and orders them by c1 (seed %d)", (seed) => {
  const rows = simulate({ seed, noise: 0, truth: [4, 0.7] }).map((row) => ({
    ...row,
    y: row.y + 0.7 * row.x2 * transitionOf(row.q, [3, -0.8]),
  }));
  const summary = items(pstr("ESTIMATE", rows, ...FULL, "r", 2, "show", "summary"));
  expectClose([summary.gamma, summary.c1, summary["gamma 2"], summary["c1 2"]], [3, -0.8, 4, 0.7], { relative: 1e-6 });
});

test("transitions that nearly coincide are named", () => {
  const notes = columnOf(pstr("ESTIMATE", simulate(), "r", 2, "fix", "3, 0.2, 3.2, 0.25"), "Note");
  for (const note of notes) expect(note).toMatch(/Transitions 1 and 2 nearly coincide/);
});

test.each([
  ["ESTIMATE", "coefficients"],
  ["ESTIMATE", "units"],
  ["COEFFICIENTS", "coefficients"],
])("the intervals of %s's %s warn that they are too narrow, with two transitions and not with one", (name, show) => {
  const notesOf = (...options) => columnOf(pstr(name, simulate(), ...options, "show", show), "Note");
  for (const note of notesOf("r", 2, "fix", "3, -0.8, 4, 0.7")) expect(note).toMatch(/classic ones, and too narrow/);
  for (const note of notesOf("fix", "4, 0.7")) expect(note).not.toMatch(/narrow/);
});

test("a variance that cancels to rounding error is missing, not zero", () => {
  const fit = { covariance: [Float64Array.of(1e20, -1e20), Float64Array.of(-1e20, 1e20)] };
  expect(
    varianceOf(fit, [
      [0, 1],
      [1, 1],
    ]),
  ).toBeNaN();
  expect(
    varianceOf(fit, [
      [0, 1],
      [1, -1],
    ]),
  ).toBe(4e20);
  expect(varianceOf(fit, [[0, 0]])).toBe(0);
});

test.each([1, 2, 3, 4])("with a weak signal, no steep point of a fine grid beats the search (seed %d)", (seed) => {
  const rows = simulate({ seed, units: 12, truth: [30, 0.3], effect: 0.05 });
  const { SSR, upper } = items(pstr("ESTIMATE", rows, ...FULL, "show", "summary"));
  const effects = dummies(rows, "unit");
  const ssrAt = (c) =>
    leastSquares([...effects, ...regressorsOf(rows, [parseFloat(upper), c])]).fit(column(rows, "y")).ssr;
  const sorted = column(rows, "q").sort((a, b) => a - b);
  const least = Math.min(...sorted.slice(4, -4).map((q, i) => ssrAt((q + sorted[i + 5]) / 2)));
  expect(SSR).toBeLessThanOrEqual(least * (1 + 1e-9));
});

describe("PSTR.SELECT", () => {
  const rows = simulate();
  const models = records(pstr("SELECT", rows, ...FULL, "maxm", 1, "maxr", 1));

  test("starts from the homogeneity test and the linear model", () => {
    const [homogeneity] = records(pstr("LINTEST", rows, ...FULL, "order", 1, "lr", true));
    const linear = items(compute("PSTR.ESTIMATE", ...argumentsOf(rows, ""), "controls", "w", "show", "summary"));
    const [{ LM, HAC, LR, SSR, BIC }] = models;
    expectClose([LM, HAC, LR, SSR, BIC], [homogeneity.LM, homogeneity.HAC, homogeneity.LR, linear.SSR, linear.BIC]);
  });

  test("tests a fit by the regression on J, the switchonly terms and Kq", () => {
    const { gamma, c1 } = items(pstr("ESTIMATE", rows, ...FULL, "show", "summary"));
    const y = column(rows, "y");
    const z = regressorsOf(rows, [gamma, c1]);
    const b = leastSquares([...z, ...dummies(rows, "unit")])
      .fit(y)
      .coefficients.slice(0, 6);
    const predict = (at) => rows.map((_, i) => dot(b, column(regressorsOf([rows[i]], at), 0)));
    const nulls = [
      ...dummies(rows, "unit"),
      ...z,
      ...[0, 1].map((j) => slope(predict, [gamma, c1], j)),
      column(rows, "s"),
    ];
    const added = ["x1", "x2", "s"].map((name) => times(column(rows, name), column(rows, "q")));
    const [before, after] = [nulls, [...nulls, ...added]].map((columns) => leastSquares(columns).fit(y).ssr);
    expectClose(models[1].LR, rows.length * Math.log(before / after), { relative: 1e-6 });
  });

  test("stops at the linear model where nothing switches, and says when it runs out of transitions", () => {
    const suggest = (data) => items(pstr("SELECT", data, ...FULL, "maxm", 1, "maxr", 1, "show", "summary"));
    expect(suggest(simulate({ effect: 0 }))).toMatchObject({ "Suggested m": 1, "Suggested r": 0 });
    const stairs = simulate({ units: 60, truth: [20, 0.8] }).map((row) => ({
      ...row,
      y: row.y + 2 * row.x1 * (row.q > -0.8),
    }));
    expect(suggest(stairs)).toMatchObject({ "Suggested r": 1, Note: expect.stringMatching(/still rejects/) });
  });
});

describe("time as the transition variable", () => {
  const rows = simulate();
  const withTime = (spell) =>
    rows.map((row) => ({ ...row, time: spell(2001 + ((row.time - 1) >> 2), ((row.time - 1) % 4) + 1) }));
  const run = (name, data, ...options) => compute(`PSTR.${name}`, ...argumentsOf(data, "Time"), ...options);
  const quarters = withTime((year, quarter) => `${year}Q${quarter}`);

  test("text counts periods from 1, in q and in against, and the summary says so", () => {
    expect(run("ESTIMATE", quarters, "fix", "1, 4")).toEqual(run("ESTIMATE", rows, "fix", "1, 4"));
    expect(pstr("EVALTEST", quarters, "against", "time")).toEqual(pstr("EVALTEST", rows, "against", "time"));
    expect(items(run("LINTEST", quarters, "show", "summary"))["Time as a variable"]).toMatch(/from 1 in 2001Q1/);
  });

  test("codes that rise unevenly get a Note, and dates don't", () => {
    const noteFor = (spell) => columnOf(run("LINTEST", withTime(spell), "order", 1), "Note")[0];
    expect(noteFor((year, quarter) => 10 * year + quarter)).toMatch(/rises unevenly/);
    expect(noteFor((year, quarter) => Date.UTC(year, 3 * quarter, 0) / 864e5 + 25569)).toMatch(ONLY_FEW_UNITS);
  });
});

test("cover keeps a grid between two quantiles", () => {
  const rows = simulate({ units: 27, periods: 3 });
  const sorted = column(rows, "q").sort((a, b) => a - b);
  expectClose(columnOf(pstr("TRANSITION", rows, "cover", 0.9, "points", 2), "q"), [sorted[4], sorted[76]]);
});

describe("a settings block with several transitions", () => {
  const rows = simulate();
  const block = [["r", 2]];

  test.each([
    ["RESPONSE"],
    ["TARGET"],
    ["THRESHOLD"],
    ["BOOTSTRAP", "test", "constancy"],
    ["BOOTSTRAP", "test", "threshold"],
  ])("is refused by %s %s %s", (name, ...options) => expect(() => pstr(name, rows, block, ...options)).toThrow(/"r"/));

  test.each([["LINTEST"], ["SELECT", "maxm", 1, "maxr", 1], ["BOOTSTRAP"]])(
    "is passed over by %s",
    (name, ...options) => {
      expect(items(pstr(name, rows, block, ...options, "show", "summary"))["Options passed over"]).toBe("r");
    },
  );

  test("needs lists and variables to match", () => {
    expect(() => pstr("ESTIMATE", rows, block, "start", "3, 0")).toThrow(/needs 4: "gamma, c1, gamma 2, c1 2"/);
    expect(() => pstr("TRANSITION", rows, block, "along", 3)).toThrow(/"along"/);
    expect(() => compute("PSTR.ESTIMATE", ...argumentsOf(rows, "q, v"))).toThrow(/gives 2 and "r" is 1/);
  });
});
