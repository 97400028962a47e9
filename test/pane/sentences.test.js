const { structureSentence } = require("../../taskpane/data/sentences");
const { foundResult } = require("../../taskpane/results/found");
const { horizonList, remarksOf } = require("../../taskpane/results/notes");
const { gmmSentence, regressionSentence } = require("../../taskpane/regression/sentences");
const { differenceSentence, partShown, responseSentence } = require("../../taskpane/lp/sentences");
const { searchFunctions } = require("../../taskpane/workbook-tab/search");
const pstr = require("../../taskpane/pstr/sentences");

const TESTS = ["Variable", "Test", "Order", "F p", "HAC p"];

test("linearity is judged at the highest order, by the robust p where there is one", () => {
  const tests = [
    TESTS,
    ["q", "homogeneity", 1, 0.5, 0.5],
    ["q", "homogeneity", 2, 0.5, 0.0001],
    ["q", "sequence", 2, 0.9, 0.9],
    ["z", "homogeneity", 2, 0.001, 0.2],
    ["w", "homogeneity", 2, 0.03, null],
  ];
  expect(pstr.linearitySentence(tests, { q: "q", m: 2 })).toBe(
    "The coefficients change with q (p < 0.001) and w (p = 0.030), so a linear model is rejected. The tests point to q as the transition variable.",
  );
  expect(pstr.linearitySentence([TESTS, tests[4]], { q: "z", m: 1 })).toMatch(
    /^Nothing here suggests .* z \(p = 0\.200\)/,
  );
});

test("evaluation names what is left", () => {
  const tests = [
    TESTS,
    ["year", "constancy", 1, 0, 0.4],
    ["q", "heterogeneity", 1, 0, 0.6],
    ["debt", "heterogeneity", 1, 1, 0.01],
  ];
  expect(pstr.constancySentence(tests)).toMatch(/^There is no sign .*p = 0\.400/);
  expect(pstr.heterogeneitySentence(tests)).toMatch(/^Some heterogeneity remains in debt \(p = 0\.010\)\./);
});

test("threshold tests stop at the first that doesn't reject", () => {
  const sentence = (...ps) => pstr.thresholdTestSentence([["WCB p"], ...ps.map((p) => [p])]);
  expect(sentence(0.3, 0.01)).toBe("A threshold isn't supported (p = 0.300).");
  expect(sentence(0.01, 0.3, 0.01)).toBe(
    "The data support 1 threshold (p = 0.010). A further one isn't supported (p = 0.300).",
  );
  expect(sentence(0.01, 0.02)).toBe("The data support at least 2 thresholds (p = 0.020).");
});

const IRF = ["Shock", "Response", "Horizon", "Mean", "LB", "UB"];

test("a response's sentence skips own shocks, and bands of no width", () => {
  const irf = [
    IRF,
    ["r", "r", 0, 9, 8, 10],
    ["r", "y", 0, 1, 1, 1],
    ["r", "y", 1, -2, -3, -1],
    ["r", "y", 2, -1, -3, 1],
    ["r", "y", 3, null, null, null],
  ];
  expect(responseSentence(foundResult(irf), 0.9)).toBe(
    "The response of y to a shock in r is strongest at horizon 1 (−2), and its 90% band excludes zero at horizon 1.",
  );
  expect(responseSentence(foundResult([IRF, irf[5]]), 0.9)).toBe("No horizon has enough rows for an estimate.");
  expect(horizonList([0, 1, 2, 5, 7, 8])).toBe("horizons 0–2, 5 and 7–8");
});

test("the sentence is about the shock that the chart shows", () => {
  const irf = [IRF, ["a", "b", 0, 1, 0, 2], ["b", "b", 0, 9, 8, 10], ["b", "a", 0, 3, 2, 4]];
  expect(responseSentence(partShown({ table: irf }), 0.9)).toMatch(/^The response of b to a shock in a/);
  expect(responseSentence(partShown({ table: irf }, { view: "Shock: b" }), 0.9)).toMatch(
    /^The response of a to a shock in b/,
  );
});

test("weak horizons give no peak, and share one note that lists them", () => {
  const weak = (f) =>
    `Weak instruments: the first-stage F is ${f}, under 10. Few periods or units carry this estimate.`;
  const irf = [
    [...IRF, "Note"],
    ["news", "gdp", 0, 5, 1, 9, weak("3.1")],
    ["news", "gdp", 1, 4, 1, 7, weak("8.0")],
    ["news", "gdp", 2, 0.7, 0.5, 0.9, "Few periods or units carry this estimate."],
  ];
  expect(responseSentence(foundResult(irf), 0.9, "spending")).toMatch(
    /^The multiplier of gdp per unit of spending is strongest at horizon 2 \(0\.700\), of those with strong/,
  );
  expect(remarksOf(foundResult(irf))).toEqual([
    "At horizons 0–1: Weak instruments: the first-stage F is 3.1 to 8.0, under 10.",
    "Few periods or units carry this estimate.",
  ]);
});

test("GMM's tests are put in words, and no other model has any", () => {
  const items = { Item: "Value", Units: 40, Instruments: 12, "Sargan-Hansen p": 0.4, "AR(1) p": 0, "AR(2) p": 0.01 };
  expect(gmmSentence(Object.entries(items))).toMatch(/doesn't reject.*have AR\(2\).*12 instruments for 40 units/);
  expect(gmmSentence([["Item", "Value"]])).toBeUndefined();
});

test("joint bands decide where there are some", () => {
  const difference = [
    ["Shock", "Response", "Horizon", "Difference", "LB", "UB", "Joint LB", "Joint UB"],
    ["r", "y", 0, 2, 1, 3, -1, 5],
  ];
  expect(differenceSentence(difference, 0.95)).toBe(
    "No horizon shows a difference between the states, with 95% confidence.",
  );
});

test("the data's structure and a regression are put in words", () => {
  const info = Object.entries({
    Item: "Value",
    Units: 3,
    Periods: 10,
    Balanced: false,
    Frequency: "annual",
    Gaps: 2,
    Duplicates: 1,
    "Missing: gdp": 4,
  });
  expect(structureSentence(info)).toBe(
    "An unbalanced panel of 3 units over 10 periods (annual), with 2 absent periods. Values are missing in gdp. There is 1 duplicate row, which no model accepts.",
  );
  const estimates = [
    ["Term", "Estimate", "p"],
    ["const", 5, 0],
    ["a", -0.25, 0.01],
    ["b", 1, 0.5],
  ];
  expect(regressionSentence(estimates, "y")).toBe(
    "Other regressors held equal, y falls by 0.250 with each unit of a. This is significant at the 5% level.",
  );
});

test("the reference finds a function by its name first, and by its options", () => {
  const names = (query) => searchFunctions(query).map(({ name }) => name);
  expect(names("threshold")[0]).toBe("PSTR.THRESHOLD");
  expect(names(" Jackknife ")).toEqual(["LP.PANEL"]);
  expect(names("no such words")).toEqual([]);
});
