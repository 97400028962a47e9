const { compute } = require("../support/evaluate");
const { example, records } = require("../support/tables");

const [grunfeld, macro, countries, dynamic, firms] = ["grunfeld", "us_macro", "countries", "dynamic", "firms"].map(
  example,
);
const regress = (x, ...options) =>
  compute("PANEL.REGRESS", grunfeld, "firm", "year", "invest", x, "show", "paper", ...options);
const foot = (table, column = 1) => Object.fromEntries(table.map((row) => [row[0], row[column]]));

test("a regression's paper table has plm's estimates and clustered errors, then its foot", () => {
  // plm, within, vcovHC: 0.110129 (0.014339) and 0.310033 (0.049801).
  const table = regress("value, capital");
  expect(table.slice(0, 6)).toEqual([
    ["Term", "invest"],
    ["value", "0.110***"],
    ["", "(0.014)"],
    ["capital", "0.310***"],
    ["", "(0.050)"],
    ["Observations", 220],
  ]);
  expect(foot(table)).toMatchObject({
    ...{ Units: 11, "Within R2": "0.767", Effects: "Unit", "Standard errors": "Clustered by unit" },
    ...{ Stars: "* p < 0.1, ** p < 0.05, *** p < 0.01", Note: expect.stringMatching(/too narrow/) },
  });
});

test("title, digits and stars are the user's, and an SE never reads as zero", () => {
  const table = regress("value, 1000*capital", "title", "=Baseline", "digits", 2, "stars", "0.05");
  expect(table.slice(0, 5).map(([, cell]) => cell)).toEqual([
    "=Baseline",
    "0.11*",
    "(0.01)",
    "0.000310*",
    "(0.000050)",
  ]);
  expect(foot(regress("value", "stars", 0))).not.toHaveProperty("Stars");
});

test("a dropped term says so, and GMM's tests are at the foot", () => {
  expect(foot(regress("value, 2*value"))).toMatchObject({
    "2*value": "n/a",
    Note: expect.stringMatching(/2\*value: 2\*value was dropped/),
  });
  const gmm = compute(
    "PANEL.REGRESS",
    dynamic,
    "firm",
    "year",
    "output",
    "lag(output)",
    "model",
    "gmm-difference",
    "show",
    "paper",
  );
  expect(Object.keys(foot(gmm))).toEqual(
    expect.arrayContaining(["Instruments", "Sargan-Hansen p", "AR(1) p", "AR(2) p"]),
  );
});

test("a transition's parameters get no stars, and a threshold its confidence set", () => {
  const model = [firms, "firm", "year", "invest", "q, cashflow, debt", "q", "controls", "size", "show", "paper"];
  const smooth = foot(compute("PSTR.ESTIMATE", ...model));
  expect([smooth["cashflow × g"], smooth.gamma]).toEqual([
    expect.stringMatching(/\*\*\*$/),
    expect.stringMatching(/\d$/),
  ]);
  const threshold = compute("PSTR.THRESHOLD", ...model);
  expect(threshold[threshold.findIndex(([term]) => term === "c1") + 1][1]).toMatch(/^\[[\d.]+, [\d.]+\]$/);
  expect(foot(threshold)).toMatchObject({
    "cashflow (regime 2)": expect.any(String),
    "In brackets": "95% confidence interval",
  });
});

test("a projection has a row for each horizon and a column for each curve, starred as its bands say", () => {
  const run = (...options) => compute("LP.SHOCK", macro, "unemp, infl", "diff(tbilrate)", "horizon", 6, ...options);
  const table = run("show", "paper");
  expect(table[0]).toEqual(["Term", "diff(tbilrate) → unemp", "diff(tbilrate) → infl"]);
  records(run()).forEach(({ Response, Horizon, Mean, SE }) => {
    const stars = [1.6449, 1.96, 2.5758].filter((z) => Math.abs(Mean) > z * SE).length;
    const column = Response === "unemp" ? 1 : 2;
    expect([table[1 + 2 * Horizon][0], table[1 + 2 * Horizon][column], table[2 + 2 * Horizon][column]]).toEqual([
      ...[`h = ${Horizon}`, Mean.toFixed(3) + "*".repeat(stars), `(${SE.toFixed(3)})`],
    ]);
  });
});

