const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { changed, shuffled } = require("../support/simulate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");

const macro = example("us_slack");
const countries = example("countries");
const shock = (...options) => compute("LP.SHOCK", macro, "unemp", "diff(tbilrate)", "time", "period", ...options);
const panel = (...options) =>
  compute("LP.PANEL", countries, "country", "year", "gdp", "shock", "horizon", 2, ...options);
const recursive = (...options) => compute("LP.IRF", macro, "unemp, infl", "horizon", 1, ...options);
const quantile = (...options) => compute("LP.QUANTILE", macro, "unemp, infl", "0.9, 0.1", "horizon", 1, ...options);

describe("layout", () => {
  test("rows run by shock, response, state, quantile and horizon", () => {
    const table = quantile("state", "slack");
    expect(table[0].slice(7)).toEqual(["N", "State", "Quantile", "Note"]);
    const names = ["unemp", "infl"];
    const expected = [names, names, ["off", "on"], [0.9, 0.1], [0, 1]].reduce(
      (rows, choices) => rows.flatMap((row) => choices.map((choice) => [...row, choice])),
      [[]],
    );
    expect(records(table).map((row) => [row.Shock, row.Response, row.State, row.Quantile, row.Horizon])).toEqual(
      expected,
    );
  });

  test("wide names each curve, and holds the numbers of irf", () => {
    expect(quantile("state", "realint", "show", "wide")[0][2]).toBe("unemp → unemp (high, P90) LB");
    const [wide, long] = [panel("joint", true, "show", "wide"), panel("joint", true)];
    expect(wide[0].slice(1)).toEqual(["", " LB", " UB", " Joint LB", " Joint UB"].map((end) => `shock → gdp${end}`));
    expect(wide.slice(1)).toEqual(
      records(long).map((r) => [r.Horizon, r.Mean, r.LB, r.UB, r["Joint LB"], r["Joint UB"]]),
    );
  });

  test("fitted lists each regression's rows, with the outcome that was explained", () => {
    const rows = records(shock("lags", 1, "outcome", "change", "show", "fitted", "at", "2, 0"));
    const unemp = columnOf(macro, "unemp");
    expect(rows).toHaveLength(200 + 202);
    expect(rows[0]).toMatchObject({ Unit: "", Time: "1959Q2", Response: "unemp", Horizon: 2 });
    expectClose([rows[0].Outcome, rows[0].Fitted + rows[0].Residual], [unemp[3] - unemp[0], unemp[3] - unemp[0]]);
  });

  test("coefficients name each state's terms", () => {
    const terms = columnOf(
      shock("lags", 1, "horizon", 0, "state", "slack", "stateintercept", true, "show", "coefficients"),
      "Term",
    );
    expect(terms).toEqual([
      "const",
      "off:diff(tbilrate)",
      "off:lag(unemp,1)",
      "on:diff(tbilrate)",
      "on:lag(unemp,1)",
      "on:const",
    ]);
  });

  test("the summary writes out the equation, and says which regime is which", () => {
    expect(items(panel("controls", "credit", "effects", "twoways", "outcome", "sum", "show", "summary"))).toMatchObject(
      {
        Equation:
          "gdp(t) + … + gdp(t+h) = unit effect + period effect + β·shock(t) + γ′[gdp(t−1…t−2), credit(t)] + error",
        se: "driscoll-kraay",
        lags: 2,
        "Horizon 0": "The period of the shock itself",
      },
    );
    expect(items(shock("lags", 1, "state", "realint", "trend", 1, "show", "summary"))).toMatchObject({
      Equation:
        "unemp(t+h) = const + W·(β_high·diff(tbilrate)(t) + γ_high·unemp(t−1)) + " +
        "(1 − W)·(β_low·diff(tbilrate)(t) + γ_low·unemp(t−1)) + δ·trend + error; W = 1/(1 + exp(−1.5·realint(t−1)))",
      "State high": "Where realint(t−1) is above 0; its weight is W",
      bandwidth: "1 to 13",
    });
  });
});

