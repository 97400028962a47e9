const fc = require("fast-check");
const { regressionFields, regressionReport } = require("../../taskpane/regression/report");
const { lpDesign, missingField } = require("../../taskpane/lp/design");
const { lpTables } = require("../../taskpane/lp/report");
const { argumentsOf } = require("../../taskpane/reports/report");
const { pstrReport } = require("../../taskpane/pstr/report");
const { LP_IRF, LP_PANEL } = require("../../src/formulas/catalogue/lp");
const { compute } = require("../support/evaluate");
const { example, items } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const book = new PaperWorkbook();
const countries = example("countries");
const panel = book.addData("Panel", countries.slice(0, 400));
const series = book.addData(
  "Series",
  countries.filter(([country], row) => row === 0 || country === "C01"),
);

/** The words with which a function refuses an option or a keyword that its method doesn't take. */
const INAPPLICABLE = /doesn't apply|has no option|can't (have|be)/;

/** Settings left over from any earlier choice, as the wizard's state holds them. */
const leftovers = (fixed) => {
  const keywords = Object.entries({ ...LP_IRF.options, ...LP_PANEL.options }).filter(
    ([, { kind }]) => kind === "keyword",
  );
  const values = Object.fromEntries(
    keywords.filter(([name]) => name !== "frequency").map(([name, p]) => [name, p.keywords]),
  );
  const others = {
    maxlags: [2],
    varlags: [1],
    gamma: [3],
    hp: [100],
    statelag: [0],
    bandwidth: [2],
    steps: [2],
    group: ["region"],
  };
  const flags = {
    stateintercept: [true, false],
    prewhiten: [true],
    smallsample: [true],
    joint: [true],
    constant: [false],
  };
  const all = Object.entries({ ...values, ...others, ...flags, kernel: ["gau"], gmmlags: ["2:3"], ...fixed });
  return fc.record(Object.fromEntries(all.map(([name, choices]) => [name, fc.constantFrom(...choices)])), {
    requiredKeys: [],
  });
};

/** Runs a request. Another fault, such as too few rows, is no concern here. */
function expectAccepted(request, data) {
  let summary;
  try {
    summary = items(compute(request.name, ...argumentsOf({ ...request, fixed: { show: "summary" } }, data)));
  } catch (error) {
    expect(error.name).toBe("InputError");
    expect(error.message).not.toMatch(INAPPLICABLE);
    return false;
  }
  expect(summary["Options passed over"]).toBeUndefined();
  return true;
}

