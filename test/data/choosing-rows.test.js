const { compute } = require("../support/evaluate");
const { columnOf, example, items } = require("../support/tables");
const { factsOf, range, read, refusal, valuesOf } = require("./sheets");

const _ = null;

describe("exclude", () => {
  const excluding = (rows, condition, request) => read(rows, { ...request, lists: { exclude: [condition] } });

  test("settles duplicates, and the frequency is that of the rows that stay", () => {
    const rows = [
      ["t", "type", "x"],
      ...[2001, 2002, 2003].flatMap((year) => [
        [`${year}-12`, "audited", year],
        [`${year}-12`, "early", "soon"],
        [`${year}-06`, "early", 0],
      ]),
    ];
    const dataset = excluding(rows, "type = 'early'", { time: "t" });
    expect(valuesOf(dataset, "lag(x) - mean(x)")).toEqual([_, -1, 0]);
    expect(factsOf(dataset)).toMatchObject({ Frequency: "annual", "Rows removed by exclude": 6 });
    expect(dataset.notes().map(({ text }) => text)).toEqual([]);
  });

  const numbered = [["t", "x"], ...[1, 2, 4, 8, 9, 15].map((t, row) => [t, row + 1])];
  test.each([
    ["rows", {}],
    ["consecutive periods", { time: "t", frequency: "consecutive" }],
  ])("%s keep their distance", (_kind, request) => {
    expect(valuesOf(excluding(numbered, "x in (1, 4)", request), "lag(x)")).toEqual([_, 2, _, 5]);
  });

  test("a row where the condition is missing stays", () => {
    expect(
      valuesOf(
        excluding(
          [
            ["x", "z"],
            [1, 1],
            [2, _],
            [3, 0],
          ],
          "z",
        ),
      ),
    ).toEqual([2, 3]);
  });

  test("a unit whose name is given once goes whole", () => {
    const rows = [
      ["id", "x"],
      ["World", 1],
      [_, 2],
      ["A", 3],
      [_, 4],
    ];
    const dataset = excluding(rows, "id = 'world'", { unit: "id" });
    expect([valuesOf(dataset), dataset.unitCell(1), [...dataset.index.unit]]).toEqual([[3, 4], "A", [0, 0]]);
  });

  test.each([
    ["x > 0", /true in every row/],
    ["lag(x) > 2", /"where"/],
    ["x = 1, x = 2", /"and" or "or"/],
  ])("%s is refused", (condition, message) => expect(refusal(() => excluding(numbered, condition))).toMatch(message));
});

