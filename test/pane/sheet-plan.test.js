const { SSF } = require("@e965/xlsx");
const { toGrid } = require("../../src/base/grid");
const { hashGrid } = require("../../src/base/hash");
const { termFor } = require("../../src/data/terms/scan");
const { columnFormula, newHeaders } = require("../../taskpane/data/add-column");
const { regressionReport } = require("../../taskpane/regression/report");
const { bandsReport } = require("../../taskpane/data/reports");
const { lpDesign } = require("../../taskpane/lp/design");
const { lpReport } = require("../../taskpane/lp/report");
const { numberFormatsOf } = require("../../taskpane/reports/number-formats");
const { readFormula } = require("../../taskpane/formulas/read-formula");
const { reopen } = require("../../taskpane/state/reopen");
const { argumentsOf, requestFor } = require("../../taskpane/reports/report");
const { planSheet } = require("../../taskpane/reports/sheet-plan");
const { pstrReport } = require("../../taskpane/pstr/report");
const { WIZARDS } = require("../../taskpane/wizards");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const book = new PaperWorkbook();
const countries = book.addData("Countries", example("countries"));
const two = book.addData("It's two", example("two_switch"));

const projection = ({ lp, keys }) => lpReport(lpDesign(lp, keys));
const resultsOf = (report, data) => report.tables.map((table) => compute(table.name, ...argumentsOf(table, data)));

function insert(report, data) {
  const results = resultsOf(report, data);
  const { plan } = planSheet(report, data, results);
  return { plan, results, cells: book.addPlan(plan) };
}

const withLp = (answers, settings) => {
  const { lp } = countries.project;
  return { ...countries.project, lp: { ...lp, ...answers, settings: { ...lp.settings, horizon: 3, ...settings } } };
};

describe.each([
  ["PSTR", pstrReport({ ...two.project.pstr, unitRoots: { reps: 3 } }, two.project.keys), two.data],
  ["threshold", pstrReport({ ...two.project.pstr, form: "threshold", describes: false }, two.project.keys), two.data],
  ["projection", projection(withLp({ hasState: true }, { state: "recession" })), countries.data],
  ["regression", regressionReport(countries.project.data.regression, countries.project.keys), countries.data],
  ["quantiles", bandsReport(countries.project.data.bands, countries.project.keys), countries.data],
])("a %s sheet", (_, report, data) => {
  test("has formulas that read the settings, and give what the pane previewed", async () => {
    const { cells, results } = insert(report, data);
    expect(await Promise.all(cells.map((cell) => book.evaluate(cell)))).toEqual(results);
    for (const { formula } of cells) expect(formula.replace(/"show", "\w+"/, "")).not.toContain('"');
  });

  test("passes the very cells that the pane ran, so that no bootstrap runs twice", async () => {
    const sheet = book.addPlan(planSheet(report, data, []).plan);
    for (const [index, table] of report.tables.entries()) {
      const { args } = await readFormula(book, sheet[index]);
      const hashes = (list) => list.map((argument) => hashGrid(toGrid(argument)));
      if (table.name === "PANEL.BANDS") expect(args[0].value.slice(1)).toEqual(argumentsOf(table, data)[0]);
      else expect(hashes(args.map(({ value }) => value))).toEqual(hashes(argumentsOf(table, data)));
    }
  });

  test("names no column outside its settings, so that none of its words can go stale", () => {
    const { name, values } = planSheet(report, data, []).plan;
    const words = [name, ...values.filter(({ row, column }) => column > 2 || row < 3).map(({ cells }) => cells[0][0])];
    const headers = data.columns.map((column) => column.name);
    expect(words.flatMap((text) => text.split(/\W/)).filter((word) => headers.includes(word))).toEqual([]);
  });

  test("has no blank setting, and nothing in the way of a table", () => {
    const { plan, results, cells: tables } = insert(report, data);
    for (const { cells } of plan.values) expect(String(cells[0][0] ?? "").trim()).not.toBe("");
    const others = [...plan.values, ...plan.formulas.slice(0, -tables.length)];
    tables.forEach(({ row, column }, index) => {
      expect(column + results[index][0].length).toBeLessThan(tables[index + 1]?.column ?? Infinity);
      expect(others.filter((other) => other.column >= column && other.row >= row)).toEqual([]);
    });
  });
});

