const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { changed, shuffled, simulatePanel, tableOf } = require("../support/simulate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");

const simulated = (seed, shape) =>
  simulatePanel({ seed, units: 40, periods: 7, absent: 0.1, ...shape }, ({ normal, effect, before }) => {
    const [z, w] = [normal(), normal()];
    const x = z + normal() + effect;
    const region = before.region ?? `r${Math.floor(Math.abs(effect) * 1e3) % 8}`;
    return { y: 2 * effect + x - w + normal(), x, w, z, fixed: before.fixed ?? normal(), region };
  });
const regress = (data, x, ...options) => compute("PANEL.REGRESS", data, "unit", "time", "y", x, ...options);
const estimates = (table) => [columnOf(table, "Estimate"), columnOf(table, "SE")];

const MODELS = [
  [],
  ["effects", "twoways", "se", "driscoll-kraay"],
  ["effects", "time", "se", "pcse-time"],
  ["model", "pooled", "se", "pcse", "hc", "HC3"],
  ["model", "between"],
  ["model", "fd", "se", "newey-west"],
  ["model", "random", "se", "twoway"],
  ["model", "random", "effects", "twoways"],
  ["model", "random", "effects", "nested", "group", "region"],
  ["model", "hausman-taylor", "endogenous", "x"],
  ["endogenous", "x", "instruments", "z"],
  ["model", "gmm-difference", "gmmlags", "2:3", "steps", 2],
  ["model", "gmm-system", "gmmlags", "2:2", "effects", "twoways"],
  ["quantile", 0.37],
  ["quantile", 0.37, "inference", "modern"],
  ["inference", "modern", "effects", "twoways", "weights", "exp(fixed)", "cluster", "region"],
  ["inference", "modern", "model", "random", "se", "cluster-time"],
  ["inference", "stata", "absorb", "region*time", "endogenous", "x", "instruments", "z"],
  ["model", "gmm-system", "gmmlags", "2:4", "collapse", true],
];

describe.each(MODELS.map((options) => [options.join(" ") || "within", options]))("%s", (_name, options) => {
  const holds = (check) => fc.assert(fc.property(fc.nat(1e6), check), { seed: 1, numRuns: 3 });
  // The interior-point solver stops within 1e-12 of the optimal loss, not of the coefficients.
  const tolerance = { relative: options.includes("quantile") ? 1e-6 : 1e-8 };

  test("doesn't depend on the rows' order or the units' names", () =>
    holds((seed) => {
      const data = simulated(seed);
      const other = shuffled(
        changed(data, "unit", (name) => 1000 - 7 * name.slice(1)),
        seed,
      );
      expectClose(
        estimates(regress(other, "x, w", ...options)),
        estimates(regress(data, "x, w", ...options)),
        tolerance,
      );
    }));

  test.each([1e12, 1e-12])("follows a regressor and the left side when they are scaled by %d", (factor) =>
    holds((seed) => {
      const data = simulated(seed);
      const scaled = changed(
        changed(data, "x", (x) => x * factor),
        "y",
        (y) => y / factor,
      );
      const restored = records(regress(scaled, "x, w", ...options)).map(({ Term, Estimate, SE }) =>
        [Estimate, SE].map((value) => value * factor * (Term === "x" ? factor : 1)),
      );
      const expected = records(regress(data, "x, w", ...options)).map(({ Estimate, SE }) => [Estimate, SE]);
      expectClose(restored, expected, tolerance);
    }),
  );
});

describe("hard numbers", () => {
  const data = simulated(1);

  test("a large offset costs only the digits that the data loses", () => {
    const shifted = changed(
      changed(data, "x", (x) => x + 1e7),
      "y",
      (y) => y + 1e11,
    );
    expectClose(estimates(regress(shifted, "x, w")), estimates(regress(data, "x, w")), { relative: 1e-4 });
  });

  test("nearly collinear terms keep their right coefficients", () => {
    // y = a x + b w is also (a − b/ε) x + (b/ε)(x + ε w).
    const near = tableOf(records(data).map((row) => ({ ...row, near: row.x + 1e-6 * row.w })));
    const [a, b] = columnOf(regress(data, "x, w"), "Estimate");
    expectClose(columnOf(regress(near, "x, near"), "Estimate"), [a - b * 1e6, b * 1e6], { relative: 1e-7 });
  });

  test("an absorbed term and a collinear one keep their rows, and say why they were dropped", () => {
    const doubled = tableOf(records(data).map((row) => ({ ...row, twice: 2 * row.x })));
    const [x, fixed, twice] = records(regress(doubled, "x, fixed, twice"));
    expectClose(x.Estimate, columnOf(regress(data, "x"), "Estimate")[0]);
    expect(fixed).toMatchObject({
      Estimate: null,
      SE: null,
      Note: expect.stringMatching(/fixed was dropped.*absorb.*random/),
    });
    expect(twice).toMatchObject({ Estimate: null, Note: expect.stringMatching(/twice was dropped.*collinear/) });
  });

  test("one unit has estimates, but no clustered errors", () => {
    const [x] = records(regress(simulated(2, { units: 1, periods: 30 }), "x"));
    expect(x).toMatchObject({ Estimate: expect.any(Number), SE: null, Note: expect.stringMatching(/too few units/) });
  });

  test("F is missing where there are fewer clusters than slopes", () => {
    expect(items(regress(simulated(2, { units: 3, periods: 30 }), "x, w, z", "show", "summary")).F).toBeNull();
  });

  test("an identity is reported as one", () => {
    expect(records(regress(data, "y, x"))).toMatchObject([
      { Estimate: 1, SE: 0, t: null, Note: "The terms fit exactly." },
      { Estimate: 0, SE: 0 },
    ]);
  });

  test("a weak instrument is flagged on the term that it stands in for", () => {
    const notes = columnOf(
      regress(data, "x, w", "model", "pooled", "endogenous", "x", "instruments", "lag(z)"),
      "Note",
    );
    expect(notes).toEqual(["", expect.stringMatching(/Weak instruments/), ""]);
  });
});

