const fc = require("fast-check");
const { figuresOf } = require("../../taskpane/charts/figures");
const { fitAdvice, remarksIn } = require("../../taskpane/pstr/advice");
const { foundResult } = require("../../taskpane/results/found");
const { descriptionTables } = require("../../taskpane/pstr/description");
const { unitRootSentence } = require("../../taskpane/pstr/description-sentences");
const { estimateSentence } = require("../../taskpane/pstr/estimate-sentence");
const { pstrReport } = require("../../taskpane/pstr/report");
const { constancySentence } = require("../../taskpane/pstr/sentences");
const { argumentsOf } = require("../../taskpane/reports/report");
const { ONLY_FEW_UNITS, pstr, sheetOf, simulate, argumentsOf: modelOf } = require("../pstr/support");
const { compute } = require("../support/evaluate");
const { items } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const rows = simulate();
const { data, project } = new PaperWorkbook().addData("Panel", sheetOf(rows));

describe("the sentence on the estimates", () => {
  const estimates = (gamma, note = "") => [
    ["Part", "Term", "Estimate", "p", "Note"],
    ["nonlinear", "a", -3, 0.01, ""],
    ["nonlinear", "b", 1, 0.2, ""],
    ["transition", "gamma", gamma, 0, note],
    ["transition", "c1", 5, 0, note],
  ];
  const curves = (least, greatest) => [
    ["Term", "q", "Estimate"],
    ["a", least, 0.9],
    ["a", greatest, -1.5],
    ["b", least, 1],
    ["b", greatest, 2],
  ];
  const sentence = (table, least, greatest) =>
    estimateSentence(foundResult(table), [{ q: "size", curves: curves(least, greatest) }]);

  test("gives the width from g = 0.1 to 0.9, and the coefficients at the data's ends", () => {
    expect(sentence(estimates(Math.log(9)), 3, 8)).toMatch(
      /halfway at 5, with 80% of the change between 4 and 6\. .*size, 3 to 8, these clearly move: a from 0\.900 to −1\.50\.$/,
    );
  });

  test("names no value of q beyond the data", () => {
    // g is 0.75 at 5.5 and 0.9 at 6.
    expect(sentence(estimates(Math.log(9)), 5.5, 6)).toMatch(
      /^The transition in size is halfway below most.* see 15% of it\./,
    );
  });

  test("calls nothing clear in a flagged fit", () => {
    const flagged = sentence(estimates(2, "c1 is at its lower bound, so the standard errors are unreliable."), 3, 8);
    expect(flagged).not.toMatch(/clearly/);
    expect(flagged).toMatch(/a from .* and b from .*flagged/);
  });
});

test.each([
  [["upper", "1, 2"], /threshold model/],
  [["lower", "0.1, 1.9", "upper", "50, 2.1"], /one side of the transition/],
  [["lower", "30, -1"], /coefficient curves/],
  [["r", 2, "fix", "3, 0.2, 3.2, 0.25"], /work of both/],
  [["endogenous", "x1", "instruments", "v"], /Look for instruments/],
])("every warning of a fit with %j is said once, with a remedy", (options, remedy) => {
  const result = foundResult(pstr("ESTIMATE", rows, "controls", "w", "switchonly", "s", ...options));
  const advice = fitAdvice(result);
  const remarks = advice.flatMap((own) => own.notes.map(({ text }) => text));
  expect(advice.map((own) => own.remedy).join(" ")).toMatch(remedy);
  expect(new Set(remarks).size).toBe(remarks.length);
  expect(remarksIn(result, advice)).toEqual([expect.stringMatching(ONLY_FEW_UNITS)]);
});

test("period effects aren't advised when they are on", () => {
  const tests = [
    ["Variable", "Test", "HAC p"],
    ["year", "constancy", 0.01],
  ];
  expect(constancySentence(tests, { effects: "unit" })).toMatch(/period effects/);
  expect(constancySentence(tests, { effects: "twoways" })).not.toMatch(/period effects/);
});