test("bands that aren't built from the SE stand in its place, and an unbounded one earns no star", () => {
  const weak = compute(
    "LP.PANEL",
    countries,
    "country",
    "year",
    "gdp",
    "shock",
    "instruments",
    "lead(sentiment, 3)",
    "horizon",
    0,
    "inference",
    "modern",
    "show",
    "paper",
  );
  expect([weak[1][1], weak[2][1]]).toEqual([expect.stringMatching(/\d$/), "[unbounded]"]);
  const options = [macro, "unemp", "horizon", 1, "reps", 49];
  const [, { LB, UB }] = records(compute("LP.BOOTSTRAP", ...options));
  expect(compute("LP.BOOTSTRAP", ...options, "show", "paper")[4][1]).toBe(`[${LB.toFixed(3)}, ${UB.toFixed(3)}]`);
});

describe("PANEL.TABLE", () => {
  const models = [
    regress("capital", "model", "pooled"),
    regress("value, capital"),
    regress("value", "effects", "twoways"),
  ];
  const table = compute("PANEL.TABLE", ...models);

  test("lines models up by term, numbers equal titles, and leaves blanks", () => {
    expect(table[0]).toEqual(["Term", "(1) invest", "(2) invest", "(3) invest"]);
    expect(table.slice(1, 8).map(([term]) => term)).toEqual(["const", "", "capital", "", "value", "", "Observations"]);
    expect(table[5]).toEqual(["value", "", "0.110***", models[2][1][1]]);
    expect(table.find(([item]) => item === "Effects")).toEqual(["Effects", "None", "Unit", "Unit and period"]);
    models.forEach((model, place) =>
      expect(foot(table, place + 1)).toMatchObject({ ...foot(model), Term: expect.anything(), "": expect.anything() }),
    );
  });

  test("takes its own result, and ranges with blanks around them", () => {
    const padded = [...models[2].map((row) => [...row, null]), [null, null, null]];
    const titled = models.map(([, ...rows], place) => [["Term", `m${place}`], ...rows]);
    expect(compute("PANEL.TABLE", compute("PANEL.TABLE", titled[0], titled[1]), titled[2])).toEqual(
      compute("PANEL.TABLE", ...titled),
    );
    expect(compute("PANEL.TABLE", models[0], null, models[1], padded)).toEqual(table);
  });

  test("a term named like an item of the foot stays a term", () => {
    const lined = compute("PANEL.TABLE", regress("value as Units"), regress("capital"));
    expect(lined.filter(([label]) => label === "Units").map((row) => row[2])).toEqual(["", 11]);
  });

  test("refuses another table, and an error", () => {
    expect(() => compute("PANEL.TABLE", models[0], regress("value", "show", "coefficients"))).toThrow(
      /Table 2 isn't.*"show", "paper"/,
    );
    expect(() => compute("PANEL.TABLE", [[{ error: "#VALUE!" }]])).toThrow(/Table 1 holds the error #VALUE!/);
  });
});

test.each([
  ["a*b*c", "c*a*b", 1],
  ["lag(a*b,1)*(c=1)", "(c=1)*lag(b*a,1)", 1],
  ["net sales*b × g", "b*net sales × g", 1],
  ["a*b × g", "b*a", 2],
  ["a*b+c", "b+c*a", 2],
  ["a/b*c", "b/a*c", 2],
])("PANEL.TABLE gives %s and %s %i row(s)", (first, second, count) => {
  const paper = (term) => [
    ["Term", "y"],
    [term, "1.0"],
    ["", "(0.1)"],
  ];
  const labels = compute("PANEL.TABLE", paper(first), paper(second)).map(([label]) => label);
  expect(labels.filter(Boolean)).toEqual(["Term", first, second].slice(0, 1 + count));
});