test.each([
  [/absorb fixed/, "fixed"],
  [/Too few rows: 3\d usable/, "x", "sample", 3],
  [/Too few instruments for x.*absorbs.*fixed/, "x, w", "endogenous", "x", "instruments", "fixed"],
  [/Too few instruments for x/, "x, w", "endogenous", "x"],
  [/"instruments" needs "endogenous"/, "x", "instruments", "z"],
  [/"endogenous" names "z", which isn't among "x"/, "x", "endogenous", "z", "instruments", "w"],
  [/fd model can't have "effects" twoways/, "x", "model", "fd", "effects", "twoways"],
  [/between model can't have "se" cluster/, "x", "model", "between", "se", "cluster"],
  [/"steps" doesn't apply to a model other than GMM/, "x", "steps", 2],
  [/"bandwidth" doesn't apply to errors other than newey-west/, "x", "bandwidth", 2],
  [/pcse errors can't have "hc" sss/i, "x", "se", "pcse", "hc", "sss"],
  [/One-step GMM can't have "se" classical/, "x", "model", "gmm-difference", "se", "classical"],
  [/"gmmlags" must be a range.*time of day/, "x", "model", "gmm-difference", "gmmlags", 0.0861],
  [/group z changes within u1/, "x", "model", "random", "effects", "nested", "group", "z"],
  [/Too few instruments for fixed/, "x, fixed", "model", "hausman-taylor", "endogenous", "x, fixed"],
  [/Quantile regression can't have "effects" twoways/, "x", "quantile", 0.5, "effects", "twoways"],
  [/"show" effects.*within model estimates fixed effects/, "x", "model", "random", "show", "effects"],
])("refuses with %s", (message, x, ...options) => {
  expect(() => regress(simulated(1), x, ...options)).toThrow(message);
});

test("GMM with more instruments than units says that it used a generalised inverse", () => {
  const table = compute("PANEL.REGRESS", example("grunfeld"), "firm", "year", "invest", "lag(invest), value", [
    ["model", "gmm-difference"],
    ["steps", 2],
  ]);
  expect(columnOf(table, "Note")[0]).toMatch(/singular.*generalised inverse/);
});

test("100,000 units are fitted with two-way effects, and the slope is the simulated one", () => {
  const data = simulatePanel({ seed: 1, units: 100_000, periods: 3, absent: 0.1 }, ({ normal, effect }) => {
    const x = effect + normal();
    return { y: 3 * effect + 0.5 * x + normal(), x };
  });
  const [{ Estimate, SE }] = records(regress(data, "x", "effects", "twoways", "se", "white2-time"));
  expect(Math.abs(Estimate - 0.5)).toBeLessThan(4 * SE);
  expect(SE).toBeLessThan(0.003);
});

test("too few rows are explained by what was noticed about the data", () => {
  const negative = changed(simulated(1), "x", (x) => -Math.abs(x));
  expect(() => regress(negative, "log(x)")).toThrow(/Too few rows: 0 usable.*log/);
});

describe("GMM's ordinary instruments", () => {
  const dynamic = example("dynamic");
  const gmm = (y, x, ...options) =>
    estimates(compute("PANEL.REGRESS", dynamic, "firm", "year", y, x, "model", "gmm-difference", ...options));

  test.each(["diff", "log"])("leave out a lag of y, whether %s comes before the lag or after", (operator) => {
    const y = `${operator}(output)`;
    expectClose(gmm(y, `${operator}(lag(output)), demand`), gmm(y, `lag(${y}), demand`));
  });

  test("are flagged where a lag of y is one of them", () => {
    const options = ["model", "gmm-difference", "gmmvars", "wage"];
    const table = compute("PANEL.REGRESS", dynamic, "firm", "year", "output", "lag(output), demand", ...options);
    expect(columnOf(table, "Note")).toEqual([expect.stringMatching(/instruments itself.*Add output/), ""]);
  });

  test("include a term of which only an earlier lag is a GMM variable", () => {
    const model = ["output", "lag(output), demand", "gmmvars", "output, lag(demand)"];
    expectClose(gmm(...model), gmm(...model, "instruments", "demand"));
  });
});

test("PANEL.PREDICT says when it has filled a unit's name down", () => {
  const newData = [
    ["firm", "year", "value"],
    ["IBM", 1955, 900],
    [null, 1956, 950],
  ];
  const table = compute("PANEL.PREDICT", example("grunfeld"), newData, "firm", "year", "invest", "value");
  expect(records(table)[1]).toMatchObject({ Unit: "IBM", Note: expect.stringMatching(/filled down/) });
});
