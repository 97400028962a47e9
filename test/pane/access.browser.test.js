const { openPane } = require("./driver");

// A theme changes only colours.
describe.each([
  ["light", undefined],
  ["dark", ["color-contrast", "link-in-text-block"]],
])("at 320 px in the %s theme", (colorScheme, rules) => {
  let pane;
  beforeAll(async () => (pane = await openPane({ colorScheme })));
  afterAll(() => pane?.playground.close());

  test("no step has an axe violation or scrolls sideways", async () => {
    const faults = {};
    const check = async (step) => {
      const found = await pane.faults(rules);
      if (found.length > 0) faults[step] = found;
    };
    const visit = async (...tabs) => {
      for (const tab of tabs) await pane.tab(tab).then(() => check(tab));
    };
    expect((await pane.root.boundingBox()).width).toBe(320);
    await pane.chart(pane.role("region", "Selected result"));
    await check("first sight");
    await pane.press("Other data");
    await check("menu");
    await pane.page.keyboard.press("Escape");
    await pane.useData("TwoSwitch");
    await visit("Overview", "Column", "Quantiles", "Regression", "PSTR", "2. Specify", "3. Estimate", "4. Evaluate");
    await pane.fill("Replications", 100000);
    await pane.press("Bootstrap the constancy test");
    await check("bootstrap");
    await pane.press("Cancel");
    await visit("Local projections");
    await pane.press(/^More options/);
    await pane.answer("Yes");
    await check("more options");
    await pane.fill("State variable", "no such column");
    await check("error");
    await visit("Workbook", "Share", "Functions");
    await pane.press("LP.IRF");
    await check("reference");
    expect(faults).toEqual({});
    expect(pane.playground.errors).toEqual([]);
  });
});

test("the keyboard alone goes from an example to an inserted sheet", async () => {
  const pane = await openPane({ sheets: [] });
  try {
    const { keyboard } = pane.page;
    const tabTo = async (target, key = "Tab") => {
      await target.waitFor();
      for (let presses = 0; presses < 60; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await keyboard.press(key);
      }
      throw new Error(`The keyboard never reaches ${target}`);
    };
    await pane.role("tab", "Data").focus();
    await tabTo(pane.role("button", "Simulated countries hit by a shock"));
    await keyboard.press("Enter");
    await pane.sees("An unbalanced panel");
    await tabTo(pane.role("tab", "Data"), "Shift+Tab");
    await keyboard.press("ArrowRight");
    await keyboard.press("ArrowRight");
    await tabTo(pane.role("button", "Columns for Responses"));
    await keyboard.press("Enter");
    await pane.page.getByRole("menu").waitFor();
    for (const key of ["ArrowDown", "Space", "Escape"]) await keyboard.press(key);
    await tabTo(pane.role("radio", "No"));
    await keyboard.press("ArrowRight");
    await pane.calm();
    await tabTo(pane.role("button", "Insert"));
    await keyboard.press("Enter");
    await pane.sees('Inserted the sheet "Projections".');
    expect(Object.keys(await pane.tablesOn("Projections"))).toContain("Difference between the states");
  } finally {
    await pane.playground.close();
  }
});
