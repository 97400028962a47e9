// Several terms in `shock`, their sums, and the horizons before the shock.
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, records } = require("../support/tables");

const countries = example("countries");
const project = (shock, ...options) =>
  compute("LP.PANEL", countries, "country", "year", "gdp", shock, "horizon", 3, ...options);
const of = (table, shock, ...columns) =>
  records(table).flatMap((row) => (row.Shock === shock ? columns.map((name) => row[name]) : []));
const SIGNS = "max(shock, 0) as up, min(shock, 0) as down";

// b·up + c·down = (b − c)·up + c·shock.
test.each([[[]], [["inference", "modern"]], [["state", "recession"]], [["bias", "jackknife"]], [["smooth", 10]]])(
  "a difference of two terms is a coefficient of the model written another way, with %j",
  (options) => {
    const combined = project(SIGNS, "combine", "up - down as gap", "joint", true, ...options);
    const direct = project("max(shock, 0) as up, shock", "joint", true, ...options);
    const columns = ["Mean", "SE", "LB", "Joint LB"];
    expectClose(of(combined, "gap", ...columns), of(direct, "up", ...columns), { relative: 1e-6 });
  },
);

test.each([
  [SIGNS, ["combine", "up*down"], /weighted sum/],
  [SIGNS, ["combine", "abs(up)"], /weighted sum/],
  [SIGNS, ["combine", "max(up, down)"], /weighted sum/],
  [SIGNS, ["combine", "up + 1"], /weighted sum/],
  [SIGNS, ["combine", "up - up"], /weighted sum/],
  [SIGNS, ["combine", "rate"], /isn't one of the terms of "shock"/],
  [SIGNS, ["shocksize", "sd"], /"shocksize" sd/],
  [SIGNS, ["show", "variance"], /variance/],
  [`${SIGNS}, shock`, [], /The shock shock has no response/],
  ["shock", ["placebo", 2, "outcome", "sum"], /"placebo" doesn't apply/],
  ["shock", ["placebo", 2, "show", "tests", "over", "-3:-1"], /"placebo" must be at least 3/],
])("%s with %j is refused", (shock, options, message) => expect(() => project(shock, ...options)).toThrow(message));

test("where one term is lost at a late horizon, so are the others", () => {
  const table = project(
    "shock, shock*(year > max(year) - 2)".replace("max(year)", Math.max(...columnOf(countries, "year"))),
  );
  expect(of(table, "shock", "Mean").map((mean) => mean === null)).toEqual([false, false, true, true]);
});

describe("placebo horizons", () => {
  const MODERN = ["inference", "modern", "joint", true];
  const rows = records(project("shock", "placebo", 4, ...MODERN));

  test("regress an earlier outcome on the right side of horizon 0", () => {
    const terms = "shock, lag(gdp, 1:2), lag(shock, 1:2)";
    const [direct] = records(
      compute(
        "PANEL.REGRESS",
        countries,
        "country",
        "year",
        "lag(gdp, 4)",
        terms,
        "inference",
        "modern",
        "se",
        "cluster-time",
      ),
    );
    expectClose([rows[0].Mean, rows[0].SE, rows[0].df], [direct.Estimate, direct.SE, direct.df]);
    expect(rows[0]).toMatchObject({
      Horizon: -4,
      "Joint LB": null,
      Note: expect.stringMatching(/effects bias.*pooled/),
    });
  });

  test("are zero within the lags, and leave the later horizons as they were", () => {
    for (const row of rows.slice(2, 4))
      expect(row).toMatchObject({ Mean: 0, Note: expect.stringMatching(/by construction/) });
    expect(rows.slice(4)).toEqual(records(project("shock", ...MODERN)));
  });

  test("are tested only where over names them", () => {
    const tested = (...over) => records(project("shock", "placebo", 4, "show", "tests", ...over))[0];
    expect(tested().Horizons).toBe(4);
    const means = columnOf(project("shock", "placebo", 4), "Mean");
    expectClose(tested("over", "-4:-3").Average, (means[0] + means[1]) / 2);
  });
});
