// The tests table, smoothing, variance shares, the VAR beside a projection, and a second band.
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");

const [macro, countries] = ["us_macro", "countries"].map(example);
const series = (...options) =>
  compute("LP.SHOCK", macro, "unemp", "diff(tbilrate)", "time", "period", "horizon", 8, ...options);
const panel = (...options) =>
  compute("LP.PANEL", countries, "country", "year", "gdp", "shock", "horizon", 4, ...options);
const recursive = (...options) =>
  compute("LP.IRF", macro, "unemp, infl", "time", "period", "lags", 2, "horizon", 4, ...options);
const differences = (values, order) =>
  order === 0
    ? values
    : differences(
        values.slice(1).map((value, i) => value - values[i]),
        order - 1,
      );

describe.each(["classic", "modern"])("under %s inference", (inference) => {
  const options = ["inference", inference];

  test("a vanishing penalty leaves the responses and their errors, and a huge one leaves a polynomial", () => {
    for (const column of ["Mean", "SE", "LB"]) {
      expectClose(columnOf(series(...options, "smooth", 1e-9), column), columnOf(series(...options), column), {
        relative: 1e-6,
      });
    }
    for (const order of [0, 1, 2, 3]) {
      const means = columnOf(series(...options, "smooth", 1e30, "smoothorder", order), "Mean");
      expect(Math.max(...differences(means, order + 1).map(Math.abs))).toBeLessThan(1e-7);
    }
  });

  test("the smoothed difference is that of the smoothed states, and the first row warns of the bands", () => {
    const smoothed = [...options, "state", "recession", "smooth", "cv", "joint", true, "reps", 200];
    const rows = records(panel(...smoothed));
    const gaps = rows.slice(5).map(({ Mean }, h) => Mean - rows[h].Mean);
    expectClose(columnOf(panel(...smoothed, "show", "difference"), "Difference"), gaps);
    expect(rows.map(({ Unsmoothed }) => Unsmoothed)).toEqual(columnOf(panel(...options, "state", "recession"), "Mean"));
    expect(rows[0].Note).toMatch(/smoothed response, not the true one/);
    expect(items(panel(...smoothed, "show", "summary")).Note).toMatch(/smoothed response/);
  });

  test("at one horizon, Average is the response, and Sup-t and Wald are one test", () => {
    const { Mean, SE, LB } = records(panel(...options, "se", "cluster"))[2];
    const [test] = records(panel(...options, "se", "cluster", "show", "tests", "over", 2));
    expectClose(
      [test.Average, test.SE, test.LB, test.Wald, test["Wald p"]],
      [Mean, SE, LB, test["Sup-t"] ** 2, test["Sup-t p"]],
    );
  });

  test("the shock's size changes no penalty and no p", () => {
    const pick = (size) => {
      const [test] = records(series(...options, "shocksize", size, "show", "tests", "reps", 500));
      return [
        test.p,
        test["Sup-t"],
        test["Wald p"],
        columnOf(series(...options, "shocksize", size, "smooth", "cv"), "Penalty")[0],
      ];
    };
    expectClose(pick("sd"), pick("unit"));
  });

  test("an instrumented shock can be tested and smoothed", () => {
    expect(
      records(panel(...options, "instruments", "instrument", "show", "tests", "reps", 200))[0]["Sup-t p"],
    ).toBeLessThan(0.05);
    expect(columnOf(panel(...options, "instruments", "instrument", "smooth", 100), "UB").every(Number.isFinite)).toBe(
      true,
    );
  });

  test("a second band is the band of its own level", () => {
    for (const run of [series, (...more) => panel("instruments", "instrument", ...more)]) {
      expect(columnOf(run(...options, "innerlevel", 0.68), "Inner UB")).toEqual(
        columnOf(run(...options, "level", 0.68), "UB"),
      );
    }
  });
});

test("so it is in the bootstrap", () => {
  const run = (...options) =>
    compute("LP.BOOTSTRAP", macro, "unemp", "horizon", 2, "reps", 49, "show", "wide", ...options);
  expect(columnOf(run("innerlevel", 0.68), "unemp → unemp Inner LB")).toEqual(
    columnOf(run("level", 0.68), "unemp → unemp LB"),
  );
});

test("a horizon without a standard error is left out of the tests, and keeps its numbers when smoothed", () => {
  const own = (...options) => records(compute("LP.SHOCK", macro, "infl", "infl", "horizon", 6, ...options));
  expect(own("show", "tests", "reps", 99)[0]).toMatchObject({
    Horizons: 6,
    Note: expect.stringMatching(/Left out.*horizon 0/),
  });
  expect(own("smooth", 1000)[0]).toMatchObject({ Mean: 1, SE: 0 });
  expect(own("smooth", 1000, "horizon", 3)[0]).toMatchObject({
    Penalty: null,
    Note: expect.stringMatching(/Too few horizons/),
  });
});

test("the VAR's shares add up to 1, and its response at horizons 0 and 1 is the projection's", () => {
  const shares = records(recursive("show", "variance")).filter(
    ({ Response, Horizon }) => Response === "infl" && Horizon === 3,
  );
  expect(shares[0].VAR + shares[1].VAR).toBeCloseTo(1, 12);
  const early = records(recursive("compare", "var")).filter(({ Horizon }) => Horizon <= 1);
  expectClose(
    early.map(({ VAR }) => VAR),
    early.map(({ Mean }) => Mean),
  );
  expect(recursive("compare", "var", "inference", "modern", "show", "wide")[0]).toContain("unemp → infl VAR");
});

test("a shock is all of its own forecast error, and a weight of 1 changes no share", () => {
  expect(
    records(compute("LP.SHOCK", macro, "infl", "infl", "horizon", 2, "show", "variance")).map(
      ({ Share }) => Share > 0.999,
    )[0],
  ).toBe(true);
  expectClose(
    columnOf(panel("show", "variance", "weights", "1 + 0*year"), "Share"),
    columnOf(panel("show", "variance"), "Share"),
  );
});

test.each([
  [/"over" reaches horizon 9, beyond "horizon" 8/, () => series("show", "tests", "over", "1:9")],
  [/"over" takes horizons such as/, () => series("show", "tests", "over", "4:1")],
  [/jackknife .*can't have "show" tests/, () => panel("show", "tests", "bias", "jackknife")],
  [/"smooth" doesn't apply to GMM, the between/, () => panel("smooth", 10, "model", "between")],
  [/No single share/, () => panel("show", "variance", "state", "recession")],
  [/"compare" doesn't apply to the differences/, () => recursive("method", "differences", "compare", "var")],
  [/"innerlevel" is 0.99, which isn't below/, () => series("innerlevel", 0.99)],
])("refuses with %s", (message, run) => expect(run).toThrow(message));
