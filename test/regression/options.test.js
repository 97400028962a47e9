// Weights, clusters, further effects and combinations, each against another way to the same numbers.
const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { changed, simulatePanel } = require("../support/simulate");
const { columnOf, expectClose, items, records } = require("../support/tables");

const simulated = (seed) =>
  simulatePanel({ seed, units: 24, periods: 8, absent: 0.1 }, ({ normal, effect, before }) => {
    const [z, w] = [normal(), normal()];
    const x = z + normal() + effect;
    const region = before.region ?? `r${Math.floor(Math.abs(effect) * 1e3) % 5}`;
    const count = 1 + (Math.floor(Math.abs(normal()) * 1e3) % 3);
    return { y: effect + x - w + x * w + normal(), x, w, z, region, count };
  });
const regress = (data, x, ...options) => compute("PANEL.REGRESS", data, "unit", "time", "y", x, ...options);
const pick = (table, ...names) => names.map((name) => columnOf(table, name));
const holds = (check) => fc.assert(fc.property(fc.nat(1e6), check), { seed: 1, numRuns: 3 });

test("a whole weight gives what that many copies of the row would", () =>
  holds((seed) => {
    const [header, ...rows] = simulated(seed);
    const copies = rows.flatMap((row) => Array.from({ length: row.at(-1) }, (_, copy) => [...row, 10 * row[1] + copy]));
    const repeated = [[...header, "slot"], ...copies];
    for (const options of [[], ["endogenous", "x", "instruments", "z"]]) {
      const weighted = (...more) => regress([header, ...rows], "x, w", "effects", "twoways", ...options, ...more);
      const copied = (...more) =>
        compute("PANEL.REGRESS", repeated, "unit", "slot", "y", "x, w", "absorb", "time", ...options, ...more);
      expectClose(pick(weighted("weights", "count/7"), "Estimate", "SE"), pick(copied(), "Estimate", "SE"));
      expectClose(items(weighted("weights", "count", "show", "summary")).R2, items(copied("show", "summary")).R2);
    }
  }));

test.each(["classic", "modern", "stata"])(
  "equal weights, and the unit as the cluster, change nothing in %s",
  (inference) =>
    holds((seed) => {
      const options = ["effects", "twoways", "inference", inference];
      const plain = regress(simulated(seed), "x, w", ...options);
      const spelt = regress(simulated(seed), "x, w", ...options, "weights", "3 + 0*x", "cluster", "unit");
      expectClose(pick(spelt, "Estimate", "SE", "LB"), pick(plain, "Estimate", "SE", "LB"));
    }),
);

test("a zero weight, or a blank weight, cluster or effect, drops the row", () => {
  const data = simulated(1);
  const blanked = (name, value) => changed(data, name, (cell, row) => (row % 7 === 3 ? value : cell));
  const options = ["weights", "count", "cluster", "region", "absorb", "region*time"];
  const expected = pick(regress(blanked("y", null), "x, w", ...options), "Estimate", "SE");
  for (const gaps of [blanked("count", 0), blanked("count", null), blanked("region", null)]) {
    expectClose(pick(regress(gaps, "x, w", ...options), "Estimate", "SE"), expected);
  }
});

test("a weighted fit's residuals, effects and predictions are in the data's units", () => {
  const data = simulated(2);
  const options = ["effects", "twoways", "weights", "count"];
  const [fitted, residuals] = pick(regress(data, "x, w", ...options, "show", "fitted"), "Fitted", "Residual");
  const predicted = compute("PANEL.PREDICT", data, data, "unit", "time", "y", "x, w", ...options);
  expectClose(columnOf(predicted, "Prediction"), fitted);
  const weighted = residuals.reduce((sum, u, row) => sum + u * data[row + 1].at(-1), 0);
  expectClose(weighted, 0, { absolute: 1e-10 });
});

test("the weighted jackknife doesn't depend on the weights' scale in one half of the panel", () => {
  // With equal weights inside each half, the halves' own estimates are the unweighted ones.
  const data = simulatePanel({ seed: 3, units: 20, periods: 8 }, ({ normal }) => ({ y: normal(), x: normal() }));
  const slope = (...options) => records(regress(data, "x", ...options))[0].Estimate;
  const weights = ["weights", "1 + 4*(time > 4)"];
  const expected = 2 * slope(...weights) - (slope("sample", "1:4") + slope("sample", "5:8")) / 2;
  const options = ["lags", 0, "horizon", 0, "bias", "jackknife", ...weights];
  expectClose(columnOf(compute("LP.PANEL", data, "unit", "time", "y", "x", ...options), "Mean"), [expected]);
});

