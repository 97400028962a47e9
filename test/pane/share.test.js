const { read, utils } = require("@e965/xlsx");
const { version } = require("../../package.json");
const { lpDesign } = require("../../taskpane/lp/design");
const { lpReport } = require("../../taskpane/lp/report");
const { shareSheets } = require("../../taskpane/reports/share");
const { planSheet } = require("../../taskpane/reports/sheet-plan");
const { parseArea } = require("../../workbook/addresses");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const GRUNFELD = example("grunfeld");
const MODEL = '\'Firms\'!A1:E221, "firm", "year", "invest", "value, capital"';

/** With formulas that have spilled, and a `file` once it has been shared. */
class Calculated extends PaperWorkbook {
  settings = { load: async () => undefined };
  cells = [];

  async spill({ sheet, row, column, formula }) {
    const table = await this.evaluate({ sheet, formula });
    const rows = this.sheets.get(sheet) ?? [];
    this.sheets.set(sheet, rows);
    table.forEach((cells, r) =>
      cells.forEach((cell, c) => ((rows[row + r] ??= [])[column + c] = cell ?? { error: "#N/A" })),
    );
    const spill = { sheet, row, column, rows: table.length, columns: table[0].length };
    this.cells.push({ sheet, row, column, formula, status: "done", message: "", spill });
    return table;
  }

  enter(reference, formula) {
    return this.spill({ ...parseArea(reference, ""), formula });
  }

  async formulas() {
    return this.cells;
  }

  async dataAround(area) {
    return area.sheet === "Firms" ? parseArea("A1:E221", "Firms") : area;
  }

  async copyOf(name) {
    const cells = this.sheets
      .get(name)
      .flatMap((values, row) => values.flatMap((value, column) => ({ row, column, value })));
    return { name, cells, pictures: [], columns: [] };
  }

  async openFile(_, bytes) {
    this.file = read(bytes, { bookFiles: true });
  }

  rowsOf(sheet) {
    return utils.sheet_to_json(this.file.Sheets[sheet], { header: 1, blankrows: false });
  }
}

function firms() {
  const book = new Calculated();
  return Object.assign(book, book.addData("Firms", structuredClone(GRUNFELD)));
}

test("a shared report has its values and its record, and no formula, error, data or invitation to edit", async () => {
  const book = firms();
  const { lp, keys } = book.project;
  const settings = { variables: "invest", shock: "value", horizon: 20, joint: true, seed: 42 };
  const report = lpReport(lpDesign({ ...lp, shock: "observed", settings }, keys));
  const [cell] = book.addPlan(planSheet(report, book.data, []).plan);
  const table = await book.spill(cell);
  expect(table.flat()).toContain(null);
  await book.enter("Plain!A1", `=PANEL.REGRESS(${MODEL})`);
  await shareSheets(book, [cell.sheet, "Plain"], false);

  expect(book.file.SheetNames).toEqual([cell.sheet, "Plain", "How it was made"]);
  expect(book.file.keys.join()).not.toContain("webextension");
  const all = Object.values(book.file.Sheets).flatMap(Object.values);
  expect(all.filter(({ f, t, v }) => f || t === "e" || /shaded|Another:/.test(v))).toEqual([]);
  const mean = utils.encode_cell({ r: cell.row + 1, c: cell.column + 3 });
  expect(book.file.Sheets[cell.sheet][mean].v).toBe(table[1][3]);

  const [, [about], , random, plain] = book.rowsOf("How it was made");
  expect(about).toMatch(new RegExp(`Panelsheet ${version} .* data is not included`));
  expect(random.slice(2)).toEqual(["Firms!A1:E221", 42, expect.stringContaining("horizon: 20"), cell.formula]);
  expect(plain[3]).toBeUndefined();
});

test.each([
  ["a range", `=PANEL.REGRESS(${MODEL})`],
  ["a name", `=PANEL.REGRESS("Firms!A1:E221", "firm", "year", "invest", "value, capital")`],
])("data given as %s goes with the results if the user says so, without what lies beside it", async (_, formula) => {
  const book = firms();
  book.sheets.get("Firms")[0][7] = "A private remark";
  await book.enter("Results!A1", `=PANEL.REGRESS(${MODEL})`);
  book.cells[0].formula = formula;
  await shareSheets(book, ["Results"], true);
  expect(book.rowsOf("Firms")).toEqual(GRUNFELD);
});

test("without the data, its own sheet keeps only results, and tables that repeat its rows are left out", async () => {
  const book = firms();
  const estimates = await book.enter("Firms!H1", `=PANEL.REGRESS(${MODEL})`);
  await book.enter("Firms!R1", `=PANEL.REGRESS(${MODEL}, "show", "fitted")`);
  await book.enter("Firms!X2", "=PANEL.LAG(C2:C221, A2:A221, B2:B221)");
  await shareSheets(book, ["Firms"], false);
  const filled = (rows) => rows.flat().filter((cell) => cell !== "");
  expect(filled(book.rowsOf("Firms"))).toEqual(filled(estimates));
  expect(
    book
      .rowsOf("How it was made")
      .map((row) => /^Left out/.test(row[6]))
      .slice(-3),
  ).toEqual([false, true, true]);
});

test("a failed formula isn't shared", async () => {
  const book = firms();
  await book.enter("Results!A1", `=PANEL.REGRESS(${MODEL})`);
  Object.assign(book.cells[0], { status: "error", message: "No such column." });
  await expect(shareSheets(book, ["Results"], false)).rejects.toThrow(/A1 on "Results" has failed.*No such column/);
  expect(book.file).toBeUndefined();
});
