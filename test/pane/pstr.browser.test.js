const { expectReference, referenceCase } = require("../support/reference");
const { items } = require("../support/tables");
const { openPane } = require("./driver");

/** A classic case, less the columns that the wizard's modern inference replaces. */
function without({ columns, rows, ...rest }, ...replaced) {
  const kept = (cells) => cells.filter((_, j) => !replaced.includes(columns[j]));
  return { ...rest, columns: kept(columns), rows: rows.map(kept) };
}

let pane;
beforeAll(async () => (pane = await openPane({ sheets: ["Firms", "TwoSwitch"] })));
afterAll(() => pane?.playground.close());
afterEach(() => expect(pane.playground.errors).toEqual([]));

test("the four steps lead to a sheet with R's numbers", async () => {
  await pane.useData("Firms");
  await pane.tab("PSTR");
  await pane.role("table", "Descriptive statistics").waitFor();
  await pane.fill("Replications", 19);
  await pane.press("Test for unit roots");
  await pane.sees(/^By CIPS/);
  await pane.press("Go on to specify the model");
  await pane.toggleColumns("Controls", "size");
  await pane.fill("Candidates", "q, debt, size");
  await pane.fill("Order", 2);
  await pane.calm();
  await pane.sees(/a linear model is rejected/);
  await pane.sees(/suggest one transition with 1 switch/);
  await pane.press("Estimate with q and 1 switch");
  await pane.sees(/^As q rises, the coefficients move from one regime to another: halfway at 1\.[45]/);
  for (const chart of ["transition", "target", "coefficients"]) {
    await pane.pick("Result", chart);
    await pane.calm();
    await pane.chart();
  }
  await pane.pick("Chart", "p-values");
  await pane.tab("4. Evaluate");
  await pane.sees(/There is no sign of heterogeneity left in q/);

  const sheet = await pane.insert();
  const tables = await pane.tablesOn(sheet);
  expectReference(tables["Linearity tests"], referenceCase("pstr-lintest-firms-candidates"));
  expectReference(tables.Estimates, without(referenceCase("pstr-search-firms"), "p", "LB", "UB"));
  expect(Object.keys(tables)).toEqual(expect.arrayContaining(["Unit-root tests", "Model choice"]));
  expect(await pane.playground.call("chartNames", sheet)).toHaveLength(3);

  await pane.playground.enter(await pane.settingOn(sheet, "x"), "q, cashflow");
  expect((await pane.tablesOn(sheet))["Coefficient curves"]).toHaveLength(1 + 2 * 100);
});

test("a bootstrap shows its progress and the time left, carries on behind another tab, and can be cancelled", async () => {
  await pane.useData("TwoSwitch");
  await pane.tab("PSTR");
  await pane.tab("1. Describe");
  await pane.role("checkbox", "Put these tables on the model's sheet too").uncheck();
  await pane.tab("2. Specify");
  await pane.press("Estimate with q and 2 switches");
  await pane.tab("4. Evaluate");
  await pane.fill("Replications", 100000);
  await pane.press("Bootstrap the constancy test");
  await pane.sees(/of 100,000 replications\. .* left$/);
  await pane.tab("Data");
  await pane.tab("PSTR");
  await pane.role("progressbar", "Bootstrap the constancy test").waitFor();
  await pane.press("Cancel");
  await pane.role("button", "Bootstrap the constancy test").waitFor();
  expect(await pane.root.getByRole("progressbar").count()).toBe(0);
  expect(await pane.root.getByRole("alert").count()).toBe(0);

  await pane.fill("Replications", 19);
  await pane.press("Bootstrap the constancy test");
  const result = pane.role("table", "Bootstrap test of constancy");
  await result.waitFor();
  await pane.fill("Seed", 2);
  expect(await result.count()).toBe(0);
});

test("a threshold model, with its profile and its test", async () => {
  await pane.useData("TwoSwitch");
  await pane.tab("PSTR");
  await pane.tab("2. Specify");
  await pane.fill("Regressors", "x1, x2");
  await pane.tab("3. Estimate");
  await pane.answer("At a threshold");
  await pane.fill("Transition variable", "q");
  await pane.fill("Thresholds", 2);
  await pane.calm();
  await pane.sees(/^The coefficients jump where q passes/);
  await pane.chart();
  const tables = await pane.tablesOn(await pane.insert());
  expectReference(tables["Likelihood-ratio profile"], without(referenceCase("modern-threshold-profile"), "Critical"));
  expect(items(tables.Summary).Function).toBe("PSTR.THRESHOLD");

  await pane.fill("Transition variable", "z");
  await pane.fill("Least regime share", 0.1);
  await pane.tab("4. Evaluate");
  await pane.fill("Replications", 1999);
  await pane.fill("Seed", 1);
  await pane.press("Bootstrap the threshold test");
  await pane.sees(/^A threshold isn't supported \(p = 0\.[34]/);
  await pane.role("checkbox", "Put it on the sheet: the threshold bootstrap").check();
  const tested = await pane.tablesOn(await pane.insert());
  expectReference(tested["Bootstrap test of the thresholds"], referenceCase("modern-threshold-test"));
});
