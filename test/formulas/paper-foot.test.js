// What a paper's foot says of the model must be what was estimated.
const { InputError } = require("../../src/base/errors");
const { COVARIANCE_KINDS, MODELS } = require("../../src/regression/keywords");
const { compute, resultOf } = require("../support/evaluate");
const { example, records } = require("../support/tables");

const [macro, stores, grunfeld] = ["us_macro", "stores", "grunfeld"].map(example);
const countries = example("countries").slice(0, 480);
const firms = example("firms").slice(0, 451);
const footOf = (...call) => Object.fromEntries(compute(...call, "show", "paper").map((row) => row.slice(0, 2)));

const REGRESS = ["PANEL.REGRESS", countries, "country", "year", "gdp", "rate, credit"];
const PROJECT = ["LP.PANEL", countries, "country", "year", "gdp", "credit", "horizon", 0, "lags", 1];
const SERIES = ["LP.SHOCK", macro, "unemp", "diff(tbilrate)", "horizon", 2];
const REGIMES = [firms, "firm", "year", "invest", "cashflow", "q"];

const ESTIMATORS = {
  within: ["Fixed effects", { unit: "Unit", time: "Period", twoways: "Unit and period" }],
  pooled: ["Pooled", { unit: "None" }],
  random: ["Random effects", { unit: "Unit", time: "Period", twoways: "Unit and period", nested: "Units in groups" }],
  between: ["Between", { unit: "None", time: "None" }],
  fd: ["First differences", { unit: "None" }],
  "hausman-taylor": ["Hausman–Taylor", { unit: "Unit" }],
  "gmm-difference": ["Difference GMM", { unit: "Unit", twoways: "Unit and period" }],
  "gmm-system": ["System GMM", { unit: "Unit", twoways: "Unit and period" }],
};

const ERRORS = {
  cluster: "Clustered by unit",
  "cluster-time": "Clustered by period",
  twoway: "Clustered by unit and period",
  robust: "Heteroskedasticity-robust",
  white2: "A variance for each unit",
  "white2-time": "A variance for each period",
  "newey-west": "Newey–West (3 lags)",
  "driscoll-kraay": "Driscoll–Kraay (3 lags)",
  pcse: "Panel-corrected, by unit",
  "pcse-time": "Panel-corrected, by period",
  classical: "Classical",
};

const needsOf = (model) =>
  model === "hausman-taylor"
    ? ["endogenous", "credit"]
    : model.startsWith("gmm")
      ? ["gmmlags", "2:3", "collapse", true]
      : [];
const errors = (se) => ["se", se, ...(ERRORS[se].endsWith("lags)") ? ["bandwidth", 3] : [])];

describe.each([REGRESS, PROJECT].map((call) => [call[0], call]))("%s", (_, call) => {
  test.each(MODELS)("names the %s model and its effects", (model) => {
    const [Model, effects] = ESTIMATORS[model];
    for (const [keyword, Effects] of Object.entries(effects)) {
      const options = ["model", model, "effects", keyword, ...(keyword === "nested" ? ["group", "region"] : [])];
      expect(footOf(...call, ...options, ...needsOf(model))).toMatchObject({ Model, Effects });
    }
  });

  test.each(MODELS)("names each kind of errors that the %s model takes", (model) => {
    const isGmm = model.startsWith("gmm");
    const steps = isGmm ? ["steps", 2] : [];
    const kinds = isGmm ? ["cluster", "classical"] : model === "between" ? ["robust", "classical"] : COVARIANCE_KINDS;
    for (const se of COVARIANCE_KINDS) {
      const printed = () =>
        footOf(...call, "model", model, ...needsOf(model), ...steps, ...errors(se))["Standard errors"];
      if (!kinds.includes(se)) expect(printed).toThrow(InputError);
      else expect(printed()).toBe(ERRORS[se] + (isGmm && se === "cluster" ? " (Windmeijer)" : ""));
    }
  });

  test.each([
    [["cluster", "region"], "Clustered by region"],
    [["cluster", "region", "se", "twoway"], "Clustered by region and period"],
    [["cluster", "region, year"], "Clustered by region and year"],
    [["se", "robust", "hc", "HC3"], "Heteroskedasticity-robust (HC3)"],
    [["se", "cluster", "inference", "modern"], "Clustered by unit (CR2)"],
    [["inference", "stata"], "Clustered by unit (as Stata)"],
  ])("%j", (options, words) => expect(footOf(...call, ...options)["Standard errors"]).toBe(words));

  test("names further effects, weights and instruments", () => {
    const options = ["absorb", "region*year", "weights", "exp(rate/100)", "instruments", "lag(credit, 2)"];
    expect(footOf(...call, ...options, ...(call === REGRESS ? ["endogenous", "credit"] : []))).toMatchObject({
      ...{ Effects: "Unit, region*year", Weights: "exp(rate/100)", "Instrumented by": "lag(credit, 2)" },
    });
  });
});

