const { openPane } = require("../pane/driver");
const { eventually } = require("../workbook-contract/eventually");

let pane;
beforeAll(async () => (pane = await openPane({ sheets: ["Countries"] })));
afterAll(() => pane?.playground.close());

function pictureOn(sheet) {
  return pane.page.evaluate((name) => {
    const [{ description, source, width, height }] = window.playground.workbook.imagesOf(name).list();
    const pixels = new DataView(
      Uint8Array.from(atob(source.split(",")[1].slice(0, 32)), (c) => c.charCodeAt(0)).buffer,
    );
    return { description, shape: width / height, drawnShape: pixels.getUint32(16) / pixels.getUint32(20) };
  }, sheet);
}

async function expectPicture(sheet, description) {
  await eventually(async () => expect((await pictureOn(sheet)).description).toMatch(description));
  const { shape, drawnShape } = await pictureOn(sheet);
  expect(drawnShape).toBeCloseTo(shape, 2);
}

test("an inserted picture follows its settings through a failure, a new name, new rows and a reload", async () => {
  const { playground } = pane;
  await pane.useData("Countries");
  await pane.tab("Local projections");
  await pane.chart();
  const sheet = await pane.insert();
  await expectPicture(sheet, /shock → gdp: lowest/);

  await playground.enter(await pane.settingOn(sheet, "responses"), "gdp, credit, rate, sentiment");
  await expectPicture(sheet, /4 panels/);

  await playground.enter(await pane.settingOn(sheet, "responses"), "gpd");
  await expectPicture(sheet, /has failed.*"gpd"/);

  await pane.page.evaluate(
    (name) => void window.playground.spreadsheet.sheet(name).setName("Mine").insertRows(0, 2),
    sheet,
  );
  await playground.reload();
  await playground.enter(await pane.settingOn("Mine", "responses"), "credit");
  await expectPicture("Mine", /shock → credit: lowest/);
  expect(playground.errors).toEqual([]);
});
