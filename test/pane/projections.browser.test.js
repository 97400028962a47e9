const { expectReference, referenceCase } = require("../support/reference");
const { columnOf, example, EXAMPLE_FILES, items } = require("../support/tables");
const { openPane } = require("./driver");

let pane;
beforeAll(async () => (pane = await openPane({ sheets: ["TwoSwitch"] })));
afterAll(() => pane?.playground.close());
beforeEach(() => pane.playground.keepOnly("TwoSwitch"));
afterEach(() => expect(pane.playground.errors).toEqual([]));

let copies = 0;
/** Takes a fresh copy of an example sheet, after data with other columns, so that no choices carry over to it. */
async function start(sheet) {
  const name = await pane.playground.addSheet(`${sheet}${++copies}`, example(EXAMPLE_FILES[sheet]));
  await pane.useData("TwoSwitch");
  await pane.useData(name);
  await pane.tab("Local projections");
}
const classic = () => pane.pick("Inference", "classic");
/** The reference cases come from packages whose inference is classic. */
const countries = () => start("Countries").then(classic);
const macro = () => start("Macro").then(classic);

async function expectInserted(id, heading = "Impulse responses") {
  const sheet = await pane.insert();
  const tables = await pane.tablesOn(sheet);
  expectReference(tables[heading], referenceCase(id));
  expect(await pane.playground.call("chartNames", sheet)).not.toEqual([]);
  return { sheet, tables };
}

test("the first guess goes from data to a sheet, whose settings are live", async () => {
  await start("Countries");
  await pane.fill("Horizon", 6);
  await pane.chart();
  await pane.sees(/^gdp\(t\+h\) = unit effect \+ β·shock\(t\)/);
  await pane.sees(/^The response of gdp to shock is strongest at horizon 2 \(−0\.6\d\d\)/);
  const { sheet } = await expectInserted("inference-panel");

  await pane.playground.enter(await pane.settingOn(sheet, "responses"), "gdp, credit, rate");
  await pane.playground.enter(await pane.settingOn(sheet, "horizon"), 20);
  await pane.playground.enter(await pane.settingOn(sheet, "joint"), "TRUE");
  const tables = await pane.tablesOn(sheet);
  expect(tables["Impulse responses"]).toHaveLength(1 + 3 * 21);
  expect(tables["Impulse responses"][0]).toContain("Joint UB");
  expect(tables["Responses side by side"][0]).toHaveLength(1 + 3 * 5);
});

test("an instrumented shock with a logistic state", async () => {
  await countries();
  await pane.answer("A column with instruments");
  await pane.fill("Shock", "rate");
  await pane.answer("Yes");
  await pane.fill("State variable", "sentiment");
  await pane.fill("Horizon", 4);
  await pane.pick("Standard errors", "cluster");
  await pane.press(/^More options/);
  await pane.fill("Trend", 1);
  await pane.pick("Residual correction", "sss");
  await pane.role("checkbox", "Intercept by state").uncheck();
  const { tables } = await expectInserted("lppanel-state-iv-cluster");
  expect(tables.Diagnostics[0]).toContain("First-stage F");
  expect(tables["Difference between the states"]).toHaveLength(1 + 5);
});

test("a multiplier by state", async () => {
  await countries();
  await pane.answer("Yes");
  await pane.pick("Outcome", "multiplier");
  await pane.sees("Fill in “Per unit of”");
  expect(await pane.role("button", "Insert").isDisabled()).toBe(true);
  expect(await pane.role("combobox", "Shock size").count()).toBe(0);
  await pane.fill("Per unit of", "rate");
  await pane.fill("Horizon", 4);
  await pane.fill("Controls", "lag(credit)");
  await pane.press(/^More options/);
  await pane.fill("Bandwidth", 3);
  await expectInserted("modern-multiplier-panel-states", "Multipliers");
});

test("the jackknife", async () => {
  await countries();
  await pane.toggleColumns("Controls", "credit");
  await pane.fill("Horizon", 6);
  await pane.pick("Standard errors", "cluster");
  await pane.press(/^More options/);
  await pane.pick("Bias correction", "jackknife");
  await pane.pick("Residual correction", "sss");
  await expectInserted("modern-jackknife-unbalanced");
});

