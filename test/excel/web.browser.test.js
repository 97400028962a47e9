const { example } = require("../support/tables");
const { openWithData } = require("./open-with-data");

let host;
let excel;

beforeAll(async () => {
  host = await openWithData("Ann's firms", example("firms"), { platform: "OfficeOnline" });
  excel = host.excel;
});
afterAll(() => host?.close());

test("the largest example gives a whole report where Excel refuses its range", async () => {
  excel.setHabits({ mostCellsInCall: 10_000 });
  await host.role("tab", "Regression").click();
  expect(await host.press("Insert")).toMatch(/^Inserted .* the formulas name it as text[^]*Workbook tab\.$/);
  const [, , report, ...others] = excel.sheets;
  expect(others).toEqual([]);
  expect(report.charts.length + report.shapes.length).toBeGreaterThan(0);
  for (const { spill } of await host.workbook.formulas(report.name)) expect(spill.rows).toBeGreaterThan(1);
  await host.role("tab", "Data").click();
  expect(await host.role("checkbox", "Give the data to formulas by name").isChecked()).toBe(true);
});

test("a range with a 0 needs no second reading, but an array that is calculated from blanks is still refused", async () => {
  excel.addSheet("Zeros", [
    [0, 0],
    [6, null],
    [3, 3],
  ]);
  excel.setHabits({ ignores: /"Zeros"/ });
  expect(await host.calculate("Zeros!D1", "=PANEL.MEAN(A1:A3)")).toEqual([[3]]);
  excel.setHabits({});
  const [[{ message }]] = await host.calculate("Zeros!E1", "=PANEL.MEAN(B1:B3*2)");
  expect(message).toContain("whose blank cells");
});

test("Office.js may open a frame of its own", async () => {
  const source = await host.page.locator("script[src^=https]").first().getAttribute("src");
  const isFramed = host.page.waitForEvent("framenavigated", (frame) => frame.url().startsWith(new URL(source).origin));
  await host.page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement("iframe"), { src })),
    source,
  );
  await isFramed;
  expect(host.faults).toEqual([]);
});