test("tables still don't meet when a setting widens them", () => {
  const narrow = withLp({ hasState: true }, { state: "recession" });
  const { cells } = insert(projection(narrow), countries.data);
  const wider = withLp({ hasState: true, shock: "instrumented" }, { state: "recession", joint: true, reps: 99 });
  resultsOf(projection(wider), countries.data).forEach(([header], index) => {
    expect(cells[index].column + header.length).toBeLessThan(cells[index + 1]?.column ?? Infinity);
  });
});

test("awkward and very long headers stay in cells, out of the formulas", async () => {
  const headers = ["<img src=x onerror=alert(1)>", "=1+1", 'a"b', "Sales, net", "long ".repeat(70).trim()];
  const grunfeld = example("grunfeld");
  const { data, project } = book.addData("Awkward", [headers, ...grunfeld.slice(1)]);
  const settings = { y: termFor(headers[2]), x: headers.slice(3).map(termFor).join(", ") };
  const { cells } = insert(regressionReport(settings, { unit: headers[0], time: headers[1] }), data);
  const estimatesOf = (table) => table.map((row) => row.slice(1));
  const expected = compute("PANEL.REGRESS", grunfeld, "firm", "year", "invest", "value, capital");
  expect(estimatesOf(await book.evaluate(cells[0]))).toEqual(estimatesOf(expected));
  expect(cells[0].formula.length).toBeLessThan(120);
  expect(project.data.regression).toMatchObject(settings);
});

