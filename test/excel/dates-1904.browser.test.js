const { parseArea } = require("../../workbook/addresses");
const { openExcel } = require("./open-excel");

/** Working days of January 2001. Counted from 1900, their numbers would run from Sunday to Thursday. */
const DAYS = [4, 5, 8, 9, 10, 11, 12, 15, 16, 17, 18, 19];

let host;
let excel;
let rows;

function addDays(name) {
  const { formats } = excel.addSheet(name, rows);
  formats.push({ ...parseArea("B2:B13", name), numberFormat: "[$-409]d\\-mmm\\-yy;@" });
  formats.push({ ...parseArea("C2:D13", name), numberFormat: '[Red]0.00 "days"' });
}

beforeAll(async () => {
  host = await openExcel({ prepare: (_, fake) => fake.setHabits({ dateSystem: 1904 }) });
  excel = host.excel;
  const row = (day) => ["a", excel.serialOf(2001, 1, day), day <= 10 ? 2 * day : 99, day];
  rows = [["unit", "day", "y", "x"], ...DAYS.map(row)];
  addDays("Days");
});
afterAll(() => host?.close());

test.each(["A1:D13", '"Days!A1:D13"'])("a sample chooses the dates that the sheet shows, in %s", async (data) => {
  const formula = `=PANEL.REGRESS(${data}, "unit", "day", "y", "x", "se", "classical", "sample", "2001-01-04:2001-01-10")`;
  expect((await host.calculate("Days!K1", formula))[1].slice(0, 2)).toEqual(["x", expect.closeTo(2, 9)]);
});

test("Monday follows Friday", async () => {
  const lags = await host.calculate("Days!F1", "=PANEL.LAG(D2:D13, A2:A13, B2:B13)");
  expect(lags.flat().slice(1)).toEqual(DAYS.slice(0, -1));
});

test("the pane reads what the formulas receive", async () => {
  expect(await host.workbook.read(parseArea("B2:C2", "Days"))).toEqual([["2001-01-04", 8]]);
});

test("an array that is calculated from dates is refused, and any other is taken", async () => {
  const [[{ message }]] = await host.calculate("Days!H1", "=PANEL.LAG(D2:D13, A2:A13, B2:B13+7)");
  expect(message).toContain("Days!B2:B13, whose dates count from 1904");
  expect(await host.calculate("Days!I1", "=PANEL.MEAN(D2:D3*2)")).toEqual([[9]]);
});

test("where Excel won't tell its date system, only calls with dates are refused", async () => {
  excel.setHabits({ refuses: ["Date"] });
  await host.reopen();
  addDays("Unknown");
  expect(await host.calculate("Unknown!I1", "=PANEL.MEAN(D2:D3)")).toEqual([[4.5]]);
  const [[{ message }]] = await host.calculate("Unknown!F1", "=PANEL.LAG(D2:D13, A2:A13, B2:B13)");
  expect(message).toContain("from 1900 or 1904");
});
