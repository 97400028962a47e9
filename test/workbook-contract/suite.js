/**
 * What the pane may expect of any `Workbook`. Call `workbookContract(open)` in a test file. `open()` is called once,
 * and resolves with:
 *
 *   workbook                        the implementation, through `proxyWorkbook` (page-proxy.js)
 *   enter(sheet, reference, input)  the user puts a number or a formula in a cell such as "B2"
 *   defineName(name, reference)     the user names a range such as "'Data'!$A$1:$B$5"
 *   close()
 *
 * Each test adds its own sheets, so the workbook may start with any others.
 */
const { areaReference, parseArea } = require("../../workbook/addresses");
const { eventually } = require("./eventually");

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const SALES = [
  ["firm", "sales"],
  ["a", 1],
  ["a", 3],
  ["b", 10],
  ["b", 30],
];
const MEANS = "=PANEL.MEAN(B2:B5,A2:A5)";
const LOOK_ALIKES = ["=1+1", "+1", "-x", "@a", "'quoted", "007", "1e3", "2001-03", "TRUE", "#N/A", 'a"b', "<b>x</b>"];

const at = (sheet, reference) => parseArea(reference, sheet);
const atTopLeft = (cells) => [{ row: 0, column: 0, cells }];
const chartOf = (name, content) => ({
  name,
  at: { row: 1, column: 6 },
  width: 320,
  height: 200,
  description: "Sales by firm",
  content,
});
const image = (name) => chartOf(name, { pngBase64: PIXEL });

/** Column D against column B. */
function lineChart(name) {
  const column = (index) => ({ row: 1, column: index, rows: 4, columns: 1 });
  const look = { color: "#0072b2", line: "solid", weight: 2, markers: false, inLegend: true };
  const series = [{ name: "mean", x: column(1), y: column(3), ...look }];
  const axes = { x: { title: "sales" }, y: { title: "mean" } };
  return chartOf(name, { native: { title: "Means", ...axes, series, legend: "bottom", fontSize: 10 } });
}

