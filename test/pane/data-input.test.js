// The Data cell's own formulas, on the fake Excel. The browser journey tries them on the playground's engine.
const fc = require("fast-check");
const { profileRange } = require("../../src/data/profile");
const { regressionReport } = require("../../taskpane/regression/report");
const { planSheet } = require("../../taskpane/reports/sheet-plan");
const { extentReference, parseArea } = require("../../workbook/addresses");
const { calledFunction, onSheet } = require("../../workbook/formula-text");
const { FakeExcel } = require("../excel/fake/excel");

const rowsOf = (count) => [
  ["note", "year", "y", "x"],
  ...Array.from({ length: count }, (_, at) => [null, 2000 + at, at, 1]),
];

/** A report on the first five rows of data, of a sheet that has `rows` by now. */
function reportOn(rows, source = { follows: "block" }, name = "Data", addedColumns = []) {
  const excel = new FakeExcel();
  excel.addSheet(name, rows);
  if (source.named) excel.defineName(source.named.name, "Data!A1:D6");
  const range = rowsOf(5);
  const data = { ...profileRange(range), range, addedColumns, source: { area: parseArea("A1:D6", name), ...source } };
  const { plan } = planSheet(regressionReport({ y: "y", x: "x" }, { unit: "", time: "year" }), data, []);
  const sheet = excel.addSheet("Report");
  for (const [own, formula] of Object.entries(plan.names))
    excel.defineName(own, onSheet(formula, "Report").slice(1), sheet);
  for (const { formula, ...at } of plan.formulas) if (!calledFunction(formula)) excel.write(sheet, at, [[{ formula }]]);
  excel.calculation.run();
  const state = () => ({
    cell: excel.shown("Report!C5")[0][0],
    read: extentReference(excel.resolve("Input_data", sheet)),
    warning: excel.shown("Report!A2")[0][0],
  });
  return { excel, state };
}

test("any number of appended rows is read, and shown with any sheet's name", () => {
  const holds = (added, name) => {
    const end = 6 + added;
    const cell = `'${name.replaceAll("'", "''")}'!$A$1:$D$${end}`;
    expect(reportOn(rowsOf(5 + added), undefined, name).state()).toEqual({ cell, read: `A1:D${end}`, warning: "" });
  };
  fc.assert(fc.property(fc.nat(120), fc.constantFrom("Data", "It's (2)", "a)b"), holds), { seed: 1, numRuns: 15 });
});

test("a remark after a gap is passed over, and numbers there are pointed out until the gap is filled", () => {
  const { excel, state } = reportOn([...rowsOf(5), [], [null, "Source: us"]]);
  expect(state()).toMatchObject({ read: "A1:D6", warning: "" });
  excel.enter("Data!C8", 3);
  expect(state()).toMatchObject({ read: "A1:D6", warning: expect.stringMatching(/^Numbers below/) });
  excel.enter("Data!B7", 2005);
  expect(state()).toMatchObject({ read: "A1:D8", warning: "" });
});

test("a column that a formula adds is pointed out once the data has outgrown it", () => {
  const withoutX = rowsOf(5).map((row) => row.slice(0, 3));
  const { excel, state } = reportOn(withoutX, undefined, "Data", [parseArea("D2:D6", "Data")]);
  excel.enter("Data!D2", "=C2:C6*2");
  expect(state().warning).toBe("");
  excel.enter("Data!B7", 2005);
  expect(state()).toMatchObject({ read: "A1:D7", warning: expect.stringMatching(/stops short/) });
});

test.each([
  ["chosen rows", {}, "'Data'!$A$1:$D$6"],
  ["a named range", { named: { name: "World", kind: "range" } }, "World"],
])("%s can't grow, and the sheet says so", (_, source, cell) => {
  expect(reportOn(rowsOf(5), source).state()).toEqual({ cell, read: "A1:D6", warning: "" });
  expect(reportOn(rowsOf(6), source).state()).toEqual({
    cell,
    read: "A1:D6",
    warning: expect.stringMatching(/^Numbers below/),
  });
});

test("a typed address is read although its cell has dropped the opening quote", () => {
  const { excel, state } = reportOn(rowsOf(5));
  excel.enter("Report!C5", "'My data'!A1:D9");
  expect(parseArea(state().cell, "")).toEqual({ sheet: "My data", row: 0, column: 0, rows: 9, columns: 4 });
});

test.each(["Other!A1:D9", '="Other!"&"A1:D9"'])("%s in the Data cell is what the formulas get", (typed) => {
  const { excel, state } = reportOn(rowsOf(5));
  excel.enter("Report!C5", typed);
  expect(state()).toEqual({ cell: "Other!A1:D9", read: "C5", warning: expect.stringMatching(/doesn't grow/) });
});