describe("notes", () => {
  test("a horizon that runs out of data is missing, never a band of no width", () => {
    const rows = records(compute("LP.SHOCK", macro.slice(0, 16), "unemp", "diff(tbilrate)", "lags", 2, "horizon", 20));
    // 13 − h rows for 4 coefficients.
    expect(rows.map((row) => row.N)).toEqual(rows.map((_, h) => Math.max(13 - h, 0)));
    for (const row of rows.slice(0, 9)) expect(row.UB).toBeGreaterThan(row.LB);
    for (const row of rows.slice(9))
      expect(row).toMatchObject({ Mean: null, LB: null, Note: expect.stringMatching(/Too few rows/) });
  });

  test("a state with too few rows is missing, while the other is estimated", () => {
    const rare = changed(macro, "slack", (_, row) => Number(row % 60 === 30));
    const [off, on] = records(compute("LP.SHOCK", rare, "unemp", "diff(tbilrate)", "state", "slack", "horizon", 0));
    expect(off.SE).toBeGreaterThan(0);
    expect(on).toMatchObject({ Mean: null, Note: expect.stringMatching(/Too few rows in the on state: 3 for 5/) });
  });

  test.each([
    [/Weak instruments/, () => panel("instruments", "lag(sentiment, 3)")],
    [/same response as level/, () => shock("outcome", "change")],
    [/First differences bias/, () => panel("model", "fd")],
    [/dropped: coastal/, () => panel("controls", "coastal")],
    [/low state has under 5%.*centre unemp/, () => shock("state", "unemp", "gamma", 1)],
    [/taken as known.*LP\.BOOTSTRAP/, () => recursive()],
    [/a period old at horizon 0/, () => recursive("method", "differences", "shocks", "infl")],
  ])("%s", (note, run) => expect(columnOf(run(), "Note")[0]).toMatch(note));

  test("crossed lpirfs bands are flagged, and only they", () => {
    const rows = records(compute("LP.IRF", macro, "unemp, infl, tbilrate", "bands", "lpirfs"));
    expect(rows.some((row) => row.LB > row.UB)).toBe(true);
    expect(rows.map((row) => /cross/.test(row.Note))).toEqual(rows.map((row) => row.LB > row.UB));
  });
});