describe("in the estimators", () => {
  const countries = example("countries");
  const macro = example("us_macro");
  const CALLS = [
    ["PANEL.REGRESS", countries, "country", "year", "gdp", "lag(rate), shock - mean(shock, year)"],
    ["PSTR.LINTEST", countries, "country", "year", "gdp", "lag(rate)", "credit"],
    ["LP.PANEL", countries, "country", "year", "gdp", "shock", "horizon", 2],
    ["LP.IRF", countries, "rate, gdp", "unit", "country", "time", "year", "horizon", 2],
  ];

  test.each(CALLS)("%s: where is sample, and exclude is a sheet without those rows", (name, data, ...rest) => {
    expect(compute(name, data, ...rest, "where", "year < 1995 or year > 1997", "sample", "1985:2020")).toEqual(
      compute(name, data, ...rest, "sample", "1985:1994, 1998:2020"),
    );
    const without = data.filter(([country, year]) => year !== 1995 && country !== "C02");
    expect(compute(name, data, ...rest, "exclude", "year = 1995 or country = 'C02'")).toEqual(
      compute(name, without, ...rest),
    );
  });

  test.each(CALLS)("%s counts the rows that each removed", (...call) => {
    const rowsOf = (year) => countries.filter((row) => row[1] === year).length;
    const summary = items(compute(...call, "exclude", "year = 1990", "where", "year <> 2000", "show", "summary"));
    expect(summary).toMatchObject({ "Rows removed by exclude": rowsOf(1990), "Rows removed by where": rowsOf(2000) });
  });

  test("an option that picks among terms takes a term's name, or any spelling of it", () => {
    const twoStage = (endogenous) =>
      compute(...CALLS[0].with(5, "2*rate as r, shock"), "instruments", "lag(rate)", "endogenous", endogenous);
    expect(twoStage("(2 * RATE)")).toEqual(twoStage("r"));
    const irf = compute(
      ...CALLS[3].with(2, "diff(rate) as policy, log(gdp) as y"),
      "shocks",
      "policy",
      "responses",
      "y",
    );
    expect(new Set(irf.slice(1).map((row) => `${row[0]} ${row[1]}`))).toEqual(new Set(["policy y"]));
  });

  test("a control headed like a lag is a regressor of its own", () => {
    const headed = countries.with(
      0,
      countries[0].map((name) => (name === "credit" ? "lag(gdp,1)" : name)),
    );
    const means = (data, controls) => columnOf(compute(...CALLS[2].with(1, data), "controls", controls), "Mean");
    expect(means(headed, "lag(gdp,1)")).toEqual(means(countries, "credit"));
  });

  test("GMM instruments the lag of an expression as it does the lag of a column", () => {
    const [header, ...rows] = example("dynamic");
    const built = [[...header, "v"], ...rows.map((row) => [...row, 2 * row[header.indexOf("output")] + 1])];
    const estimates = (y, x) =>
      columnOf(compute("PANEL.REGRESS", built, "firm", "year", y, x, "model", "gmm-difference"), "Estimate");
    expect(estimates("2*output + 1", "2*lag(output) + 1, wage")).toEqual(estimates("v", "lag(v), wage"));
  });

  test("PSTR knows q among its regressors, whatever it is called there", () => {
    const surface = (x, q, terms) =>
      compute("PSTR.RESPONSE", countries, "country", "year", "gdp", x, q, "fix", "5, 4.2", "points", 3, "terms", terms);
    expect(surface("log(credit) as c, rate", "ln(credit)", "log(credit)")).toEqual(
      surface("log(credit) as c, rate", "c", "c"),
    );
  });

  test("a name that an option of presentation gives is part of the fit", () => {
    const [slope, halved] = ["rate as r", "2*rate as r"].map(
      (combine) => columnOf(compute(...CALLS[0].with(5, "r"), "combine", combine), "Estimate")[0],
    );
    expect(halved).toBeCloseTo(slope / 2, 10);
  });

  test("keeping no row is an error", () => {
    expect(refusal(() => compute(...CALLS[0], "where", "gdp < 0"))).toMatch(/"gdp < 0", which keeps no row\./);
    expect(refusal(() => compute(...CALLS[0], "where", "year > 2000", "sample", 1990))).toMatch(/"sample"/);
  });

  test("LP.BOOTSTRAP takes where before its lags", () => {
    const call = ["LP.BOOTSTRAP", macro, "unemp, infl", "time", "period", "reps", 5, "horizon", 2];
    const later = macro.filter(([period], row) => row === 0 || period >= "1984Q1");
    expect(compute(...call, "where", "period >= '1984Q1'")).toEqual(compute(...call.with(1, later)));
    expect(refusal(() => compute(...call, "where", "period <> '1984Q1'"))).toMatch(/lacks 1984Q1/);
  });
});

describe("PANEL.PREDICT", () => {
  const HEADER = ["id", "year", "y", "x", "zone"];
  const fitted = [
    HEADER,
    ...range(12).map((row) => {
      const [unit, x] = [row % 3, (row * row) % 7];
      return [`u${unit}`, 2001 + Math.floor(row / 3), 2 * x + (unit === 1 ? 10 : 0), x, unit === 1 ? "south" : "north"];
    }),
  ];
  const predict = (x, rows, ...options) =>
    columnOf(compute("PANEL.PREDICT", fitted, [HEADER, ...rows], "id", "year", "y", x, ...options), "Prediction");
  const near = (...values) => values.map((value) => (value === null ? null : expect.closeTo(value, 9)));

  test.each(["x - mean(x)", "standardize(x)", "x - median(x, zone)", "diff(x), lag(x)"])(
    "new rows leave the fitted rows' %s as it was",
    (x) => {
      const rows = [
        ["u0", 2005, _, 1000, "north"],
        ["u1", 2005, _, -50, "SOUTH"],
      ];
      expect(predict(x, rows)).toEqual(near(2000, -90));
    },
  );

  test("dummies keep their levels, and a new level has no prediction", () => {
    const rows = ["South", "north", "east", _].map((zone, row) => ["u0", 2005 + row, _, 1, zone]);
    expect(predict("x, dummies(zone)", rows, "model", "pooled")).toEqual(near(12, 2, _, _));
    expect(predict("x, s", rows, "model", "pooled", "define", "zone = 'south' as s")).toEqual(near(12, 2, 2, _));
  });

  test("a row's own blank isn't filled from the fitted row of its period", () => {
    expect(predict("if(missing(x), 100, x)", [["u0", 2002, _, _, _]])).toEqual(near(200));
  });

  test("no new row's lag reaches across an excluded period", () => {
    const options = ["exclude", "year = 2004", "frequency", "consecutive"];
    const rows = [2005, 2006].map((year) => ["u0", year, _, 3, _]);
    expect(predict("x, lag(x)", rows, ...options)).toEqual(near(_, 6));
  });

  test("where and exclude choose only among the fitted rows", () => {
    const options = ["where", "year < 2004", "exclude", "zone = 'south'"];
    expect(predict("x", [["u0", 2005, _, 3, "south"]], ...options)).toEqual(near(6));
  });
});