test("a table and a spill are referred to whole, and data by name is read from the Data cell", () => {
  const planFor = (source) => {
    const data = { ...countries.data, source: { ...countries.data.source, ...source } };
    const { plan } = planSheet(projection(countries.project), data, []);
    return [book.addPlan(plan)[0].formula, plan.names.Input_data];
  };
  const named = { name: "World", kind: "table" };
  const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
  expect(planFor({ named })).toEqual(matching(/^=LP\.PANEL\(Input_data, /, /,World\[#All\],\$C\$5\)$/));
  expect(planFor({ follows: "spill" })[1]).toMatch(/,'Countries'!\$A\$1#,\$C\$5\)$/);
  expect(planFor({ named, byName: true })[0]).toMatch(/^=LP\.PANEL\(\$C\$5, /);
});

test("a bootstrap's sheet runs the replications for one table, and charts that", () => {
  const { lp, keys } = book.addData("Macro", example("us_macro")).project;
  const { tables } = projection({ lp: { ...lp, bootstrapBands: true }, keys });
  expect(tables.map(({ name, fixed, chart }) => [name, fixed.show, chart])).toEqual([
    ["LP.BOOTSTRAP", undefined, "responses"],
    ["LP.BOOTSTRAP", "summary", undefined],
  ]);
});

test("number formats keep two significant digits of whatever a setting brings, and show date serials as dates", () => {
  const table = [
    ["Time", "Estimate", "p"],
    [36616, 1.5, 0.5],
    [36707, 2.5, 0.1],
    [36799, 2, 0.1],
  ];
  const [time, estimate = "General", p] = numberFormatsOf(table);
  for (let power = -200; power <= 0; power++) {
    const value = 0.731 * 10 ** power;
    expect(Number(SSF.format(p, value)) / value).toBeCloseTo(1, 1);
    expect(Number(SSF.format(estimate, -value)) / value).toBeCloseTo(-1, 1);
  }
  expect([36616, 1935, 200103].map((period) => SSF.format(time, period))).toEqual(["2000-03-31", "1935", "200103"]);
  expect(numberFormatsOf([["Time"], [1935], [1936], [1937]])).toEqual([undefined]);
});

test("a new column refers to the rows below the header, under a header that the data lacks", () => {
  const request = requestFor("PANEL.LAG", { values: "gdp", unit: "country", time: "year", k: "2" });
  expect(columnFormula(request, countries.data)).toBe(
    "=PANEL.LAG('Countries'!$D$2:$D$1148, 'Countries'!$A$2:$A$1148, 'Countries'!$B$2:$B$1148, 2)",
  );
  expect(newHeaders(request, { columns: [{ name: "GDP_lag" }] })).toEqual(["gdp_lag2"]);
});

describe("reopening", () => {
  const typed = (formula) => reopen(WIZARDS, book, { sheet: "Countries", formula }, []);

  test("an inserted sheet gives the wizard that makes the same sheet, with any setting edited since", async () => {
    const project = withLp({ hasState: true }, { state: "sentiment", gamma: 3, outcome: "sum", bias: "jackknife" });
    const { cells, plan } = insert(projection(project), countries.data);
    const reopened = await reopen(WIZARDS, book, cells[1], []);
    expect(reopened.tab).toBe("Local projections");
    expect(projection(reopened.project)).toEqual(projection(project));

    const { row } = plan.values.find(({ cells }) => cells[0][0] === "horizon");
    book.sheets.get(plan.name)[row][2] = 7;
    expect((await reopen(WIZARDS, book, cells[1], [])).project.lp.settings.horizon).toBe(7);
  });

  test.each([
    ['=LP.IRF(A:L, "gdp, rate", "Unit", "COUNTRY", "time", "year", "Method", "Differences", "horizon", 2)', projection],
    [
      '=LP.QUANTILE(A1:L1148, {"gdp";"rate"}, {0.25,0.75}, "unit", "country", "time", "year", "shock", "shock", "horizon", 1)',
      projection,
    ],
    ['=LP.PANEL(A1:L1148, "country", "year", "gdp", "rate", "instruments", "instrument")', projection],
    [
      '=PANEL.REGRESS(A1:L1148, "country", "year", "gdp", "rate", "model", "random", "se", "Cluster Time")',
      ({ data, keys }) => regressionReport(data.regression, keys),
    ],
    [
      '=PSTR.THRESHOLD(A1:L1148, "country", "year", "gdp", "rate", "sentiment", "trim", 10%)',
      ({ pstr, keys }) => pstrReport(pstr, keys),
    ],
    ['=PANEL.BANDS(D2:D1148, B2:B1148, "0.25, 0.75")', ({ data, keys }) => bandsReport(data.bands, keys)],
  ])("%s gives a wizard with the same result", async (formula, reportOf) => {
    const table = reportOf((await typed(formula)).project).tables.find(({ name }) => formula.includes(name));
    expect(compute(table.name, ...argumentsOf(table, countries.data))).toEqual(
      await book.evaluate({ sheet: "Countries", formula }),
    );
  });

  test("a formula that has no use for the unit leaves the data's unit column chosen", async () => {
    expect((await typed("=PANEL.BANDS(D2:D1148, B2:B1148)")).project.keys).toEqual({ unit: "country", time: "year" });
  });

  test("a projection without a unit stays a time series", async () => {
    const { project } = await typed('=LP.SHOCK(A1:L1148, "gdp", "shock")');
    expect(projection(project).tables[0].name).toBe("LP.SHOCK");
  });

  test("data given by name stays so", async () => {
    book.names = [{ name: "World", kind: "range", area: countries.data.source.area }];
    const { project } = await typed('=PANEL.INFO("world", "country", "year")');
    expect(project.source).toMatchObject({ named: { name: "World" }, byName: true });
  });

  test("a formula that a wizard can't hold is refused with the reason", async () => {
    await expect(typed('=LP.IRF(A1:L1148, "gdp", "lags", 1+1)')).rejects.toThrow("only its cell can edit it");
    await expect(typed("=PANEL.MEAN(D2:D50, A2:A50)")).rejects.toThrow("whole single columns");
  });
});