test.each([
  [/three meanings.*change.*sum.*multiplier/, () => shock("cumulative", true)],
  [/three meanings/, () => shock("outcome", "Cumulative")],
  [/without an observed shock can't have "outcome" sum/, () => recursive("outcome", "sum")],
  [/"per" doesn't apply.*set "outcome" to multiplier/, () => shock("per", "infl")],
  [/"shocksize" doesn't apply to a multiplier/, () => shock("outcome", "multiplier", "per", "infl", "shocksize", "sd")],
  [
    /multiplier can't have "model" gmm-system/,
    () => panel("outcome", "multiplier", "per", "rate", "model", "gmm-system"),
  ],
  [/no option "instruments".*LP\.SHOCK/, () => quantile("instruments", "realint")],
  [/For a multiplier, use LP.SHOCK/, () => quantile("shock", "realint", "outcome", "multiplier")],
  [/"bands" doesn't apply to the differences/, () => recursive("method", "differences", "bands", "lpirfs")],
  [/"lags" BIC. Choose a number/, () => recursive("method", "differences", "lags", "BIC")],
  [/without "unit".*"se" cluster/, () => recursive("se", "cluster")],
  [/"gamma" doesn't apply to a projection without "state"/, () => shock("gamma", 3)],
  [/without "state" can't have "show" difference/, () => shock("show", "difference")],
  [/horizon 0 comes from the VAR/, () => recursive("show", "fitted", "at", 0)],
  [/"responses" names "realint"/, () => recursive("responses", "realint")],
  [/realint has no shock of its own/, () => compute("LP.IRF", macro, "unemp, realint", "controls", "realint")],
  [/"joint" doesn't apply.*each row's influence/, () => panel("joint", true, "model", "between")],
  [/jackknife.*the bias of unit effects/, () => panel("bias", "jackknife", "effects", "time")],
  [
    /"instruments" or a multiplier can't have "bias" jackknife/,
    () => panel("bias", "jackknife", "instruments", "instrument"),
  ],
  [/jackknife can't have "se" classical/, () => panel("bias", "jackknife", "se", "classical")],
  [
    /"instruments" or a multiplier can't have "model" gmm-difference/,
    () => panel("model", "gmm-difference", "instruments", "instrument"),
  ],
  [/limit is 1,000/, () => shock("horizon", 1001)],
  [/1,200 regressors.*limit is 1,000/, () => recursive("lags", 600)],
  [/limit is 100,000/, () => compute("LP.BOOTSTRAP", macro, "unemp", "reps", 100_001)],
])("refuses with %s", (message, run) => expect(run).toThrow(message));

test.each([
  ["LP.IRF", "gdp, rate", "unit", "country", "time", "year"],
  ["LP.IRF", "gdp, rate", "unit", "country", "time", "year", "method", "differences"],
  ["LP.PANEL", "country", "year", "gdp", "rate", "state", "sentiment", "bias", "jackknife"],
])("%s doesn't depend on the rows' order, and follows the scale of a variable", (name, ...args) => {
  const responses = (data) => records(compute(name, data, ...args, "horizon", 3));
  const expected = responses(countries).map(({ Mean, SE }) => [Mean, SE]);
  const check = (seed, factor) => {
    const scaled = changed(countries, "gdp", (gdp) => gdp && gdp * factor);
    const restored = responses(shuffled(scaled, seed)).map(({ Shock, Response, Mean, SE }) =>
      [Mean, SE].map((value) => value * factor ** ((Shock === "gdp") - (Response === "gdp"))),
    );
    expectClose(restored, expected, { relative: 1e-8 });
  };
  fc.assert(fc.property(fc.nat(), fc.constantFrom(1e12, 1e-12, 3), check), { seed: 1, numRuns: 5 });
});

test("a control that is called trend counts in the choice of lags like any other", () => {
  const data = example("us_macro");
  const renamed = [data[0].map((name) => name.replace("realgdp", "trend")), ...data.slice(1)];
  const chosen = (cells, control) =>
    columnOf(
      compute(
        "LP.SHOCK",
        cells,
        "realcons",
        "tbilrate",
        "controls",
        control,
        "trend",
        1,
        "lags",
        "AIC",
        "show",
        "diagnostics",
      ),
      "Lags",
    );
  expect(chosen(renamed, "trend")).toEqual(chosen(data, "realgdp"));
});

test("a block's shocksize is passed over by a multiplier, and doesn't scale it", () => {
  const multiplier = (...options) => shock("outcome", "multiplier", "per", "infl", "horizon", 1, ...options);
  expect(multiplier([["shocksize", "sd"]])).toEqual(multiplier());
});

test("where a half is too short for the jackknife, the response is missing but the uncorrected fit is described", () => {
  const run = (...options) =>
    records(compute("LP.PANEL", example("dynamic"), "firm", "year", "output", "demand", "horizon", 3, ...options))[3];
  expect(run("bias", "jackknife")).toMatchObject({ Mean: null, Note: expect.stringMatching(/one half of the panel/) });
  expect(run("bias", "jackknife", "show", "diagnostics").R2).toBe(run("show", "diagnostics").R2);
});

test("a table of coefficients that can't fit on a sheet is refused with its size", () => {
  // 12 responses × 1,000 horizons × 96 lags, and the header.
  const run = () =>
    compute("LP.IRF", example("us_macro"), "realgdp:realint", "horizon", 1000, "lags", 8, "show", "coefficients");
  expect(run).toThrow(/1,152,001 rows/);
});