function workbookContract(open) {
  let host;
  let workbook;
  beforeAll(async () => {
    host = await open();
    workbook = host.workbook;
  });
  afterAll(() => host?.close());

  const read = (sheet, reference) => workbook.read(at(sheet, reference));
  const expectCells = (sheet, reference, cells) =>
    eventually(async () => expect(await read(sheet, reference)).toEqual(cells));
  const addSales = (name, ...formulas) =>
    workbook.addSheet({
      name,
      values: atTopLeft(SALES),
      formulas: formulas.map((formula, i) => ({ row: 1, column: 3 + 2 * i, formula })),
    });

  describe("sheets", () => {
    test("a new sheet is listed and shown, and reads back at full precision", async () => {
      const cells = [
        [Math.PI, 0, null, true],
        [1e-300, -123456789.12345679, "text", false],
      ];
      const sheet = await workbook.addSheet({
        name: "Plain",
        values: [{ row: 2, column: 1, cells }],
        formats: [{ row: 2, column: 1, rows: 2, columns: 2, style: "input", numberFormat: "0.00" }],
        columnWidths: [40, 120],
      });
      expect(sheet).toBe("Plain");
      expect(await workbook.sheetNames()).toContain(sheet);
      expect((await workbook.selection()).sheet).toBe(sheet);
      expect(await read(sheet, "B3:E4")).toEqual(cells);
      expect(await read(sheet, "A1:B1")).toEqual([[null, null]]);
    });

    test("text stays text, whatever it looks like", async () => {
      const sheet = await workbook.addSheet({ name: "Text", values: atTopLeft([LOOK_ALIKES]) });
      expect(await read(sheet, "A1:L1")).toEqual([LOOK_ALIKES]);
    });

    test("a name is made valid and unique", async () => {
      const plan = { name: "a/b: a name far longer than any sheet may have", values: [] };
      const names = [await workbook.addSheet(plan), await workbook.addSheet(plan)];
      expect(names).toEqual(["a b  a name far longer than any", "a b  a name far longer than (2)"]);
    });

    test("a plan that fails halfway leaves no sheet", async () => {
      const before = await workbook.sheetNames();
      const values = [...atTopLeft(SALES), { row: 2_000_000, column: 0, cells: [[1]] }];
      await expect(workbook.addSheet({ name: "Broken", values })).rejects.toThrow();
      expect(await workbook.sheetNames()).toEqual(before);
    });

    test("a sheet can be taken back", async () => {
      const before = await workbook.sheetNames();
      await workbook.removeSheet(await addSales("Brief"));
      expect(await workbook.sheetNames()).toEqual(before);
    });

    test("reading a sheet that isn't there rejects", async () => {
      await expect(read("No such sheet", "A1")).rejects.toThrow();
    });
  });

  describe("finding data", () => {
    test("a selection reads back, on a sheet whose name needs quoting", async () => {
      const sheet = await addSales("Bob's data");
      await addSales("Elsewhere");
      await workbook.select(at(sheet, "A2:B4"));
      expect(await workbook.selection()).toEqual(at(sheet, "A2:B4"));
    });

    test("one cell grows to its block, and a larger area shrinks to what is in use", async () => {
      const sheet = await workbook.addSheet({ name: "Block", values: [{ row: 2, column: 1, cells: SALES }] });
      await host.enter(sheet, "F20", 1);
      expect(await workbook.dataAround(at(sheet, "C5"))).toEqual(at(sheet, "B3:C7"));
      expect(await workbook.dataAround(at(sheet, "B3:C100"))).toEqual(at(sheet, "B3:C7"));
    });

    test("a named range is listed with its area", async () => {
      const area = at(await addSales("Named"), "A1:B5");
      await host.defineName("SalesData", areaReference(area));
      expect(await workbook.namedAreas()).toContainEqual({ name: "SalesData", kind: "range", area });
    });

    test("an address, a name and a spill resolve to their cells", async () => {
      const sheet = await addSales("Referred", MEANS);
      await expectCells(sheet, "D2:D5", [[2], [2], [20], [20]]);
      await host.defineName("FirstRows", areaReference(at(sheet, "A1:B3")));
      expect(await workbook.resolve("B2:B3", sheet)).toEqual(at(sheet, "B2:B3"));
      expect(await workbook.resolve("firstrows", sheet)).toEqual(at(sheet, "A1:B3"));
      expect(await workbook.resolve("$D$2#", sheet)).toEqual(at(sheet, "D2:D5"));
      expect(await workbook.resolve("Unknown", sheet)).toBeUndefined();
    });
  });

  describe("formulas", () => {
    test("a formula spills, is listed, and follows its data", async () => {
      const sheet = await addSales("Spill", MEANS, "=SUM(B2:B5)");
      await expectCells(sheet, "D2:D5", [[2], [2], [20], [20]]);
      const listed = { sheet, row: 1, column: 3, formula: MEANS, status: "done", message: "" };
      await eventually(async () =>
        expect(await workbook.formulas(sheet)).toEqual([{ ...listed, spill: at(sheet, "D2:D5") }]),
      );
      expect(await workbook.formulas()).toContainEqual(expect.objectContaining(listed));

      await host.enter(sheet, "B2", 5);
      await expectCells(sheet, "D2:D5", [[4], [4], [20], [20]]);
    });

    test("text that looks like a formula isn't listed", async () => {
      const sheet = await workbook.addSheet({ name: "Quoted", values: atTopLeft([[MEANS]]) });
      expect(await workbook.formulas(sheet)).toEqual([]);
    });

    test("a failed formula is an error cell, and is listed with its message", async () => {
      const sheet = await addSales("Failure", "=PANEL.QUANTILE(B2:B5,A2:A5,7)");
      await expectCells(sheet, "D2", [[{ error: "#VALUE!" }]]);
      expect(await workbook.formulas(sheet)).toMatchObject([
        { status: "error", message: expect.stringContaining('"p" must be'), spill: at(sheet, "D2") },
      ]);
    });

    test("a missing number is #N/A, and doesn't make its formula a failure", async () => {
      const sheet = await addSales("Missing", "=PANEL.LAG(B2:B3,A2:A3,{1;2})");
      await expectCells(sheet, "D2:D3", [[{ error: "#N/A" }], [1]]);
      await eventually(async () => expect(await workbook.formulas(sheet)).toMatchObject([{ status: "done" }]));
    });

    test("a formula goes only into an empty area", async () => {
      const sheet = await addSales("Add");
      await host.enter(sheet, "D5", 0);
      await expect(workbook.addFormula(at(sheet, "D2:D5"), MEANS)).rejects.toThrow();
      expect(await read(sheet, "D2:D5")).toEqual([[null], [null], [null], [0]]);

      await workbook.addFormula(at(sheet, "E2:E5"), MEANS);
      await expectCells(sheet, "E2:E5", [[2], [2], [20], [20]]);
      await expect(workbook.addFormula(at(sheet, "E4"), "=SUM(B2:B5)")).rejects.toThrow();
    });

    test("a refresh rereads data that is given by name", async () => {
      const cells = [["firm", "year", "y", "x"], ...[1, 2, 3, 4].map((t) => ["a", 2000 + t, 2 * t, t])];
      const data = await workbook.addSheet({ name: "By name", values: atTopLeft(cells) });
      await host.defineName("Line", areaReference(at(data, "A1:D5")));
      const formula = '=PANEL.REGRESS("Line","firm","year","y","x","se","classical")';
      const sheet = await workbook.addSheet({ name: "Fit", values: [], formulas: [{ row: 0, column: 0, formula }] });
      await expectCells(sheet, "A2:B2", [["x", expect.closeTo(2, 9)]]);

      // The slope moves by the change in y, times (x − mean) / Σ(x − mean)² = 10 × 1.5 / 5.
      await host.enter(data, "C5", 18);
      await workbook.refresh();
      await expectCells(sheet, "A2:B2", [["x", expect.closeTo(5, 9)]]);
    });
  });

  describe("charts", () => {
    test("charts are added, replaced by name and removed", async () => {
      const sheet = await addSales("Charts", MEANS);
      const second = workbook.hasNativeCharts ? lineChart("second") : image("second");
      for (const chart of [image("first"), second, image("first"), second]) await workbook.putChart(sheet, chart);
      expect((await workbook.chartNames(sheet)).sort()).toEqual(["first", "second"]);

      await workbook.removeChart(sheet, "second");
      expect(await workbook.chartNames(sheet)).toEqual(["first"]);
      await workbook.removeChart(sheet, "first");
      expect(await workbook.chartNames(sheet)).toEqual([]);
    });
  });

  describe("a sheet's copy", () => {
    const valuesOf = ({ cells }) =>
      cells.reduce((rows, { row, column, value }) => (((rows[row] ??= [])[column] = value), rows), []);

    test("has the results and the charts, and no formula", async () => {
      const sheet = await addSales("Original", MEANS);
      await expectCells(sheet, "D2:D5", [[2], [2], [20], [20]]);
      const chart = workbook.hasNativeCharts ? lineChart("means") : image("means");
      await workbook.putChart(sheet, chart);

      const copy = await workbook.copyOf(sheet);
      expect(valuesOf(copy).map((row) => row[3])).toEqual([undefined, 2, 2, 20, 20]);
      expect(copy.cells.filter(({ formula }) => formula)).toEqual([]);
      const { name, at, width, height } = chart;
      expect(copy.pictures).toMatchObject([
        { name, at, width, height, source: expect.stringMatching(/^data:image\/png/) },
      ]);
    });

    test("keeps text as text, with its looks", async () => {
      const formats = [{ row: 0, column: 0, rows: 1, columns: 1, style: "header", numberFormat: "0.0" }];
      const plan = { name: "Text to copy", values: atTopLeft([LOOK_ALIKES]), formats, columnWidths: [200] };
      const copy = await workbook.copyOf(await workbook.addSheet(plan));
      expect(valuesOf(copy)).toEqual([LOOK_ALIKES]);
      expect(copy.cells[0].format).toMatchObject({ bold: true, fill: "#ebf3fc", numberFormat: "0.0" });
      expect(copy.columns[0]).toMatchObject({ column: 0, width: 200 });
    });
  });

  test("a new sheet's names are its own", async () => {
    const formulas = [{ row: 1, column: 3, formula: "=PANEL.MEAN(Chosen)" }];
    const add = (name, column) =>
      workbook.addSheet({
        name,
        values: atTopLeft([
          [1, 10],
          [3, 30],
        ]),
        formulas,
        names: { Chosen: `=$${column}$1:$${column}$2` },
      });
    const sheets = [await add("First's", "A"), await add("Second", "B")];
    await expectCells(sheets[0], "D2", [[2]]);
    await expectCells(sheets[1], "D2", [[20]]);
    expect(await workbook.resolve("Chosen", sheets[1])).toEqual({
      sheet: "Second",
      row: 0,
      column: 1,
      rows: 2,
      columns: 1,
    });
    expect((await workbook.namedAreas()).map(({ name }) => name)).not.toContain("Chosen");
    expect(Object.keys(await workbook.sheetIds())).toEqual(await workbook.sheetNames());
  });

  describe("settings and events", () => {
    test("a setting is text, and the last one saved holds", async () => {
      expect(await workbook.settings.load("contract")).toBeUndefined();
      for (const text of ['{"version":1}', "123", "Date(5)", "γ → \u0022"]) {
        await workbook.settings.save("contract", text);
        expect(await workbook.settings.load("contract")).toBe(text);
      }
    });

    test("a listener hears of a new selection until it unsubscribes", async () => {
      const sheet = await addSales("Events");
      const [leaver, stayer] = [await workbook.watch("onSelectionChanged"), await workbook.watch("onSelectionChanged")];
      await workbook.select(at(sheet, "B2"));
      await eventually(async () => expect(await leaver.count()).toBeGreaterThan(0));

      await leaver.stop();
      const [left, stayed] = [await leaver.count(), await stayer.count()];
      await workbook.select(at(sheet, "B3"));
      await eventually(async () => expect(await stayer.count()).toBeGreaterThan(stayed));
      expect(await leaver.count()).toBe(left);
      await stayer.stop();
    });

    test("a listener hears of new results", async () => {
      const sheet = await addSales("Results", MEANS);
      await expectCells(sheet, "D2", [[2]]);
      const watcher = await workbook.watch("onCalculated");
      await host.enter(sheet, "B2", 5);
      await eventually(async () => expect(await watcher.count()).toBeGreaterThan(0));
      await watcher.stop();
    });
  });
}

module.exports = { workbookContract, image, lineChart, SALES, MEANS };