test.each(COVARIANCE_KINDS)("a threshold model names its %s errors", (se) => {
  expect(footOf("PSTR.THRESHOLD", ...REGIMES, "effects", "twoways", ...errors(se))).toMatchObject({
    ...{ Effects: "Unit and period", "Standard errors": ERRORS[se] },
  });
});

const RECURSIVE = [countries, "rate, gdp"];
const IN_PANEL = ["unit", "country", "time", "year", "horizon", 1];

test.each([
  [
    "LP.DID has period effects alone",
    ["LP.DID", stores, "store", "year", "sales", "loyalty"],
    ["Period", "Clustered by store"],
  ],
  ["a smooth transition", ["PSTR.ESTIMATE", ...REGIMES], ["Unit", "Clustered by unit"]],
  [
    "PSTR's linear model",
    ["PSTR.ESTIMATE", ...REGIMES.with(5, ""), "effects", "twoways"],
    ["Unit and period", "Clustered by unit"],
  ],
  ["a quantile", [...REGRESS, "quantile", 0.5, "se", "iid"], ["Unit", "Identically distributed"]],
  [
    "a quantile's projection",
    ["LP.QUANTILE", ...RECURSIVE, 0.5, ...IN_PANEL, "se", "cluster"],
    ["Unit", "Clustered by unit (CR2)"],
  ],
  [
    "a panel's Cholesky shocks",
    ["LP.IRF", ...RECURSIVE, ...IN_PANEL, "se", "twoway"],
    ["Unit", "Clustered by unit and period"],
  ],
  ["a series, whose bandwidth grows", SERIES, [undefined, "Newey–West (1 to 3 lags)"]],
  ["prewhitening", [...SERIES, "bandwidth", 4, "prewhiten", true], [undefined, "Newey–West (4 lags, prewhitened)"]],
  ["a series' robust errors", [...SERIES, "inference", "modern"], [undefined, "Heteroskedasticity-robust (CR3)"]],
  ["a bootstrap prints no errors", ["LP.BOOTSTRAP", macro, "unemp", "horizon", 1, "reps", 9], [undefined, undefined]],
])("%s", (_, call, expected) => {
  const foot = footOf(...call);
  expect([foot.Effects, foot["Standard errors"]]).toEqual(expected);
});

test.each([
  [[], undefined, []],
  [["bias", "jackknife"], "Split-panel jackknife", ["Mei, Sheng and Shi (2023)"]],
  [["inference", "modern"], "Analytic", ["Herbst and Johannsen (2024)", "Bell and McCaffrey (2002)"]],
])("a projection with %j names its correction for bias, and its sources", (options, words, sources) => {
  expect(footOf(...PROJECT, ...options)["Bias correction"]).toBe(words);
  const { model } = resultOf(...PROJECT, ...options, "show", "summary");
  expect(model.sources).toEqual(expect.arrayContaining(["Jordà (2005)", ...sources]));
  expect(model).toEqual(resultOf(...PROJECT, ...options, "show", "paper").model);
});

test("an estimate earns a star just under each level, and none just over it", () => {
  const call = ["PANEL.REGRESS", grunfeld, "firm", "year", "invest", "diff(value), lag(diff(capital), 3)"];
  const { p } = records(compute(...call))[1];
  const starsAt = (levels) => footOf(...call, "stars", levels.join(", "))["lag(diff(capital),3)"].split("*").length - 1;
  expect([[0.999], [1.001], [1.002, 1.001, 0.999]].map((own) => starsAt(own.map((share) => share * p)))).toEqual([
    0, 1, 2,
  ]);
});

test("a response earns a star just where its band at that level leaves zero out", () => {
  const { Mean, SE } = records(compute(...SERIES))[2];
  // The normal tail by Simpson's rule.
  const [z, steps] = [Math.abs(Mean / SE), 2000];
  const density = (i) => Math.exp(-(((z * i) / steps) ** 2) / 2) / Math.sqrt(2 * Math.PI);
  let sum = density(0) + density(steps);
  for (let i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * density(i);
  const p = 1 - (2 * sum * z) / (3 * steps);
  expect([0.999, 1.001].map((share) => footOf(...SERIES, "stars", share * p)["h = 2"].endsWith("*"))).toEqual([
    false,
    true,
  ]);
});

test("a full stop in a column's name leaves a Note whole", () => {
  const data = grunfeld.map((row, place) => [...row, place === 0 ? "U.S. GDP" : 2 * row[grunfeld[0].indexOf("value")]]);
  const { Note } = footOf("PANEL.REGRESS", data, "firm", "year", "invest", "value, [U.S. GDP]");
  expect(Note).toContain(
    "U.S. GDP: U.S. GDP was dropped: it is collinear with the effects or the terms before it. Remove",
  );
});