describe("a combination", () => {
  const combine = (data, x, text, ...options) => regress(data, x, "combine", text, "show", "combinations", ...options);

  test("that is linear equals the coefficient of a model that has it as one, df included", () =>
    holds((seed) => {
      const modern = ["inference", "modern"];
      const [expected] = records(regress(simulated(seed), "x, w, x*(w - 2)", ...modern));
      const texts = "x + 2*x*w, x + w*x*2, x - -2*(x*w), x*w as slope, x + slope/0.5";
      const found = records(combine(simulated(seed), "x, w, x*w", texts, ...modern));
      const figures = ({ Estimate, SE, LB, df }) => [Estimate, SE, LB, df];
      for (const row of found.filter(({ Term }) => Term !== "slope")) expectClose(figures(row), figures(expected));
    }));

  test.each([
    ["x/(1 - w)", (x, w) => x / (1 - w)],
    ["exp(x*w) + sqrt(x) - log(abs(w))", (x, w) => Math.exp(x * w) + Math.sqrt(x) - Math.log(Math.abs(w))],
    ["w^2 + x^w + max(x, w, 0)*log10(x)", (x, w) => w ** 2 + x ** w + Math.max(x, w, 0) * Math.log10(x)],
  ])("%s has the variance that its numerical slopes give", (text, f) => {
    const data = simulated(4);
    const [x, w] = columnOf(regress(data, "x, w"), "Estimate");
    const [, [, xx, xw], [, , ww]] = regress(data, "x, w", "show", "covariance");
    const h = 1e-5;
    const [byX, byW] = [(f(x + h, w) - f(x - h, w)) / (2 * h), (f(x, w + h) - f(x, w - h)) / (2 * h)];
    const [{ Estimate, SE, Note }] = records(combine(data, "x, w", text));
    expectClose([Estimate, SE ** 2], [f(x, w), byX ** 2 * xx + 2 * byX * byW * xw + byW ** 2 * ww], { relative: 1e-7 });
    // On the data, sqrt(x) is often missing, which says nothing of the coefficient.
    expect(Note).not.toMatch(/missing/);
  });

  test("says why it has no estimate, and refuses what isn't a term of the fit", () => {
    const notes = columnOf(combine(simulated(5), "x, w, 2*x as twice", "twice + w, log(w)"), "Note");
    expect(notes).toEqual([expect.stringMatching(/dropped twice/), expect.stringMatching(/isn't a finite number/)]);
    expect(() => combine(simulated(5), "x, w", "x + z")).toThrow(/"z", which isn't one of the fit's terms/);
  });
});

test.each([
  [["inference", "modern", "se", "newey-west"], /CR2.*newey-west.*cluster-time/],
  [["inference", "modern", "model", "gmm-system"], /GMM can't have "inference" modern/],
  [["hc", "CR3", "model", "gmm-system"], /"hc" doesn't apply to GMM/],
  [["inference", "modern", "cluster", "region, time"], /one set of clusters/],
  [["inference", "stata", "hc", "HC1"], /"hc" doesn't apply to Stata's/],
  [["inference", "stata", "se", "twoway"], /Stata's inference can't have "se" twoway/],
  [["weights", "count", "model", "random"], /"weights" doesn't apply to a model other than within and pooled/],
  [["weights", "count", "quantile", 0.5], /"weights" doesn't apply to quantile/],
  [["weights", "0*count"], /zero or missing in every row/],
  [["absorb", "region", "model", "pooled"], /"absorb" doesn't apply/],
  [["absorb", "region", "show", "effects"], /can't be told apart/],
  [["absorb", "log(x)"], /isn't a column/],
  [["cluster", "region, time, unit"], /one or two columns/],
  [["model", "gmm-difference", "gmmlags", "2:3, 1:2"], /2 ranges for 1 variable/],
])("%j is refused with its reason", (options, reason) => {
  expect(() => regress(simulated(1), "x, w", ...options)).toThrow(reason);
});