test("whatever is left over from other choices, every table on the sheet is accepted", () => {
  const leftovers = fc.record(
    {
      r: fc.constantFrom(1, "2"),
      q2: fc.constantFrom("v", "time"),
      thresholds: fc.constant(0.2),
      se: fc.constant("robust"),
      switchonly: fc.constant("s"),
      q: fc.constant(""),
    },
    { requiredKeys: [] },
  );
  const property = fc.property(leftovers, fc.boolean(), fc.boolean(), (chosen, isInstrumented, isSmooth) => {
    // A threshold model instruments only its controls.
    const twoStage = isInstrumented ? { controls: "w", endogenous: isSmooth ? "x1" : "w", instruments: "v" } : {};
    const model = { y: "y", x: "x1, x2", q: "q", ...chosen, ...twoStage, ...(!isSmooth && { q: "q" }) };
    const extras = ["linearity", "constancy", "heterogeneity", "threshold", "response", "target"];
    const form = isSmooth ? "smooth" : "threshold";
    const choices = {
      ...project.pstr,
      describes: false,
      form,
      model,
      extras,
      linearity: { q: "q" },
      selection: { maxm: 1, maxr: 1 },
    };
    for (const { name, groups, fixed } of pstrReport(choices, project.keys).tables) {
      const summary = compute(name, ...argumentsOf({ name, groups, fixed: { ...fixed, show: "summary" } }, data));
      expect(items(summary).Function).toBe(name);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the result leads, and the other tables come in a paper's order, with curves for each transition", () => {
  const model = { ...project.pstr.model, q: "q", r: 2, q2: "v" };
  const { tables } = pstrReport({ ...project.pstr, model }, project.keys);
  expect(tables.map(({ heading }) => heading)).toEqual([
    "Table for a paper",
    ...["Descriptive statistics", "Correlations", "Variance inflation", "Dependence across units", "Unit-root tests"],
    ...["Linearity tests", "Model choice", "Estimates", "Summary", "Evaluation tests", "Units' coefficients"],
    ...["Coefficient curves", "Coefficient curves 2", "Transition function", "Transition function 2", "Fitted values"],
  ]);
  const tests = tables.find(({ heading }) => heading === "Linearity tests");
  expect(compute(tests.name, ...argumentsOf(tests, data))[0]).toContain("LR p");
});

test("the first step describes the model's variables on the model's rows, and reads the tests", () => {
  const model = { y: "y", x: "x1, x2", q: "time", controls: "w, dummies(time)", where: "unit <= 5" };
  const { statistics } = descriptionTables({ ...project.pstr, model }, project.keys);
  const table = compute(statistics.name, ...argumentsOf(statistics, data));
  expect(table.slice(1).map((row) => row.slice(0, 2))).toEqual(["y", "x1", "x2", "w"].map((name) => [name, 40]));

  const tests = [
    ["Variable", "Test", "Simulated p"],
    ["a", "LLC", 0.01],
    ["a", "CIPS", 0.4],
    ["b", "LLC", 0.5],
    ["b", "CIPS", 0.01],
  ];
  expect(unitRootSentence(tests)).toMatch(/^By CIPS, .* is rejected for b\. It isn't rejected for a\./);
});

describe("the charts", () => {
  const model = [...modelOf(rows, "q, v"), "r", 2, "fix", "3, 0.2, 1, 0"];

  test("mark a transition's own rows on its curve, and keep to the curve's range", () => {
    const table = compute("PSTR.TRANSITION", ...model, "along", 2, "cover", 0.9);
    const companion = compute("PSTR.ESTIMATE", ...model, "show", "fitted");
    const [{ x, panels }] = figuresOf({ formula: "PSTR.TRANSITION", table, companion });
    expect(panels[0].series[0].x.numbers).toEqual(rows.map(({ v }) => v));
    expect([x.min, x.max]).toEqual([table[1][0], table.at(-1)[0]]);
  });

  test("rank the units by each coefficient", () => {
    const [{ panels }] = figuresOf({
      formula: "PSTR.ESTIMATE",
      table: compute("PSTR.ESTIMATE", ...model, "show", "units"),
    });
    expect(panels.map(({ title }) => title)).toEqual(["x1", "x2"]);
    const values = panels[0].intervals.map(({ value }) => value);
    expect(values).toHaveLength(20);
    expect(values).toEqual([...values].sort((a, b) => a - b));
  });
});
