// Any valid formula, opened in its wizard and inserted again, gives the same table.
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { Random } = require("../../src/numeric/random");
const { columnFormula, columnRequest, COLUMN_FUNCTIONS } = require("../../taskpane/data/add-column");
const { regressionReport } = require("../../taskpane/regression/report");
const { bandsReport, overviewReport } = require("../../taskpane/data/reports");
const { joinReport, reshapeReport } = require("../../taskpane/data/shaped-data");
const { reopen } = require("../../taskpane/state/reopen");
const { lpDesign, missingField } = require("../../taskpane/lp/design");
const { lpReport } = require("../../taskpane/lp/report");
const { descriptionReport } = require("../../taskpane/pstr/description");
const { pstrReport } = require("../../taskpane/pstr/report");
const { hasVariants } = require("../../taskpane/reports/comparison");
const { showOf } = require("../../taskpane/reports/report");
const { planSheet } = require("../../taskpane/reports/sheet-plan");
const { loadData } = require("../../taskpane/sources/data-source");
const { WIZARDS } = require("../../taskpane/wizards");
const { areaReference } = require("../../workbook/addresses");
const { formulaText, literal } = require("../../workbook/formula-text");
const { example } = require("../support/tables");
const { argumentsFor, randomSettings, SHEETS } = require("../support/valid-calls");
const { PaperWorkbook } = require("./paper-workbook");

const book = new PaperWorkbook();
const areas = Object.fromEntries(
  Object.entries(SHEETS).map(([name, rows]) => [name, book.addData(name, rows).data.source.area]),
);
book.addData("Countries", example("countries"));
book.addData("Wide", [
  ["country", "series", 2001, 2002],
  ["A", "gdp", 1, 2],
  ["A", "pop", 3, 4],
  ["B", "gdp", 5, 6],
]);

const AS_TEXT = {
  data: (sheet) => areaReference(areas[sheet]),
  column: (sheet, column) =>
    areaReference({ ...areas[sheet], row: 1, rows: areas[sheet].rows - 1, column, columns: 1 }),
  value: (value) =>
    Array.isArray(value)
      ? `{${value.map((row) => row.map(literal).join(",")).join(";")}}`
      : value === undefined
        ? ""
        : literal(value),
};

const DATA_REPORTS = {
  Overview: ({ data, keys }) => overviewReport(data.overview, keys),
  Quantiles: ({ data, keys }) => bandsReport(data.bands, keys),
  Reshape: ({ data, keys }) => reshapeReport(data.reshapeFunction, data.reshape, keys),
  Join: async ({ data: { join }, keys }) => joinReport(join.settings, keys, await loadData(book, join.right)),
};

async function reportOf({ tab, project }, data) {
  if (tab === "Regression") {
    const { regression, newData } = project.data;
    return regressionReport(regression, project.keys, newData && (await loadData(book, newData)));
  }
  if (tab === "PSTR" && project.pstr.step === "Describe") return descriptionReport(project.pstr, project.keys);
  if (tab === "PSTR") return pstrReport(project.pstr, project.keys);
  if (tab === "Data") return DATA_REPORTS[project.data.task](project);
  const design = lpDesign(project.lp, project.keys, data.columns);
  expect(missingField(design)).toBeUndefined();
  return lpReport(design);
}

/** The formulas that the wizard writes, of the function and the table that were opened. */
async function insertedAgain(cell, { name, show, test, along = 1, isCompared = false }) {
  // The state is saved and read back on the way.
  const opened = JSON.parse(JSON.stringify(await reopen(WIZARDS, book, cell, [])));
  const data = await loadData(book, opened.project.source);
  if (COLUMN_FUNCTIONS.some((own) => own.name === name)) {
    return [{ ...cell, formula: columnFormula(columnRequest(opened.project.data, opened.project.keys), data) }];
  }
  const report = await reportOf(opened, data);
  const isWanted = (table) =>
    table.name === name &&
    hasVariants(table) === isCompared &&
    showOf(table) === show &&
    table.fixed?.test === test &&
    (table.fixed?.along ?? 1) === along;
  return book.addPlan(planSheet(report, data, []).plan).filter((_, at) => isWanted(report.tables[at]));
}

/** A summary lists the options of its neighbours on the sheet, and those that play no part, as they were given. */
const NOT_OF_THE_MODEL = ["Options passed over", "seed", "level"];
function essence(table) {
  if (!table[0].includes("Item")) return table;
  const place = table[0].indexOf("Item");
  // The wizard spells a header as the data does, and brackets one that stands in a list.
  return table
    .filter((row) => !NOT_OF_THE_MODEL.includes(row[place]))
    .map((row) => row.map((cell) => (typeof cell === "string" ? cell.toLowerCase().replace(/[[\]]/g, "") : cell)));
}

/** False if the data refuses the formula. */
async function expectSameTable(formula, wanted) {
  const cell = { sheet: "Panel", formula };
  const table = await book.evaluate(cell).catch((error) => void expect(error.name).toBe("InputError"));
  if (!table) return false;
  const again = await Promise.all(
    (await insertedAgain(cell, wanted)).map((own) => book.evaluate(own).catch((error) => [[error.message]])),
  );
  expect({ formula, tables: again.map(essence) }).toEqual({ formula, tables: [essence(table)] });
  return true;
}

/** Their data has another layout, so they are tried one by one below. PANEL.TABLE has no data of its own. */
const BY_HAND = ["PANEL.TABLE", "PANEL.LONG", "PANEL.WIDE", "PANEL.STACK"];
const SCALE = Number(process.env.ROUND_TRIPS ?? 1);

test.each(CATALOGUE.filter(({ name }) => !BY_HAND.includes(name)).map((own) => [own.name, own]))(
  "%s",
  async (name, declaration) => {
    const random = new Random(1);
    const runs = SCALE * (4 + Object.keys(declaration.options).length);
    let valid = 0;
    for (let run = 0; run < runs; run++) {
      const settings = randomSettings(declaration, random);
      // No wizard holds a grid of variants.
      delete settings.variants;
      const { show = Object.keys(declaration.tables)[0], test = declaration.options.test?.default } = settings;
      valid += await expectSameTable(formulaText(name, argumentsFor(declaration, settings, AS_TEXT)), {
        name,
        show,
        test,
        along: settings.along,
        isCompared: "by" in settings || "without" in settings,
      });
    }
    expect(valid).toBeGreaterThan(runs / 4);
  },
);

test.each([
  ['=LP.PANEL(Countries!A1:L1148,"country","year","gdp","shock","state","recession","hp",100)', "irf"],
  ['=LP.QUANTILE(Series!A1:I71,"x, y",0.5,"shock","s","responses","y","horizon",1)', "irf"],
  ['=PANEL.LONG(Wide!A1:D4,"country","series")', "long"],
  ['=PANEL.LONG(Wide!A1:D4,"country",,"exclude","series = \'pop\'")', "long"],
  ['=PANEL.WIDE(Panel!A1:J229,"year","region, id","[z, net]","exclude","d = 1")', "wide"],
  ['=PANEL.STACK(Series!A1:J71,"YEAR","columns",{"x";"z, net"},"name","v","exclude","y < 0")', "long"],
  ['=PANEL.STACK(Series!A1:J71,"year","show","summary")', "summary"],
  ['=PANEL.JOIN(Countries!A1:L1148,Series!A1:J71,,"year","righttime","YEAR","keep","either")', "data"],
])("%s", async (formula, show) => {
  expect(await expectSameTable(formula, { name: /[A-Z.]+/.exec(formula)[0], show })).toBe(true);
});