test("joint bands in a time series", async () => {
  await macro();
  await pane.answer("A column that measures it");
  await pane.fill("Responses", "unemp, tbilrate");
  await pane.fill("Shock", "tbilrate");
  await pane.role("checkbox", "Joint bands").check();
  await pane.press(/^More options/);
  await pane.fill("Replications", 100000);
  await expectInserted("modern-joint-series");
});

test("recursive shocks, then their bootstrap bands", async () => {
  await macro();
  await pane.fill("Variables", "");
  await pane.toggleColumns("Variables", "unemp", "infl", "tbilrate");
  await pane.fill("Lags", 2);
  await pane.press(/^More options/);
  await pane.fill("Trend", 2);
  await pane.fill("Responses", "unemp, tbilrate");
  await pane.fill("Shocks", "infl");
  await pane.fill("Bandwidth", 6);
  await pane.role("checkbox", "Small-sample factor").check();
  await expectInserted("lpts-macro-narrowed");

  await pane.fill("Responses", "");
  await pane.fill("Shocks", "");
  await pane.role("checkbox", "Bootstrap bands, for persistent data").check();
  await pane.fill("Horizon", 8);
  await pane.fill("Replications", 4999);
  expect(await pane.role("button", "Insert").isDisabled()).toBe(true);
  await pane.sees(/^unemp\(t\+h\) = const/);
  await pane.press("Bootstrap the bands");
  await pane.chart();
  const { tables } = await expectInserted("modern-bootstrap-three-variables");
  expect(items(tables.Summary)).toMatchObject({ Function: "LP.BOOTSTRAP", reps: 4999, seed: 1 });
});

test("quantiles in a panel", async () => {
  await pane.useData(await pane.playground.addSheet("State", example("grunfeld_state")));
  await pane.tab("Local projections");
  await pane.answer("Quantiles");
  await classic();
  await pane.fill("Quantiles", 0.5);
  await pane.fill("Controls", "exog");
  await pane.fill("Horizon", 8);
  const { tables } = await expectInserted("quantile/grunfeld-median");
  expect(new Set(columnOf(tables["Impulse responses"], "Quantile")).size).toBe(1);
});

test("a bad setting shows its message in place of the last result, and inserts nothing", async () => {
  await countries();
  await pane.chart();
  const before = await pane.playground.call("sheetNames");
  await pane.fill("Responses", "gpd");
  await pane.root
    .getByRole("alert")
    .filter({ hasText: /"gpd".*"gdp"/ })
    .waitFor();
  await pane.calm();
  expect(await pane.root.locator(".js-plotly-plot").count()).toBe(0);
  await expect(pane.insert()).rejects.toThrow('"gpd"');
  expect(await pane.playground.call("sheetNames")).toEqual(before);
});

test("fields complete names and mark faults, and a condition reaches the sheet", async () => {
  await countries();
  const responses = pane.role("textbox", "Responses");
  await responses.fill("100*lo");
  await responses.press("Enter");
  await responses.pressSequentially("gpd) as output");
  expect(await pane.root.locator("mark").textContent()).toBe("gpd");
  await responses.fill("100*log(gdp) as output");

  const where = pane.role("textbox", "Keep rows where");
  await where.fill("outp");
  expect(await pane.faults()).toEqual([]);
  await pane.role("option", "output").click();
  await where.pressSequentially(" > 0 and region <> 'North'");
  const { Summary } = await pane.tablesOn(await pane.insert());
  const north = example("countries").filter(([, , region]) => region === "North");
  const blank = example("countries").filter(([, , region, gdp]) => region !== "North" && gdp === null);
  expect(items(Summary)["Rows removed by where"]).toBe(north.length + blank.length);
});

test("two actions lead from a projection to its leave-one-out figure, which goes on the sheet", async () => {
  await start("Countries");
  await pane.fill("Horizon", 2);
  await pane.press("Compare");
  await pane.answer("Leave one out");
  await pane.sees("One left out");
  const { Comparison } = await pane.tablesOn(await pane.insert());
  const countries = new Set(columnOf(example("countries"), "country"));
  expect(new Set(columnOf(Comparison, "Variant")).size).toBe(1 + countries.size);
});

test("rises are compared with falls at a press", async () => {
  await start("Countries");
  await pane.press("Let the response vary");
  await pane.press("Compare rises with falls");
  await pane.sees("difference → gdp");
});
