const { regressionFields, regressionReport } = require("../../taskpane/regression/report");
const { reopen } = require("../../taskpane/state/reopen");
const { modelsOf, withChange, withModelAdded, withModelRemoved } = require("../../taskpane/regression/models");
const { faultOf } = require("../../taskpane/controls/faults");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { REGRESSION_CHOICES } = require("../../taskpane/regression/choices");
const { openState } = require("../../taskpane/state/pane-state");
const { WIZARDS } = require("../../taskpane/wizards");
const { PaperWorkbook } = require("./paper-workbook");
const FIRST_VERSION = require("./fixtures/state-1.json");

const KEYS = { unit: "firm", time: "year" };
const written = (settings) => regressionReport(settings, KEYS).tables[0].groups[0].settings;
const { regression: fresh } = REGRESSION_CHOICES.guess({ terms: ["invest", "value", "capital"] });

test("a new regression is modern wherever that applies", () => {
  expect(written(fresh)).toMatchObject({ inference: "modern", se: "cluster" });
  expect(written({ ...fresh, model: "between" }).inference).toBe("modern");
  expect(written({ ...fresh, model: "gmm-system" })).not.toHaveProperty("inference");
  expect(regressionFields(fresh).model.keywords).toContain("gmm-system");
});

test("combinations bring their table", () => {
  const { tables } = regressionReport({ ...fresh, combine: "value + capital", show: "combinations" }, KEYS);
  expect(tables.map(({ heading }) => heading)).toEqual(["Estimates", "Summary", "Combinations"]);
});

test("released choices stay classic, and a clustered se left over beside a quantile still gives way", async () => {
  const reopened = async (regression) => {
    const [project] = FIRST_VERSION.projects;
    const lp = { ...project.lp, shock: "observed", statistic: "quantile", settings: regression };
    const saved = { ...FIRST_VERSION, projects: [{ ...project, data: { ...project.data, regression }, lp }] };
    return (await openState(WIZARDS, { load: async () => JSON.stringify(saved) })).state.projects[0];
  };
  const old = { y: "invest", x: "q", se: "cluster-time" };
  expect(written((await reopened(old)).data.regression)).toMatchObject({ inference: "classic", se: "cluster-time" });
  const { data, lp } = await reopened({ ...old, quantile: 0.5 });
  expect([written(data.regression).se, lp.settings.se]).toEqual(["robust", undefined]);
  const chosen = await reopened({ ...old, quantile: 0.5, inference: "classic" });
  expect(written(chosen.data.regression).se).toBe("cluster-time");
});

test("models are added as copies, edited apart but for the table's options, and removed", () => {
  const two = withChange(withModelAdded({ regression: { x: "a", title: "First" } }), { x: "b", digits: 2 });
  expect(modelsOf(two)).toEqual([
    { x: "a", title: "First", digits: 2 },
    { x: "b", digits: 2 },
  ]);
  expect(withModelRemoved(two)).toEqual({ regression: modelsOf(two)[0] });
});

test.each([
  [["controls", "x"], "controls"],
  [["outcome", "multiplier"], "per"],
  [["no such option", 1], undefined],
])("the field to mark for %j", (options, name) => {
  const failing = async () => compute("LP.SHOCK", example("us_macro"), "unemp", "infl", ...options);
  return expect(failing().then(() => "no fault", faultOf)).resolves.toEqual({
    message: expect.any(String),
    option: name,
  });
});

test("a table of other functions' columns says why it can't be opened", async () => {
  const book = new PaperWorkbook();
  const { area } = book.addData("S", [
    ["Term", "y"],
    ["x", "1.0"],
  ]).data.source;
  const opening = () => reopen(WIZARDS, book, { sheet: "S", formula: "=PANEL.TABLE(A1:B2)" }, []);
  book.formulas = async () => [];
  await expect(opening()).rejects.toThrow("Table 1 isn't the result of a formula");
  book.formulas = async () => [{ ...area, formula: "=PSTR.ESTIMATE(A9:B20)", spill: area }];
  await expect(opening()).rejects.toThrow("Table 1 comes from PSTR.ESTIMATE");
});