test("whatever the answers and the leftovers, the projection accepts every option that is written", () => {
  const answers = fc.record({
    shock: fc.constantFrom("recursive", "observed", "instrumented"),
    hasState: fc.boolean(),
    statistic: fc.constantFrom("mean", "mean", "quantile"),
    bootstrapBands: fc.boolean(),
  });
  const variables = {
    variables: "gdp, rate",
    shock: "shock",
    instruments: "instrument",
    per: "credit",
    quantiles: 0.5,
  };
  let ran = 0;
  fc.assert(
    fc.property(answers, leftovers({}), fc.boolean(), fc.boolean(), (answer, chosen, isPanel, isBinary) => {
      const settings = {
        ...chosen,
        ...variables,
        state: isBinary ? "recession" : "sentiment",
        horizon: 1,
        lags: 1,
        reps: 9,
      };
      const design = lpDesign(
        { ...answer, settings },
        { unit: isPanel ? "country" : "", time: "year" },
        panel.data.columns,
      );
      ran += expectAccepted(lpTables(design).irf, (isPanel ? panel : series).data);
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(ran).toBeGreaterThan(250);
});

test("so does the panel regression", () => {
  let ran = 0;
  fc.assert(
    fc.property(leftovers({ quantile: [0.5, "", ""], endogenous: ["rate"], instruments: ["instrument"] }), (chosen) => {
      const report = regressionReport({ ...chosen, y: "gdp", x: "rate, credit" }, panel.project.keys);
      ran += expectAccepted(report.tables[0], panel.data);
    }),
    { seed: 4, numRuns: 200 },
  );
  expect(ran).toBeGreaterThan(100);
});

test.each(["smooth", "threshold"])("every table of a %s sheet accepts the blocks that it shares", (form) => {
  const { data, project } = book.addData("Two", example("two_switch"));
  const choices = {
    ...project.pstr,
    form,
    describes: false,
    model: { ...project.pstr.model, m: 2, start: "3, -1, 0.8", trim: 0.1, level: 0.9 },
    evaluation: { against: "z" },
    bootstrap: { reps: 3, seed: 5 },
    extras: ["linearity", "constancy", "heterogeneity", "threshold", "response", "target"],
  };
  const { tables } = pstrReport(choices, project.keys);
  expect(tables).toHaveLength(form === "smooth" ? 15 : 8);
  for (const table of tables) expect(compute(table.name, ...argumentsOf(table, data)).length).toBeGreaterThan(1);
});

test("one country's rows are guessed to be a time series", () => {
  expect([panel, series].map(({ project }) => project.keys.unit)).toEqual(["country", ""]);
});

test("the answers choose the function", () => {
  const nameOf = (answers, unit = "") =>
    lpDesign({ ...panel.project.lp, ...answers }, { unit, time: "year" }).declaration.name;
  expect(nameOf({ shock: "recursive" })).toBe("LP.IRF");
  expect(nameOf({ shock: "recursive", bootstrapBands: true })).toBe("LP.BOOTSTRAP");
  expect(nameOf({ shock: "recursive", bootstrapBands: true }, "country")).toBe("LP.IRF");
  expect(nameOf({ shock: "observed" })).toBe("LP.SHOCK");
  expect(nameOf({ shock: "observed", statistic: "quantile" })).toBe("LP.QUANTILE");
  expect(nameOf({ shock: "instrumented", statistic: "quantile" }, "country")).toBe("LP.PANEL");
});

test("an answer whose field is blank holds the preview back, so that no other model is shown as that one", () => {
  const { lp, keys } = panel.project;
  expect(missingField(lpDesign(lp, keys))).toBeUndefined();
  expect(missingField(lpDesign({ ...lp, hasState: true }, keys))).toBe("State variable");
  expect(
    missingField(lpDesign({ ...lp, shock: "instrumented", settings: { ...lp.settings, instruments: " " } }, keys)),
  ).toBe("Instruments");
});

test("the defaults that the wizard writes out are the functions' own", () => {
  const { lp } = panel.project;
  for (const { data, unit } of [
    { ...panel, unit: "country" },
    { ...series, unit: "" },
  ]) {
    for (const answers of [{}, { statistic: "quantile" }].flatMap((one) => [one, { ...one, shock: "recursive" }])) {
      const design = lpDesign({ ...lp, ...answers, settings: { ...lp.settings, horizon: 1 } }, { unit, time: "year" });
      const { irf } = lpTables(design);
      const bare = {
        ...irf,
        groups: [{ ...irf.groups[0], settings: { ...irf.groups[0].settings, lags: "", outcome: "" } }],
      };
      expect(compute(irf.name, ...argumentsOf(irf, data))).toEqual(compute(irf.name, ...argumentsOf(bare, data)));
    }
  }
});

test("a quantile regression offers its own errors and no model", () => {
  const fields = regressionFields({ quantile: 0.5 });
  expect(fields.se.keywords).toEqual(["cluster", "cluster-time", "robust", "iid"]);
  expect(fields).not.toHaveProperty("model");
});

test("a filter left over from a continuous state gives way to a 0/1 state", () => {
  const settings = { ...panel.project.lp.settings, state: "recession", hp: 100 };
  const design = lpDesign({ ...panel.project.lp, hasState: true, settings }, panel.project.keys, panel.data.columns);
  expect(lpTables(design).irf.groups[0].settings).not.toHaveProperty("hp");
});

test("a column that units switch on for good is guessed to be a policy", () => {
  const { lp, keys } = book.addData("Stores", example("stores")).project;
  expect(lpTables(lpDesign(lp, keys)).irf).toMatchObject({
    name: "LP.DID",
    groups: [{ settings: { y: "sales", treatment: "loyalty" } }],
  });
});

test("the constant is offered where a model can do without one", () => {
  const offered = ["within", "pooled", "random", "fd", "gmm-difference", "gmm-system"].filter(
    (model) => "constant" in regressionFields({ model }),
  );
  expect(offered).toEqual(["pooled", "fd", "gmm-system"]);
});
