const { Matrix, solve } = require("ml-matrix");
const { compute } = require("../support/evaluate");
const { expectClose, items, records } = require("../support/tables");
const { ONLY_FEW_UNITS, argumentsOf, FULL, pstr, simulate, transitionOf } = require("./support");
const { clusterMiddle, column, dot, dummies, leastSquares, regressorsOf, slope, times } = require("./support");

/** The test as a textbook runs it: two regressions, on dummies and unstandardised powers. */
function byHand(rows, effects, nulls, added) {
  const n = rows.length;
  const restricted = leastSquares([...dummies(rows, effects), ...nulls]);
  const wider = leastSquares([...dummies(rows, effects), ...nulls, ...added]);
  const { residuals, ssr } = restricted.fit(column(rows, "y"));
  const remainders = added.map((values) => restricted.fit(values).residuals);
  const score = remainders.map((values) => dot(values, residuals));
  const HAC = dot(
    score,
    solve(new Matrix(clusterMiddle(rows, remainders, residuals)), Matrix.columnVector(score)).to1DArray(),
  );
  const LM = n * (1 - wider.fit(column(rows, "y")).ssr / ssr);
  const [df1, df2] = [wider.rank - restricted.rank, n - wider.rank];
  return [LM, (LM * df2) / (n * df1), HAC, (HAC * df2) / (n * df1), df1, df2];
}

const statistics = (row) => [row.LM, row.F, row.HAC, row["HAC F"], row.df1, row.df2];
const raised = (base, v, powers) => powers.flatMap((j) => base.map((b) => b.map((value, i) => value * v[i] ** j)));
const upTo = (order) => Array.from({ length: order }, (_, j) => j + 1);

describe.each(["unit", "twoways"])("with %s effects, on an unbalanced panel that lacks a period", (effects) => {
  const rows = simulate({ units: 30, holes: 0.15 })
    .filter(({ time }) => time !== 3)
    .map((row, i) => ({ ...row, v: i % 9 === 0 ? null : row.v }));
  const withV = rows.filter(({ v }) => v !== null);

  test("LINTEST matches its auxiliary regressions, each candidate on its own rows", () => {
    const tests = records(compute("PSTR.LINTEST", ...argumentsOf(rows, "q, v"), ...FULL, "effects", effects));
    expect(tests).toHaveLength(12);
    for (const test of tests) {
      const used = test.Variable === "v" ? withV : rows;
      const [x1, x2, s, w, q] = ["x1", "x2", "s", "w", test.Variable].map((name) => column(used, name));
      const given = test.Test === "sequence" ? test.Order - 1 : 0;
      const nulls = [x1, x2, w, s, ...raised([x1, x2, s], q, upTo(given))];
      const added = raised([x1, x2, s], q, upTo(test.Order).slice(given));
      expectClose(statistics(test), byHand(used, effects, nulls, added), { relative: 1e-8 });
    }
  });

  test("EVALTEST matches regressions on numerical derivatives of the fit", () => {
    const at = [2.5, 0.1];
    const fit = leastSquares([...regressorsOf(rows, at), ...dummies(rows, effects)]).fit(column(rows, "y"));
    const [b1, b2, b3] = fit.coefficients.slice(3);
    const options = [...FULL, "effects", effects, "fix", [at], "against", "q, v", "order", 2];
    const tests = records(pstr("EVALTEST", rows, ...options));
    expect(column(tests, "Variable")).toEqual(["time", "time", "q", "q", "v", "v"]);
    for (const test of tests) {
      const used = test.Variable === "v" ? withV : rows;
      const f = used.map(({ x1, x2, s }) => b1 * x1 + b2 * x2 + b3 * s);
      const part = (parameters) =>
        times(
          f,
          used.map(({ q }) => transitionOf(q, parameters)),
        );
      const z = regressorsOf(used, at);
      const added = raised(z, column(used, test.Variable), upTo(test.Order));
      const expected = byHand(used, effects, [...z, slope(part, at, 0), slope(part, at, 1)], added);
      expectClose(statistics(test), expected, { relative: 1e-6 });
    }
    expect(tests[4].Note).toMatch(/rows without v left out/);
  });
});

describe("LINTEST's suggestion", () => {
  const suggest = (rows, q) => items(compute("PSTR.LINTEST", ...argumentsOf(rows, q), ...FULL, "show", "summary"));

  test.each([[[3, 0.2]], [[3, -0.8, 0.8]]])("finds the variable and the switches of %p", (truth) => {
    const summary = suggest(simulate({ units: 150, truth }), "v, q");
    expect(summary).toMatchObject({ "Suggested q": "q", "Suggested m": truth.length - 1, "Judged by": "HAC p" });
    expect(summary.Note).toBeUndefined();
  });

  test("ranks candidates whose p-values both underflow", () => {
    const rows = simulate({ units: 5, periods: 3000, noise: 0.1 }).map((row) => ({ ...row, v: row.q + row.v / 2 }));
    const tests = records(compute("PSTR.LINTEST", ...argumentsOf(rows, "v, q"), ...FULL));
    expect(tests.filter(({ Test }) => Test === "homogeneity").map((test) => test["F p"])).toEqual([0, 0, 0, 0, 0, 0]);
    expect(suggest(rows, "v, q")).toMatchObject({ "Suggested q": "q", "Judged by": "F p" });
  });

  test("says when nothing rejects", () => {
    expect(suggest(simulate({ effect: 0 }), "q, v").Note).toMatch(/Nothing rejects/);
  });
});

describe("tests that can't be run in full", () => {
  test("too few units leave HAC missing, but not LM", () => {
    const [first, , third] = records(pstr("LINTEST", simulate({ units: 6 })));
    expect(first).toMatchObject({ HAC: expect.any(Number), Note: expect.stringMatching(ONLY_FEW_UNITS) });
    expect(third).toMatchObject({ LM: expect.any(Number), HAC: null, "HAC F p": null, df1: 6 });
    expect(third.Note).toMatch(/too few units/);
  });

  test("powers of a 0/1 variable add nothing", () => {
    const tests = records(
      pstr(
        "LINTEST",
        simulate().map((row) => ({ ...row, q: +(row.q > 0) })),
      ),
    );
    expect(column(tests, "df1")).toEqual([2, 2, 2, 2, 0, 0]);
    expect(tests[1]).toMatchObject({ LM: tests[0].LM, Note: expect.stringMatching(/^2 collinear terms dropped\./) });
    expect(tests[4]).toMatchObject({ LM: null, "LM p": null, Note: expect.stringMatching(/collinear/) });
  });

  test("an order that uses up the rows is missing, while lower ones stand", () => {
    const tests = records(pstr("LINTEST", simulate({ units: 2, periods: 5 })));
    expect(column(tests, "df2").slice(0, 3)).toEqual([4, 2, 0]);
    expect(tests[2]).toMatchObject({ LM: null, Note: expect.stringMatching(/too few rows/) });
  });
});
