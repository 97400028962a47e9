const { figuresOf } = require("../../taskpane/charts/figures");
const { readSource } = require("../../taskpane/charts/sheet/read-source");
const { PaperWorkbook } = require("../pane/paper-workbook");
const { example } = require("../support/tables");

const book = new PaperWorkbook();
const [header, ...rows] = example("grunfeld");
book.addData("Data", [header, ...rows]);
book.addData("Arrows", [["firm", "year", "invest", "US → EU", "A → B"], ...rows]);
book.addData("Misleading", [
  ["firm", "year", "invest", "Estimate", "SE", "t", "p", "LB", "UB"],
  ...rows.map((row) => [...row, ...[1, 2, 3, 4].map((k) => Math.sin(k * row[3]))]),
]);

/** Puts a formula's result on a sheet, and reads it back as the pane does. */
async function figuresFor(formula) {
  const table = await book.evaluate({ sheet: "Data", formula });
  const spill = book.addData("Result", table).data.source.area;
  return figuresOf(await readSource(book, { sheet: "Result", formula, spill }));
}

test("period effects are charted as such", async () => {
  const [figure] = await figuresFor(
    '=PANEL.REGRESS(Data!A1:E221,"firm","year","invest","value","effects","time","show","effects")',
  );
  expect(figure.title).toBe("Period effects");
  expect(figure.panels[0].intervals.map(({ name }) => name)).toContain("1935");
});

test.each([
  ["US → EU", "invest"],
  ["invest", "US → EU"],
  ["US → EU", "A → B"],
])("in the wide table, the shock %s keeps its name beside the response %s", async (shock, response) => {
  const [figure] = await figuresFor(`=LP.PANEL(Arrows!A1:E221,"firm","year","${response}","${shock}","show","wide")`);
  expect(figure.title).toBe(`Responses to a shock in ${shock}`);
});

test("the user's headers don't make a covariance pass for estimates", async () => {
  expect(
    await figuresFor('=PANEL.REGRESS(Misleading!A1:I221,"firm","year","invest","Estimate:UB","show","covariance")'),
  ).toEqual([]);
});
