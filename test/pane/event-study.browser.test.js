const { eventually } = require("../workbook-contract/eventually");
const { openPane } = require("./driver");

let pane;
beforeAll(async () => (pane = await openPane({ sheets: ["Stores"] })));
afterAll(() => pane?.playground.close());

const pictureOn = (sheet) =>
  pane.page.evaluate((name) => {
    const [{ description, width, height }] = window.playground.workbook.imagesOf(name).list();
    return { description, width, height };
  }, sheet);
const savedCharts = () => pane.page.evaluate(() => window.playground.workbook.settings.load("panelsheet.charts"));

test("the Stores example becomes an event-study plot, whose options go on with its result", async () => {
  const { playground } = pane;
  await pane.useData("Stores");
  await pane.tab("Local projections");
  await pane.answer("A policy that units adopt");
  const chart = await pane.chart();
  await chart.getByText("Periods since treatment").waitFor();
  await chart.getByText("Effect of loyalty on sales").waitFor();
  expect(await chart.locator(".scatterlayer .point").count()).toBe(11);

  await pane.press("Chart options");
  await pane.pick("Bands", "68% and 90%");
  await chart.getByText("68% interval").waitFor();
  await pane.fill("Title", "Loyalty cards");
  const sheet = await pane.insert();
  expect((await pictureOn(sheet)).description).toMatch(/^Loyalty cards\. .*\(68% interval, 90% interval\)/);

  const [{ row, column }] = (await playground.call("formulas", sheet)).filter(({ formula }) => !/show/.test(formula));
  await playground.call("select", { sheet, row: row + 1, column, rows: 1, columns: 1 });
  const card = pane.role("region", "Selected result");
  await (await pane.chart(card)).getByText("Loyalty cards").waitFor();
  await card.getByRole("button", { name: "Chart options" }).click();
  const before = await savedCharts();
  await card.getByLabel("Source note").pressSequentially("Simulated data");
  await card.locator(".annotation").getByText("Simulated data").waitFor();
  expect(await savedCharts()).toBe(before);

  await card.getByLabel("Height (inches)").fill("3");
  await card.getByLabel("Width (inches)").fill("4");
  await pane.page.keyboard.press("Enter");
  await eventually(async () =>
    expect(await pictureOn(sheet)).toEqual({
      description: expect.stringMatching(/^Loyalty cards\..* Simulated data$/),
      width: 4 * 96,
      height: 3 * 96,
    }),
  );
  expect(playground.errors).toEqual([]);
});
