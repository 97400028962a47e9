const { readFormula } = require("../../taskpane/formulas/read-formula");
const { reopen } = require("../../taskpane/state/reopen");
const { sourceReference } = require("../../taskpane/sources/data-source");
const { WIZARDS } = require("../../taskpane/wizards");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const book = new PaperWorkbook();
const { range, source } = book.addData("Firms", example("grunfeld")).data;
const table = { columns: range[0], hasHeader: true, hasTotals: false };
book.spills = [source.area];
book.names = [{ name: "T", kind: "table", area: source.area, table }];
const cellWith = (formula) => ({ sheet: "Firms", formula });

test.each([
  ["A1#", "'Firms'!$A$1#"],
  ["T[#All]", "T[#All]"],
  ["T[[#Headers],[#Data]]", "T[#All]"],
  [`T[[#All],[${range[0][0]}]:[${range[0][3]}]]`, "'Firms'!$A$1:$D$221"],
])("a formula on %s opens in its wizard, which will write %s", async (data, written) => {
  const { project } = await reopen(WIZARDS, book, cellWith(`=PANEL.INFO(${data}, "firm", "year")`), []);
  expect(sourceReference(project.source)).toBe(written);
  expect(project.keys).toEqual({ unit: "firm", time: "year" });
});

test("a column function on a table's columns opens on those columns", async () => {
  const { project } = await reopen(WIZARDS, book, cellWith("=PANEL.SD_(T[invest], T[firm])"), []);
  expect(project.data).toMatchObject({ columnFunction: "PANEL.SD", column: { values: "invest" } });
});

test("a table's name is its body, in any argument but the data", async () => {
  const { args } = await readFormula(book, cellWith("=LP.IRF(T, T)"));
  expect(args.map(({ value }) => value)).toEqual([range, range.slice(1)]);
});
