const { openPlayground, PlaygroundPage } = require("../support/playground");
const { addSample, describeSample } = require("./sample");

let playground;
let page;
beforeAll(async () => {
  playground = await openPlayground({ sheets: ["Macro"] });
  page = playground.page;
});
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

const titles = () => page.locator("#workbooks option").allTextContents();
const open = (title) => playground.leaveBy(() => page.goto(`${playground.url}?workbook=${title}`));

test("a reload loses nothing", async () => {
  await addSample(playground);
  await playground.type("Macro!B2", "123.5");
  // A new name for a range rewrites a formula on a sheet that has been saved, and that nobody has edited since.
  await playground.defineName("Before", "Macro!$B$2");
  await playground.enter("Sheet1!J1", "=2*Before");
  await playground.saved();
  await page.evaluate(() => void window.playground.spreadsheet.book.getDefinedName("Before").setName("After"));
  const before = await describeSample(playground);
  await playground.reload();
  expect(await describeSample(playground)).toEqual(before);
  expect(await playground.read("Macro!B2")).toEqual([[123.5]]);
  expect(await playground.read("Sheet1!J1")).toEqual([[247]]);
});

test("nor does a reload straight after an edit", async () => {
  await playground.type("Macro!B2", "7");
  await playground.leaveBy(() => page.reload());
  expect(await playground.read("Macro!B2")).toEqual([[7]]);
});

test("a second tab works on a copy, so neither writes over the other", async () => {
  await playground.saved();
  const second = new PlaygroundPage(await playground.context.newPage());
  await second.page.goto(playground.url);
  await second.settled();
  await second.page.getByText("open in another tab").waitFor();
  expect(await second.read("Macro!B2")).toEqual([[7]]);
  await second.enter("Macro!B2", 8);
  await second.saved();
  await second.page.close();

  await playground.reload();
  expect(await playground.read("Macro!B2")).toEqual([[7]]);
  expect(await titles()).toEqual(["Examples", "Examples (2)"]);
});

test("New keeps the open workbook, unless its deletion is confirmed", async () => {
  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  await press("New…");
  await page.getByLabel('Delete "Examples"').check();
  await page.locator("#new-dialog").getByRole("button", { name: "Cancel" }).click();
  await press("New…");
  await playground.leaveBy(() => press("Start blank"));
  expect(await playground.call("sheetNames")).toEqual(["Sheet1"]);

  await open("Examples");
  expect(await playground.read("Macro!B2")).toEqual([[7]]);
  await press("New…");
  await page.getByLabel('Delete "Examples"').check();
  await playground.leaveBy(() => press("Start with the examples"));
  expect(await playground.read("Macro!B2")).toEqual([[2710.349]]);
  expect(await titles()).toEqual(["Examples", "Examples (2)", "Workbook"]);
});

test.each([
  ["Newer", { version: 99, anything: true, cells: {} }, "a newer version"],
  ["Damaged", { version: 1, frame: "{", cells: {} }, "can't be read"],
])("a saved workbook that is %s is left as it is", async (title, record, reason) => {
  await page.evaluate((args) => window.playground.library.write(...args), [title, record]);
  await open(title);
  await page.getByText(reason).waitFor();
  await playground.addSheet("New", [["new work"]]);
  await playground.keepOnly("New");
  await playground.reload();
  expect(await playground.read("New!A1")).toEqual([["new work"]]);
  expect(await page.evaluate((key) => window.playground.library.read(key), title)).toEqual(record);
});
