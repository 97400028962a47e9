const { CATALOGUE, declarationOf } = require("../../src/formulas/catalogue");
const { EXAMPLES } = require("../../workbook/examples");
const { openPlayground } = require("../support/playground");
const { expectClose } = require("../support/tables");
const { expectReference, referenceCase } = require("../support/reference");

let playground;
let page;
beforeAll(async () => {
  playground = await openPlayground();
  page = playground.page;
});
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

describe("on first opening", () => {
  test("a formula of each family has spilled, and the pane charts the selected one", async () => {
    const formulas = await playground.call("formulas");
    expect(formulas.map(({ formula }) => formula.split("(")[0]).sort()).toEqual([
      "=LP.IRF",
      "=PANEL.QUANTILE",
      "=PSTR.ESTIMATE",
    ]);
    for (const { status, spill } of formulas) expect([status, spill.rows > 10]).toEqual(["done", true]);
    expect(await playground.call("selection")).toMatchObject({ row: formulas[0].row, column: formulas[0].column });
    await playground.pane.locator(".js-plotly-plot").first().waitFor();
  });

  test("the example sheets are there, with their credits", async () => {
    expect(await playground.call("sheetNames")).toEqual(["Start", ...EXAMPLES.map(({ sheet }) => sheet)]);
    expect((await playground.read("Start!A1:B60")).flat()).toEqual(
      expect.arrayContaining(EXAMPLES.map(({ credit }) => credit)),
    );
  });
});

describe("typing a formula", () => {
  test("PSTR.ESTIMATE spills the estimates of R's PSTR", async () => {
    await playground.addSheet("Transition");
    await playground.type(
      "B2",
      '=PSTR.ESTIMATE(Firms!A1:G3001, "firm", "year", "invest", "q, cashflow, debt", "q", "controls", "size")',
    );
    expectReference(await playground.spill("B2"), referenceCase("pstr-search-firms"));
  });

  test("LP.IRF spills the responses of R's lpirfs", async () => {
    await playground.addSheet("Responses");
    const options =
      '"lags", 2, "trend", 2, "responses", "unemp, tbilrate", "shocks", "infl", "bandwidth", 6, "smallsample", TRUE';
    await playground.type("B2", `=LP.IRF(Macro!A1:M204, "unemp, infl, tbilrate", ${options})`);
    expectReference(await playground.spill("B2"), referenceCase("lpts-macro-narrowed"));
  });

  test("PANEL.QUANTILE spills the quantiles of gretl, and follows a change of the data", async () => {
    await playground.type("Grunfeld!G2", "=panel.quantile(C2:C221, A2:A221, 0.25)");
    expectReference(await playground.spill("G2"), referenceCase("panel-tools/quantile-units"));

    // Of 20 values, the first quartile lies a quarter of the way from the fifth to the sixth.
    await playground.type("C2", "9999");
    const sorted = (await playground.read("C2:C21")).flat().sort((a, b) => a - b);
    expect(sorted.at(-1)).toBe(9999);
    expectClose(await playground.read("G2"), [[0.75 * sorted[4] + 0.25 * sorted[5]]]);
  });

  test("autocomplete lists a family, and then explains each argument", async () => {
    await playground.addSheet("Help");
    await playground.startTyping("B2", "=PSTR.");
    for (const { name } of CATALOGUE.filter((declaration) => declaration.name.startsWith("PSTR."))) {
      await page.locator("li", { hasText: name }).first().waitFor({ state: "attached" });
    }
    await page.keyboard.type("EST");
    await page.locator("li", { hasText: "PSTR.LINTEST" }).first().waitFor({ state: "detached" });
    await page.keyboard.press("Tab");
    await page.getByText(declarationOf("PSTR.ESTIMATE").arguments.data.help).first().waitFor();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    expect(await playground.read("B2")).toEqual([[null]]);
  });

  test("a failed cell shows #VALUE!, and its message when selected or pointed at", async () => {
    await playground.addSheet("Failure");
    await playground.type("B2", '=LP.IRF(Macro!A1:M204, "unemp, inlf")');
    expect(await playground.read("B2")).toEqual([[{ error: "#VALUE!" }]]);
    const message = page.locator(".univer-text-sm", { hasText: /"inlf".*"infl"/ });

    await playground.click("B2");
    await message.waitFor();
    await playground.click("B12");
    await message.waitFor({ state: "detached" });
    const { x, y } = await playground.pointAt("B2");
    await page.mouse.move(x, y, { steps: 4 });
    await message.waitFor();
  });
});

test("the theme switches, and is remembered", async () => {
  await playground.keepOnly("Grunfeld");
  await page.getByRole("button", { name: "Dark theme" }).click();
  await playground.reload();
  expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
  expect(await page.evaluate(() => window.playground.spreadsheet.api.isDarkMode())).toBe(true);
});

test("nothing was asked of any address but the playground's own", () => {
  expect(playground.requests).toContain(`${playground.url}worker.js`);
  expect(playground.requests.filter((address) => !address.replace(/^blob:/, "").startsWith(playground.url))).toEqual(
    [],
  );
});
